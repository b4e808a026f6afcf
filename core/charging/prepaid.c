/* Daily charges. Each is the price of the calendar month so far less what that month has been
 * charged, so a whole month costs exactly what one bill would, plus the service charge. */
#include "core/charging/charging.h"

static Served month_so_far(const Meter *meter, Date from) {
    const Served *begun =
        meter->charged_since_joining ? timeline_prepaid_month(meter, date_month_start(from)) : NULL;
    return begun ? *begun : prepaid_month_from(meter, from);
}

bool prepaid_charges(Pricer *pricer, int meter, Date to, Exact usage, DailyCharges *charges,
                     Money *total) {
    const Meter *timeline = &pricer->account->meters.items[meter];
    Served month = {0};
    *total = NO_MONEY;
    for (Date from = timeline->charged_to; date_before(from, to); from = month.to) {
        if (!date_equal(date_month_start(from), date_month_start(date_or(month.from, (Date){1}))))
            month = month_so_far(timeline, from);
        month.to = date_earliest(to, date_add_months(date_month_start(from), 1));
        if (date_before(from, timeline->prepaid_since))
            month.to = date_earliest(month.to, timeline->prepaid_since);
        DailyCharge charge = {month.to, days_between(from, month.to), .meter = meter,
                              .ends_month = date_civil(month.to).day == 1};
        charge.usage = exact_scale(usage, charge.days, days_between(timeline->charged_to, to));
        month.usage = exact_add(month.usage, charge.usage);
        month.rate = timeline->rate;
        month.exempt = flags_have(pricer->account->contact.flags, TRAIT_LEVY_EXEMPT);
        if (!prepaid_price_charge(pricer, &month, &charge))
            return false;
        *total = money_add(*total, charge.amount);
        LIST_PUSH(pricer->arena, *charges, charge);
    }
    return true;
}

/* What a limit has barred, or a dispute credited, stays so. */
bool prepaid_price_charge(Pricer *pricer, Served *month, DailyCharge *charge) {
    Lines lines;
    if (!price_days(pricer, charge->meter, month, &lines))
        return false;
    Split lacking = split_subtract(pricer->arena, split_of(pricer->arena, lines), month->posted);
    charge->amount = money_subtract(lines_total(lines), month->charges);
    charge->split = split_complete(pricer->arena, lacking, charge->amount);
    month->charges = lines_total(lines);
    month->posted = split_add(pricer->arena, month->posted, charge->split);
    return true;
}

/* The sum of the meter's real charges in the RECENT_DAYS up to the last. */
static RecentCharge recent_charges(const Meter *meter) {
    RecentCharge sum = {meter->charged_to};
    EACH (recent, meter->recent) {
        if (days_between(recent->to, sum.to) >= RECENT_DAYS)
            continue;
        sum.days += recent->days;
        sum.usage = exact_add(sum.usage, recent->usage);
        sum.amount = money_add(sum.amount, recent->amount);
    }
    return sum;
}

static Date recent_middle(const RecentCharge *recent) {
    return period_middle(date_add_days(recent->to, -RECENT_DAYS), recent->to);
}

/* The same month a year before, else the last month, whether it was prepaid or billed. */
static Exact daily_usage(const Pricer *pricer, const Meter *meter) {
    Date day = meter->charged_to;
    const Served *basis = meter_estimate_basis(meter, day, day);
    RecentCharge recent = recent_charges(meter);
    if (recent.days && (!basis || date_before(date_add_months(day, -MONTHS_A_YEAR), basis->from)))
        return estimate_adjust(pricer, exact_scale(recent.usage, 1, recent.days),
                               recent_middle(&recent), day);
    if (!basis)
        return (Exact){0};
    return estimate_adjust(pricer, exact_scale(basis->usage, 1, served_days(basis)),
                           period_middle(basis->from, basis->to), day);
}

static void estimate_meter(Pricer *pricer, int index, Events *events) {
    const Meter *meter = &pricer->account->meters.items[index];
    const Standing *standing = pricer->standing;
    Money charged = meter->estimated_charges;
    for (Date to = date_add_days(meter->billed_to, 1);; to = date_add_days(to, 1)) {
        Date missed_on = date_add_days(date_latest(to, standing->prepaid.since), MISSED_AFTER_DAYS);
        if (date_before(standing->today, missed_on) ||
            days_between(meter->charged_to, to) >
                standing->book->rules[RULE_PREPAID_ESTIMATES].count)
            return;
        Exact usage = exact_scale(daily_usage(pricer, meter),
                                  account_days_on(pricer->account, meter->charged_to, to), 1);
        Money total;
        if (!prepaid_charges(pricer, index, to, exact_quantity(exact_to_quantity(usage)),
                             &(DailyCharges){0}, &total))
            return;
        DailyCharge charge = {.to = to,
                              .days = 1,
                              .amount = money_subtract(total, charged),
                              .meter = index,
                              .estimated = true,
                              .charged_on = missed_on};
        Event event = {.kind = EVENT_DAILY_CHARGE, .on = standing->today};
        event.daily = arena_copy(pricer->arena, &charge, sizeof charge);
        LIST_PUSH(pricer->arena, *events, event);
        charged = total;
    }
}

Events prepaid_estimates(Pricer *pricer) {
    Events events = {0};
    for (int i = 0; pricer->standing->prepaid.active && i < pricer->account->meters.count; i++)
        if (!pricer->account->meters.items[i].ended)
            estimate_meter(pricer, i, &events);
    return events;
}

/* The credit over the last month's daily charges, adjusted for the season to come. */
int prepaid_days_left(const Catalog *catalog, const Account *account, const Standing *standing) {
    Pricer pricer = {NULL, catalog, account, standing};
    Exact daily = {0};
    EACH (meter, account->meters) {
        RecentCharge recent = recent_charges(meter);
        const Served *billed = meter_estimate_basis(meter, standing->today, standing->today);
        if (!meter->retired && recent.days)
            daily = exact_add(
                daily,
                estimate_adjust(&pricer, exact_scale(exact_money(recent.amount), 1, recent.days),
                                recent_middle(&recent), standing->today));
        else if (!meter->retired && billed)
            daily =
                exact_add(daily, exact_scale(exact_money(billed->charges), 1, served_days(billed)));
    }
    if (exact_sign(daily) <= 0)
        return standing->prepaid.credit.cents ? -1 : 0;
    int64_t days =
        exact_to_quantity(exact_divide(exact_money(standing->prepaid.credit), daily)).milli / 1000;
    return days < COUNT_MAX ? (int)days : COUNT_MAX;
}
