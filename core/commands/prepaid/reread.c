/* Putting right a prepaid meter's latest read, which has been charged already. */
#include "core/commands/prepaid/prepaid.h"
#include "core/decision/decision.h"

static const DailyCharge *real_charge(const Event *event, int meter) {
    const DailyCharge *charge = event->kind == EVENT_DAILY_CHARGE ? event->daily : NULL;
    return charge && charge->meter == meter && !charge->estimated && charge->days ? charge : NULL;
}

const Event *latest_read_charged(const Account *account, int meter) {
    const Meter *state = &account->meters.items[meter];
    const Event *first = NULL;
    if (!account->prepaid || !state->charged_since_joining || state->unbilled.count || state->ended)
        return NULL;
    for (int i = account->events.count - 1; i >= 0; i--) {
        const Event *event = &account->events.items[i];
        const DailyCharge *charge = real_charge(event, meter);
        if (charge && charge->is_read && first)
            break;
        first = charge ? event : first;
    }
    return first;
}

/* The month's price with `more` usage, less what it has been charged. */
static Money reprice(Decision *decision, const DailyCharge *charge, Exact more) {
    const Account *account = decision->account;
    PrepaidMonth month =
        prepaid_month(account, charge->meter, date_month_start(date_add_days(charge->to, -1)));
    Lines lines = {0};
    Error error;
    month.usage = exact_add(month.usage, more);
    if (!price_prepaid(decision->arena, decision->catalog, account, decision->standing,
                       charge->meter, account->meters.items[charge->meter].rate, &month, &lines,
                       &error))
        refuse(decision, "rate", RULE_BILL_METERS, "%s", error.message);
    return money_subtract(lines_total(lines), month.charged);
}

/* Estimates made since went by the wrong read, so they are undone and made again. What the read
 * put into grace comes off grace, and the rest goes back to credit. */
Money recharge_read(Decision *decision, const Event *first, const Read *read, Quantity more) {
    const Events *events = &decision->account->events;
    const Meter *meter = &decision->account->meters.items[read->meter];
    int days = days_between(first->daily->to, read->read_on) + first->daily->days;
    Money replaces = meter->estimated_charges;
    Money short_by = decision->standing->prepaid.short_by;
    Money total = NO_MONEY;
    for (const Event *event = first; event < events->items + events->count; event++) {
        const DailyCharge *charge = real_charge(event, read->meter);
        if (!charge)
            continue;
        DailyCharge fix = {charge->to,
                           .usage = exact_scale(exact_quantity(more), charge->days, days),
                           .reading = charge->is_read ? read->reading : (Quantity){0},
                           .is_read = charge->is_read,
                           .meter = read->meter,
                           .replaces = replaces};
        fix.amount = reprice(decision, charge, fix.usage);
        fix.overestimate =
            money_min(short_by, money_max(NO_MONEY, money_subtract(replaces, fix.amount)));
        short_by = money_subtract(short_by, fix.overestimate);
        replaces = NO_MONEY;
        total = money_add(total, fix.amount);
        emit(decision, EVENT_DAILY_CHARGE, &fix);
    }
    return total;
}
