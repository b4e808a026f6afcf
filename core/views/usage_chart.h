#pragma once

/* Usage by month, as the charts on screen and on paper show it. */

#include "core/state/account.h"

/* A billing period, and the first day of the month that a chart shows it under. */
typedef struct {
    Date from;
    Date to;
    Date month;
} ChartedPeriod;

/* Sets each period's month. The periods are oldest first. Monthly periods that follow one another
 * get months that follow one another, even when their middles do not, and a later period never
 * changes an earlier one's month. Two short periods may share a month. */
void assign_chart_months(ChartedPeriod *periods, int count);

typedef struct {
    Date month;
    int bill;  /* the latest under this month; 0 if there is none, and the rest is then unset */
    Date from; /* of the service that those bills were for */
    Date to;
    Exact usage;   /* as now known, after true-ups and corrections */
    Money charges; /* likewise */
    bool estimated;
    Exact received; /* from a net meter */
} UsageMonth;

typedef LIST(UsageMonth) UsageMonths;

/* At most `most` calendar months in a row, oldest first, that end with the account's latest bill in
 * that unit. No month is skipped or repeated. It is empty if there is no such bill. */
UsageMonths usage_by_month(Arena *arena, const Account *account, Unit unit, int most);
