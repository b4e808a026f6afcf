/* The steps of an upgrade. Each transaction leaves the file saying what remains, so whichever
 * program opens it next goes on from there. None of them changes an entry of the journal. */
#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <sys/file.h>
#include <unistd.h>

#include "db/accounts/follow.h"
#include "db/accounts/internal.h"
#include "db/files/internal.h"
#include "db/files/layout.h"
#include "db/upgrade/internal.h"
#include "db/upgrade/upgrade.h"

enum {
    BATCH_ENTRIES = 50000,
    REBUILT_AT_ONCE = 20000,
    OTHERS_WAIT_MS = 2000,
    TURN_SECONDS = 60,
    TURN_STEP_MS = 10
};

/* layout.rebuilt_to, once every entry has been read and only accounts remain. */
static const int64_t ALL_ENTRIES = INT64_MAX;

static UpgradeProgress on_progress;

void upgrade_report_to(UpgradeProgress progress) {
    on_progress = progress;
}

static void report(const char *step, int64_t done, int64_t total) {
    if (on_progress)
        on_progress(step, done, total);
}

static bool close_after(Store *store, Error *error) {
    bool sound = !store->failed;
    if (!sound)
        *error = store->error;
    store_close(store);
    return sound;
}

/* A program that has the file open would go on using the old tables, so there must be none. */
static bool reshape_alone(const char *path, Error *error) {
    Store *store = store_connect(path, error);
    if (!store)
        return false;
    if (tables_are_current(store, TABLES_LASTING) && tables_are_current(store, TABLES_DERIVED))
        return close_after(store, error);
    sqlite3_busy_timeout(store->db, OTHERS_WAIT_MS);
    sql_script(store, "PRAGMA secure_delete = FAST; PRAGMA locking_mode = EXCLUSIVE");
    if (sqlite3_exec(store->db, "BEGIN EXCLUSIVE", NULL, NULL, NULL) == SQLITE_BUSY)
        store_fail(store, ERROR_STORE,
                   "it is in use by another release of meterdesk: stop that first");
    else if (sqlite3_get_autocommit(store->db))
        store_fail(store, ERROR_STORE, "%s", sqlite3_errmsg(store->db));
    use_large_cache(store);
    report("Indexing the journal", 0, 1);
    reshape(store);
    sql_script(store, "COMMIT");
    return close_after(store, error);
}

/* Programs that start together wait on the folder, with the file closed, and so do not take each
 * other for an earlier release. */
static bool reshape_in_turn(const char *path, Error *error) {
    Arena arena = {0};
    int folder = open(dirname(arena_string(&arena, path)), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    double until = monotonic_seconds() + TURN_SECONDS;
    while (folder >= 0 && flock(folder, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK &&
           monotonic_seconds() < until)
        sqlite3_sleep(TURN_STEP_MS);
    bool reshaped = reshape_alone(path, error);
    if (folder >= 0)
        close(folder);
    arena_finish(&arena);
    return reshaped;
}

static void set_rebuilt_to(Store *store, int64_t seq) {
    sql_run(store, sql(store, "UPDATE layout SET rebuilt_to = ?", "l", seq));
}

/* Returns the last entry that has now been read. */
static int64_t index_entries(Store *store, int64_t after) {
    Arena arena = {0};
    sqlite3_stmt *rows =
        sql(store, "SELECT seq, entry FROM journal WHERE seq > ? ORDER BY seq LIMIT ?", "li", after,
            BATCH_ENTRIES);
    for (; sql_row(store, rows); arena_reset(&arena)) {
        after = sqlite3_column_int64(rows, 0);
        const Entry *entry = entry_unpack(store, &arena, after, column_bytes(&arena, rows, 1));
        if (entry)
            journal_index(store, after, entry, true);
    }
    arena_finish(&arena);
    return after;
}

/* A desk whose first fetch is not complete lists its accounts when it is. */
static void list_accounts(Store *store) {
    if (!is_in_bulk(store))
        end_bulk(store);
    mark_pending_stale(store);
    set_rebuilt_to(store, ALL_ENTRIES);
}

/* Does the next batch, and returns whether there is another. */
static bool rebuild_some(Store *store, int64_t *accounts) {
    int64_t after =
        sql_number(store, sql(store, "SELECT coalesce(rebuilt_to, -1) FROM layout", ""));
    if (after < 0)
        return false;
    if (after < store->head) {
        report("Reading entries", after, store->head);
        set_rebuilt_to(store, index_entries(store, after));
        return true;
    }
    if (after != ALL_ENTRIES) {
        list_accounts(store);
        return true;
    }
    int64_t left = sql_number(store, sql(store, "SELECT count(*) FROM stale", ""));
    *accounts = left > *accounts ? left : *accounts;
    report("Rebuilding accounts", *accounts - left, *accounts);
    return !is_in_bulk(store) && follow_refresh(store, REBUILT_AT_ONCE);
}

static bool rebuild(const char *path, bool is_mirror, Error *error) {
    Store *store = store_connect(path, error);
    if (!store)
        return false;
    read_kind(store);
    use_large_cache(store);
    int64_t accounts = 0;
    bool sound = true;
    for (bool more = true; more && sound;) {
        begin_writing(store);
        more = rebuild_some(store, &accounts);
        sound = end_batch(store, more, error);
    }
    sound = sound && (is_mirror || upgrade_ask_for_reworks(store, error));
    if (sound) {
        begin_writing(store);
        sql_script(store, "UPDATE layout SET rebuilt_to = NULL");
        sound = end_transaction(store, error);
    }
    report("Rebuilding accounts", accounts + 1, accounts);
    store_close(store);
    return sound;
}

Store *upgrade_connect(const char *path, bool is_mirror, Error *error) {
    Store *store = store_connect(path, error);
    if (!store || layout_is_current(store))
        return store;
    if (!close_after(store, error))
        return NULL;
    if (reshape_in_turn(path, error) && rebuild(path, is_mirror, error))
        return store_connect(path, error);
    error_prefix(error, "the upgrade of %s has stopped, and goes on when it is next opened", path);
    return NULL;
}
