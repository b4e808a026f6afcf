/* What a bill must tell the customer besides its figures, and what it warns the rep of. */
#include "core/commands/billing/billing.h"
#include "core/decision/decision.h"

const char *message_text(Message message) {
    switch (message) {
    case MESSAGE_ASSISTANCE:
        return "Elderly and disabled customers who cannot pay on time may ask us for special help.";
    case MESSAGE_DUE_DATE_CHOICE:
        return "You may choose your payment date once in any 12 months.";
    case MESSAGE_REFUND_OFFER:
        return "Your plan year ended in credit. You may ask for it as a refund check.";
    default:
        return "This bill is an estimate. We may estimate when we cannot read your meter.";
    }
}

/* Whether waiting for another month's bill would leave more than `months` since it was last told.
 */
static bool is_due_again(const Decision *decision, Message message, int months) {
    const Account *account = decision->account;
    for (int number = account->bills.count; number >= 1 && months; number--) {
        const Billed *billed = account_bill(account, number);
        if (flags_have(billed->bill->messages, message))
            return date_before(date_add_months(billed->issued_on, months - 1), decision->today);
    }
    return months > 0;
}

Flags bill_messages(const Decision *decision, const Bill *bill, const Standing *after) {
    const Rule *rules = decision->rules;
    const Settlement *settled = &after->epp.settled;
    Flags messages = {0};
    if (is_due_again(decision, MESSAGE_ASSISTANCE, rules[RULE_ASSISTANCE_NOTICE].count))
        messages.bits |= FLAG(MESSAGE_ASSISTANCE);
    if (is_due_again(decision, MESSAGE_DUE_DATE_CHOICE, rules[RULE_DUE_CHOICE].count))
        messages.bits |= FLAG(MESSAGE_DUE_DATE_CHOICE);
    if (rules[RULE_EPP_REFUND_OFFER].flag && settled->bill == bill->number &&
        settled->rolled.cents < 0)
        messages.bits |= FLAG(MESSAGE_REFUND_OFFER);
    if (bill->estimate)
        messages.bits |= FLAG(MESSAGE_RIGHT_TO_ESTIMATE);
    return messages;
}

void warn_of_drift(Decision *decision, const Bill *bill) {
    const Rule *rule = &decision->rules[RULE_PERIOD_DRIFT];
    Date to = bill_to(bill);
    if (!rule->written || bill->final)
        return;
    int after = days_between(date_month_start(to), to);
    int before = days_between(to, date_add_months(date_month_start(to), 1));
    if (after > rule->count && before > rule->count)
        pass(
            decision, RULE_PERIOD_DRIFT,
            "Warning: the period ends %d days from the turn of the month, and should be within %d.",
            after < before ? after : before, rule->count);
}
