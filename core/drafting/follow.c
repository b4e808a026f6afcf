/* What follows from drafts, bills and refunds without anybody asking. */
#include "core/drafting/drafting.h"

static void add(Arena *arena, Events *events, Date on, EventKind kind, const void *body) {
    Event event = {.kind = kind, .on = on};
    event.body = arena_copy(arena, body, event_schema(kind)->size);
    LIST_PUSH(arena, *events, event);
}

/* The customer does not choose when a draft goes, so a first attempt counts from its due date even
 * if that was no banking day, or the office sent the file late. */
Events drafts_posting(Arena *arena, const Account *account, Date today) {
    Events events = {0};
    EACH (draft, account->autopay.in_flight) {
        Date paid_on = date_earliest(draft->due_from, draft->effective);
        if (date_before(today, draft->effective))
            continue;
        add(arena, &events, today, EVENT_PAYMENT,
            &(Payment){.amount = draft->amount,
                       .method = METHOD_ACH,
                       .paid_on = date_before(paid_on, today) ? paid_on : NO_DATE,
                       .receipt = draft->trace,
                       .reference = draft->trace,
                       .trace = draft->trace});
    }
    return events;
}

typedef struct {
    Arena *arena;
    const Account *account;
    const Standing *standing;
    Events events;
    int refunds;
} Follower;

static void give_notice(Follower *follower, Autopay *autopay, int bill, Date due_on) {
    Money amount =
        draft_unscheduled(follower->arena, autopay, follower->account, follower->standing, due_on);
    Date today = follower->standing->today;
    if (!amount.cents || !date_before(today, due_on))
        return;
    add(follower->arena, &follower->events, today, EVENT_DRAFT_NOTICE,
        &(DraftNotice){bill, due_on, amount});
    autopay_step(follower->arena, autopay, LIST_LAST(follower->events));
}

static bool has_notice(const Autopay *autopay, Date due_on) {
    EACH (notice, autopay->notices)
        if (date_equal(notice->due_on, due_on))
            return true;
    return !date_before(autopay->drafted_to, due_on);
}

/* A mandate covers the bills that are out and not yet due. Its letter is their notice. */
static void give_notices(Follower *follower, const Event *event) {
    Autopay autopay = follower->account->autopay;
    if (!autopay.active)
        return;
    EACH (earlier, follower->events)
        autopay_step(follower->arena, &autopay, earlier);
    if (event->kind == EVENT_BILL) {
        give_notice(follower, &autopay, event->bill->number, event->bill->due_on);
        return;
    }
    EACH (schedule, follower->standing->ledger.open)
        if (is_under(schedule, &(Under){UNDER_BILL}) && !item_is_fee(schedule->item) &&
            !has_notice(&autopay, schedule->due_on))
            give_notice(follower, &autopay, 0, schedule->due_on);
}

static void owe_refund(Follower *follower, Money amount, const char *reason) {
    const Contact *contact = &follower->account->contact;
    if (amount.cents > 0)
        add(follower->arena, &follower->events, follower->standing->today, EVENT_PAYABLE,
            &(Payable){amount, contact->name, text_or(contact->mailing_address, contact->address),
                       reason, follower->account->payables.count + ++follower->refunds});
}

/* Only `return-payment` makes such an event, and it has the whole history. */
static void follow_return(Follower *follower, const Return *returned) {
    const Account *account = follower->account;
    if (returned->voided || returned->payment > account->payments.count)
        return;
    const char *trace = account->payments.items[returned->payment - 1].event->payment->trace;
    const DraftEntry *draft = trace ? account_draft(account, trace) : NULL;
    if (!draft)
        return;
    Date today = follower->standing->today;
    DraftReturn result =
        draft_return(account, draft, return_code_in(follower->arena, returned->reason), today);
    add(follower->arena, &follower->events, today, EVENT_DRAFT_RETURN, &result);
}

Events bank_consequences(Arena *arena, const Account *account, const Standing *standing,
                         Events events) {
    Follower follower = {arena, account, standing};
    EACH (event, events)
        if (event->kind == EVENT_DRAFT_NOTICE || event->kind == EVENT_PAYABLE ||
            event->kind == EVENT_DRAFT_RETURN)
            return follower.events;
    EACH (event, events) {
        if (event->kind == EVENT_BILL || event->kind == EVENT_MANDATE)
            give_notices(&follower, event);
        if (event->kind == EVENT_BILL)
            owe_refund(&follower, event->bill->refunded, "Credit at the end of the plan year");
        else if (event->kind == EVENT_REFUND)
            owe_refund(&follower, event->refund->amount, event->refund->reason);
        else if (event->kind == EVENT_RETURN)
            follow_return(&follower, event->returned);
    }
    return follower.events;
}

DraftSchedule draft_schedule_after(Arena *arena, const Account *account, const Standing *standing,
                                   Events events) {
    Autopay autopay = account->autopay;
    Events notices = bank_consequences(arena, account, standing, events);
    EACH (notice, notices)
        autopay_step(arena, &autopay, notice);
    return draft_schedule(arena, &autopay, account, standing);
}

const DraftNotice *account_draft_notice(const Account *account, int bill) {
    const DraftNotice *found = NULL;
    EACH (event, account->events) {
        if (event->kind == EVENT_DRAFT_NOTICE && event->draft_notice->bill == bill)
            found = event->draft_notice;
        else if (event->kind == EVENT_BILL_CANCELLED && event->cancelled->bill == bill)
            found = NULL;
    }
    return found;
}

const DraftEntry *account_draft(const Account *account, const char *trace) {
    const DraftEntry *found = NULL;
    EACH (event, account->events)
        if (event->kind == EVENT_DRAFT && text_equal(event->draft->trace, trace))
            found = event->draft;
    return found;
}

bool draft_is_of_mandate(const Account *account, const DraftEntry *draft) {
    bool sent = false;
    EACH (event, account->events) {
        if (event->kind == EVENT_DRAFT && event->draft == draft)
            sent = true;
        else if (event->kind == EVENT_MANDATE && event->mandate->change == MANDATE_GIVEN)
            sent = false;
    }
    return sent;
}

DraftReturn draft_return(const Account *account, const DraftEntry *draft, const char *code,
                         Date today) {
    DraftReturn returned = {draft->trace, code};
    Date first_effective = date_or(draft->first_effective, draft->effective);
    ReturnEffect effect = draft->amount.cents ? return_effect(code) : RETURN_STOPS;
    if (!account->autopay.active || !draft_is_of_mandate(account, draft))
        return returned;
    returned.stops = effect == RETURN_STOPS;
    if (effect == RETURN_NO_FUNDS && draft->retries < RETRIES_MAX &&
        days_between(first_effective, today) < RETRY_WITHIN_DAYS) {
        returned.retry = draft->amount;
        returned.due_to = draft->due_to;
        returned.retries = draft->retries + 1;
        returned.first_effective = first_effective;
    }
    return returned;
}

const char *draft_return_words(Arena *arena, const DraftReturn *returned) {
    if (returned->stops)
        return "Drafts stop until the customer authorizes them again.";
    if (returned->retry.cents)
        return arena_format(arena, "It is tried again, if still owed: retry %d of %d.",
                            returned->retries, RETRIES_MAX);
    return "It is not tried again.";
}
