#pragma once

/* The bodies of the events about billing cycles, the review before billing, runs and classes. */

#include "core/base/terms.h"
#include "core/record/schema.h"

/* When an account is billed, and where it comes on a meter reader's walk. Any part may be unset. */
typedef struct {
    const char *cycle;
    const char *route;
    int stop;
} Routing;

typedef enum {
    VERDICT_ACCEPT = 1, /* the reads that are waiting may be billed as they are */
    VERDICT_REREAD,
    VERDICT_ESTIMATE, /* when the cycle is released */
    VERDICT_HOLD,     /* no run bills the account until it is reviewed again */
} Verdict;

typedef struct {
    Verdict verdict;
    EstimateReason estimate;
    Quantity usage; /* to estimate, where there is no history to go by */
    const char *note;
} BillReview;

/* A bill run as it is released, and again with each batch that it commits. */
typedef struct {
    int number;        /* from 1 on the day of its release */
    bool reviewed;     /* a cycle's release, and not a plain run */
    const char *cycle; /* NULL: every account */
    int64_t after;     /* its bills are in the journal after this entry, and up to `through` */
    int64_t through;
    int64_t bills;
    Money billed;
    int64_t held;
    bool finished;
} RunProgress;

/* A class of the utility's own, such as irrigation. */
typedef struct {
    const char *name;
    ServiceClass treated_as; /* by the rule book */
} OwnClass;

/* A day's runs are kept on the office's own account that has this before its date. */
#define RUNS_PREFIX "@runs-"

extern const char *const VERDICT_NAMES[];

/* How the files from one source are read. The fields are the options of `import`. */
typedef struct {
    const char *name;
    const char *kind;
    const char *headings; /* a digest of those of the file that it was saved with; may be NULL */
    const char *map;
    const char *sheet;
    bool day_first;
    bool month_first;
    const char *decimal;
    Unit unit;
    const char *zone;
    const char *values;
} SavedLayout;

extern const Schema LAYOUT_SAVED_FIELDS;
extern const Schema ROUTING_FIELDS;
extern const Schema BILL_REVIEW_FIELDS;
extern const Schema RUN_PROGRESS_FIELDS;
extern const Schema OWN_CLASS_FIELDS;
