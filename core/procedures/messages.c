/* What a bill must tell the customer besides its figures, and what it warns the rep of. */
#include "core/procedures/internal.h"

/* Whether waiting for another month's bill would leave more than `months` since it was last told.
 */
static bool is_due_again(const Decision *decision, Date told_on, int months) {
    return months && (!date_is_set(told_on) ||
                      date_before(date_add_months(told_on, months - 1), decision->today));
}

Flags bill_messages(const Decision *decision, const Bill *bill, const Standing *after) {
    const Rule *rules = decision->rules;
    const Settlement *settled = &after->epp.settled;
    Flags messages = {0};
    if (is_due_again(decision, decision->account->billing.assistance_told_on,
                     rules[RULE_ASSISTANCE_NOTICE].count))
        messages.bits |= FLAG(MESSAGE_ASSISTANCE);
    if (is_due_again(decision, decision->account->billing.due_choice_told_on,
                     rules[RULE_DUE_CHOICE].count))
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
