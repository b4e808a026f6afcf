#pragma once

/* What a call leaves on record, and what the utility has its reps say in an emergency. */

#include "core/record/schema.h"

typedef struct {
    Bytes hash; /* unset: the PIN was removed */
} PinSet;

typedef enum { PROOF_PIN = 1, PROOF_DETAILS, PROOF_PHOTO_ID } Proof;

typedef struct {
    Proof proof;
    bool verified;
} CallerChecked;

typedef enum {
    CALL_BALANCE = 1,
    CALL_PAYMENT,
    CALL_HIGH_BILL,
    CALL_ARRANGEMENT,
    CALL_SHUT_OFF,
    CALL_EQUAL_PAYMENTS,
    CALL_PREPAID,
    CALL_MOVING,
    CALL_UPDATE,
    CALL_DOCUMENT,
    CALL_METER,
    CALL_EMERGENCY,
    CALL_COMPLAINT,
    CALL_OTHER,
} CallReason;

typedef struct {
    CallReason reason;
    const char *note; /* may have several lines */
} ClosedCall;

typedef enum { HAZARD_GAS_SMELL = 1, HAZARD_DOWNED_LINE, HAZARD_OUTAGE } Hazard;

typedef struct {
    Hazard hazard;
    const char *phone;    /* that the rep calls, or puts the caller through to */
    const char *script;   /* a line for each step */
    const char *spanish;  /* the same; may be NULL */
    const char *rulebook; /* of the utility that it is for; NULL: any */
} EmergencyScript;

/* The office's own account that has the scripts. */
#define EMERGENCY_ACCOUNT "@emergency"

extern const char *const PROOF_NAMES[];
extern const char *const CALL_REASON_NAMES[];
extern const char *const HAZARD_NAMES[];

extern const Schema PIN_SET_FIELDS;
extern const Schema CALLER_CHECKED_FIELDS;
extern const Schema CALL_FIELDS;
extern const Schema EMERGENCY_SCRIPT_FIELDS;
