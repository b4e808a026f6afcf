/* Reading a standing. */
#include "core/terms/standing.h"

PlanKind standing_plan(const Standing *standing) {
    if (standing->prepaid.active)
        return PLAN_PREPAID;
    if (standing->epp.active && standing->deferral.active)
        return date_before(standing->deferral.signed_as->on, standing->epp.since) ? PLAN_EPP
                                                                                  : PLAN_DEFERRED;
    return standing->epp.active ? PLAN_EPP : standing->deferral.active ? PLAN_DEFERRED : PLAN_NONE;
}

Money standing_balance(const Standing *standing) {
    return money_subtract(ledger_balance(&standing->ledger),
                          money_add(standing->epp.ahead, standing->prepaid.credit));
}

Money standing_under(const Standing *standing, Under under) {
    return ledger_sum(&standing->ledger, is_under, &under);
}

Money standing_disputed(const Standing *standing) {
    return ledger_sum(&standing->ledger, is_disputed, NULL);
}

Money standing_overdue(const Standing *standing) {
    return ledger_sum(&standing->ledger, is_overdue, &standing->today);
}

Date standing_past_due_since(const Standing *standing) {
    return standing->past_due.cents > 0 ? standing->ledger.open.items[0].due_on : NO_DATE;
}

Installment standing_next_due(const Standing *standing) {
    Installment next = {0};
    EACH (schedule, standing->ledger.open) {
        if (date_before(schedule->due_on, standing->today) || schedule->under == UNDER_PLEDGE)
            continue;
        next.on = date_or(next.on, schedule->due_on);
        if (date_equal(schedule->due_on, next.on))
            next.amount = money_add(next.amount, schedule->open);
    }
    return next;
}

int dates_since(Dates dates, Date earliest) {
    int count = 0;
    EACH (date, dates)
        count += !date_before(*date, earliest);
    return count;
}
