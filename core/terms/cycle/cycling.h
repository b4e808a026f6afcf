#pragma once

/* Where an account stands in its billing cycle. */

#include "core/events/event.h"

typedef struct {
    Routing routing;
    const char *own_class; /* NULL: the class that it was opened with */
    BillReview review;     /* that stands; it has no verdict if none does */
    Date reviewed_on;
    const char *held_why; /* by a run; NULL once it is billed */
    Date held_on;
} Cycling;

extern const Schema CYCLING_SCHEMA;

/* Takes any event into account. */
void cycling_fold(Cycling *cycling, const Event *event);
/* Whether a reviewer has accepted service up to that day. */
bool cycling_accepts(const Cycling *cycling, Date to);
