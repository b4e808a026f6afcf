/* What a clerk should know before taking a payment. None of it stops one. */
#include "core/procedures/collecting.h"

enum { DUPLICATE_DAYS = 3, LARGE_TIMES = 5, CASH_ONLY_RETURNS = 2 };

static const Money LARGE_FROM = {50000};

static void warn_of_duplicate(Decision *decision, const Payment *payment) {
    Date day = date_or(payment->paid_on, decision->today);
    const Event *like = NULL;
    EACH (paid, decision->account->payments) {
        int apart = days_between(date_or(paid->event->payment->paid_on, paid->event->on), day);
        if (account_paid_lately(decision->account, paid) && !paid->returned &&
            paid->event->payment->amount.cents == payment->amount.cents &&
            apart * apart <= DUPLICATE_DAYS * DUPLICATE_DAYS)
            like = paid->event;
    }
    if (like)
        warn(decision, "duplicate", "%s was also paid on %s. Is this the same payment?",
             USD(payment->amount), DAY(date_or(like->payment->paid_on, like->on)));
}

static void warn_if_large(Decision *decision, Money amount) {
    Money usual = money_max(decision->account->balance, decision->account->billing.largest);
    if (amount.cents >= LARGE_FROM.cents && amount.cents > usual.cents * LARGE_TIMES)
        warn(decision, "large", "%s is over %d times the balance, and any bill.", USD(amount),
             LARGE_TIMES);
}

static void warn_if_cash_only(Decision *decision) {
    int returns = 0;
    EACH (paid, decision->account->payments)
        returns +=
            paid->returned && !paid->returned->returned->voided &&
            date_before(date_add_months(decision->today, -MONTHS_A_YEAR), paid->returned->on);
    if (flags_have(decision->account->contact.flags, TRAIT_CASH_ONLY))
        warn(decision, "cash-only", "This customer is cash only.");
    else if (returns >= CASH_ONLY_RETURNS)
        warn(decision, "cash-only", "%d payments have been returned in the last year.", returns);
}

/* Only where the command has the field: a script that names no channel has not said "by phone". */
static void warn_of_tender(Decision *decision, const Payment *payment) {
    const Schema *fields = decision->reply.type->fields;
    const Field *channel = schema_field(fields, "channel");
    if (payment->method == METHOD_CASH && payment->channel == CHANNEL_PHONE && channel &&
        field_is_set(channel, decision->fields))
        warn(decision, "cash-by-phone", "Cash cannot come by phone. Is it a card?");
    if (payment->method == METHOD_CARD && !payment->last_four && schema_field(fields, "last_four"))
        warn(decision, "no-last-four", "The card's last four digits are missing.");
}

static void warn_of_amount_and_payer(Decision *decision, const Payment *payment) {
    warn_of_duplicate(decision, payment);
    EACH (draft, decision->account->autopay.in_flight)
        if (money_add(draft->amount, payment->amount).cents > decision->account->balance.cents)
            warn(decision, "in-flight",
                 "A draft of %s is already with the bank, for %s. With this, it pays more than is "
                 "owed.",
                 USD(draft->amount), DAY(draft->effective));
    warn_if_large(decision, payment->amount);
    if (payment->method == METHOD_CHECK || payment->method == METHOD_ACH)
        warn_if_cash_only(decision);
}

static void tell_of_closed_account(Decision *decision, Money amount) {
    const Account *account = decision->account;
    Money over = money_subtract(amount, money_add(account->balance, account->written_off));
    Account after = *account;
    after.last_money_on = decision->today;
    if (account->written_off.cents)
        pass(decision, RULE_WRITE_OFF, "%s was written off, and is still owed.",
             USD(account->written_off));
    if (over.cents > 0)
        pass(decision, RULE_UNCLAIMED_MONTHS,
             "This leaves %s on a closed account. Unless refunded, it is unclaimed money from %s.",
             USD(over), DAY(credit_unclaimed_on(&after, decision->book)));
}

void warn_of_payment(Decision *decision, const Payment *payment) {
    if (date_is_set(decision->account->closed_on))
        tell_of_closed_account(decision, payment->amount);
    warn_of_tender(decision, payment);
    warn_of_amount_and_payer(decision, payment);
}

void warn_of_payments_from_file(Decision *decision) {
    EACH (event, decision->events) {
        if (event->kind != EVENT_PAYMENT)
            continue;
        Date opened = decision->account->opened->opened;
        if (date_before(date_or(event->payment->paid_on, decision->today), opened))
            warn(decision, "before-opening", "It is dated %s, and the account opened on %s.",
                 DAY(date_or(event->payment->paid_on, decision->today)), DAY(opened));
        warn_of_amount_and_payer(decision, event->payment);
    }
}

void tell_if_enough(Decision *decision) {
    const Collection *before = &decision->standing->collection;
    bool is_off = date_is_set(before->disconnected_on);
    bool noticed = date_is_set(before->first_sent_on) || date_is_set(before->final_sent_on);
    if (!date_is_set(before->since) || (!noticed && !is_off) ||
        (is_off && decision->standing->prepaid.active))
        return;
    const Standing *after = standing_so_far(decision);
    const Collection *left = &after->collection;
    bool still_noticed = date_is_set(left->first_sent_on) || date_is_set(left->final_sent_on);
    Money more = is_off          ? restoration_of(decision->account, after).to_pay
                 : still_noticed ? left->to_stop
                                 : NO_MONEY;
    const char *aim = is_off ? "have service reconnected" : "stop the disconnection";
    RuleId rule = decision->standing->prepaid.active ? RULE_ZERO_DAYS : RULE_COLLECT_OVER;
    if (more.cents)
        warn(decision, "not-enough", "This is NOT enough to %s: that takes %s more.", aim,
             USD(more));
    else
        pass(decision, rule, "This is enough to %s.", aim);
}
