/* The fold of an account's draft events. */
#include "core/terms/autopay/autopay.h"

const Schema AUTOPAY_SCHEMA =
    SCHEMA_OF(Autopay, FIELD(Autopay, active), FIELD_RECORD(Autopay, mandate, &MANDATE_FIELDS),
              FIELD(Autopay, prenote_effective), FIELD(Autopay, drafted_to),
              FIELD(Autopay, notices, .items = &DRAFT_NOTICE_FIELDS),
              FIELD(Autopay, in_flight, .items = &DRAFT_FIELDS),
              FIELD(Autopay, retries, .items = &DRAFT_RETURN_FIELDS));

static void keep_notices_after(Arena *arena, Autopay *autopay, Date due_on) {
    Autopay kept = {0};
    EACH (notice, autopay->notices)
        if (date_before(due_on, notice->due_on))
            LIST_PUSH(arena, kept.notices, *notice);
    autopay->notices = kept.notices;
}

static void drop_notice(Arena *arena, Autopay *autopay, int bill) {
    Autopay kept = {0};
    EACH (notice, autopay->notices)
        if (notice->bill != bill)
            LIST_PUSH(arena, kept.notices, *notice);
    autopay->notices = kept.notices;
}

/* `trace` may be NULL. */
static void keep_in_flight_but(Arena *arena, Autopay *autopay, const char *trace) {
    Autopay kept = {0};
    EACH (draft, autopay->in_flight)
        if (!text_equal(draft->trace, trace))
            LIST_PUSH(arena, kept.in_flight, *draft);
    autopay->in_flight = kept.in_flight;
}

/* Drops the retry that `sent` is, if it is one, and those that are too old on `today`. */
static void keep_retries(Arena *arena, Autopay *autopay, const DraftEntry *sent, Date today) {
    Autopay kept = {0};
    EACH (retry, autopay->retries) {
        bool is_sent = sent && sent->retries && date_equal(sent->due_to, retry->due_to) &&
                       date_equal(sent->first_effective, retry->first_effective);
        if (!is_sent && days_between(retry->first_effective, today) <= RETRY_WITHIN_DAYS)
            LIST_PUSH(arena, kept.retries, *retry);
    }
    autopay->retries = kept.retries;
}

/* What is already with the bank cannot be called back. */
static void end_mandate(Autopay *autopay) {
    *autopay = (Autopay){.in_flight = autopay->in_flight, .drafted_to = autopay->drafted_to};
}

static void set_mandate(Autopay *autopay, const Mandate *mandate) {
    if (mandate->change == MANDATE_GIVEN) {
        autopay->prenote_effective = NO_DATE;
        autopay->retries = (Autopay){0}.retries;
    }
    autopay->active = true;
    autopay->mandate = *mandate;
}

static void send(Arena *arena, Autopay *autopay, const DraftEntry *draft) {
    if (!draft->amount.cents) {
        autopay->prenote_effective = draft->effective;
        return;
    }
    keep_in_flight_but(arena, autopay, NULL);
    LIST_PUSH(arena, autopay->in_flight, *draft);
    keep_retries(arena, autopay, draft, draft->effective);
    if (draft->retries)
        return;
    autopay->drafted_to = date_latest(autopay->drafted_to, draft->due_to);
    keep_notices_after(arena, autopay, draft->due_to);
}

static void take_back(Arena *arena, Autopay *autopay, const DraftReturn *returned, Date today) {
    keep_in_flight_but(arena, autopay, returned->trace);
    keep_retries(arena, autopay, NULL, today);
    if (returned->stops)
        end_mandate(autopay);
    else if (returned->retry.cents)
        LIST_PUSH(arena, autopay->retries, *returned);
}

void autopay_step(Arena *arena, Autopay *autopay, const Event *event) {
    switch (event->kind) {
    case EVENT_MANDATE:
        set_mandate(autopay, event->mandate);
        break;
    case EVENT_MANDATE_ENDED:
        end_mandate(autopay);
        break;
    case EVENT_DRAFT_NOTICE:
        keep_notices_after(arena, autopay, date_add_days(event->on, -NOTICE_LASTS_DAYS - 1));
        LIST_PUSH(arena, autopay->notices, *event->draft_notice);
        break;
    case EVENT_BILL_CANCELLED:
        drop_notice(arena, autopay, event->cancelled->bill);
        break;
    case EVENT_DRAFT:
        send(arena, autopay, event->draft);
        break;
    case EVENT_PAYMENT:
        if (event->payment->trace)
            keep_in_flight_but(arena, autopay, event->payment->trace);
        break;
    case EVENT_DRAFT_RETURN:
        take_back(arena, autopay, event->draft_return, event->on);
        break;
    default:
        break;
    }
}

Date autopay_next_posting(const Autopay *autopay) {
    Date next = NO_DATE;
    EACH (draft, autopay->in_flight)
        next = date_earliest(next, draft->effective);
    return next;
}

Mandate autopay_carried(const Autopay *autopay, Date today) {
    Mandate mandate = autopay->mandate;
    mandate.change = MANDATE_CARRIED;
    mandate.prenote = mandate.prenote && !date_is_set(autopay->prenote_effective);
    mandate.from =
        date_latest(mandate.from, date_add_days(date_latest(today, autopay->drafted_to), 1));
    return mandate;
}
