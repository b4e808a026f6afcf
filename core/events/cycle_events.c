/* The field tables of cycle_events.h. */
#include "core/events/cycle_events.h"

const char *const VERDICT_NAMES[] = {"accept", "reread", "estimate", "hold", NULL};

const Schema ROUTING_FIELDS =
    SCHEMA_OF(Routing, FIELD(Routing, cycle, .traits = IDENTIFIER),
              FIELD(Routing, route, .traits = IDENTIFIER), FIELD(Routing, stop));

const Schema BILL_REVIEW_FIELDS =
    SCHEMA_OF(BillReview, FIELD(BillReview, verdict, .choices = VERDICT_NAMES),
              FIELD(BillReview, estimate, .choices = ESTIMATE_NAMES), FIELD(BillReview, usage),
              FIELD(BillReview, note));

const Schema RUN_PROGRESS_FIELDS =
    SCHEMA_OF(RunProgress, FIELD(RunProgress, number), FIELD(RunProgress, reviewed),
              FIELD(RunProgress, cycle), FIELD(RunProgress, after), FIELD(RunProgress, through),
              FIELD(RunProgress, bills), FIELD(RunProgress, billed, .traits = SIGNED),
              FIELD(RunProgress, held), FIELD(RunProgress, finished));

const Schema OWN_CLASS_FIELDS =
    SCHEMA_OF(OwnClass, FIELD(OwnClass, name, .traits = REQUIRED | IDENTIFIER),
              FIELD(OwnClass, treated_as, .traits = REQUIRED, .choices = CLASS_NAMES));

const Schema LAYOUT_SAVED_FIELDS =
    SCHEMA_OF(SavedLayout, FIELD(SavedLayout, name, .traits = REQUIRED), FIELD(SavedLayout, kind),
              FIELD(SavedLayout, headings), FIELD(SavedLayout, map), FIELD(SavedLayout, sheet),
              FIELD(SavedLayout, day_first), FIELD(SavedLayout, month_first),
              FIELD(SavedLayout, decimal), FIELD(SavedLayout, unit, .choices = UNIT_NAMES),
              FIELD(SavedLayout, zone), FIELD(SavedLayout, values));
