/* Cached statements, and sticky failure. */
#include <stdio.h>

#include "db/store/internal.h"

void store_fail(Store *store, ErrorCode code, const char *format, ...) {
    if (store->failed)
        return;
    char message[sizeof store->error.message];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    error_set(&store->error, code, "%s", message);
    store->failed = true;
}

static void fail_sqlite(Store *store) {
    if (store->kept_waiting)
        store_fail(store, ERROR_STORE,
                   "%s: the database is locked by another program, which may have been suspended",
                   store->path);
    bool mendable = store->desk_number && sqlite3_errcode(store->db) == SQLITE_CORRUPT;
    store_fail(store, ERROR_STORE, "%s: %s%s", store->path, sqlite3_errmsg(store->db),
               mendable ? ". `meterdesk sync --rebuild` replaces it, and keeps its outbox" : "");
}

void sql_script(Store *store, const char *script) {
    if (!store->failed && sqlite3_exec(store->db, script, NULL, NULL, NULL) != SQLITE_OK)
        fail_sqlite(store);
}

sqlite3_stmt *sql_uncached(Store *store, const char *text) {
    sqlite3_stmt *statement = NULL;
    if (!store->failed &&
        sqlite3_prepare_v3(store->db, text, -1, SQLITE_PREPARE_PERSISTENT, &statement, NULL))
        fail_sqlite(store);
    return statement;
}

static sqlite3_stmt *prepare(Store *store, const char *text) {
    for (int i = 0; i < store->statement_count; i++)
        if (store->statements[i].text == text)
            return store->statements[i].statement;
    if (store->statement_count == STATEMENTS_MAX)
        store_fail(store, ERROR_STORE, "more than %d kinds of statement", STATEMENTS_MAX);
    sqlite3_stmt *statement = sql_uncached(store, text);
    if (statement) {
        store->statements[store->statement_count].text = text;
        store->statements[store->statement_count++].statement = statement;
    }
    return statement;
}

sqlite3_stmt *sql(Store *store, const char *text, const char *types, ...) {
    sqlite3_stmt *statement = store->failed ? NULL : prepare(store, text);
    if (!statement)
        return NULL;
    sqlite3_reset(statement);
    va_list arguments;
    va_start(arguments, types);
    for (int i = 1; types[i - 1]; i++) {
        char type = types[i - 1];
        if (type == 't') {
            sqlite3_bind_text(statement, i, va_arg(arguments, const char *), -1, SQLITE_STATIC);
        } else if (type == 'b') {
            Bytes bytes = va_arg(arguments, Bytes);
            sqlite3_bind_blob64(statement, i, bytes.data, bytes.size, SQLITE_STATIC);
        } else if (type == 'i') {
            sqlite3_bind_int(statement, i, va_arg(arguments, int));
        } else {
            sqlite3_bind_int64(statement, i, va_arg(arguments, int64_t));
        }
    }
    va_end(arguments);
    return statement;
}

bool sql_row(Store *store, sqlite3_stmt *statement) {
    int result = store->failed ? SQLITE_DONE : sqlite3_step(statement);
    if (result == SQLITE_ROW)
        return true;
    if (result != SQLITE_DONE)
        fail_sqlite(store);
    sqlite3_reset(statement);
    return false;
}

void sql_run(Store *store, sqlite3_stmt *statement) {
    while (sql_row(store, statement))
        continue;
}

int64_t sql_number(Store *store, sqlite3_stmt *statement) {
    int64_t number = sql_row(store, statement) ? sqlite3_column_int64(statement, 0) : 0;
    sqlite3_reset(statement);
    return number;
}

const char *sql_string(Store *store, Arena *arena, sqlite3_stmt *statement) {
    const char *text = sql_row(store, statement) ? column_text(arena, statement, 0) : NULL;
    sqlite3_reset(statement);
    return text;
}

Bytes sql_bytes(Store *store, Arena *arena, sqlite3_stmt *statement) {
    Bytes bytes = sql_row(store, statement) ? column_bytes(arena, statement, 0) : (Bytes){0};
    sqlite3_reset(statement);
    return bytes;
}

const char *column_text(Arena *arena, sqlite3_stmt *statement, int column) {
    return arena_string(arena, (const char *)sqlite3_column_text(statement, column));
}

Bytes column_bytes(Arena *arena, sqlite3_stmt *statement, int column) {
    const void *data = sqlite3_column_blob(statement, column);
    size_t size = (size_t)sqlite3_column_bytes(statement, column);
    return (Bytes){arena_copy(arena, data, size), size};
}
