/* Opening a store, its transactions and its settings. */
#include <errno.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <sys/inotify.h>
#include <sys/stat.h>
#include <unistd.h>

#include "db/bank/internal.h"
#include "formats/formats.h"

enum { USUAL_WAIT_MS = 60000, GIVE_WAY_MS = 10 };

/* Counting its memory costs SQLite a lock on every allocation. */
static void configure_sqlite(void) {
    sqlite3_config(SQLITE_CONFIG_MEMSTATUS, 0);
}

Store *store_connect(const char *path, Error *error) {
    static pthread_once_t configured = PTHREAD_ONCE_INIT;
    if (access(path, R_OK | W_OK) != 0) {
        error_set(error, ERROR_STORE, "%s: %s%s", path, strerror(errno),
                  errno == ENOENT ? ". Make a store with `meterdesk init` or `meterdesk join`"
                                  : "");
        return NULL;
    }
    Store *store = aligned_alloc(_Alignof(Store), sizeof *store);
    if (!store || sodium_init() < 0)
        abort();
    *store =
        (Store){.directory = {find_others, find_open_drawer, find_cash_taken, find_clock_date,
                              find_acts_of, find_filed_under, find_next_number, find_account_of,
                              .undeposited = find_undeposited, .posted = find_posted},
                .wal_fd = -1,
                .place = "C",
                .patience = {USUAL_WAIT_MS}};
    pthread_once(&configured, configure_sqlite);
    store->path = arena_string(&store->arena, path);
    store->location = store->path;
    if (sqlite3_open_v2(path, &store->db, SQLITE_OPEN_READWRITE | SQLITE_OPEN_NOMUTEX, NULL))
        store_fail(store, ERROR_STORE, "%s: %s", path, sqlite3_errmsg(store->db));
    /* Otherwise a statement that a partial index might serve is compiled again for each argument.
     */
    sqlite3_db_config(store->db, SQLITE_DBCONFIG_ENABLE_QPSG, 1, NULL);
    sqlite3_busy_handler(store->db, wait_for_turn, store);
    sql_script(store, "PRAGMA synchronous = FULL; PRAGMA cache_size = -3000;"
                      "PRAGMA wal_autocheckpoint = 8000; PRAGMA journal_size_limit = 67108864");
    return store;
}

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

Store *store_open(const char *path, Error *error) {
    Store *store =
        is_postgres(path) ? mirror_connect(path, error) : upgrade_connect(path, false, error);
    if (!store)
        return NULL;
    read_kind(store);
    if (store_refresh(store, NULL, error))
        return store;
    store_close(store);
    return NULL;
}

void store_close(Store *store) {
    if (!store)
        return;
    for (int i = 0; i < store->statement_count; i++)
        sqlite3_finalize(store->statements[i].statement);
    sqlite3_close(store->db);
    draft_drop(&store->draft);
    if (store->wal_fd >= 0)
        close(store->wal_fd);
    mirror_disconnect(store);
    arena_finish(&store->arena);
    free(store);
}

const char *store_path(const Store *store) {
    return store->location;
}

const char *store_name(const Store *store) {
    return store->postgres ? "the centre in PostgreSQL" : store->path;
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

void make_folders(char *path) {
    for (char *slash = path; (slash = strchr(slash + 1, '/')) != NULL; *slash = '/') {
        *slash = '\0';
        mkdir(path, 0700);
    }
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

void refresh_catalog(Store *store) {
    Error error;
    load_catalog(store);
    if (!catalog_find_zones(&store->arena, &store->catalog, zone_find, &error))
        store_fail(store, ERROR_STORE, "%s", error.message);
}

static void undo(Store *store);

static void try_to_lock(Store *store, bool to_write) {
    store->kept_waiting = false;
    sql_run(store, sql(store, "BEGIN IMMEDIATE", ""));
    stop_waiting(store);
    store->head = sql_number(store, sql(store, "SELECT max(seq) FROM journal", ""));
    refresh_catalog(store);
    if (store->postgres)
        mirror_begin(store, to_write);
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

static void commit(Store *store) {
    journal_close_batch(store);
    bool is_stored = store->postgres && mirror_commit(store);
    sql_run(store, sql(store, "COMMIT", ""));
    if (is_stored && store->failed) /* only the mirror failed, and it can catch up */
        undo(store);
}

void begin_reading(Store *store) {
    if (store->depth++ > 0)
        return;
    store->kept_waiting = false;
    if (store->postgres && mirror_is_behind(store)) {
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
    if (store->postgres)
        mirror_undo(store);
    store->chaining = false;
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

const char *store_setting(Store *store, Arena *arena, const char *name) {
    return sql_string(store, arena,
                      sql(store, "SELECT value FROM settings WHERE name = ?", "t", name));
}

bool store_set_setting(Store *store, const char *name, const char *value, Error *error) {
    begin_writing(store);
    sql_run(store, sql(store, "REPLACE INTO settings VALUES (?, ?)", "tt", name, value));
    return end_transaction(store, error);
}

int store_tally(Store *store, const char *key) {
    sql_run(store,
            sql(store,
                "CREATE TEMP TABLE IF NOT EXISTS tally (key TEXT PRIMARY KEY, count INTEGER)", ""));
    return (int)sql_number(store, sql(store,
                                      "INSERT INTO tally VALUES (?, 1) ON CONFLICT DO UPDATE "
                                      "SET count = count + 1 RETURNING count",
                                      "t", key));
}
