#pragma once

/* Talking to PostgreSQL. As with SQLite, a failure sticks in the Store, and later calls do nothing.
 */

#include <libpq-fe.h>

#include "db/internal.h"

/* NULL, with the store failed, if it cannot be reached. */
PGconn *pg_connect(Store *store, const char *url);
/* Connects again if the line has dropped. */
void pg_revive(Store *store, PGconn *link);
/* Several statements with no arguments and no rows. */
void pg_script(Store *store, PGconn *link, const char *script);
/* Arguments as for `sql`, without i. The rows are binary, and the caller clears them; NULL after a
 * failure, which libpq takes as no rows. */
PGresult *pg_query(Store *store, PGconn *link, const char *text, const char *types, ...);
int64_t pg_number(const PGresult *rows, int row, int column);
/* Good until the rows are cleared. */
Bytes pg_bytes(const PGresult *rows, int row, int column);
/* Sends all the rows of a SQLite statement to a binary COPY. Integers go as bigint. */
void pg_copy(Store *store, PGconn *link, const char *copy, sqlite3_stmt *rows);
