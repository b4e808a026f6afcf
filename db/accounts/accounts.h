#pragma once

/* Accounts: reading one from the journal, recording what happens to it, and what is derived.
 *
 *   load.c     an account from its entries     outbox.c     a desk's pending commands
 *   append.c   recording an outcome            daily.c      the daily work
 *   derive.c   the account list and the queue  facts.c      what reports add up
 *   filings.c  customers, premises and meters  follow.c     following another journal
 *   records.c  the journal as it is            take_back.c  undoing a wrong date
 *   sealing_key.c  the key for bank account numbers
 */

#include "db/store/store.h"

/* The account as of today, with a desk's pending commands. `view->standing` is NULL if it has not
 * been opened. */
bool store_view(Store *store, Arena *arena, const char *number, Outcome *view, Error *error);

typedef struct {
    const char *account;
    const char *name;
    Task task;
} QueueRow;

typedef LIST(QueueRow) QueueRows;

/* Tasks of the given kinds, soonest first. */
bool store_queue(Store *store, Arena *arena, Flags kinds, int limit, QueueRows *rows, Error *error);

/* The id of the drawer that the user has open here, or NULL. */
const char *store_open_drawer(Store *store, Arena *arena, const char *user);

/* Only the daily work, up to today. */
bool store_do_daily_work(Store *store, Error *error);

/* An entry of the journal. */
typedef struct {
    int64_t seq;
    const char *account; /* NULL: the whole store */
    Date on;
    int64_t at;     /* seconds since 1970; at a desk, unset for the centre's imports and runs */
    const char *by; /* NULL: the daily work */
    const char *id;
    const char *serial; /* of a desk's command */
    Events events;
    const char *words; /* unset until store_word_records */
} Record;

typedef LIST(Record) Records;

/* Oldest first. */
bool store_records(Store *store, Arena *arena, int64_t after, int limit, Records *records,
                   Error *error);
/* Newest first, of one account or (NULL) all. */
bool store_latest_records(Store *store, Arena *arena, const char *account, int limit,
                          Records *records, Error *error);
/* Gives each record its words: what was done, and for a change the old value and the new. */
bool store_word_records(Store *store, Arena *arena, Records records, Error *error);
/* Any receipt, as an event of the kind EVENT_RECEIPT. */
bool store_receipt(Store *store, Arena *arena, const char *number, Event *found, Error *error);
/* Adds the taking of other income under that receipt, if it is one, and then any void of it. */
bool store_income_receipt(Store *store, Arena *arena, const char *number, Events *found,
                          Error *error);

typedef struct {
    const char *serial;
    const char *account;
    const char *command;
    const char *text; /* of a surprise: what the centre said */
    int64_t at;       /* seconds since 1970 */
} OutboxRow;

typedef LIST(OutboxRow) OutboxRows;

/* What has yet to reach the centre, for one account or (NULL) all. */
bool store_outbox(Store *store, Arena *arena, const char *account, OutboxRows *rows, Error *error);
/* Commands that the centre answered otherwise than this desk had, until they are marked as seen. */
bool store_surprises(Store *store, Arena *arena, OutboxRows *rows, Error *error);
bool store_clear_surprises(Store *store, Error *error);
