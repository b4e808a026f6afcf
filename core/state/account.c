/* Looking things up in an account. */
#include "core/state/internal.h"

bool account_need_history(const Account *account) {
    if (account->resumed)
        *account->resumed->lacked_history = true;
    return !account->resumed;
}

bool account_lacked_history(const Account *account) {
    return account && account->resumed && *account->resumed->lacked_history;
}

const Billed *account_bill(const Account *account, int number) {
    int index = number - 1 - (account->billing.count - account->bills.count);
    if (number >= 1 && index < 0)
        account_need_history(account);
    return index >= 0 && index < account->bills.count ? &account->bills.items[index] : NULL;
}

const Served *account_served(const Account *account, int bill, int meter) {
    return meter >= 0 && meter < account->meters.count
               ? timeline_period(&account->meters.items[meter], bill)
               : NULL;
}

const Paid *account_payment(const Account *account, int number) {
    if (!account_need_history(account) || number < 1 || number > account->payments.count)
        return NULL;
    return &account->payments.items[number - 1];
}

Events account_events_through(const Account *account, int place) {
    Events all = account->events;
    int count = all.count ? place - all.items[0].place + 1 : 0;
    count = count < 0 ? 0 : count > all.count ? all.count : count;
    return (Events){all.items, count, count};
}

Events account_events_after(const Account *account, int place) {
    int skipped = account_events_through(account, place).count;
    int count = account->events.count - skipped;
    return count ? (Events){&account->events.items[skipped], count, count} : (Events){0};
}

const Event *account_event(const Account *account, int place) {
    Events through = account_events_through(account, place);
    return through.count && LIST_LAST(through)->place == place ? LIST_LAST(through) : NULL;
}

static bool is_payments_fee(const Event *event) {
    ChargeKind kind = event->kind == EVENT_CHARGE ? event->charge->kind : CHARGE_OTHER;
    return (kind == CHARGE_CARD_FEE || kind == CHARGE_TRANSACTION_FEE ||
            kind == CHARGE_CONVENIENCE_FEE) &&
           event->charge->amount.cents > 0;
}

Events payments_fees(const Account *account, const Event *payment) {
    Events after = account_events_after(account, payment->place);
    int count = 0;
    while (count < after.count && is_payments_fee(&after.items[count]))
        count++;
    return (Events){after.items, count, count};
}

bool account_paid_lately(const Account *account, const Paid *paid) {
    return paid->number > account->payment_count - LATEST_PAYMENTS;
}

const Event *account_latest(const Account *account, EventKind kind) {
    for (int i = account->events.count - 1; i >= 0; i--)
        if (account->events.items[i].kind == kind)
            return &account->events.items[i];
    account_need_history(account);
    return NULL;
}

const Question *account_request(const Account *account, const char *id) {
    EACH (question, account->requests)
        if (text_equal(question->opened->request->request, id))
            return question;
    return NULL;
}

const Question *account_conflict(const Account *account, const char *id) {
    EACH (question, account->conflicts)
        if (text_equal(question->opened->conflict->id, id))
            return question;
    return NULL;
}

const Unsent *account_unsent(const Account *account, NoticeKind notice) {
    EACH (unsent, account->unsent)
        if (unsent->notice == notice)
            return unsent;
    return NULL;
}

ServedList account_periods(Arena *arena, const Account *account, int bill) {
    ServedList periods = {0};
    EACH (meter, account->meters) {
        const Served *served = timeline_period(meter, bill);
        if (served)
            LIST_PUSH(arena, periods, served);
    }
    return periods;
}

Exact account_bill_usage(const Account *account, const Bill *bill) {
    Exact total = {0};
    EACH (service, bill->services) {
        const Served *served = account_served(account, bill->number, service->meter);
        if (served && service->unit == bill->services.items[0].unit)
            total = exact_add(total, served->usage);
    }
    return total;
}

Money account_bill_charges(const Account *account, const Bill *bill) {
    Money total = NO_MONEY;
    EACH (service, bill->services) {
        const Served *served = account_served(account, bill->number, service->meter);
        total = money_add(total, served ? served->charges : NO_MONEY);
    }
    return total;
}

int account_days_on(const Account *account, Date from, Date to) {
    int days = days_between(from, to);
    EACH (cut, account->cuts) {
        int off = days_between(date_latest(from, cut->from), date_earliest(to, cut->to));
        days -= off > 0 ? off : 0;
    }
    return days;
}

/* Flat-rate service is billed with the account's meters, if it has any. */
bool account_is_billable(const Account *account, Date today) {
    bool metered = false;
    EACH (meter, account->meters)
        metered |= !meter->unmetered && !meter->retired;
    EACH (meter, account->meters)
        if (meter_is_billable(meter, today) && (!metered || !meter->unmetered || meter->ended))
            return true;
    return false;
}

bool account_has_ended(const Account *account) {
    EACH (meter, account->meters)
        if (!meter->ended)
            return false;
    return true;
}

const char *account_class_name(const Account *account) {
    return text_or(account->cycling.own_class, choice_name(CLASS_NAMES, account->opened->class));
}
