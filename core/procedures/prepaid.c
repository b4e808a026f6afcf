/* A prepaid account's reads and payments, and the end of its prepaid service. */
#include "core/procedures/internal.h"

/* An exchanged meter's last read has usage that no charge has had yet. */
static Exact usage_to_charge(const Meter *meter, const Read *read) {
    Spans unbilled = meter_unbilled(meter);
    Exact usage = exact_quantity(read->usage);
    EACH (span, unbilled)
        usage = exact_add(usage, exact_quantity(span->usage));
    return usage;
}

Money charge_read(Decision *decision, const Read *read) {
    const Meter *meter = &decision->account->meters.items[read->meter];
    Pricer pricer = decision_pricer(decision);
    Exact usage = usage_to_charge(meter, read);
    Date guessed_to = date_earliest(meter->billed_to, read->read_on);
    Exact guessed_usage = exact_scale(usage, days_between(meter->charged_to, guessed_to),
                                      days_between(meter->charged_to, read->read_on));
    DailyCharges charges = {0};
    Money total;
    Money guessed_days;
    if (!prepaid_charges(&pricer, read->meter, read->read_on, usage, &charges, &total) ||
        !prepaid_charges(&pricer, read->meter, guessed_to, guessed_usage, &(DailyCharges){0},
                         &guessed_days)) {
        refuse_price(decision, &pricer);
        return NO_MONEY;
    }
    EACH (charge, charges) {
        if (charge == charges.items) {
            charge->replaces = meter->estimated_charges;
            charge->overestimate =
                money_max(NO_MONEY, money_subtract(meter->estimated_charges, guessed_days));
        }
        charge->is_read = charge == LIST_LAST(charges);
        charge->reading = charge->is_read ? read->reading : (Quantity){0};
        charge->final = charge->is_read && read->final;
        emit(decision, EVENT_DAILY_CHARGE, charge);
    }
    return money_subtract(total, meter->estimated_charges);
}

/* Estimates made since went by the wrong read, so they are undone and made again. What the read
 * put into grace comes off grace, and the rest goes back to credit. */
Money recharge_read(Decision *decision, const Read *read) {
    const Meter *meter = &decision->account->meters.items[read->meter];
    const Span *span = LIST_LAST(meter->spans);
    Pricer pricer = decision_pricer(decision);
    Exact more = exact_quantity((Quantity){read->usage.milli - span->usage.milli});
    Date from = date_earliest(span->from, date_add_days(span->to, -1));
    Money replaces = meter->estimated_charges;
    Money short_by = decision->standing->prepaid.short_by;
    Money total = NO_MONEY;
    EACH (served, meter->periods) {
        Served month = *served;
        int days = days_between(date_latest(from, month.from), month.to);
        if (month.bill || days <= 0)
            continue;
        bool is_read = served == LIST_LAST(meter->periods);
        DailyCharge fix = {month.to,
                           .usage = exact_scale(more, days, days_between(from, span->to)),
                           .reading = is_read ? read->reading : (Quantity){0},
                           .is_read = is_read,
                           .meter = read->meter,
                           .replaces = replaces};
        month.usage = exact_add(month.usage, fix.usage);
        month.rate = meter->rate;
        if (!prepaid_price_charge(&pricer, &month, &fix))
            refuse_price(decision, &pricer);
        fix.overestimate =
            money_min(short_by, money_max(NO_MONEY, money_subtract(replaces, fix.amount)));
        short_by = money_subtract(short_by, fix.overestimate);
        replaces = NO_MONEY;
        total = money_add(total, fix.amount);
        emit(decision, EVENT_DAILY_CHARGE, &fix);
    }
    return total;
}

void end_prepaid(Decision *decision, PrepaidLeft left) {
    const Prepaid *prepaid = &standing_so_far(decision)->prepaid;
    const Account *account = decision->so_far.account;
    Money owed = money_subtract(prepaid->grace, prepaid->credit);
    for (int i = 0; i < account->meters.count; i++) {
        const Meter *meter = &account->meters.items[i];
        owed = money_subtract(owed, meter->estimated_charges);
        if (date_before(meter->charged_to, meter->billed_to))
            emit(decision, EVENT_DAILY_CHARGE,
                 &(DailyCharge){meter->charged_to, .meter = i, .replaces = meter->estimated_charges,
                                .overestimate = money_max(NO_MONEY, meter->estimated_charges),
                                .estimated = true});
    }
    pass(decision, RULE_PREPAID_ALONE,
         owed.cents > 0 ? "Prepaid service ends, and %s of debt is due today."
                        : "Prepaid service ends, with a credit of %s.",
         USD(money_abs(owed)));
    emit(decision, EVENT_PREPAID_LEFT, &left);
}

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
    pass(decision, RULE_GRACE_PERCENT, "%s goes to credit, and %s to the debt.",
         USD(money_subtract(payment->amount, to_grace)), USD(to_grace));
    if (date_is_set(standing->collection.disconnected_on) && !standing->prepaid.restored_by) {
        Money needed = prepaid_still_to_restore(standing);
        payment->late_in_day = decision_minute(decision) > decision->rules[RULE_RESTORE_BY].count;
        if (payment->amount.cents < needed.cents)
            warn(decision, "not-enough", "This is not enough to restore service, which takes %s.",
                 USD(needed));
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
