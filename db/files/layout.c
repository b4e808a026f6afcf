/* The tables that this release wants, and whether a file has them. */

#include <ctype.h>
#include <string.h>

#include "db/files/layout.h"
#include "db/store/entries.h"
#include "formats/formats.h"

static bool is_among(const Asset *asset, Tables tables) {
    const char *folder = tables == TABLES_LASTING ? "schema/lasting/" : "schema/derived/";
    return strncmp(asset->name, folder, strlen(folder)) == 0;
}

void tables_create(Store *store, Tables tables) {
    for (const Asset *asset = ASSETS; asset->name; asset++)
        if (is_among(asset, tables))
            sql_script(store, (const char *)asset->data);
}

/* Comments and spacing do not count, so that rewording one rebuilds nobody's store. */
static int64_t tables_digest(Tables tables) {
    Arena arena = {0};
    Buffer text = {.arena = &arena};
    pack_number(&text, tables == TABLES_DERIVED ? STATE_VERSION : 0);
    for (const Asset *asset = ASSETS; asset->name; asset++) {
        for (const char *at = is_among(asset, tables) ? (const char *)asset->data : ""; *at; at++) {
            if (strncmp(at, "--", 2) == 0)
                at += strcspn(at, "\n") - 1;
            else if (!isspace((unsigned char)*at))
                buffer_append(&text, at, 1);
        }
    }
    int64_t digest = short_hash(&arena, buffer_bytes(&text));
    arena_finish(&arena);
    return digest;
}

static int64_t stored_format(Store *store) {
    return sql_number(store, sql(store, "PRAGMA user_version", ""));
}

bool tables_are_current(Store *store, Tables tables) {
    return stored_format(store) == STORE_FORMAT &&
           sql_number(store, sql(store, "SELECT iif(?, lasting, derived) FROM layout", "i",
                                 tables == TABLES_LASTING)) == tables_digest(tables);
}

bool layout_is_current(Store *store) {
    int64_t format = stored_format(store);
    if (sql_number(store, sql(store, "PRAGMA application_id", "")) != APPLICATION_ID)
        store_fail(store, ERROR_STORE, "%s is not a meterdesk store", store->path);
    else if (format > STORE_FORMAT)
        store_fail(store, ERROR_STORE,
                   "%s is in format %d, from a later release; this one reads up to %d", store->path,
                   (int)format, STORE_FORMAT);
    return tables_are_current(store, TABLES_LASTING) && tables_are_current(store, TABLES_DERIVED) &&
           sql_number(store, sql(store, "SELECT rebuilt_to IS NULL FROM layout", ""));
}

void layout_stamp(Store *store) {
    Arena arena = {0};
    sql_script(store, arena_format(&arena, "PRAGMA application_id = %d; PRAGMA user_version = %d",
                                   APPLICATION_ID, STORE_FORMAT));
    sql_run(store, sql(store, "UPDATE layout SET lasting = ?, derived = ?", "ll",
                       tables_digest(TABLES_LASTING), tables_digest(TABLES_DERIVED)));
    arena_finish(&arena);
}

void layout_create(Store *store) {
    tables_create(store, TABLES_LASTING);
    tables_create(store, TABLES_DERIVED);
    layout_stamp(store);
}
