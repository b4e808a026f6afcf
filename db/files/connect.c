/* Connecting to a store's file, and letting go of it. */
#include <errno.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "db/accounts/derived.h"
#include "db/accounts/internal.h"
#include "db/bank/internal.h"
#include "db/files/internal.h"
#include "documents/documents.h"

enum { USUAL_WAIT_MS = 60000 };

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
    *store = (Store){.directory = {find_others, find_open_drawer, find_cash_taken, find_clock_date,
                                   find_acts_of, find_filed_under, find_next_number,
                                   find_account_of, .undeposited = find_undeposited,
                                   .posted = find_posted, .document = document_name},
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
                      "PRAGMA journal_size_limit = 67108864");
    sqlite3_wal_autocheckpoint(store->db, LOG_PAGES);
    return store;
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
    if (store->mirror)
        store->mirror->disconnect(store);
    arena_finish(&store->listing_arena);
    arena_finish(&store->arena);
    free(store);
}

void make_folders(char *path) {
    for (char *slash = path; (slash = strchr(slash + 1, '/')) != NULL; *slash = '/') {
        *slash = '\0';
        mkdir(path, 0700);
    }
}
