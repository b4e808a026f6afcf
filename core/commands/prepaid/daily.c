/* Daily charges. Each is the price of the calendar month so far less what that month has been
 * charged, so a whole month costs exactly what one bill would, plus the service charge. */
#include "core/commands/billing/billing.h"
#include "core/commands/prepaid/prepaid.h"
#include "core/decision/decision.h"

enum { RECENT_DAYS = 30 };

/* Counts back only to the latest joining: service before that was billed. */
PrepaidMonth prepaid_month(const Account *account, int meter, Date month) {
    PrepaidMonth found = {0};
    Date next = date_add_months(month, 1);
    for (int i = account->events.count - 1; i >= 0; i--) {
        const Event *event = &account->events.items[i];
        const DailyCharge *charge = event->kind == EVENT_DAILY_CHARGE ? event->daily : NULL;
        if (event->kind == EVENT_PREPAID_JOINED && found.last)
            break;
        if (!charge || charge->meter != meter || charge->estimated || date_before(next, charge->to))
            continue;
        if (!date_before(month, charge->to) && charge->days)
            break;
        if (!date_before(month, charge->to))
            continue;
        found.from = date_add_days(charge->to, -charge->days);
        found.to = date_or(found.to, charge->to);
        found.usage = exact_add(found.usage, charge->usage);
        found.charged = money_add(found.charged, charge->amount);
        found.first = event;
        found.last = found.last ? found.last : event;
    }
    return found;
}

/* The account pays the service charge once, on its first meter that is in service. Returns the
 * days of `month` for which that is this one. */
static int service_charge_days(const Account *account, const Standing *standing, int meter,
                               const PrepaidMonth *month) {
    Date from = date_latest(month->from, standing->prepaid.since);
    for (int i = 0; i < meter; i++) {
        if (!account->meters.items[i].retired)
            return 0;
        from = date_latest(from, account->meters.items[i].read_on);
    }
    return days_between(from, month->to);
}

bool price_prepaid(Arena *arena, const Catalog *catalog, const Account *account,
                   const Standing *standing, int meter, const char *rate, const PrepaidMonth *month,
                   Lines *lines, Error *error) {
    const RateHistory *history = catalog_rate(catalog, rate);
    Civil civil = date_civil(month->from);
    Period period = {month->from, month->to, month->usage, days_in_month(civil.year, civil.month),
                     .exempt_from = exempt_rider(account, standing->book)};
    if (!price_period(arena, history, &period, lines, error))
        return false;
    Money monthly = standing->book->rules[RULE_SERVICE_CHARGE].money;
    int days = service_charge_days(account, standing, meter, month);
    if (days <= 0 || !monthly.cents)
        return true;
    Money charge = exact_to_money(exact_scale(exact_money(monthly), days, period.month_days));
    Ratio tax = rate_on(history, date_add_days(month->to, -1))->tax_percent;
    LIST_PUSH(arena, *lines, (Line){LINE_SERVICE_CHARGE, charge});
    if (tax.nano)
        LIST_PUSH(arena, *lines,
                  (Line){LINE_TAX,
                         exact_to_money(exact_multiply(exact_money(charge), exact_percent(tax)))});
    return true;
}

typedef LIST(DailyCharge) Charges;

typedef struct {
    Arena *arena;
    const Catalog *catalog;
    const Account *account;
    const Standing *standing;
    int meter;
    Error error;
} Pricer;

/* From the meter's last real read up to `to`: a charge for each month, with usage shared by days.
 */
static bool charges_up_to(Pricer *pricer, Date to, Exact usage, Charges *charges, Money *total) {
    const Meter *meter = &pricer->account->meters.items[pricer->meter];
    *total = NO_MONEY;
    for (Date from = meter->charged_to; date_before(from, to);) {
        Date start = date_month_start(from);
        DailyCharge charge = {.to = date_earliest(to, date_add_months(start, 1)),
                              .meter = pricer->meter};
        PrepaidMonth month = meter->charged_since_joining
                                 ? prepaid_month(pricer->account, pricer->meter, start)
                                 : (PrepaidMonth){0};
        Lines lines = {0};
        charge.ends_month = date_civil(charge.to).day == 1;
        charge.days = days_between(from, charge.to);
        charge.usage = exact_scale(usage, charge.days, days_between(meter->charged_to, to));
        month.from = date_or(month.from, from);
        month.to = charge.to;
        month.usage = exact_add(month.usage, charge.usage);
        if (!price_prepaid(pricer->arena, pricer->catalog, pricer->account, pricer->standing,
                           pricer->meter, meter->rate, &month, &lines, &pricer->error))
            return false;
        charge.amount = money_subtract(lines_total(lines), month.charged);
        *total = money_add(*total, charge.amount);
        LIST_PUSH(pricer->arena, *charges, charge);
        from = charge.to;
    }
    return true;
}

/* An exchanged meter's last read has usage that no charge has had yet. */
static Exact usage_to_charge(const Meter *meter, const Read *read) {
    Quantity usage = read->usage;
    EACH (span, meter->unbilled)
        usage.milli += span->usage.milli;
    return exact_quantity(usage);
}

Money charge_read(Decision *decision, const Read *read) {
    const Meter *meter = &decision->account->meters.items[read->meter];
    Pricer pricer = {decision->arena, decision->catalog, decision->account, decision->standing,
                     read->meter};
    Exact usage = usage_to_charge(meter, read);
    Date guessed_to = date_earliest(meter->billed_to, read->read_on);
    Exact guessed_usage = exact_scale(usage, days_between(meter->charged_to, guessed_to),
                                      days_between(meter->charged_to, read->read_on));
    Charges charges = {0};
    Money total;
    Money guessed_days;
    if (!charges_up_to(&pricer, read->read_on, usage, &charges, &total) ||
        !charges_up_to(&pricer, guessed_to, guessed_usage, &(Charges){0}, &guessed_days)) {
        refuse(decision, "rate", RULE_BILL_METERS, "%s", pricer.error.message);
        return NO_MONEY;
    }
    EACH (charge, charges) {
        if (charge == charges.items) {
            charge->replaces = meter->estimated_charges;
            charge->overestimate =
                money_max(NO_MONEY, money_subtract(meter->estimated_charges, guessed_days));
        }
        charge->is_read = charge == LIST_LAST(charges);
        charge->reading = charge->is_read ? read->reading : (Quantity){0};
        charge->final = charge->is_read && read->final;
        emit(decision, EVENT_DAILY_CHARGE, charge);
    }
    return money_subtract(total, meter->estimated_charges);
}

/* Usage and charges a day, over the real charges of the days from `from` to `to`. */
static int sum_days(const Account *account, int meter, Date from, Date to, Exact *usage,
                    Money *charged) {
    int days = 0;
    EACH (event, account->events) {
        const DailyCharge *charge = event->kind == EVENT_DAILY_CHARGE ? event->daily : NULL;
        if (!charge || charge->meter != meter || charge->estimated ||
            !date_before(from, charge->to) || date_before(to, charge->to))
            continue;
        days += charge->days;
        *usage = exact_add(*usage, charge->usage);
        *charged = money_add(*charged, charge->amount);
    }
    return days;
}

/* The same month a year before, else the last month, whether it was prepaid or billed. */
static Exact daily_usage(const Pricer *pricer, Date day) {
    const Account *account = pricer->account;
    Date year_ago = date_month_start(date_add_months(day, -MONTHS_A_YEAR));
    Date last = account->meters.items[pricer->meter].charged_to;
    const Date spans[][2] = {{year_ago, date_add_months(year_ago, 1)},
                             {date_add_days(last, -RECENT_DAYS), last}};
    const Known *billed = estimate_basis(account, pricer->meter, day, account->bills.count + 1);
    for (int i = 0; i < COUNT_OF(spans); i++) {
        Exact usage = {0};
        int days = sum_days(account, pricer->meter, spans[i][0], spans[i][1], &usage, &(Money){0});
        if (days)
            return estimate_adjust(pricer->catalog, account, exact_scale(usage, 1, days),
                                   period_middle(spans[i][0], spans[i][1]), day);
        if (billed && date_before(billed->service->from, spans[i][1]) &&
            date_before(year_ago, billed->service->to) && i == 0)
            break;
    }
    if (!billed)
        return (Exact){0};
    return estimate_adjust(pricer->catalog, account,
                           exact_scale(billed->usage, 1, service_days(billed->service)),
                           period_middle(billed->service->from, billed->service->to), day);
}

static void estimate_meter(Pricer *pricer, Events *events) {
    const Meter *meter = &pricer->account->meters.items[pricer->meter];
    Money charged = meter->estimated_charges;
    for (Date to = date_add_days(meter->billed_to, 1);; to = date_add_days(to, 1)) {
        Date missed_on =
            date_latest(date_add_days(to, MISSED_AFTER_DAYS),
                        date_add_days(pricer->standing->prepaid.since, MISSED_AFTER_DAYS));
        int days = days_between(meter->charged_to, to);
        Money total;
        if (date_before(pricer->standing->today, missed_on) ||
            days > pricer->standing->book->rules[RULE_PREPAID_ESTIMATES].count)
            return;
        bool is_off = date_is_set(pricer->standing->collection.disconnected_on);
        Exact usage =
            is_off ? (Exact){0} : exact_scale(daily_usage(pricer, meter->charged_to), days, 1);
        if (!charges_up_to(pricer, to, exact_quantity(exact_to_quantity(usage)), &(Charges){0},
                           &total))
            return;
        DailyCharge charge = {.to = to,
                              .days = 1,
                              .amount = money_subtract(total, charged),
                              .meter = pricer->meter,
                              .estimated = true,
                              .charged_on = missed_on};
        Event event = {.kind = EVENT_DAILY_CHARGE, .on = pricer->standing->today};
        event.daily = arena_copy(pricer->arena, &charge, sizeof charge);
        LIST_PUSH(pricer->arena, *events, event);
        charged = total;
    }
}

Events estimate_missed_days(Arena *arena, const Catalog *catalog, const Account *account,
                            const Standing *standing) {
    Events events = {0};
    for (int i = 0; standing->prepaid.active && i < account->meters.count; i++)
        if (!account->meters.items[i].ended)
            estimate_meter(&(Pricer){arena, catalog, account, standing, i}, &events);
    return events;
}

/* The credit over the last month's daily charges, adjusted for the season to come. */
int prepaid_days_left(const Catalog *catalog, const Account *account, const Standing *standing) {
    Exact daily = {0};
    for (int i = 0; i < account->meters.count; i++) {
        if (account->meters.items[i].retired)
            continue;
        Date last = account->meters.items[i].charged_to;
        Date first = date_add_days(last, -RECENT_DAYS);
        Money charged = NO_MONEY;
        int days = sum_days(account, i, first, last, &(Exact){0}, &charged);
        const Known *billed =
            days ? NULL : estimate_basis(account, i, standing->today, account->bills.count + 1);
        if (billed)
            daily = exact_add(
                daily, exact_scale(exact_money(billed->charges), 1, service_days(billed->service)));
        else if (days)
            daily = exact_add(daily, estimate_adjust(catalog, account,
                                                     exact_scale(exact_money(charged), 1, days),
                                                     period_middle(first, last), standing->today));
    }
    if (exact_sign(daily) <= 0)
        return standing->prepaid.credit.cents ? -1 : 0;
    int64_t days =
        exact_to_quantity(exact_divide(exact_money(standing->prepaid.credit), daily)).milli / 1000;
    return days < COUNT_MAX ? (int)days : COUNT_MAX;
}
