/* Issuing a bill, and what it asks. */
#include "core/procedures/internal.h"
#include "core/procedures/moving.h"

static Date monthly_cut(const Meter *meter) {
    Spans unbilled = meter_unbilled(meter);
    if (days_between(meter->billed_to, meter->read_on) <= MONTH_DAYS_MOST)
        return NO_DATE;
    Date month = date_add_months(meter->billed_to, 1);
    Date cut = NO_DATE;
    EACH (span, unbilled) {
        if (span->removal || days_between(meter->billed_to, span->to) < MONTH_DAYS_LEAST)
            continue;
        if (date_is_set(cut) && days_between(month, span->to) >= days_between(cut, month))
            break;
        cut = span->to;
    }
    return cut;
}

/* Flat-rate service goes by its own months only where the account has no meter. */
Date next_bill_through(const Account *account) {
    Date metered = NO_DATE;
    Date flat = NO_DATE;
    bool has_meter = false;
    EACH (meter, account->meters) {
        has_meter |= !meter->unmetered && !meter->retired;
        metered = date_latest(metered, monthly_cut(meter));
        flat = date_latest(flat, flat_month_end(meter));
    }
    return has_meter ? metered : flat;
}

/* Months that were left waiting may be billed on one day, and each is a month's own bill. */
static bool is_extra(const Billing *billing, const Bill *bill, Date today) {
    return billing->on_plan && date_is_set(billing->monthly_issued_on) &&
           days_between(billing->monthly_issued_on, today) <= SAME_MONTH_DAYS &&
           days_between(billing->monthly_to, bill_to(bill)) <= SAME_MONTH_DAYS;
}

/* It holds even after a removal, which a payment learnt of later may undo. */
static bool ends_a_plan_year(const Billing *billing, const Bill *bill) {
    return billing->on_plan && !bill->extra && (billing->plan_bills + 1) % MONTHS_A_YEAR == 0;
}

/* What the bill asks depends on the plan, so it is found by replaying the account with the bill. */
static void ask(Decision *decision, Bill *bill) {
    Pricer pricer = decision_pricer(decision);
    if (ends_a_plan_year(&decision->account->billing, bill)) {
        pricer.account = account_so_far(decision);
        bill->yearly_estimate = exact_to_money(yearly_estimate(&pricer));
    }
    const Standing *standing = standing_so_far(decision);
    if (standing->epp.settled.bill == bill->number && standing->epp.settled.refund_due.cents) {
        bill->refunded = refundable(decision, standing->epp.settled.refund_due);
        standing = standing_so_far(decision);
    }
    pricer = (Pricer){decision->arena, decision->catalog, decision->so_far.account, standing};
    bill->asked = standing->last_asked;
    bill->other = standing->last_other;
    bill->on_plan = standing->epp.active;
    bill->messages = bill_messages(decision, bill, standing);
    bill->proposed_monthly = review_proposal(&pricer);
    if (standing->epp.settled.bill == bill->number)
        pass(decision, RULE_EPP_SETTLEMENT,
             "The plan year ends with a balance of %s. The new monthly amount is %s.",
             USD(standing->epp.settled.balance), USD(standing->epp.monthly));
    if (bill->extra && bill->on_plan)
        pass(decision, RULE_EPP_CLASSES,
             "It is within %d days of the month's bill, so it asks no plan amount.",
             SAME_MONTH_DAYS);
}

const Bill *issue_bill(Decision *decision, const BillFields *fields) {
    const Account *account = decision->account;
    int due_day = decision->rules[RULE_DUE_CHOICE].written ? account->preferences.due_day : 0;
    Bill draft = {account->billing.count + 1, due_date(decision->book, decision->today, due_day)};
    add_services(decision, fields, &draft);
    if (!draft.services.count)
        return NULL;
    bool transfers = draft.final && is_transferred(decision);
    draft.deposit_applied = draft.final && !transfers ? account->deposit : NO_MONEY;
    draft.extra = !draft.final && is_extra(&account->billing, &draft, decision->today);

    Bill *bill = emit(decision, EVENT_BILL, &draft);
    ask(decision, bill);
    warn_of_drift(decision, bill);
    pass(decision, RULE_DUE_DAYS, "The last day to pay is %s.", DAY(bill->due_on));
    if (bill->final && !transfers && decision->standing->epp.active &&
        refund_on_leaving(decision, false).cents)
        standing_so_far(decision);
    Printed printed = transfers
                          ? transfer_printed(decision, bill)
                          : bill_printed(decision->arena, account, decision->so_far.standing, bill);
    bill->printed = arena_copy(decision->arena, &printed, sizeof printed);
    decision->so_far.account = account_so_far(decision);
    if (transfers)
        carry_over(decision);
    return bill;
}
