/* The fold of an account's route, class, review and hold. */
#include "core/terms/cycle/cycling.h"

const Schema CYCLING_SCHEMA =
    SCHEMA_OF(Cycling, FIELD_RECORD(Cycling, routing, &ROUTING_FIELDS), FIELD(Cycling, own_class),
              FIELD_RECORD(Cycling, review, &BILL_REVIEW_FIELDS), FIELD(Cycling, reviewed_on),
              FIELD(Cycling, held_why), FIELD(Cycling, held_on));

static void end_review_unless(Cycling *cycling, Flags verdicts) {
    if (flags_have(verdicts, cycling->review.verdict))
        return;
    cycling->review = (BillReview){0};
    cycling->reviewed_on = NO_DATE;
}

/* What was accepted is accepted no longer once a read or a price changes. It outlasts a bill, as
 * reads that have piled up make several. */
void cycling_fold(Cycling *cycling, const Event *event) {
    switch (event->kind) {
    case EVENT_ROUTED:
        cycling->routing = *event->routed;
        break;
    case EVENT_CLASSED:
        cycling->own_class = event->classed->text;
        break;
    case EVENT_BILL_REVIEW:
        cycling->review = *event->review;
        cycling->reviewed_on = event->on;
        break;
    case EVENT_BILL_HELD:
        cycling->held_why = event->bill_held->text;
        cycling->held_on = date_or(cycling->held_on, event->on);
        break;
    case EVENT_READ:
        end_review_unless(cycling, (Flags){FLAG(VERDICT_HOLD)});
        break;
    case EVENT_METER_CHANGED:
        end_review_unless(cycling, (Flags){~FLAG(VERDICT_ACCEPT)});
        break;
    case EVENT_BILL:
    case EVENT_PREPAID_JOINED:
        end_review_unless(cycling, (Flags){FLAG(VERDICT_ACCEPT)});
        cycling->held_why = NULL;
        cycling->held_on = NO_DATE;
        break;
    default:
        break;
    }
}

bool cycling_accepts(const Cycling *cycling, Date to) {
    return cycling->review.verdict == VERDICT_ACCEPT && !date_before(cycling->reviewed_on, to);
}
