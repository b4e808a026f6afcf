#pragma once

/* Drafts and deposits.
 *
 *   seal.c    bank account numbers, sealed to the centre's key
 *   drafts.c  choosing the drafts that are due     draft_file.c  writing them for the bank
 *   deposits.c  the tenders in each deposit
 */

#include "db/store/store.h"

typedef struct {
    const char *account;
    const char *name;
    DraftEntry entry;
} DueDraft;

typedef LIST(DueDraft) DueDrafts;

typedef struct {
    Date effective;
    DueDrafts drafts;               /* in the order of the file */
    LIST(const char *) passed_over; /* a sentence for each account that cannot be drafted */
    const DraftFile *file;          /* NULL if nothing was due, or this is only a look */
    const char *kept_as;            /* where an earlier file of that name has gone, or NULL */
} DraftRun;

/* What a file made on `on` (unset: today) would hold. It changes nothing. */
bool store_drafts_due(Store *store, Arena *arena, Date on, DraftRun *run, Error *error);
/* Does the daily work, records the drafts due by the next banking day, and writes them to a private
 * file. With none due it writes nothing. Either way, an earlier file of drafts at `path` is moved
 * aside, so that it is neither lost nor sent twice. Only a centre can do this. */
bool store_send_drafts(Store *store, Arena *arena, const Session *session, Date on,
                       const char *path, DraftRun *run, Error *error);
/* Writes the same bytes as that file had. */
bool store_write_drafts_again(Store *store, Arena *arena, const Session *session, int number,
                              const char *path, DraftRun *run, Error *error);

/* A deposit and its tenders. Several accounts' parts of one check are one item. */
bool store_deposit_slip(Store *store, Arena *arena, int number, DepositSlip *slip, Error *error);
