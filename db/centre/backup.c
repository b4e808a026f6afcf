/* Copying a centre: to a backup, back from one, and into PostgreSQL. */
#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <string.h>
#include <unistd.h>

#include "db/internal.h"

/* Desks that joined after the backup keep their numbers, so new ones start well beyond. */
enum { DESK_NUMBERS_SKIPPED = 100 };

bool make_private_file(const char *path, Error *error) {
    int file = open(path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0600);
    if (file < 0)
        return FAIL(error, ERROR_STORE, "%s: %s", path,
                    errno == EEXIST ? "there is already a file of that name" : strerror(errno));
    close(file);
    return true;
}

/* One step, within one reading, gives the store as it was at one moment. */
static bool copy_to_file(Store *store, const char *path, Error *error) {
    if (!make_private_file(path, error))
        return false;
    Store *copy = store_connect(path, error);
    bool copied = false;
    if (copy) {
        begin_reading(store);
        sqlite3_backup *backup =
            store->failed ? NULL : sqlite3_backup_init(copy->db, "main", store->db, "main");
        copied = backup && sqlite3_backup_step(backup, -1) == SQLITE_DONE;
        if (sqlite3_backup_finish(backup) != SQLITE_OK || !copied)
            store_fail(store, ERROR_STORE, "%s: %s", path, sqlite3_errmsg(copy->db));
        copied = end_transaction(store, error);
    }
    store_close(copy);
    if (!copied)
        unlink(path);
    return copied;
}

Store *store_open_backup(const char *path, const char *beside, Error *error) {
    Store *backup = is_postgres(path) ? NULL : store_connect(path, error);
    bool current = !backup || layout_is_current(backup);
    Arena arena = {0};
    const char *copy = is_postgres(beside) ? mirror_path(&arena, "backup") : beside;
    copy = arena_format(&arena, "%s.%08" PRIx32, copy, current ? 0 : randombytes_random());
    if (!current)
        backup->depth = 1; /* so that its catalog is not loaded from the older tables */
    bool copied = !current && copy_to_file(backup, copy, error);
    store_close(backup);
    Store *store = current ? store_open(path, error) : copied ? store_open(copy, error) : NULL;
    if (store && copied)
        store->scratch = true;
    else if (copied)
        unlink(copy);
    arena_finish(&arena);
    return store;
}

static bool is_centre(const Store *store, Error *error) {
    return !store_is_desk(store) ||
           FAIL(error, ERROR_INPUT, "%s is a desk's cache, and not a centre", store->path);
}

bool store_back_up(Store *store, const char *path, Error *error) {
    return is_centre(store, error) && copy_to_file(store, path, error);
}

bool store_restore(Store *backup, const char *location, Error *error) {
    if (!is_centre(backup, error) ||
        !(is_postgres(location) ? mirror_publish(backup, location, error)
                                : copy_to_file(backup, location, error)))
        return false;
    Store *store = store_open(location, error);
    if (!store)
        return false;
    begin_writing(store);
    sql_run(store,
            sql(store,
                "INSERT INTO desks (number, name, invitation, expires, revoked) SELECT "
                "coalesce(max(number), 0) + ?, '(restored)', randomblob(32), 0, 1 FROM desks",
                "i", DESK_NUMBERS_SKIPPED));
    bool restored = end_transaction(store, error);
    store_close(store);
    return restored;
}

/* The file is locked throughout, and then closed for good, so no entry is left behind in it. */
bool store_move(Store *store, const char *url, Error *error) {
    if (!is_centre(store, error))
        return false;
    if (store->postgres || !is_postgres(url))
        return FAIL(error, ERROR_INPUT, "a centre moves from a file to a postgresql:// address");
    begin_writing(store);
    if (!store->failed && !mirror_publish(store, url, error))
        store_fail(store, error->code, "%s", error->message);
    sql_run(store, sql(store, "UPDATE following SET moved = 1", ""));
    return end_transaction(store, error);
}
