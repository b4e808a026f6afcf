/* What a meter's past says is usual for it. A checkpoint keeps every period that these look at. */
#include "core/metering/meter.h"

/* So that a long run of short bills is not searched for ever. */
enum { PERIODS_SEARCHED = 36 };

int months_in_days(int days) {
    return days < SEVERAL_MONTHS_DAYS ? 1 : (days + NOMINAL_MONTH_DAYS / 2) / NOMINAL_MONTH_DAYS;
}

static int first_searched(const Meter *meter) {
    return meter->periods.count > PERIODS_SEARCHED ? meter->periods.count - PERIODS_SEARCHED : 0;
}

ServedList meter_latest_bills(Arena *arena, const Meter *meter) {
    ServedList bills = {0};
    for (int i = meter->periods.count - 1;
         i >= first_searched(meter) && bills.count < MONTHS_A_YEAR; i--)
        if (meter->periods.items[i].bill && served_days(&meter->periods.items[i]))
            LIST_PUSH(arena, bills, &meter->periods.items[i]);
    return bills;
}

ServedList meter_last_year(Arena *arena, const Meter *meter) {
    ServedList year = {0};
    for (int i = meter->periods.count - 1; i >= first_searched(meter); i--) {
        const Served *served = &meter->periods.items[i];
        int days = served_days(served);
        for (int left = days < FULL_MONTH_DAYS ? 0 : months_in_days(days);
             left > 0 && year.count < MONTHS_A_YEAR; left--)
            LIST_PUSH(arena, year, served);
    }
    return year;
}

const Served *meter_estimate_basis(const Meter *meter, Date day, Date until) {
    Date year_ago = date_add_months(day, -MONTHS_A_YEAR);
    const Served *latest = NULL;
    for (int i = meter->periods.count - 1; i >= 0; i--) {
        const Served *served = &meter->periods.items[i];
        if (date_before(until, served->to) || !served_days(served))
            continue;
        if (!date_before(year_ago, served->from) && date_before(year_ago, served->to))
            return served;
        latest = latest ? latest : served;
    }
    return latest;
}

Exact meter_highest_daily(const Meter *meter) {
    Exact highest = {0};
    for (int i = meter->periods.count - 1; i >= 0 && i >= meter->periods.count - MONTHS_A_YEAR;
         i--) {
        const Served *served = &meter->periods.items[i];
        Exact daily = exact_scale(served->usage, 1, served_days(served) ? served_days(served) : 1);
        highest = exact_compare(daily, highest) > 0 ? daily : highest;
    }
    return highest;
}
