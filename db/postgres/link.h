#pragma once

/* Talking to PostgreSQL. As with SQLite, a failure sticks in the Store, and later calls do nothing.
 * No call waits without a deadline: a link that stays silent is dropped. */

#include <libpq-fe.h>

#include "db/store/internal.h"

/* Connects to the primary among the address's hosts, or to a standby if there is only that. NULL,
 * with the store failed, if none can be reached. */
PGconn *pg_connect(Store *store, const char *url);
/* Begins a transaction, or asks a question, on the store's own link. It must be something that is
 * answered at once. If the link is down, silent or no longer to the primary, it connects again. */
PGresult *pg_open_with(Store *store, const char *statement);
/* Several statements with no arguments and no rows. */
void pg_script(Store *store, PGconn *link, const char *script);
/* Arguments as for `sql`, without i. The rows are binary, and the caller clears them; NULL after a
 * failure, which libpq takes as no rows. */
PGresult *pg_query(Store *store, PGconn *link, const char *text, const char *types, ...);
/* Ends any transaction, even after a failure. */
void pg_roll_back(PGconn *link);
int64_t pg_number(const PGresult *rows, int row, int column);
/* Good until the rows are cleared. */
Bytes pg_bytes(const PGresult *rows, int row, int column);
/* Sends all the rows of a SQLite statement to a binary COPY. Integers go as bigint. */
void pg_copy(Store *store, PGconn *link, const char *copy, sqlite3_stmt *rows);
/* Whether it is a postgresql:// address, and not a file's name. */
bool is_postgres(const char *location);
