/* The terms of the Equal Payment Plan and of a deferred agreement, as a customer is told them. */
#include "core/views/paper/letters.h"

enum { HOURS_A_DAY = 24 };

static Money paid_down(const AsOf *as_of) {
    const Event *paid = down_payment_of(as_of->now, as_of->event);
    return paid ? paid->payment->amount : NO_MONEY;
}

EppView epp_view(const AsOf *as_of) {
    const Event *event = as_of->event;
    const Epp *epp = &as_of->standing->epp;
    const Rule *rules = as_of->standing->book->rules;
    SettlementKind settlement = rules[RULE_EPP_SETTLEMENT].choice;
    EppView view = {.changed = event->kind == EVENT_EPP_CHANGED,
                    .plan_balance = money_add(epp->balance, epp->carry),
                    .rolls = settlement == SETTLE_BY_ROLLING,
                    .in_full = settlement == SETTLE_IN_FULL,
                    .roll_limit = rules[RULE_EPP_ROLL_LIMIT].money,
                    .halves_over = rules[RULE_EPP_HALVES_OVER].money,
                    .refund_offer =
                        rules[RULE_EPP_REFUND_OFFER].flag || rules[RULE_EPP_SETTLE_DEBIT].flag,
                    .reviewed = rules[RULE_REVIEW_ANY_TIME].flag ||
                                rules[RULE_REVIEW_RATE].written || rules[RULE_REVIEW_DRIFT].written,
                    .removable_after = rules[RULE_EPP_MAY_REMOVE].count,
                    .removed_on_miss = rules[RULE_EPP_REMOVE_MISSED].flag,
                    .removed_behind = rules[RULE_EPP_REMOVE_BEHIND].count,
                    .debit_at_once = rules[RULE_EPP_LEAVE_DEBIT].choice == DEBIT_AT_ONCE,
                    .credit_refunded = rules[RULE_EPP_LEAVE_REFUND].flag,
                    .clause = as_of_clause(as_of, RULE_EPP_CLASSES)};
    if (view.changed) {
        view.monthly = event->epp_changed->monthly;
        view.settled = event->epp_changed->settled;
    } else {
        view.monthly = event->epp_joined->monthly;
        view.taken_in = event->epp_joined->taken_in;
        view.paid = paid_down(as_of);
    }
    return view;
}

AgreementView agreement_view(const AsOf *as_of) {
    const Agreement *agreement = as_of->event->agreement;
    const Rule *rules = as_of->standing->book->rules;
    RuleId notice = rules[RULE_DEFER_NOTICE].written ? RULE_DEFER_NOTICE : RULE_FINAL_NOTICE;
    return (AgreementView){.agreement = agreement,
                           .arrears = money_add(agreement->arrears, agreement->pledge),
                           .total = money_add(agreement->arrears, agreement->deposit),
                           .paid = paid_down(as_of),
                           .notice_hours = rules[notice].count * HOURS_A_DAY,
                           .clause = as_of_clause(as_of, RULE_DEFER_PAYMENTS)};
}

Money postponed_arrears(const AsOf *as_of) {
    return as_of->standing->past_due;
}
