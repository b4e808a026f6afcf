#pragma once

/* Following a journal that is written elsewhere. All of it goes inside a transaction. */

#include "db/exchange/exchange.h"
#include "db/store/entries.h"

/* A stale account's rows wait for follow_refresh. */
void mark_stale(Store *store, const char *account);
void mark_all_stale(Store *store);
/* Between these, entries are added without their indexes. It lasts from one transaction to the
 * next. */
void begin_bulk(Store *store);
bool is_in_bulk(Store *store);
void end_bulk(Store *store);
/* Adds the next entry, and returns it; NULL after a failure. */
const Entry *follow_row(Store *store, Arena *arena, const JournalRow *row, bool in_bulk);
/* Adds the end of one of the other journal's batches. */
void follow_seal(Store *store, const Seal *seal);
/* Forgets every entry after `seq`. */
void follow_rewind(Store *store, int64_t seq);
/* Derives the account's rows from its entries. */
void follow_account(Store *store, Arena *arena, const char *number);
/* Derives some stale accounts' rows, and returns whether there may be more. */
bool follow_refresh(Store *store, int limit);
