/* The stored form of one event as a member of a record. */
#include "core/events/event.h"

static const Schema ORIGIN_SCHEMA = SCHEMA_OF(Event, FIELD(Event, on), FIELD(Event, by),
                                              FIELD(Event, place), FIELD(Event, done_on));

static void pack_event(Buffer *buffer, const void *member) {
    const Event *event = *(const Event *const *)member;
    pack_number(buffer, event->kind);
    pack_record(buffer, &ORIGIN_SCHEMA, event);
    pack_record(buffer, event_schema(event->kind), event->body);
}

static bool unpack_event(Arena *arena, void *member, Bytes *rest) {
    uint64_t kind;
    Event *event = unpack_number(rest, &kind) && kind < EVENT_KIND_COUNT
                       ? unpack_record(arena, &ORIGIN_SCHEMA, rest)
                       : NULL;
    if (!event)
        return false;
    event->kind = (EventKind)kind;
    event->body = unpack_record(arena, event_schema(event->kind), rest);
    *(const Event **)member = event;
    return event->body != NULL;
}

const Codec EVENT_CODEC = {NULL, pack_event, unpack_event};
