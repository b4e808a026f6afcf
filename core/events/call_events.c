#include "core/events/call_events.h"

const char *const PROOF_NAMES[] = {"pin", "details", "photo-id", NULL};
const char *const CALL_REASON_NAMES[] = {"balance",   "payment",        "high-bill", "arrangement",
                                         "shut-off",  "equal-payments", "prepaid",   "moving",
                                         "update",    "document",       "meter",     "emergency",
                                         "complaint", "other",          NULL};
const char *const HAZARD_NAMES[] = {"gas-smell", "downed-line", "outage", NULL};

const Schema PIN_SET_FIELDS = SCHEMA_OF(PinSet, FIELD(PinSet, hash));

const Schema CALLER_CHECKED_FIELDS =
    SCHEMA_OF(CallerChecked, FIELD(CallerChecked, proof, .choices = PROOF_NAMES),
              FIELD(CallerChecked, verified));

const Schema CALL_FIELDS = SCHEMA_OF(
    ClosedCall, FIELD(ClosedCall, reason, .traits = REQUIRED, .choices = CALL_REASON_NAMES),
    FIELD(ClosedCall, note, .traits = MULTILINE));

const Schema EMERGENCY_SCRIPT_FIELDS = SCHEMA_OF(
    EmergencyScript, FIELD(EmergencyScript, hazard, .traits = REQUIRED, .choices = HAZARD_NAMES),
    FIELD(EmergencyScript, phone, .traits = REQUIRED),
    FIELD(EmergencyScript, script, .traits = REQUIRED | MULTILINE),
    FIELD(EmergencyScript, spanish, .traits = MULTILINE),
    FIELD(EmergencyScript, rulebook, .traits = IDENTIFIER));
