#pragma once

/* Reading the whole journal an account at a time, in the order of their numbers. It goes inside a
 * transaction. */

#include "db/store/internal.h"

typedef struct {
    int64_t seq;
    Bytes bytes;
} StoredEntry;

typedef struct {
    const char *number;
    LIST(StoredEntry) entries; /* oldest first, with those that have it as a side */
} StoredAccount;

typedef struct {
    Store *store;
    LIST(sqlite3_stmt *) cursors; /* one for each volume, and one for the sides */
} Sweep;

/* Of the entries up to `through`. */
Sweep sweep_open(Store *store, Arena *arena, int64_t through);
/* Reads the next account into the arena. False at the end, or after a failure. */
bool sweep_next(Sweep *sweep, Arena *arena, StoredAccount *account);
void sweep_close(Sweep *sweep);
