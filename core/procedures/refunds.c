/* Paying a credit out, which is only ever as far as money was really paid in. */
#include "core/procedures/procedures.h"

Money refundable(Decision *decision, Money credit) {
    return money_max(NO_MONEY, money_min(credit, account_so_far(decision)->paid_in));
}

void offer_refund(Decision *decision, Money amount, const char *reason) {
    amount = refundable(decision, amount);
    if (amount.cents <= 0)
        return;
    if (decision->rules[RULE_REFUND_APPROVAL].flag)
        escalate(decision, "approval", RULE_REFUND_APPROVAL, "A refund of %s needs approval.",
                 USD(amount));
    emit(decision, EVENT_REFUND, &(Refund){amount, reason});
}

/* A credit first settles whatever else is owed. Only what is left can be refunded. */
Money refund_on_leaving(Decision *decision, bool asked_for) {
    static const char REASON[] = "Credit on leaving the plan";
    Money credit = refundable(decision, money_negate(account_so_far(decision)->balance));
    if (credit.cents && decision->rules[RULE_EPP_LEAVE_REFUND].flag) {
        pass(decision, RULE_EPP_LEAVE_REFUND, "The credit of %s is refunded.", USD(credit));
        emit(decision, EVENT_REFUND, &(Refund){credit, REASON});
        return credit;
    }
    if (asked_for)
        offer_refund(decision, credit, REASON);
    else if (credit.cents && !account_has_ended(decision->account))
        pass(decision, RULE_EPP_LEAVE_DEBIT, "The credit of %s goes to the next bill.",
             USD(credit));
    return asked_for ? credit : NO_MONEY;
}
