
#include <endian.h>
#include <poll.h>
#include <string.h>
#include <sys/socket.h>

#include "db/postgres/link.h"

enum {
    ARGUMENTS_MAX = 4,
    COPY_CHUNK_BYTES = 1 << 18,
    PROMPT_SECONDS = 3,  /* of silence, after a statement that takes no work */
    SILENT_SECONDS = 12, /* after any other */
    STOPPING_SECONDS = 2,
    POLL_MS = 100,
};

/* A writer that hangs must not hold the lock for good, and a commit must be on disk. */
static const char SESSION[] = "SET client_min_messages = error; SET lock_timeout = '1s'; SET "
                              "idle_in_transaction_session_timeout = '10min';"
                              "SELECT set_config('synchronous_commit', 'on', false) WHERE "
                              "current_setting('synchronous_commit') = 'off'";

bool is_postgres(const char *location) {
    return strncmp(location, "postgresql://", strlen("postgresql://")) == 0 ||
           strncmp(location, "postgres://", strlen("postgres://")) == 0;
}

static void fail(Store *store, const PGconn *link) {
    const char *message = PQerrorMessage(link);
    store_fail(store, ERROR_STORE, "PostgreSQL: %.*s", (int)strcspn(message, "\n"), message);
}

/* libpq then finds the link closed, and does not wait on it again. */
static void drop(PGconn *link) {
    if (PQsocket(link) >= 0)
        shutdown(PQsocket(link), SHUT_RDWR);
    for (int reads = 0; reads < 100 && PQstatus(link) == CONNECTION_OK; reads++)
        PQconsumeInput(link);
}

/* Waits until all is sent and, if `for_answer`, there is a result to take. */
static bool await(Store *store, PGconn *link, int silent_seconds, bool for_answer) {
    double heard_at = monotonic_seconds();
    for (int unsent; (unsent = PQflush(link)) >= 0;) {
        if (!unsent && !(for_answer && PQisBusy(link)))
            return true;
        struct pollfd socket = {PQsocket(link), (short)(POLLIN | (unsent ? POLLOUT : 0))};
        double silence = monotonic_seconds() - heard_at;
        if (poll(&socket, 1, POLL_MS) > 0)
            heard_at = monotonic_seconds();
        else if (silence > (store_is_stopping(store) ? STOPPING_SECONDS : silent_seconds))
            store_fail(store, ERROR_STORE, "PostgreSQL: no answer for %d seconds", (int)silence);
        if (store->failed || !PQconsumeInput(link))
            break;
    }
    fail(store, link);
    drop(link);
    return false;
}

static void fail_for(Store *store, PGconn *link, const PGresult *result) {
    const char *state = text_or(PQresultErrorField(result, PG_DIAG_SQLSTATE), "");
    store->kept_waiting = text_equal(state, "55P03");
    if (store->kept_waiting)
        store_fail(store, ERROR_STORE,
                   "PostgreSQL: the center is locked by another program, which may have been "
                   "suspended");
    fail(store, link);
    if (text_equal(state, "25006")) /* it is read-only, so the primary may now be another host */
        drop(link);
}

/* The last result of what was just sent; NULL after a failure. */
static PGresult *answer(Store *store, PGconn *link, bool sent, int silent_seconds) {
    PGresult *last = NULL;
    if (!sent)
        fail(store, link);
    for (PGresult *result; !store->failed && await(store, link, silent_seconds, true) &&
                           (result = PQgetResult(link)) != NULL;) {
        ExecStatusType status = PQresultStatus(result);
        if (last && PQresultStatus(last) == PGRES_FATAL_ERROR) {
            PQclear(result);
            continue;
        }
        PQclear(last);
        last = result;
        if (status == PGRES_COPY_IN)
            return last;
    }
    if (last && PQresultStatus(last) != PGRES_COMMAND_OK && PQresultStatus(last) != PGRES_TUPLES_OK)
        fail_for(store, link, last);
    if (!store->failed)
        return last;
    PQclear(last);
    return NULL;
}

void pg_script(Store *store, PGconn *link, const char *script) {
    if (!store->failed)
        PQclear(answer(store, link, PQsendQuery(link, script), SILENT_SECONDS));
}

void pg_roll_back(PGconn *link) {
    Store quiet = {0};
    if (PQstatus(link) != CONNECTION_OK || PQtransactionStatus(link) == PQTRANS_IDLE)
        return;
    PQclear(answer(&quiet, link, PQsendQuery(link, "ROLLBACK"), PROMPT_SECONDS));
    if (quiet.failed)
        drop(link);
}

/* What the address itself says overrides these. The timeout is for each host. */
static PGconn *dial(const char *url, const char *wanted) {
    return PQconnectdbParams((const char *[]){"connect_timeout", "target_session_attrs",
                                              "fallback_application_name", "dbname", NULL},
                             (const char *[]){"4", wanted, "meterdesk", url, NULL}, 1);
}

static PGconn *settle_in(Store *store, PGconn *link) {
    if (PQstatus(link) != CONNECTION_OK || PQsetnonblocking(link, 1) != 0)
        fail(store, link);
    pg_script(store, link, SESSION);
    if (!store->failed)
        return link;
    PQfinish(link);
    return NULL;
}

/* libpq's own message for a malformed address repeats it, password and all. */
PGconn *pg_connect(Store *store, const char *url) {
    PQconninfoOption *options = PQconninfoParse(url, NULL);
    if (!options) {
        store_fail(store, ERROR_INPUT, "the PostgreSQL address is malformed");
        return NULL;
    }
    PQconninfoFree(options);
    PGconn *link = dial(url, "read-write");
    if (PQstatus(link) != CONNECTION_OK && strstr(PQerrorMessage(link), "read-only")) {
        PQfinish(link);
        link = dial(url, "any");
    }
    return settle_in(store, link);
}

/* The server may not know that the old link is gone, and would keep its lock. So our session on
 * that link is ended, and is known by its start as well as its number, which may be used again. */
static void reconnect(Store *store) {
    drop(store->postgres);
    PGconn *link = settle_in(store, dial(store->location, "read-write"));
    if (!link)
        return;
    PQfinish(store->postgres);
    store->postgres = link;
    PQclear(pg_query(store, link,
                     "SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE pid = "
                     "$1::bigint AND (extract(epoch FROM backend_start) * 1e6)::bigint = $2 AND "
                     "pid <> pg_backend_pid() AND xact_start IS NOT NULL",
                     "ll", store->backend.pid, store->backend.started));
    store->backend.pid = 0;
}

static PGresult *ask_promptly(Store *store, const char *statement) {
    PGconn *link = store->postgres;
    if (!store->backend.pid && !store->failed) {
        PGresult *own =
            answer(store, link,
                   PQsendQueryParams(
                       link,
                       "SELECT pid::bigint, (extract(epoch FROM backend_start) * 1e6)::bigint "
                       "FROM pg_stat_activity WHERE pid = pg_backend_pid()",
                       0, NULL, NULL, NULL, NULL, 1),
                   PROMPT_SECONDS);
        store->backend.pid = pg_number(own, 0, 0);
        store->backend.started = pg_number(own, 0, 1);
        PQclear(own);
    }
    return store->failed ? NULL
                         : answer(store, link,
                                  PQsendQueryParams(link, statement, 0, NULL, NULL, NULL, NULL, 1),
                                  PROMPT_SECONDS);
}

PGresult *pg_open_with(Store *store, const char *statement) {
    if (store->failed)
        return NULL;
    PGresult *result = ask_promptly(store, statement);
    if (result || PQstatus(store->postgres) == CONNECTION_OK || store_is_stopping(store))
        return result;
    store->failed = false;
    reconnect(store);
    return ask_promptly(store, statement);
}

PGresult *pg_query(Store *store, PGconn *link, const char *text, const char *types, ...) {
    static const int BINARY[ARGUMENTS_MAX] = {1, 1, 1, 1};
    uint64_t numbers[ARGUMENTS_MAX];
    const char *values[ARGUMENTS_MAX];
    int lengths[ARGUMENTS_MAX];
    int count = 0;
    va_list arguments;
    va_start(arguments, types);
    for (; types[count] && count < ARGUMENTS_MAX; count++) {
        Bytes value = {(const uint8_t *)&numbers[count], sizeof *numbers};
        if (types[count] == 'l') {
            numbers[count] = htobe64((uint64_t)va_arg(arguments, int64_t));
        } else if (types[count] == 'b') {
            value = va_arg(arguments, Bytes);
        } else {
            value.data = (const uint8_t *)va_arg(arguments, const char *);
            value.size = strlen((const char *)value.data);
        }
        values[count] = (const char *)value.data;
        lengths[count] = (int)value.size;
    }
    va_end(arguments);
    return store->failed
               ? NULL
               : answer(store, link,
                        PQsendQueryParams(link, text, count, NULL, values, lengths, BINARY, 1),
                        SILENT_SECONDS);
}

Bytes pg_bytes(const PGresult *rows, int row, int column) {
    return row < PQntuples(rows) ? (Bytes){(const uint8_t *)PQgetvalue(rows, row, column),
                                           (size_t)PQgetlength(rows, row, column)}
                                 : (Bytes){0};
}

int64_t pg_number(const PGresult *rows, int row, int column) {
    uint64_t number = 0;
    Bytes bytes = pg_bytes(rows, row, column);
    if (bytes.size == sizeof number)
        memcpy(&number, bytes.data, sizeof number);
    return (int64_t)be64toh(number);
}

static void copy_row(Buffer *out, sqlite3_stmt *row) {
    buffer_append(out, &(uint16_t){htobe16((uint16_t)sqlite3_column_count(row))}, sizeof(uint16_t));
    for (int i = 0; i < sqlite3_column_count(row); i++) {
        bool is_number = sqlite3_column_type(row, i) == SQLITE_INTEGER;
        uint64_t number = is_number ? htobe64((uint64_t)sqlite3_column_int64(row, i)) : 0;
        const void *data = is_number ? &number : sqlite3_column_blob(row, i);
        size_t size = is_number ? sizeof number : (size_t)sqlite3_column_bytes(row, i);
        buffer_append(out, &(uint32_t){htobe32((uint32_t)size)}, sizeof(uint32_t));
        buffer_append(out, data, size);
    }
}

static void copy_out(Store *store, PGconn *link, Buffer *out) {
    if (!store->failed && PQputCopyData(link, (const char *)out->data, (int)out->size) != 1)
        fail(store, link);
    if (!store->failed)
        await(store, link, SILENT_SECONDS, false);
    out->size = 0;
}

void pg_copy(Store *store, PGconn *link, const char *copy, sqlite3_stmt *rows) {
    static const char HEADER[19] = "PGCOPY\n\377\r\n";
    Arena arena = {0};
    Buffer out = {.arena = &arena};
    pg_script(store, link, copy);
    if (store->failed)
        return;
    buffer_append(&out, HEADER, sizeof HEADER);
    while (sql_row(store, rows)) {
        copy_row(&out, rows);
        if (out.size >= COPY_CHUNK_BYTES)
            copy_out(store, link, &out);
    }
    buffer_append(&out, "\377\377", 2);
    copy_out(store, link, &out);
    if (store->failed)
        drop(link);
    else
        PQclear(answer(store, link, PQputCopyEnd(link, NULL) == 1, SILENT_SECONDS));
    arena_finish(&arena);
}
