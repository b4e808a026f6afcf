/* Taking turns to write. SQLite's lock has no queue, so a long run could keep it from a clerk. A
 * writer that waits says so with a shared flock on the WAL file, which SQLite never locks, and a
 * long run looks for that. */
#include <errno.h>
#include <fcntl.h>
#include <sys/file.h>
#include <time.h>

#include "db/store/internal.h"

enum {
    STOPPING_WAIT_MS = 1000,
    GIVE_WAY_MS = 100,
    STEP_MS = 1,
    LEAST_ACCOUNTS = 64,
    CROWDED_LOG_PAGES = 1000
};

static const double CROWDED_SECONDS = 120;
static const double CROWDED_BATCH_SECONDS = 0.02;

double monotonic_seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

void store_set_patience(Store *store, Patience patience) {
    store->patience = patience;
}

bool store_was_kept_waiting(const Store *store) {
    return store->kept_waiting;
}

bool store_is_stopping(const Store *store) {
    return store->patience.stopping && *store->patience.stopping;
}

bool has_patience(const Store *store, double since) {
    double waited_ms = (monotonic_seconds() - since) * 1000;
    return waited_ms < store->patience.wait_ms &&
           !(store_is_stopping(store) && waited_ms > STOPPING_WAIT_MS);
}

bool store_try_writing(Store *store, Error *error) {
    begin_writing(store);
    sql_run(store, sql(store,
                       "INSERT INTO settings VALUES ('trial', 0) ON CONFLICT DO UPDATE SET value = "
                       "1 - value",
                       ""));
    return end_transaction(store, error);
}

static int set_flock(Store *store, int operation) {
    if (store->wal_fd < 0)
        store->wal_fd = open(sqlite3_filename_wal(sqlite3_db_filename(store->db, "main")),
                             O_RDONLY | O_CLOEXEC);
    return flock(store->wal_fd, operation | LOCK_NB);
}

/* SQLite's own handler backs off to 100 ms, and would miss its turn. */
int wait_for_turn(void *context, int attempts) {
    Store *store = context;
    if (attempts == 0)
        store->waiting_since = monotonic_seconds();
    store->waiting = true;
    set_flock(store, LOCK_SH);
    sqlite3_sleep(STEP_MS);
    store->kept_waiting = !has_patience(store, store->waiting_since);
    return !store->kept_waiting;
}

void stop_waiting(Store *store) {
    if (store->waiting)
        set_flock(store, LOCK_UN);
    store->waiting = false;
}

static bool another_waits(Store *store) {
    if (set_flock(store, LOCK_EX) != 0)
        return errno == EWOULDBLOCK;
    set_flock(store, LOCK_UN);
    return false;
}

/* Whoever waits must also wait for the batch so far to reach the disk. So once another writer has
 * been seen, batches and the log are kept short for a while. */
bool store_batch_should_end(Store *store, int64_t done) {
    if (done == 0 || done % LEAST_ACCOUNTS != 0)
        return false;
    double now = monotonic_seconds();
    if (!another_waits(store))
        return now < store->crowded_until && now - store->locked_at > CROWDED_BATCH_SECONDS;
    store->crowded_until = now + CROWDED_SECONDS;
    return true;
}

bool end_batch(Store *store, bool more, Error *error) {
    sqlite3_wal_autocheckpoint(
        store->db, monotonic_seconds() < store->crowded_until ? CROWDED_LOG_PAGES : LOG_PAGES);
    bool committed = end_transaction(store, error);
    if (committed && more && store_is_stopping(store))
        return FAIL(error, ERROR_STORE, "the server is stopping");
    for (int waited = 0; more && store->depth == 0 && waited < GIVE_WAY_MS && another_waits(store);
         waited += STEP_MS)
        sqlite3_sleep(STEP_MS);
    return committed;
}

bool store_next_batch(Store *store, Error *error) {
    return end_batch(store, true, error) && store_begin(store, error);
}
