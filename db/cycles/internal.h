#pragma once

/* What this folder shares. All of it goes inside a transaction. */

#include "db/cycles/cycles.h"

typedef LIST(const char *) AccountNumbers;

/* By route, stop and number. */
AccountNumbers cycle_accounts_if_any(Store *store, Arena *arena, const char *cycle);
/* The same, for a name that a user gave: a cycle with no accounts fails the store. */
AccountNumbers cycle_accounts(Store *store, Arena *arena, const char *cycle);

/* From its checkpoint where that will do, unless `whole`; at a desk, with what is pending. */
const Account *load_to_bill(Store *store, Arena *arena, const char *number, bool whole);

/* A plain run's record, from one batch to the next. It starts zeroed but for `progress.after`. */
typedef struct {
    Date on;
    RunProgress progress;
} PlainRun;

/* Records how far the run has got, unless it has written nothing. */
void run_record_plain(Store *store, const char *user, const BillRun *run, PlainRun *plain);
