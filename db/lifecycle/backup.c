/* Copying a centre: to a backup, back from one, and into PostgreSQL. */
#include <errno.h>
#include <inttypes.h>
#include <string.h>
#include <unistd.h>

#include "db/files/internal.h"
#include "db/lifecycle/lifecycle.h"
#include "db/postgres/link.h"
#include "db/postgres/mirror.h"

/* Desks that joined after the backup keep their numbers, so new ones start well beyond. */
enum { DESK_NUMBERS_SKIPPED = 100 };

/* One step gives the file as it was at one moment. False if either side failed. */
static bool copy_pages(sqlite3 *from, Store *to) {
    sqlite3_backup *backup = sqlite3_backup_init(to->db, "main", from, "main");
    bool copied = backup && sqlite3_backup_step(backup, -1) == SQLITE_DONE;
    return sqlite3_backup_finish(backup) == SQLITE_OK && copied;
}

static Store *draft_from_store(Store *store, const char *name, Error *error) {
    Store *copy = draft_connect(name, error);
    if (!copy)
        return NULL;
    begin_reading(store);
    if (!store->failed && !copy_pages(store->db, copy))
        store_fail(store, ERROR_STORE, "%s: %s", name, sqlite3_errmsg(copy->db));
    if (end_transaction(store, error))
        return copy;
    store_close(copy);
    return NULL;
}

/* With no log beside it, nobody has the file open, and SQLite need make nothing in its folder. */
static const char *read_only_uri(Arena *arena, const char *path) {
    const char *uri = "file:";
    for (const char *at = path; *at; at++)
        uri = arena_format(arena, "%s%%%02X", uri, (unsigned char)*at);
    bool has_log = access(arena_format(arena, "%s-wal", path), F_OK) == 0;
    return arena_format(arena, "%s?%s", uri, has_log ? "mode=ro" : "immutable=1");
}

static Store *draft_from_file(Arena *arena, const char *path, const char *name, Error *error) {
    if (access(path, R_OK) != 0) {
        error_set(error, ERROR_STORE, "%s: %s", path, strerror(errno));
        return NULL;
    }
    Store *copy = draft_connect(name, error);
    sqlite3 *file = NULL;
    if (!copy)
        return NULL;
    if (sqlite3_open_v2(read_only_uri(arena, path), &file, SQLITE_OPEN_READONLY | SQLITE_OPEN_URI,
                        NULL) != SQLITE_OK ||
        sqlite3_exec(file, "PRAGMA schema_version", NULL, NULL, NULL) != SQLITE_OK)
        store_fail(copy, ERROR_STORE, "%s: %s", path, sqlite3_errmsg(file));
    else if (!copy_pages(file, copy))
        store_fail(copy, ERROR_STORE, "copying %s to %s: %s", path, name, sqlite3_errmsg(copy->db));
    sqlite3_close(file);
    if (!copy->failed)
        return copy;
    *error = copy->error;
    store_close(copy);
    return NULL;
}

static Store *draft_from(Arena *arena, const char *path, const char *name, Error *error) {
    if (!is_postgres(path))
        return draft_from_file(arena, path, name, error);
    Store *centre = store_open(path, error);
    Store *copy = centre ? draft_from_store(centre, name, error) : NULL;
    store_close(centre);
    return copy;
}

/* An upgrade needs the file to itself, so the copy is closed and then opened like any store. */
Store *store_open_backup(const char *path, const char *location, Error *error) {
    Arena arena = {0};
    const char *name = is_postgres(location) ? mirror_path(&arena, "restoring") : location;
    Store *copy = draft_from(&arena, path, name, error);
    arena_finish(&arena);
    if (!copy)
        return NULL;
    Draft draft = copy->draft;
    copy->draft = (Draft){0};
    store_close(copy);
    Store *store = store_open(draft.path, error);
    if (store) {
        store->draft = draft;
    } else {
        error_prefix(error, "the copy of %s", is_postgres(path) ? "the center" : path);
        draft_drop(&draft);
    }
    return store;
}

static bool is_centre(const Store *store, Error *error) {
    return !store_is_desk(store) ||
           FAIL(error, ERROR_INPUT, "that is a desk's cache, and not a center");
}

bool store_back_up(Store *store, const char *path, Error *error) {
    Store *copy = is_centre(store, error) ? draft_from_store(store, path, error) : NULL;
    bool made = copy && draft_publish(copy, error);
    store_close(copy);
    return made;
}

bool store_begin_era(Store *store, Bytes seed, Error *error) {
    begin_writing(store);
    sql_run(store, sql(store, "REPLACE INTO settings VALUES ('era', ?)", "t",
                       serial_tag(&store->arena, seed)));
    sql_run(store,
            sql(store,
                "INSERT INTO desks (number, name, invitation, expires, revoked) SELECT "
                "coalesce(max(number), 0) + ?, '(restored)', randomblob(32), 0, 1 FROM desks",
                "i", DESK_NUMBERS_SKIPPED));
    return end_transaction(store, error);
}

/* The seed is random, as one backup may be restored twice, and by a clock that is wrong. */
bool store_restore(Store *backup, const char *location, Error *error) {
    uint8_t seed[KEY_BYTES];
    randombytes_buf(seed, sizeof seed);
    return is_centre(backup, error) && store_begin_era(backup, (Bytes){seed, sizeof seed}, error) &&
           (is_postgres(location) ? mirror_publish(backup, location, NULL, error)
                                  : draft_publish(backup, error));
}

/* PostgreSQL gets a copy that cannot be opened, the file is closed for good, and only then is the
 * copy opened. So at no point do both work. The file is locked meanwhile, and leaves nothing out.
 */
bool store_move(Store *store, const char *url, Error *error) {
    const char *moved_as = "";
    if (!is_centre(store, error))
        return false;
    if (store->postgres || !is_postgres(url))
        return FAIL(error, ERROR_INPUT, "a center moves from a file to a postgresql:// address");
    begin_writing(store);
    if (!store->failed && !mirror_publish(store, url, &moved_as, error))
        store_fail(store, error->code, "%s", error->message);
    sql_run(store, sql(store, "REPLACE INTO settings VALUES ('moved-as', ?)", "t", moved_as));
    sql_run(store, sql(store, "UPDATE following SET moved = 1", ""));
    return end_transaction(store, error) &&
           (mirror_finish_move(url, moved_as, error) ||
            FAIL_AT(error, "the file is closed, and the same `move` must finish the work"));
}

bool store_finish_move(const char *path, const char *url, bool *moved, Error *error) {
    Store *file = is_postgres(path) ? NULL : store_connect(path, &(Error){0});
    *moved = file && sql_number(file, sql(file, "SELECT moved FROM following", ""));
    bool done = !*moved ||
                mirror_finish_move(url, text_or(store_setting(file, &file->arena, "moved-as"), ""),
                                   error) ||
                FAIL_AT(error, "%s has been moved", path);
    store_close(file);
    return done;
}
