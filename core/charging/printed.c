/* What a bill says besides its charges. */
#include "core/charging/charging.h"

/* The figure that holds the sum out of the amount due; NULL if it is part of that. */
static Money *set_aside_as(Printed *printed, const Schedule *schedule, Date today, Date due_on) {
    if (is_past_due(schedule, &today))
        return NULL;
    if (schedule->dispute)
        return &printed->disputed;
    if (schedule->under == UNDER_PLEDGE)
        return &printed->pledged;
    if (date_is_set(schedule->due_on) && !date_before(due_on, schedule->due_on))
        return NULL;
    return schedule->under == UNDER_BILL ? &printed->later : &printed->installments;
}

static void add_earlier(Arena *arena, Printed *printed, const Schedule *schedule) {
    EarlierSum sum = {schedule->due_on, schedule->open, schedule->under == UNDER_AGREEMENT};
    EarlierSum *last = printed->earlier.count ? LIST_LAST(printed->earlier) : NULL;
    if (last && date_equal(last->on, sum.on) && last->installment == sum.installment)
        last->amount = money_add(last->amount, sum.amount);
    else
        LIST_PUSH(arena, printed->earlier, sum);
}

static void sort_schedules(Arena *arena, Printed *printed, const Standing *standing, Date due_on) {
    EACH (schedule, standing->ledger.open) {
        if (!is_asked(schedule, NULL))
            continue;
        Money *aside = set_aside_as(printed, schedule, standing->today, due_on);
        Money *sum = aside ? aside : &printed->amount_due;
        *sum = money_add(*sum, schedule->open);
        if (!aside && !is_past_due(schedule, &standing->today) &&
            !date_equal(schedule->due_on, due_on))
            add_earlier(arena, printed, schedule);
    }
}

static void set_late_terms(Printed *printed, const Standing *standing, const Bill *bill) {
    const Rule *rules = standing->book->rules;
    if (!rules[RULE_LATE_WHEN].written || late_is_spared(standing))
        return;
    printed->late_percent = rules[RULE_LATE_PERCENT].percent;
    printed->late_least = rules[RULE_LATE_LEAST].money;
    if (rules[RULE_LATE_WHEN].choice == LATE_AFTER_DUE)
        printed->late_on = date_add_days(bill->due_on, rules[RULE_MAIL_GRACE].count + 1);
}

Printed bill_printed(Arena *arena, const Account *account, const Standing *standing,
                     const Bill *bill) {
    const Epp *epp = &standing->epp;
    bool settled = epp->settled.bill == bill->number;
    Printed printed = {account->contact.name,
                       account->contact.address,
                       account->contact.mailing_address,
                       .balance = standing_balance(standing),
                       .past_due = standing->past_due,
                       .plan_balance = money_add(epp->balance, epp->carry),
                       .credit = standing->ledger.credit,
                       .plan_monthly = epp->monthly,
                       .plan_bill = settled ? MONTHS_A_YEAR : epp->bills,
                       .plan_settled = settled};
    sort_schedules(arena, &printed, standing, bill->due_on);
    set_late_terms(&printed, standing, bill);
    return printed;
}

Money bill_total(const Bill *bill) {
    return money_add(money_add(bill->charges, bill_true_up(bill)), bill->other);
}

const Service *bill_service(const Bill *bill, int meter) {
    EACH (service, bill->services)
        if (service->meter == meter)
            return service;
    return NULL;
}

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
