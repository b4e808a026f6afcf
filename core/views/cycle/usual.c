/* What is usual for a meter, by its bills of the last year. */
#include <stdlib.h>

#include "core/views/cycle/cycle.h"

enum { MONTH_DAYS = 30, SAME_SEASON_DAYS = 20 };

PastPeriods usual_periods(Arena *arena, const Account *account, int meter) {
    ServedList bills = meter_latest_bills(arena, &account->meters.items[meter]);
    PastPeriods periods = {0};
    EACH (served, bills)
        LIST_PUSH(arena, periods,
                  (PastPeriod){(*served)->from, (*served)->to, (*served)->usage, (*served)->charges,
                               (*served)->demand});
    return periods;
}

/* Rounded, so that sums of estimates' fractions stay small. */
static Exact daily(Exact usage, int days) {
    return exact_scale(exact_quantity(exact_to_quantity(usage)), 1, days);
}

UsualRange usual_range(PastPeriods periods, Date to) {
    Quantity usage = {0};
    int days = 0;
    EACH (period, periods) {
        usage.milli += exact_to_quantity(period->usage).milli;
        days += days_between(period->from, period->to);
    }
    Exact average = daily(exact_quantity(usage), days);
    UsualRange range = {average, average, average};
    EACH (period, periods) {
        if (period != periods.items &&
            abs(days_between(period->to, to) - DAYS_A_YEAR) > SAME_SEASON_DAYS)
            continue;
        Exact each = daily(period->usage, days_between(period->from, period->to));
        range.least = exact_compare(each, range.least) < 0 ? each : range.least;
        range.most = exact_compare(each, range.most) > 0 ? each : range.most;
    }
    return range;
}

Money usual_charges(PastPeriods periods, int days) {
    Money charges = NO_MONEY;
    int days_billed = 0;
    EACH (period, periods) {
        charges = money_add(charges, period->charges);
        days_billed += days_between(period->from, period->to);
    }
    return days_billed
               ? exact_to_money(exact_scale(exact_money(charges),
                                            days > MONTH_DAYS ? days : MONTH_DAYS, days_billed))
               : NO_MONEY;
}
