/* A prepaid customer's payments, and when their service may be cut. */
#include "core/commands/prepaid/prepaid.h"
#include "core/decision/decision.h"

static bool counts_toward_fee(const Payment *payment) {
    return (payment->method == METHOD_CASH || payment->method == METHOD_CHECK) &&
           (payment->channel == CHANNEL_KIOSK || payment->channel == CHANNEL_PAY_STATION);
}

static int counted_this_month(const Account *account, Date day) {
    int count = 0;
    EACH (paid, account->payments)
        count +=
            paid->event->payment->prepaid && counts_toward_fee(paid->event->payment) &&
            date_equal(date_month_start(date_or(paid->event->payment->paid_on, paid->event->on)),
                       date_month_start(day));
    return count;
}

static void add_fee(Decision *decision, RuleId rule, ChargeKind kind, const char *name) {
    Money fee = decision->rules[rule].money;
    if (!decision->rules[rule].written || !rule_may_charge(decision->book, rule))
        return;
    pass(decision, rule, "The %s is %s.", name, USD(fee));
    if (fee.cents)
        emit(decision, EVENT_CHARGE, &(Charge){.kind = kind, .amount = fee});
}

void check_prepaid_payment(Decision *decision, Payment *payment) {
    const Standing *standing = decision->standing;
    Money least = decision->rules[RULE_MINIMUM_PAYMENT].money;
    Money to_grace = prepaid_share_to_grace(standing, payment->amount);
    bool by_vendor = payment->channel == CHANNEL_KIOSK || payment->method == METHOD_CARD ||
                     payment->method == METHOD_ACH;
    payment->prepaid = true;
    payment->under_minimum = payment->amount.cents < least.cents;
    if (payment->under_minimum && !decision->situation->money_taken)
        refuse(decision, "minimum-payment", RULE_MINIMUM_PAYMENT,
               "The least that can be paid is %s.", USD(least));
    pass(decision, RULE_GRACE_PERCENT, "%s goes to credit, and %s to grace.",
         USD(money_subtract(payment->amount, to_grace)), USD(to_grace));
    if (date_is_set(standing->collection.disconnected_on) && !standing->prepaid.restored_by) {
        Money needed = prepaid_still_to_restore(standing);
        payment->late_in_day = decision_minute(decision) > decision->rules[RULE_RESTORE_BY].count;
        if (payment->amount.cents < needed.cents)
            pass(decision, RULE_RESTORE_PERCENT,
                 "This is not enough to restore service, which takes %s.", USD(needed));
        else
            pass(decision, RULE_RESTORE_BY, "Service will be restored %s.",
                 payment->late_in_day ? "within 24 hours" : "today");
    }
    if (counts_toward_fee(payment) &&
        counted_this_month(decision->account, date_or(payment->paid_on, decision->today)) >=
            decision->rules[RULE_FREE_PAYMENTS].count)
        add_fee(decision, RULE_KIOSK_FEE, CHARGE_TRANSACTION_FEE,
                "fee for a further payment this month");
    if (by_vendor)
        add_fee(decision, RULE_CONVENIENCE_FEE, CHARGE_CONVENIENCE_FEE, "convenience fee");
}

static Money in_dispute(const Account *account) {
    Money total = NO_MONEY;
    EACH (matter, account->disputes)
        total = money_add(total, matter->closed ? NO_MONEY : matter->opened->dispute->amount);
    return total;
}

void check_prepaid_cutoff(Decision *decision) {
    const Standing *standing = decision->standing;
    const Rule *rules = decision->rules;
    Date zero_on = standing->collection.since;
    Date from = date_add_days(zero_on, rules[RULE_ZERO_DAYS].count);
    int minute = decision_minute(decision);
    if (!date_is_set(zero_on))
        refuse(decision, "no-arrears", RULE_ZERO_DAYS, "The account has %s of credit.",
               USD(standing->prepaid.credit));
    else if (date_before(decision->today, from))
        refuse(decision, "waiting-period", RULE_ZERO_DAYS,
               "Credit ran out on %s, so not before %s.", DAY(zero_on), DAY(from));
    else
        pass(decision, RULE_ZERO_DAYS, "Credit ran out on %s.", DAY(zero_on));
    if (date_is_set(zero_on) &&
        in_dispute(decision->account).cents > standing->prepaid.short_by.cents)
        refuse(decision, "hold", RULE_DISPUTE_HOLD,
               "But for the %s in dispute, there would still be credit.",
               USD(in_dispute(decision->account)));
    if (!date_equal(prepaid_cut_day_from(decision->book, decision->today), decision->today))
        refuse(decision, "day", RULE_CUT_WEEKDAYS,
               "Only on %s, and not on a holiday or the day before one.",
               rules[RULE_CUT_WEEKDAYS].written->value);
    if (minute < rules[RULE_CUT_FROM].count || minute > rules[RULE_CUT_UNTIL].count)
        refuse(decision, "hour", RULE_CUT_FROM,
               "Only from %s to %s, and at the utility it is %02d:%02d.",
               rules[RULE_CUT_FROM].written->value, rules[RULE_CUT_UNTIL].written->value,
               minute / MINUTES_AN_HOUR, minute % MINUTES_AN_HOUR);
}

/* A year on prepaid, in credit now, and cut off no more often than the book allows. */
bool has_satisfactory_credit(const Standing *standing) {
    const Prepaid *prepaid = &standing->prepaid;
    const Rule *rules = standing->book->rules;
    Date from = date_add_months(standing->today, -rules[RULE_SATISFACTORY_MONTHS].count);
    return prepaid->active && rules[RULE_SATISFACTORY_MONTHS].written &&
           !date_before(from, prepaid->since) && prepaid->credit.cents > 0 &&
           dates_since(prepaid->cut_on, from) <= rules[RULE_SATISFACTORY_CUTS].count;
}
