/* Two years of usage, month by month, whether it was billed or prepaid. */
#include "core/charging/charging.h"
#include "core/views/paper/records.h"

static void add_prepaid(const AsOf *as_of, int meter, UsageMonth *sum) {
    const Served *month = timeline_prepaid_month(&as_of->account->meters.items[meter], sum->month);
    if (!month)
        return;
    sum->from = date_earliest(sum->from, month->from);
    sum->to = date_latest(sum->to, month->to);
    sum->usage = exact_add(sum->usage, month->usage);
    sum->charges = money_add(sum->charges, month->charges);
}

static UsageMonth month_of(const AsOf *as_of, UsageMonths billed, Unit unit, Date month) {
    const Account *account = as_of->account;
    UsageMonth sum = {month};
    EACH (other, billed)
        sum = date_equal(other->month, month) ? *other : sum;
    for (int meter = 0; meter < account->meters.count; meter++)
        if (meter_unit(as_of->catalog, &account->meters.items[meter]) == unit)
            add_prepaid(as_of, meter, &sum);
    return sum;
}

static UnitHistory history_of(const AsOf *as_of, Unit unit) {
    UsageMonths billed = usage_by_month(as_of->arena, as_of->account, unit, HISTORY_MONTHS);
    const Event *charge = account_latest(as_of->account, EVENT_DAILY_CHARGE);
    Date last =
        date_latest(billed.count ? LIST_LAST(billed)->month : NO_DATE,
                    charge ? date_month_start(date_add_days(charge->daily->to, -1)) : NO_DATE);
    UnitHistory history = {unit};
    for (int back = HISTORY_MONTHS - 1; back >= 0 && date_is_set(last); back--) {
        UsageMonth month = month_of(as_of, billed, unit, date_add_months(last, -back));
        history.months_served += date_is_set(month.from);
        history.usage = exact_add(history.usage, month.usage);
        history.charges = money_add(history.charges, month.charges);
        if (history.months_served)
            LIST_PUSH(as_of->arena, history.months, month);
    }
    while (history.months.count && !date_is_set(LIST_LAST(history.months)->from))
        history.months.count--;
    return history;
}

UsageHistory usage_history(const AsOf *as_of) {
    UsageHistory all = {0};
    for (Unit unit = UNIT_KWH; choice_name(UNIT_NAMES, unit); unit++) {
        UnitHistory history = history_of(as_of, unit);
        if (history.months_served)
            LIST_PUSH(as_of->arena, all, history);
    }
    return all;
}
