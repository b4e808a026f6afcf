#include "db/centre/postgres.h"

#include <endian.h>
#include <string.h>

enum { ARGUMENTS_MAX = 4, COPY_CHUNK_BYTES = 1 << 18 };

/* A writer that hangs must not hold the lock for good, and a commit must be on disk. */
static const char SESSION[] = "SET client_min_messages = error; SET lock_timeout = '60s'; SET "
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

static PGresult *checked(Store *store, const PGconn *link, PGresult *result) {
    ExecStatusType status = PQresultStatus(result);
    if (status != PGRES_COMMAND_OK && status != PGRES_TUPLES_OK && status != PGRES_COPY_IN)
        fail(store, link);
    return result;
}

void pg_script(Store *store, PGconn *link, const char *script) {
    if (!store->failed)
        PQclear(checked(store, link, PQexec(link, script)));
}

/* libpq's own message for a malformed address repeats it, password and all. */
PGconn *pg_connect(Store *store, const char *url) {
    PQconninfoOption *options = PQconninfoParse(url, NULL);
    if (!options) {
        store_fail(store, ERROR_INPUT, "the PostgreSQL address is malformed");
        return NULL;
    }
    PQconninfoFree(options);
    PGconn *link = PQconnectdbParams(
        (const char *[]){"connect_timeout", "fallback_application_name", "dbname", NULL},
        (const char *[]){"10", "meterdesk", url, NULL}, 1);
    if (PQstatus(link) != CONNECTION_OK)
        fail(store, link);
    pg_script(store, link, SESSION);
    if (!store->failed)
        return link;
    PQfinish(link);
    return NULL;
}

void pg_revive(Store *store, PGconn *link) {
    /* The first read may bring only the server's farewell, and the second its closing. */
    if (store->failed ||
        (PQconsumeInput(link) && PQstatus(link) == CONNECTION_OK && PQconsumeInput(link)))
        return;
    PQreset(link);
    if (PQstatus(link) != CONNECTION_OK)
        fail(store, link);
    pg_script(store, link, SESSION);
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
               : checked(store, link,
                         PQexecParams(link, text, count, NULL, values, lengths, BINARY, 1));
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
        if (out.size >= COPY_CHUNK_BYTES) {
            PQputCopyData(link, (const char *)out.data, (int)out.size);
            out.size = 0;
        }
    }
    buffer_append(&out, "\377\377", 2);
    PQputCopyData(link, (const char *)out.data, (int)out.size);
    PQputCopyEnd(link, store->failed ? "the rows could not be read" : NULL);
    for (PGresult *result; (result = PQgetResult(link)) != NULL;)
        PQclear(checked(store, link, result));
    arena_finish(&arena);
}
