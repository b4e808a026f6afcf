/* "Why is it different?" One thing is changed at a time, from the earlier bill to the later:
 * first the days, then the usage per day, both at the earlier prices; then the prices. */
#include "core/views/difference.h"

static const Flags BY_USAGE = {FLAG(LINE_ENERGY) | FLAG(LINE_RIDER) | FLAG(LINE_DEMAND)};

const Billed *bill_a_year_before(const Account *account, const Bill *bill) {
    Date day = date_add_months(period_middle(bill_from(bill), bill_to(bill)), -MONTHS_A_YEAR);
    EACH (billed, account->bills)
        if (!date_before(day, bill_from(billed->bill)) && date_before(day, bill_to(billed->bill)))
            return billed->bill == bill ? NULL : billed;
    return NULL;
}

static Money by_usage(const Bill *bill) {
    Money total = NO_MONEY;
    EACH (service, bill->services)
        total = money_add(total, lines_total_of(service->lines, BY_USAGE));
    return total;
}

/* What `usage` would have cost in the earlier service's period; by time of use, at its average
 * price. */
static Money cost_then(Arena *arena, const Catalog *catalog, const Service *earlier, Exact usage,
                       Quantity demand) {
    Period period = {earlier->from, earlier->to,
                     usage,         0,
                     demand,        .months = months_in_days(service_days(earlier))};
    Lines lines = {0};
    Error error;
    bool priced =
        price_period(arena, catalog_rate(catalog, earlier->rate), &period, &lines, &error);
    if (priced)
        return lines_total_of(lines, BY_USAGE);
    Money then = lines_total_of(earlier->lines, BY_USAGE);
    return exact_sign(earlier->usage) ? exact_to_money(exact_multiply(
                                            exact_money(then), exact_divide(usage, earlier->usage)))
                                      : then;
}

Difference bill_difference(Arena *arena, const Catalog *catalog, const Bill *earlier,
                           const Bill *later) {
    Difference parts = {.change = money_subtract(bill_total(later), bill_total(earlier))};
    EACH (now, later->services) {
        const Service *then = bill_service(earlier, now->meter);
        if (!then || !service_days(then))
            continue;
        Exact stretched = exact_scale(then->usage, service_days(now), service_days(then));
        Money same_usage = cost_then(arena, catalog, then, then->usage, then->demand);
        Money same_daily = cost_then(arena, catalog, then, stretched, then->demand);
        Money same_prices = cost_then(arena, catalog, then, now->usage, now->demand);
        Money moved = money_subtract(lines_total_of(now->lines, BY_USAGE),
                                     lines_total_of(then->lines, BY_USAGE));
        parts.days = money_add(parts.days, money_subtract(same_daily, same_usage));
        parts.prices =
            money_add(parts.prices, money_subtract(moved, money_subtract(same_prices, same_usage)));
    }
    /* A meter that is on only one of the bills counts as usage. */
    Money moved = money_subtract(by_usage(later), by_usage(earlier));
    parts.daily_usage = money_subtract(moved, money_add(parts.days, parts.prices));
    parts.fees = money_subtract(parts.change, moved);
    return parts;
}

static Bill part_in(Arena *arena, const Bill *bill, Unit unit) {
    Bill part = {.number = bill->number};
    EACH (service, bill->services) {
        if (service->unit != unit)
            continue;
        LIST_PUSH(arena, part.services, *service);
        part.charges = money_add(part.charges, lines_total(service->lines));
        EACH (true_up, bill->true_ups)
            if (true_up->meter == service->meter)
                LIST_PUSH(arena, part.true_ups, *true_up);
    }
    if (part.services.count == bill->services.count)
        part.charges = bill->charges;
    return part;
}

Difference bill_difference_in(Arena *arena, const Catalog *catalog, const Bill *earlier,
                              const Bill *later, Unit unit) {
    Bill then = part_in(arena, earlier, unit);
    Bill now = part_in(arena, later, unit);
    return bill_difference(arena, catalog, &then, &now);
}
