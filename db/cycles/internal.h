#pragma once

/* What this folder shares. All of it goes inside a transaction. */

#include "db/cycles/cycles.h"

typedef LIST(const char *) AccountNumbers;

/* By route, stop and number. */
AccountNumbers cycle_accounts_if_any(Store *store, Arena *arena, const char *cycle);
/* The same, for a name that a user gave: a cycle with no accounts fails the store. */
AccountNumbers cycle_accounts(Store *store, Arena *arena, const char *cycle);

/* The same with the accounts that have closed, whose meters may still have to be read. */
AccountNumbers route_accounts(Store *store, Arena *arena, const char *cycle);

/* Whether the account's ended meter has served nobody since. If so, gives its last reading. */
bool meter_stands_vacant(Store *store, Arena *arena, const Account *account, const Meter *meter,
                         PlacedMeter *vacant);
/* An exception for each vacant premises in the cycle whose meter has lately shown use. */
RegisterRows cycle_vacant_use(Store *store, Arena *arena, const char *cycle, Date today);

/* A plain run's record, from one batch to the next. It starts zeroed but for `progress.after`. */
typedef struct {
    Date on;
    RunProgress progress;
} PlainRun;

/* Records how far the run has got, unless it has written nothing. */
void run_record_plain(Store *store, const char *user, const BillRun *run, PlainRun *plain);
