/* A new cache in place of a damaged one. All but the desk's identity and its own commands can be
 * fetched again. */
#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "db/desk/desk.h"
#include "db/files/internal.h"

static const char SALVAGE[] =
    "BEGIN; REPLACE INTO settings SELECT * FROM damaged.settings NOT INDEXED WHERE name <> 'home';"
    "INSERT INTO outbox SELECT * FROM damaged.outbox NOT INDEXED;"
    "UPDATE sqlite_sequence SET seq = max(seq, (SELECT seq FROM damaged.sqlite_sequence WHERE name "
    "= 'outbox')) WHERE name = 'outbox'; COMMIT";

static bool salvage(const char *from, const char *to, Error *error) {
    Store *store = store_connect(to, error);
    if (!store)
        return false;
    sql_run(store, sql(store, "ATTACH ? AS damaged", "t", from));
    if (!sql_number(
            store,
            sql(store, "SELECT count(*) FROM damaged.settings WHERE name = 'credential'", "")))
        store_fail(store, ERROR_INPUT, "it is not a desk's cache");
    sql_script(store, SALVAGE);
    /* These are pending until their answers are fetched again. They matter only if the centre is
     * also restored, so they are not worth failing for. */
    sqlite3_exec(
        store->db,
        "INSERT OR IGNORE INTO outbox SELECT number, serial, id, account, day, at, relayed, "
        "signature FROM damaged.sent NOT INDEXED",
        NULL, NULL, NULL);
    /* Without these, pending commands show only on their own accounts until they are answered. */
    sqlite3_exec(store->db,
                 "INSERT INTO outbox_sides SELECT * FROM damaged.outbox_sides NOT INDEXED", NULL,
                 NULL, NULL);
    bool salvaged = !store->failed;
    if (!salvaged)
        error_set(error, store->error.code, "%s is left as it is, as its outbox cannot be read: %s",
                  from, store->error.message);
    store_close(store);
    return salvaged;
}

static bool is_one_file(const char *path, const char *other) {
    struct stat first;
    struct stat second;
    return stat(path, &first) == 0 && stat(other, &second) == 0 && first.st_ino == second.st_ino;
}

/* The log stays if any other process has the file open. */
static bool swap(Arena *arena, const char *path, const char *fresh, Error *error) {
    const char *aside = arena_format(arena, "%s.damaged", path);
    if (access(arena_format(arena, "%s-wal", path), F_OK) == 0)
        return FAIL(error, ERROR_STORE, "%s is in use: close every desk on it first", path);
    return ((link(path, aside) == 0 || is_one_file(path, aside)) && rename(fresh, path) == 0) ||
           FAIL(error, ERROR_STORE, "%s: %s", aside, strerror(errno));
}

bool store_rebuild(const char *path, Error *error) {
    Arena arena = {0};
    const char *fresh = arena_format(&arena, "%s.new", path);
    StoreSetup blank = {.desk_number = 1, .desk_name = "", .centre_url = "", .authority = ""};
    if (access(path, R_OK | W_OK) != 0) {
        error_set(error, ERROR_STORE, "%s: %s", path, strerror(errno));
        arena_finish(&arena);
        return false;
    }
    unlink(fresh); /* which an attempt that was killed may have left */
    bool made = store_create_file(fresh, &blank, error);
    bool rebuilt = made && salvage(path, fresh, error) && swap(&arena, path, fresh, error);
    if (made && !rebuilt)
        unlink(fresh);
    arena_finish(&arena);
    return rebuilt;
}
