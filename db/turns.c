/* Taking turns to write. SQLite's lock has no queue, so a long run could keep it from a clerk. A
 * writer that waits says so with a shared flock on the WAL file, which SQLite never locks, and a
 * long run looks for that. */
#include <errno.h>
#include <fcntl.h>
#include <sys/file.h>

#include "db/internal.h"

enum { WAIT_MS = 60000, GIVE_WAY_MS = 100, STEP_MS = 1, LEAST_ACCOUNTS = 256 };

static int set_flock(Store *store, int operation) {
    if (store->wal_fd < 0)
        store->wal_fd = open(sqlite3_filename_wal(sqlite3_db_filename(store->db, "main")),
                             O_RDONLY | O_CLOEXEC);
    return flock(store->wal_fd, operation | LOCK_NB);
}

/* SQLite's own handler backs off to 100 ms, and would miss its turn. */
int wait_for_turn(void *context, int attempts) {
    Store *store = context;
    store->waiting = true;
    set_flock(store, LOCK_SH);
    sqlite3_sleep(STEP_MS);
    return attempts < WAIT_MS / STEP_MS;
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

bool batch_should_end(Store *store, int accounts_done) {
    return accounts_done > 0 && accounts_done % LEAST_ACCOUNTS == 0 && another_waits(store);
}

bool end_batch(Store *store, bool more, Error *error) {
    bool committed = end_transaction(store, error);
    for (int waited = 0; more && store->depth == 0 && waited < GIVE_WAY_MS && another_waits(store);
         waited += STEP_MS)
        sqlite3_sleep(STEP_MS);
    return committed;
}

bool store_next_batch(Store *store, Error *error) {
    return end_batch(store, true, error) && store_begin(store, error);
}
