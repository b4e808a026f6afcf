/* "Why is it different?" One thing is changed at a time, from the earlier bill to the later:
 * first the days, then the usage per day, then a net meter's energy sent and its bank, all at the
 * earlier prices; then the prices. */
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

/* As a ratchet raised it, if one did. */
static Quantity demand_billed(const Service *service) {
    EACH (line, service->lines)
        if (date_is_set(line->ratchet_on))
            return exact_to_quantity(exact_multiply(exact_quantity(line->ratchet_peak),
                                                    exact_percent(line->ratchet_percent)));
    return service->demand;
}

static Exact charged_for(Exact usage, Netting net) {
    Exact rest = exact_subtract(exact_subtract(usage, net.received),
                                exact_quantity(bank_energy(net.before)));
    return exact_sign(rest) > 0 ? rest : (Exact){0};
}

/* What `usage` would have cost in the earlier service's period; by time of use, at its average
 * price. */
static Money cost_then(Arena *arena, const Catalog *catalog, const Service *earlier, Exact usage,
                       Quantity demand, Netting net) {
    Period period = {earlier->from,
                     earlier->to,
                     usage,
                     .demand = demand,
                     .months = months_in_days(service_days(earlier)),
                     .net = net.on ? &net : NULL};
    Lines lines = {0};
    Error error;
    bool priced =
        price_period(arena, catalog_rate(catalog, earlier->rate), &period, &lines, &error);
    if (priced)
        return lines_total_of(lines, BY_USAGE);
    Money then = lines_total_of(earlier->lines, BY_USAGE);
    Exact charged = charged_for(earlier->usage, earlier->net);
    return exact_sign(charged)
               ? exact_to_money(exact_multiply(exact_money(then),
                                               exact_divide(charged_for(usage, net), charged)))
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
        Netting net = then->net;
        Money same_usage = cost_then(arena, catalog, then, then->usage, demand_billed(then), net);
        net.received = exact_scale(net.received, service_days(now), service_days(then));
        Money same_daily = cost_then(arena, catalog, then, stretched, demand_billed(then), net);
        Money same_sun = cost_then(arena, catalog, then, now->usage, demand_billed(now), net);
        net = (Netting){now->net.on, now->net.received, now->net.credit_percent, net.before};
        Money same_bank = cost_then(arena, catalog, then, now->usage, demand_billed(now), net);
        Money same_prices =
            cost_then(arena, catalog, then, now->usage, demand_billed(now), now->net);
        parts.sent = money_add(parts.sent, money_subtract(same_bank, same_sun));
        parts.bank = money_add(parts.bank, money_subtract(same_prices, same_bank));
        Money moved = money_subtract(lines_total_of(now->lines, BY_USAGE),
                                     lines_total_of(then->lines, BY_USAGE));
        parts.days = money_add(parts.days, money_subtract(same_daily, same_usage));
        parts.prices =
            money_add(parts.prices, money_subtract(moved, money_subtract(same_prices, same_usage)));
    }
    /* A meter that is on only one of the bills counts as usage. */
    Money moved = money_subtract(by_usage(later), by_usage(earlier));
    parts.daily_usage = money_subtract(
        moved, money_add(money_add(parts.days, parts.prices), money_add(parts.sent, parts.bank)));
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
