/* How each event changes an account. Each function says whether its event made sense. */
#include "core/events/postings.h"
#include "core/state/internal.h"
#include "core/state/protection.h"

static Paid *paid_at(Account *account, int number) {
    return account_payment(account, number) ? &account->payments.items[number - 1] : NULL;
}

static bool add_return(Account *account, const Event *event) {
    Paid *paid = paid_at(account, event->returned->payment);
    if (paid)
        paid->returned = event;
    return paid != NULL;
}

static bool redate(Paid *paid, const Redated *redated) {
    if (paid)
        paid->redated_to = redated->paid_on;
    return paid != NULL;
}

static void add_late_charge(Arena *arena, Account *account, const Event *event) {
    const LateCharge *late = event->late_charge;
    PostedCharge *charge = posted_charge(account->late_charges, late->bill, late->repeat);
    account->late_total = money_add(account->late_total, late->amount);
    if (charge)
        charge->amount = money_add(charge->amount, late->amount);
    else
        LIST_PUSH(arena, account->late_charges,
                  (PostedCharge){late->bill, late->repeat, late->charged_on, late->amount,
                                 .place = event->place});
}

static bool add_waiver(Account *account, const Waiver *waiver) {
    if (waiver->fee == FEE_RETURNED_PAYMENT) {
        Paid *paid = paid_at(account, waiver->number);
        if (paid)
            paid->fee_waived = money_add(paid->fee_waived, waiver->amount);
        return paid != NULL;
    }
    PostedCharge *charge = posted_charge(account->late_charges, waiver->number, waiver->repeat);
    if (!charge)
        return false;
    charge->amount = money_subtract(charge->amount, waiver->amount);
    account->late_total = money_subtract(account->late_total, waiver->amount);
    charge->waived = !waiver->partial;
    charge->waived_part = money_add(charge->waived_part, waiver->amount);
    return true;
}

static void add_default(Arena *arena, Account *account, const Default *change) {
    int kept = 0;
    EACH (known, account->defaults)
        if (known->plan != change->plan || !date_equal(known->ended_on, change->ended_on))
            account->defaults.items[kept++] = *known;
    account->defaults.count = kept;
    if (!change->undone)
        LIST_PUSH(arena, account->defaults, *change);
}

static bool answer(Questions questions, const Question *answered, const Event *event) {
    EACH (question, questions)
        if (question == answered)
            question->closed = event;
    return answered != NULL;
}

static bool add_ruling(Account *account, const Event *event) {
    int number = event->ruling->dispute;
    return number >= 1 && number <= account->disputes.count &&
           answer(account->disputes, &account->disputes.items[number - 1], event);
}

static void switch_service(Arena *arena, Account *account, const Event *event) {
    bool is_off = account->cuts.count && !date_is_set(LIST_LAST(account->cuts)->to);
    if (event->kind == EVENT_DISCONNECTED && !is_off)
        LIST_PUSH(arena, account->cuts, (Cut){event->on});
    else if (event->kind == EVENT_RECONNECTED && is_off)
        LIST_LAST(account->cuts)->to = event->on;
}

static void keep_drawer(Account *account, const Event *event) {
    if (event->kind == EVENT_DRAWER_OPENED) {
        account->drawer = event->drawer_opened->drawer;
        account->drawer_cash = event->drawer_opened->amount;
    } else if (event->kind == EVENT_TURNED_IN) {
        account->drawer_cash = money_subtract(account->drawer_cash, event->turned_in->amount);
    } else if (event->kind == EVENT_DRAWER_CLOSED) {
        account->drawer = NULL;
    }
}

static void record(Arena *arena, Account *account, const Event *event) {
    switch (event->kind) {
    case EVENT_OPENED:
        account->opened = event->opened;
        break;
    case EVENT_CONTACT:
        account->contact = *event->contact;
        break;
    case EVENT_CHANNELS:
        account->channels = *event->channels;
        break;
    case EVENT_PREFERENCES:
        account->preferences = *event->preferences;
        break;
    case EVENT_OUTAGE:
        LIST_PUSH(arena, account->outages, *event->outage);
        break;
    case EVENT_PAYMENT:
        LIST_PUSH(arena, account->payments, (Paid){++account->payment_count, event});
        break;
    case EVENT_LATE_CHARGE:
        add_late_charge(arena, account, event);
        break;
    case EVENT_CHARGE:
        if (charge_is_reworked(event->charge))
            account->fees_undone = money_subtract(account->fees_undone, event->charge->amount);
        break;
    case EVENT_DEFAULT:
        add_default(arena, account, event->defaulted);
        break;
    case EVENT_DISPUTE:
        LIST_PUSH(arena, account->disputes, (Question){event});
        break;
    case EVENT_REQUEST:
        LIST_PUSH(arena, account->requests, (Question){event});
        break;
    case EVENT_CONFLICT:
        LIST_PUSH(arena, account->conflicts, (Question){event});
        break;
    case EVENT_ERROR_FOUND:
    case EVENT_CORRECTION:
    case EVENT_RECHARGE:
        account->open_error = event->kind == EVENT_ERROR_FOUND ? event : NULL;
        break;
    default:
        switch_service(arena, account, event);
        keep_drawer(account, event);
        break;
    }
}

static bool apply(Arena *arena, Account *account, const Event *event) {
    switch (event->kind) {
    case EVENT_RETURN:
        return add_return(account, event);
    case EVENT_REDATED:
        return redate(paid_at(account, event->redated->payment), event->redated);
    case EVENT_WAIVER:
        return add_waiver(account, event->waiver);
    case EVENT_RULING:
        return add_ruling(account, event);
    case EVENT_ANSWER:
        return answer(account->requests, account_request(account, event->answer->request), event);
    case EVENT_CONFLICT_CLOSED:
        return answer(account->conflicts,
                      account_conflict(account, event->conflict_closed->request), event);
    default:
        record(arena, account, event);
        return true;
    }
}

/* A credit or a deposit from an earlier system or another account was paid there. */
static Money paid_in_by(const Event *event, const Postings *postings) {
    if (event->kind == EVENT_DEPOSIT_INTEREST)
        return event->interest->amount;
    if (event->kind == EVENT_CARRIED) {
        Money moved = money_add(event->carried->credit, event->carried->deposit);
        moved = money_subtract(moved, money_min(NO_MONEY, event->carried->plan_balance));
        return event->carried->outward ? money_negate(moved) : moved;
    }
    Money cash = money_add(postings->to[LEDGER_CASH], postings->to[LEDGER_REFUNDS_PAYABLE]);
    return money_add(money_add(cash, postings->to[LEDGER_SUSPENSE]),
                     money_max(NO_MONEY, postings->to[LEDGER_CONVERSION]));
}

static bool fold_event(Arena *arena, Account *account, Event *event) {
    Postings postings = event_postings(event);
    event->place = ++account->event_count;
    tenancy_fold(arena, &account->tenancy, &account->contact, event);
    orders_fold(arena, &account->orders, event);
    emails_fold(arena, &account->emails, event);
    autopay_step(arena, &account->autopay, event);
    payables_step(arena, &account->payables, event);
    if (!apply(arena, account, event) || !fold_service(arena, account, event))
        return false;
    cycling_fold(&account->cycling, event);
    fold_unsent(arena, account, event);
    account->balance = money_add(account->balance, postings.to[LEDGER_RECEIVABLE]);
    deposit_fold(account, event, money_negate(postings.to[LEDGER_DEPOSITS]));
    account->written_off = money_add(account->written_off, postings.to[LEDGER_BAD_DEBTS]);
    if (postings.to[LEDGER_RECEIVABLE].cents && event->kind != EVENT_DEPOSIT_INTEREST)
        account->last_money_on = event->on;
    account->paid_in = money_add(account->paid_in, paid_in_by(event, &postings));
    return true;
}

/* The account takes the events as its own, and numbers them. */
static const Account *fold_onto(Arena *arena, Account *account, Events events) {
    account->events = events;
    EACH (event, events)
        account->cancellations += event->kind == EVENT_BILL_CANCELLED;
    EACH (event, events)
        if (!fold_event(arena, account, event))
            return NULL;
    return account;
}

const Account *account_fold(Arena *arena, const char *number, Events events) {
    Account *account = ARENA_NEW(arena, Account);
    account->number = number;
    return fold_onto(arena, account, events);
}

static Account *copy_of(Arena *arena, const Account *account) {
    Account *copy = arena_copy(arena, account, sizeof *copy);
    LIST_OWN(arena, copy->meters);
    EACH (meter, copy->meters)
        *meter = meter_copy(arena, meter);
    LIST_OWN(arena, copy->outages);
    LIST_OWN(arena, copy->cuts);
    LIST_OWN(arena, copy->payments);
    LIST_OWN(arena, copy->late_charges);
    LIST_OWN(arena, copy->defaults);
    LIST_OWN(arena, copy->requests);
    LIST_OWN(arena, copy->conflicts);
    LIST_OWN(arena, copy->unsent);
    return copy;
}

const Account *account_extend(Arena *arena, const Account *account, Events more) {
    if (more.count == 0)
        return account;
    Events all = {.capacity = account->events.count + more.count};
    all.items = ARENA_ARRAY(arena, Event, all.capacity);
    EACH (event, account->events)
        all.items[all.count++] = *event;
    EACH (event, more) {
        if (event_reaches_back(event) && !account_need_history(account))
            return account;
        all.items[all.count++] = *event;
    }
    return account->resumed ? fold_onto(arena, copy_of(arena, account->resumed->account), all)
                            : account_fold(arena, account->number, all);
}
