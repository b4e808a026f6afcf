#pragma once

#include "core/events/account_events.h"
#include "core/events/bank_events.h"
#include "core/events/book_events.h"
#include "core/events/call_events.h"
#include "core/events/collection_events.h"
#include "core/events/counter_events.h"
#include "core/events/customer_events.h"
#include "core/events/cycle_events.h"
#include "core/events/guard_events.h"
#include "core/events/mail_events.h"
#include "core/events/notice_events.h"
#include "core/events/payment_events.h"
#include "core/events/plan_events.h"
#include "core/events/prepaid_events.h"
#include "core/events/question_events.h"
#include "core/events/service_events.h"
#include "core/events/store_events.h"
#include "core/events/term_events.h"

/* Events are facts. They are never changed: a mistake gets a new event. Meters are numbered from
 * 0 in the order they were added; bills, payments and disputes from 1. */

typedef enum {
#define EVENT(id, Type, member, ...) EVENT_##id,
#include "core/events/events.def"
#undef EVENT
    EVENT_KIND_COUNT,
} EventKind;

typedef struct {
    EventKind kind;
    Date on;
    Date done_on;   /* if that was earlier, at a desk that was offline */
    const char *by; /* NULL: the daily work */
    const char *id; /* of its command, if that had one */
    int place;      /* in its account's history, from 1; set as the account is folded */
    bool pending;   /* decided at this desk, and not yet by the centre */
    union {
        const void *body;
#define EVENT(id, Type, member, ...) const Type *member;
#include "core/events/events.def"
#undef EVENT
    };
} Event;

typedef LIST(Event) Events;

/* Whether `a` was recorded before `b`. Both must be of one account that has been folded. */
static inline bool event_precedes(const Event *a, const Event *b) {
    return a->place < b->place;
}

/* The day that reports give it. */
static inline Date event_done_on(const Event *event) {
    return date_or(event->done_on, event->on);
}

/* What a row of events.def may add. */
typedef struct {
    EventKind kind;
    int since;   /* the format that brought it; unset: the first */
    bool detail; /* may be left out for a reader of an earlier format */
} EventMarks;

/* Every kind has marks, and a table of its body's fields. */
const EventMarks *event_marks(EventKind kind);
const Schema *event_schema(EventKind kind);
/* Such as "late-charge". */
const char *event_name(Arena *arena, EventKind kind);
Bytes events_pack(Arena *arena, Events events);
/* Appends the events in `bytes`, each starting as a copy of `origin`. False if malformed. */
bool events_unpack(Arena *arena, Bytes bytes, const Event *origin, Events *events);

/* For a record's member that is a `const Event *`. The id of the event's command is not kept. */
extern const Codec EVENT_CODEC;
