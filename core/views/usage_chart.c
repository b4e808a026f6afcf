#include "core/views/usage_chart.h"

/* A period is shown only under a month that its middle third reaches. */
enum { THIRDS = 3 };

static Date middle_of(const ChartedPeriod *period) {
    return date_add_days(period->from, days_between(period->from, period->to) / 2);
}

static int whole_months_apart(const ChartedPeriod *earlier, const ChartedPeriod *later) {
    int days = days_between(middle_of(earlier), middle_of(later));
    return (days * MONTHS_A_YEAR + DAYS_A_YEAR / 2) / DAYS_A_YEAR;
}

void assign_chart_months(ChartedPeriod *periods, int count) {
    for (int i = 0; i < count; i++) {
        ChartedPeriod *period = &periods[i];
        int third = days_between(period->from, period->to) / THIRDS;
        Date earliest = date_month_start(date_add_days(period->from, third));
        Date latest = date_month_start(date_add_days(period->to, -third));
        if (i == 0) {
            period->month = date_month_start(middle_of(period));
            continue;
        }
        Date next = date_add_months(period[-1].month, whole_months_apart(period - 1, period));
        period->month =
            date_latest(period[-1].month, date_earliest(date_latest(next, earliest), latest));
    }
}

/* An estimate that has since been trued up is an estimate no longer. */
static UsageMonth usage_of_bill(const Account *account, const Billed *billed, Unit unit) {
    UsageMonth sum = {0};
    EACH (service, billed->bill->services) {
        const Served *served = account_served(account, billed->bill->number, service->meter);
        if (!served || !served_days(served) || service->unit != unit)
            continue;
        sum.bill = served->bill;
        sum.from = date_earliest(sum.from, served->from);
        sum.to = date_latest(sum.to, served->to);
        sum.usage = exact_add(sum.usage, served->usage);
        sum.received = exact_add(sum.received, served->net.received);
        sum.charges = money_add(sum.charges, served->charges);
        sum.estimated |= served->source == USAGE_ESTIMATED;
    }
    return sum;
}

static void add_to_month(UsageMonth *month, const UsageMonth *bill) {
    month->bill = bill->bill;
    month->from = date_earliest(month->from, bill->from);
    month->to = date_latest(month->to, bill->to);
    month->usage = exact_add(month->usage, bill->usage);
    month->received = exact_add(month->received, bill->received);
    month->charges = money_add(month->charges, bill->charges);
    month->estimated |= bill->estimated;
}

UsageMonths usage_by_month(Arena *arena, const Account *account, Unit unit, int most) {
    UsageMonths bills = {0};
    UsageMonths months = {0};
    LIST(ChartedPeriod) periods = {0};
    EACH (billed, account->bills) {
        UsageMonth sum = usage_of_bill(account, billed, unit);
        if (!sum.bill)
            continue;
        LIST_PUSH(arena, bills, sum);
        LIST_PUSH(arena, periods, (ChartedPeriod){sum.from, sum.to});
    }
    if (!periods.count)
        return months;
    assign_chart_months(periods.items, periods.count);
    Date first = date_add_months(LIST_LAST(periods)->month, 1 - most);
    for (int i = 0; i < periods.count; i++) {
        Date month = periods.items[i].month;
        if (date_before(month, first))
            continue;
        while (!months.count || date_before(LIST_LAST(months)->month, month)) {
            Date next = months.count ? date_add_months(LIST_LAST(months)->month, 1) : month;
            LIST_PUSH(arena, months, (UsageMonth){next});
        }
        add_to_month(LIST_LAST(months), &bills.items[i]);
    }
    return months;
}
