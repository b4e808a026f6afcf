/* The Equal Payment Plan's confirmation, the deferred agreement and the waiver agreement. */
#include "documents/kinds/draft.h"

enum { HOURS_A_DAY = 24 };

/* A down payment is recorded just before what it is for. */
static void put_paid(Draft *draft) {
    const Event *at = draft->event - 1;
    while (at->kind == EVENT_CHARGE)
        at--;
    if (at->kind == EVENT_PAYMENT && date_equal(at->on, draft->event->on))
        put_money(draft->values, "paid", at->payment->amount);
}

static void put_plan_terms(Values *values, const Rule *rules) {
    SettlementKind settlement = rules[RULE_EPP_SETTLEMENT].choice;
    put_flag(values, "rolls", settlement == SETTLE_BY_ROLLING);
    put_flag(values, "in_full", settlement == SETTLE_IN_FULL);
    put_money(values, "roll_limit", rules[RULE_EPP_ROLL_LIMIT].money);
    put_money(values, "halves_over", rules[RULE_EPP_HALVES_OVER].money);
    put_flag(values, "refund_offer",
             rules[RULE_EPP_REFUND_OFFER].flag || rules[RULE_EPP_SETTLE_DEBIT].flag);
    put_flag(values, "reviewed",
             rules[RULE_REVIEW_ANY_TIME].flag || rules[RULE_REVIEW_RATE].written ||
                 rules[RULE_REVIEW_DRIFT].written);
    put_count(values, "removable_after", rules[RULE_EPP_MAY_REMOVE].count);
    put_flag(values, "removed_on_miss", rules[RULE_EPP_REMOVE_MISSED].flag);
    put_count(values, "removed_behind", rules[RULE_EPP_REMOVE_BEHIND].count);
    put_flag(values, "debit_at_once", rules[RULE_EPP_LEAVE_DEBIT].choice == DEBIT_AT_ONCE);
    put_flag(values, "credit_refunded", rules[RULE_EPP_LEAVE_REFUND].flag);
}

void draft_epp(Draft *draft) {
    const Event *event = draft->event;
    const Epp *epp = &draft->standing->epp;
    draft_as(draft, "epp", NULL);
    put_money(draft->values, "plan_balance", money_add(epp->balance, epp->carry));
    if (event->kind == EVENT_EPP_CHANGED) {
        put_flag(draft->values, "changed", true);
        put_money(draft->values, "monthly", event->epp_changed->monthly);
        put_money(draft->values, "settled", event->epp_changed->settled);
    } else {
        put_money(draft->values, "monthly", event->epp_joined->monthly);
        put_money(draft->values, "taken_in", event->epp_joined->taken_in);
        put_paid(draft);
    }
    put_plan_terms(draft->values, draft->rules);
    put_clause(draft, RULE_EPP_CLASSES);
}

void draft_agreement(Draft *draft) {
    const Agreement *agreement = draft->event->agreement;
    Values *values = draft->values;
    RuleId notice = draft->rules[RULE_DEFER_NOTICE].written ? RULE_DEFER_NOTICE : RULE_FINAL_NOTICE;
    draft_as(draft, "agreement", NULL);
    put_money(values, "arrears", money_add(agreement->arrears, agreement->pledge));
    put_money(values, "pledge", money_negate(agreement->pledge));
    put_date(values, "pledge_until", agreement->pledge_until);
    put_money(values, "deposit", agreement->deposit);
    put_money(values, "total", money_add(agreement->arrears, agreement->deposit));
    put_count(values, "hours", draft->rules[notice].count * HOURS_A_DAY);
    put_text(values, "approver", approver_of(draft->account, draft->event));
    put_paid(draft);
    put_clause(draft, RULE_DEFER_PAYMENTS);
    for (int i = 0; i < agreement->installments.count; i++) {
        Values *row = put_item(values, "installments");
        put_count(row, "number", i + 1);
        put_date(row, "on", agreement->installments.items[i].on);
        put_money(row, "amount", agreement->installments.items[i].amount);
    }
}

/* What a supervisor let depart from the rules: a fee, the terms of an agreement, or a deadline. */
void draft_waiver(Draft *draft) {
    const Event *event = draft->event;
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
        put_money(values, "arrears", draft->standing->past_due);
        put_text(values, "reason", event->hold->reason);
    }
    draft_as(draft, "waiver", NULL);
    put_text(values, "approver", approver_of(draft->account, event));
}
