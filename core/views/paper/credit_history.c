/* The facts for a letter of credit, which another utility may take in place of a deposit. */
#include "core/views/paper/records.h"

static bool is_within(const CreditHistory *history, Date day) {
    return !date_before(day, history->from) && !date_before(history->to, day);
}

/* An earlier system's bills come with no record of how they were paid. */
static void count_bills(const AsOf *as_of, CreditHistory *history) {
    Money charges = NO_MONEY;
    EACH (billed, as_of->account->bills) {
        if (billed->bill->converted || !is_within(history, billed->issued_on))
            continue;
        history->bills++;
        charges = money_add(charges, account_bill_charges(as_of->account, billed->bill));
    }
    if (history->bills)
        history->average_bill =
            exact_to_money(exact_scale(exact_money(charges), 1, history->bills));
    AsOf before = as_of_day(as_of->arena, as_of->catalog, as_of->account, history->from);
    int late = as_of->standing->late_bills - (before.standing ? before.standing->late_bills : 0);
    history->late_bills = late > 0 ? late : 0;
}

static void count_troubles(const Account *account, CreditHistory *history) {
    EACH (event, account->events) {
        if (date_before(event->on, history->from))
            continue;
        history->returned_payments += event->kind == EVENT_RETURN && !event->returned->voided;
        history->notices += event->kind == EVENT_NOTICE && event->notice->notice == NOTICE_FIRST &&
                            !event->notice->failed;
        history->disconnections += event->kind == EVENT_DISCONNECTED;
    }
}

CreditHistory credit_history(const AsOf *as_of) {
    const Account *account = as_of->account;
    const Event *opening = account_latest(account, EVENT_OPENED);
    Date to = date_or(account->closed_on, as_of->on);
    Date year_before = date_add_days(date_add_months(to, -MONTHS_A_YEAR), 1);
    Date opened_on = date_or(account->opened->opened, opening->on);
    Date known_from = account->opened->converted ? opening->on : opened_on;
    CreditHistory history = {.opened_on = opened_on,
                             .closed_on = account->closed_on,
                             .from = date_latest(year_before, known_from),
                             .to = to,
                             .converted =
                                 account->opened->converted && date_before(year_before, known_from),
                             .past_due = as_of->standing->past_due,
                             .balance = account->balance,
                             .deposit = account->deposit};
    count_bills(as_of, &history);
    count_troubles(account, &history);
    return history;
}
