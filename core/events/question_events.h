#pragma once

/* What waits for an answer: disputes, requests for approval and conflicts. */

#include "core/base/text.h"
#include "core/rating/split.h"

typedef struct {
    int bill;
    Money amount;
    const char *reason;
    Date decide_by;
    bool held; /* out of past due */
} Dispute;

typedef struct {
    int dispute;
    Money adjustment; /* below zero: a credit */
    const char *findings;
    Split split; /* of as much of the adjustment as is for service */
} Ruling;

/* A command that waits for a supervisor. */
typedef struct {
    const char *request;
    const char *command;
    Bytes fields;
    const char *why; /* it needs approval */
    const char *clause;
    Money amount; /* that it would have moved when it was asked */
} Request;

/* The command of a request that only asks a supervisor to look at what has been done. */
#define REVIEW_COMMAND "request-review"
/* Such a request's id is the serial of the command that raised it, and then this. */
#define REVIEW_SUFFIX "-review"

static inline bool request_is_review(const Request *request) {
    return text_equal(request->command, REVIEW_COMMAND);
}

typedef struct {
    const char *request;
    bool approved;
    const char *note;
} Answer;

/* The centre decided a desk's command otherwise than the desk had. */
typedef struct {
    const char *id;
    const char *command;
    const char *desk;
    Bytes told;    /* the desk's reply, packed */
    Bytes decided; /* the centre's */
} Conflict;
