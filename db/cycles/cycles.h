#pragma once

/* Billing cycles: their accounts, the trial of a run, and the runs that are stored.
 * Wherever a cycle is NULL, it stands for every account.
 *
 *   accounts.c  the cycles and their accounts     trial.c  the trial register
 *   runs.c      releasing a cycle, and the record of every run
 *   route.c     the meter reader's list            bill_run.c  billing everyone
 *   biller.c    issuing many bills on two threads
 */

#include <stdio.h>

#include "db/store/store.h"

typedef struct {
    int64_t bills;
    Money billed;
    int64_t set_aside;
    /* Called for each account that cannot be billed. */
    void (*on_set_aside)(const char *account, const char *why);
    /* Called after each batch, with the accounts done and how many there were to bill. */
    void (*on_progress)(int64_t done, int64_t total);
} BillRun;

/* The daily work up to `on` (unset: today), then bills for every account with an unbilled read. It
 * commits as it goes, so it can be stopped and started again. */
bool store_run(Store *store, const Session *session, Date on, BillRun *run, Error *error);

/* A quantity as a file has it. */
#define FIGURE(quantity) (decimal_label((quantity).milli, 3, 0).text)

typedef struct {
    const char *name; /* NULL: every account */
    int accounts;
} CycleRow;

typedef LIST(CycleRow) CycleRows;

/* By name, and then the row for every account. */
bool store_cycles(Store *store, Arena *arena, CycleRows *cycles, Error *error);

/* CSV: each meter that is to be read, by route, stop and account. */
bool store_write_route(Store *store, const char *cycle, FILE *file, Error *error);

typedef struct {
    const char *cycle;
    bool reviewed; /* as for trial_bills */
    Date on;       /* unset: today */
} TrialChoice;

/* Shows `visit` each account's row, by route, stop and account. The row lasts only for the call.
 * Nothing is stored. */
bool store_try_run(Store *store, const Session *session, TrialChoice choice,
                   void (*visit)(void *context, const RegisterRow *row), void *context,
                   Error *error);

enum { CYCLE_REVIEW_ACCOUNTS_MAX = 50000 };

/* A cycle's trial register, kept while a reviewer works through it. Zeroed but for `cycle`, it is
 * ready for its first update. */
typedef struct {
    const char *cycle;
    int vacant; /* how many of the rows, at their end, are for use at vacant premises */
    RegisterRows rows;
    RegisterTotals totals;
    int64_t head; /* the rest say what it was worked out from */
    int64_t catalog_seq;
    Date on;
    LIST(const char *) pending;
} CycleReview;

/* Works out again the rows of the accounts that have changed, in the arena that has the rest. */
bool store_update_review(Store *store, Arena *arena, const Session *session, CycleReview *review,
                         Error *error);

typedef struct {
    const char *name; /* its day and its number, such as 2026-03-02/1 */
    Date on;
    const char *by; /* who released it */
    RunProgress progress;
    const char *account; /* of the office, that it is kept on */
} StoredRun;

typedef LIST(StoredRun) StoredRuns;

/* The runs of the latest days that had any, newest first. */
bool store_runs(Store *store, Arena *arena, int days, StoredRuns *runs, Error *error);
/* Records the release of a cycle. Anywhere but at a desk, it then does the daily work up to `on`
 * (unset: today) and issues the bills. */
bool store_release_cycle(Store *store, const Session *session, const char *cycle, Date on,
                         BillRun *run, Error *error);
/* Issues the bills of each release that a desk sent, or that was cut short. */
bool store_finish_releases(Store *store, BillRun *run, Error *error);
