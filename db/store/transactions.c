/* What kind of store it is, and its transactions. */
#include <stdlib.h>
#include <string.h>
#include <sys/inotify.h>
#include <unistd.h>

#include "db/store/entries.h"

enum { GIVE_WAY_MS = 10 };

void read_mode(Store *store) {
    store->catalog.training = sql_number(
        store, sql(store, "SELECT value = 'training' FROM settings WHERE name = 'mode'", ""));
}

void read_kind(Store *store) {
    const char *desk = store_setting(store, &store->arena, "desk-number");
    read_mode(store);
    store->desk_number = desk ? (int)strtol(desk, NULL, 10) : 0;
    if (desk)
        store->place = arena_format(&store->arena, "D%d", store->desk_number);
}

const char *store_path(const Store *store) {
    return store->location;
}

const char *store_name(const Store *store) {
    return store->postgres ? "the center in PostgreSQL" : store->path;
}

int store_watch(const Store *store) {
    Arena arena = {0};
    int fd = store->postgres ? -1 : inotify_init1(IN_CLOEXEC | IN_NONBLOCK);
    if (fd >= 0 &&
        inotify_add_watch(fd, arena_format(&arena, "%s-wal", store->path), IN_MODIFY) < 0) {
        close(fd);
        fd = -1;
    }
    arena_finish(&arena);
    return fd;
}

bool store_is_training(const Store *store) {
    return store->catalog.training;
}

bool store_is_desk(const Store *store) {
    return store->desk_number != 0;
}

int store_desk_number(const Store *store) {
    return store->desk_number;
}

const char *store_place(const Store *store) {
    return store->place;
}

const Catalog *store_catalog(const Store *store) {
    return &store->catalog;
}

static void undo(Store *store);

static void try_to_lock(Store *store, bool to_write) {
    store->kept_waiting = false;
    sql_run(store, sql(store, "BEGIN IMMEDIATE", ""));
    stop_waiting(store);
    store->locked_at = monotonic_seconds();
    store->head = sql_number(store, sql(store, "SELECT max(seq) FROM journal", ""));
    store->volume.is_known = false;
    refresh_catalog(store);
    if (store->mirror)
        store->mirror->begin(store, to_write);
    clock_recall_jump(store);
    era_recall(store);
}

/* PostgreSQL's lock is waited for a second at a time. In between, the mirror is let go, so that
 * readers can bring it up to date. */
static void lock(Store *store, bool to_write) {
    double since = monotonic_seconds();
    try_to_lock(store, to_write);
    while (store->postgres && store->kept_waiting && has_patience(store, since)) {
        undo(store);
        sqlite3_sleep(GIVE_WAY_MS);
        try_to_lock(store, to_write);
    }
}

void index_new_accounts(Store *store) {
    if (!store->unindexed_from)
        return;
    sql_run(store, sql(store,
                       "INSERT INTO search (rowid, words) SELECT id, words FROM accounts WHERE "
                       "id >= ?",
                       "l", store->unindexed_from));
    sql_run(store, sql(store, "UPDATE numbering SET highest = ?1 WHERE highest < ?1", "l",
                       store->highest_new));
    store->unindexed_from = store->highest_new = 0;
}

static void commit(Store *store) {
    store->listing = NULL;
    index_new_accounts(store);
    journal_close_batch(store);
    bool is_stored = store->mirror && store->mirror->commit(store);
    sql_run(store, sql(store, "COMMIT", ""));
    if (is_stored && store->failed) /* only the mirror failed, and it can catch up */
        undo(store);
}

void begin_reading(Store *store) {
    if (store->depth++ > 0)
        return;
    store->kept_waiting = false;
    if (store->mirror && store->mirror->is_behind(store)) {
        lock(store, false);
        commit(store);
    }
    sql_run(store, sql(store, "BEGIN", ""));
    refresh_catalog(store);
    clock_recall_jump(store);
}

void begin_writing(Store *store) {
    if (store->depth++ == 0)
        lock(store, true);
}

/* The catalog may have seen entries that are now gone, so it is read afresh. */
static void undo(Store *store) {
    for (int i = 0; i < store->statement_count; i++)
        sqlite3_reset(store->statements[i].statement);
    sqlite3_exec(store->db, "ROLLBACK", NULL, NULL, NULL);
    if (store->mirror)
        store->mirror->undo(store);
    store->chaining = false;
    store->unindexed_from = store->highest_new = 0;
    store->listing = NULL;
    memset(store->spelled, 0, sizeof store->spelled);
    store->failed = false;
    store->catalog = (Catalog){.training = store->catalog.training};
    store->catalog_seq = 0;
    refresh_catalog(store);
    store->failed = false;
}

bool end_transaction(Store *store, Error *error) {
    if (--store->depth == 0)
        commit(store);
    stop_waiting(store);
    if (!store->failed)
        return true;
    *error = store->error;
    if (store->depth == 0)
        undo(store);
    return false;
}

void use_large_cache(Store *store) {
    if (!store->large_cache)
        sql_script(store, "PRAGMA cache_size = -64000");
    store->large_cache = true;
}

bool store_begin(Store *store, Error *error) {
    begin_writing(store);
    return !store->failed || end_transaction(store, error);
}

bool store_begin_bulk(Store *store, Error *error) {
    use_large_cache(store);
    return store_begin(store, error);
}

bool store_begin_if_free(Store *store) {
    Error error;
    Patience usual = store->patience;
    store->patience.wait_ms = 0;
    begin_writing(store);
    bool begun = !store->failed || end_transaction(store, &error);
    store->patience = usual;
    return begun;
}

bool store_commit(Store *store, Error *error) {
    return end_transaction(store, error);
}

void store_rollback(Store *store) {
    store->depth = 0;
    undo(store);
}

bool store_refresh(Store *store, bool *changed, Error *error) {
    begin_reading(store);
    int64_t version = sql_number(store, sql(store, "PRAGMA data_version", ""));
    if (changed) {
        int64_t head = sql_number(store, sql(store, "SELECT max(seq) FROM journal", ""));
        *changed = version != store->data_version || (store->postgres && head != store->seen_head);
        store->seen_head = head;
        store->data_version = version;
    }
    return end_transaction(store, error);
}

bool store_head(Store *store, int64_t *head, Error *error) {
    begin_reading(store);
    *head = sql_number(store, sql(store, "SELECT max(seq) FROM journal", ""));
    return end_transaction(store, error);
}
