#pragma once

/* A centre and two desks, over real TLS on loopback. */

#include "tests/support/test.h"

typedef struct {
    Store *centre;
    Store *north;
    Store *south;
    int port;
} Utility;

/* Account 1001 has $200.00 past due on 2025-02-20. */
Utility utility(Test *t, const char *book);
/* Syncs both desks first. */
void assert_all_agree(Test *t, Utility u, int64_t balance_cents);
int queued(Test *t, Store *store, TaskKind kind);
/* Serves a centre made from the backup, in the place of the one that there was. */
void restore(Test *t, Utility *u, const char *backup);
