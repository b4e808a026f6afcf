/* The Equal Payment Plan's confirmation, the deferred agreement and the waiver agreement. */
#include "documents/kinds/draft.h"

void draft_epp(Draft *draft) {
    EppView view = epp_view(&draft->as_of);
    Values *values = draft->values;
    draft_as(draft, "epp", NULL);
    put_flag(values, "changed", view.changed);
    put_money(values, "monthly", view.monthly);
    put_money(values, "taken_in", view.taken_in);
    put_money(values, "paid", view.paid);
    put_money(values, "settled", view.settled);
    put_money(values, "plan_balance", view.plan_balance);
    put_flag(values, "rolls", view.rolls);
    put_flag(values, "in_full", view.in_full);
    put_money(values, "roll_limit", view.roll_limit);
    put_money(values, "halves_over", view.halves_over);
    put_flag(values, "refund_offer", view.refund_offer);
    put_flag(values, "reviewed", view.reviewed);
    put_count(values, "removable_after", view.removable_after);
    put_flag(values, "removed_on_miss", view.removed_on_miss);
    put_count(values, "removed_behind", view.removed_behind);
    put_flag(values, "debit_at_once", view.debit_at_once);
    put_flag(values, "credit_refunded", view.credit_refunded);
    put_name(values, "clause", view.clause);
}

void draft_agreement(Draft *draft) {
    AgreementView view = agreement_view(&draft->as_of);
    const Agreement *agreement = view.agreement;
    Values *values = draft->values;
    draft_as(draft, "agreement", NULL);
    put_money(values, "arrears", view.arrears);
    put_money(values, "pledge", money_negate(agreement->pledge));
    put_date(values, "pledge_until", agreement->pledge_until);
    put_money(values, "deposit", agreement->deposit);
    put_money(values, "total", view.total);
    put_count(values, "hours", view.notice_hours);
    put_text(values, "approver", event_approver(draft->as_of.account, draft->as_of.event));
    put_money(values, "paid", view.paid);
    put_name(values, "clause", view.clause);
    for (int i = 0; i < agreement->installments.count; i++) {
        Values *row = put_item(values, "installments");
        put_count(row, "number", i + 1);
        put_date(row, "on", agreement->installments.items[i].on);
        put_money(row, "amount", agreement->installments.items[i].amount);
    }
}

/* What a supervisor let depart from the rules: a fee, the terms of an agreement, or a deadline. */
void draft_waiver(Draft *draft) {
    const Event *event = draft->as_of.event;
    Values *values = draft->values;
    if (event->kind == EVENT_AGREEMENT) {
        draft_agreement(draft);
    } else if (event->kind == EVENT_WAIVER) {
        put_word(values, "fee", "fee", choice_name(FEE_NAMES, event->waiver->fee));
        put_money(values, "amount", event->waiver->amount);
        put_flag(values, "partial", event->waiver->partial);
        put_text(values, "reason", event->waiver->reason);
    } else {
        put_date(values, "until", event->hold->until);
        put_money(values, "arrears", postponed_arrears(&draft->as_of));
        put_text(values, "reason", event->hold->reason);
    }
    draft_as(draft, "waiver", NULL);
    put_text(values, "approver", event_approver(draft->as_of.account, event));
}
