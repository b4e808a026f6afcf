#pragma once

/* The collections office's lists, and working through one in a step.
 */

#include "db/store/store.h"
#include "documents/documents.h"

typedef enum {
    WORK_NOTICES = 1, /* of termination, due and to go on paper */
    WORK_CUTS,
    WORK_DEPOSITS,
    WORK_DEBTS, /* of closed accounts, written off or not */
    WORK_UNCLAIMED,
    WORK_TERMINATIONS, /* of homes, by month and ZIP code */
    WORK_LAST = WORK_TERMINATIONS,
} WorkKind;

extern const char *const WORK_NAMES[];

/* No text is NULL. A row of terminations has only the last three, and its ZIP code as `address`. */
typedef struct {
    const char *account;
    const char *name;
    const char *address;
    const char *phone;
    const char *meters;
    Money amount;
    Command step; /* that working through the list would do; no type: nothing */
    bool done;
    const char *note;
    Date day;
    int count;
} WorkRow;

typedef struct {
    WorkKind kind;
    /* Terminations are of these days, by default the last 12 months. Debts are written off if their
     * accounts closed by `to`, by default 180 days ago. Money is unclaimed as of `to`, or today. */
    Date from;
    Date to;
    int limit; /* of rows; unset: none */
    bool cut_short;
    LIST(WorkRow) rows;
    Money total;
    int steps; /* rows that have one */
} Worklist;

/* Fills in a list that has its kind, and any dates and limit. Each step is previewed as the user.
 */
bool store_worklist(Store *store, Arena *arena, const Session *session, Worklist *list,
                    Error *error);
/* Decides each row's step again, does those that still may be done, and counts them. Notices are
 * printed by `job`, and none is recorded unless all are printed. */
bool store_work_through(Store *store, Arena *arena, const Session *session, Worklist *list,
                        PrintJob *job, int *done, Error *error);
/* The deposits held by the general ledger, added up from every entry of the journal. */
bool store_ledger_deposits(Store *store, Money *held, Error *error);
