#pragma once

/* The utility's own classes and its stationery, as the catalog keeps them. */

#include "core/events/event.h"

typedef struct {
    LIST(const SavedLayout *) layouts;
    LIST(const OwnClass *) classes;
    LIST(const Letterhead *) letterheads;
    LIST(const BillMessage *) messages;
} Office;

/* Takes any event into account. Its body must live as long as `office`. */
void office_apply(Arena *arena, Office *office, const Event *event);

/* How the rule books treat a class, whether it is built in or added; unset if there is none. */
ServiceClass office_class(const Office *office, const char *name);
/* All of them, with commas between. */
const char *office_class_names(Arena *arena, const Office *office);
/* The latest for that rule book, or else the latest for any. Either may be NULL. */
const Letterhead *office_letterhead(const Office *office, const char *rulebook);
/* What a bill of that day and cycle carries: the latest that covers it, or NULL. */
const BillMessage *office_message(const Office *office, Date issued_on, const char *cycle);
