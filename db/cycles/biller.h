#pragma once

/* Issuing many accounts' bills, a transaction at a time. While one lot is written and committed, a
 * second thread works out the next from its checkpoints. That thread never touches the store. An
 * account that has changed since, or needs more than a plain bill, is decided afresh in its turn.
 */

#include "db/accounts/derived.h"
#include "db/cycles/internal.h"
#include "db/store/sharing.h"

typedef struct {
    int64_t id;
    const char *number;
    Bytes checkpoint;
    const Derivation *derivation; /* NULL: it must be decided afresh */
    Bytes events;
    Money billed;
} Billee;

typedef struct {
    Arena kept[HANDS];
    Arena scratch[HANDS];
    LIST(Billee) accounts;
    Sharing working_out;
    int written;
    Catalog catalog;
    int64_t catalog_seq;
    Situation situation;
    bool reviewed;
} Lot;

/* It starts zeroed but for the first four members. */
typedef struct {
    Store *store;
    const char *user;
    const AccountNumbers *cycle; /* to bill as reviewed; NULL: every account with a read to bill */
    BillRun *run;
    int64_t done;   /* accounts */
    int64_t listed; /* the last id, or the place in the cycle */
    bool all_listed;
    Lot lots[2];
    int turn; /* which lot is being written */
} Biller;

/* Inside a transaction: issues bills until the batch should end. Returns whether there may be more.
 */
bool biller_issue_some(Biller *biller);
/* Follows each of those. It is end_batch, and leaves no thread running. After the last, or after a
 * failure, the biller holds nothing. */
bool biller_end_batch(Biller *biller, bool more, Error *error);
