/* A new file is made as NAME.draft, and gets its name only once it is whole and on disk. A draft
 * that a kill left behind is used again by the next attempt. */
#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <stdio.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include "db/files/internal.h"

static const char SUFFIX[] = ".draft";
static const char *const SQLITE_SUFFIXES[] = {"-wal", "-shm", "-journal"};

static void remove_logs(const char *path) {
    Arena arena = {0};
    for (int i = 0; i < COUNT_OF(SQLITE_SUFFIXES); i++)
        unlink(arena_format(&arena, "%s%s", path, SQLITE_SUFFIXES[i]));
    arena_finish(&arena);
}

static bool is_named(int file, const char *path) {
    struct stat opened;
    struct stat named;
    return fstat(file, &opened) == 0 && lstat(path, &named) == 0 && opened.st_ino == named.st_ino;
}

static bool is_taken(const char *path, Error *error) {
    return lstat(path, &(struct stat){0}) == 0 &&
           !FAIL(error, ERROR_STORE, "%s: there is already a file of that name", path);
}

static bool draft_begin(Draft *draft, const char *name, Error *error) {
    *draft = (Draft){0};
    if (is_taken(name, error))
        return false;
    char path[sizeof draft->path];
    if (snprintf(path, sizeof path, "%s%s", name, SUFFIX) >= (int)sizeof path)
        return FAIL(error, ERROR_STORE, "%.100s: %s", name, strerror(ENAMETOOLONG));
    int file = open(path, O_RDWR | O_CREAT | O_NOFOLLOW | O_CLOEXEC, 0600);
    if (file < 0)
        return FAIL(error, ERROR_STORE, "%s: %s", name, strerror(errno));
    if ((flock(file, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) || !is_named(file, path)) {
        close(file);
        return FAIL(error, ERROR_STORE, "%s: another program is making it", name);
    }
    remove_logs(path);
    memcpy(draft->path, path, sizeof path);
    draft->lock = file;
    fchmod(file, 0600);
    if (ftruncate(file, 0) == 0)
        return true;
    error_set(error, ERROR_STORE, "%s: %s", name, strerror(errno));
    draft_drop(draft);
    return false;
}

void draft_drop(Draft *draft) {
    if (!*draft->path)
        return;
    remove_logs(draft->path);
    if (is_named(draft->lock, draft->path))
        unlink(draft->path);
    close(draft->lock);
    *draft->path = '\0';
}

/* SQLite would play a log that an earlier file of this name left behind into the new one. */
static void set_logs_aside(Arena *arena, const char *name) {
    for (int i = 0; i < COUNT_OF(SQLITE_SUFFIXES); i++) {
        const char *log = arena_format(arena, "%s%s", name, SQLITE_SUFFIXES[i]);
        rename(log, arena_format(arena, "%s.orphaned", log));
    }
}

static bool give_name(Arena *arena, const Draft *draft, const char *name, Error *error) {
    if (is_taken(name, error))
        return false;
    set_logs_aside(arena, name);
    /* Some file systems cannot promise to replace nothing, and the look just taken must do. */
    if (fsync(draft->lock) != 0 ||
        (renameat2(AT_FDCWD, draft->path, AT_FDCWD, name, RENAME_NOREPLACE) != 0 &&
         (errno == EEXIST || rename(draft->path, name) != 0)))
        return FAIL(error, ERROR_STORE, "%s: %s", name, strerror(errno));
    int folder = open(dirname(arena_string(arena, name)), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (folder >= 0) {
        fsync(folder);
        close(folder);
    }
    return true;
}

bool draft_publish(Store *store, Error *error) {
    const Draft *draft = &store->draft;
    const char *name = arena_text(&store->arena, draft->path, strlen(draft->path) - strlen(SUFFIX));
    if (sql_number(store, sql(store, "PRAGMA wal_checkpoint(TRUNCATE)", "")))
        store_fail(store, ERROR_STORE, "%s: another program has it open", draft->path);
    if (store->failed)
        *error = store->error;
    return !store->failed && give_name(&store->arena, draft, name, error);
}

Store *draft_connect(const char *name, Error *error) {
    Draft draft;
    Store *store = draft_begin(&draft, name, error) ? store_connect(draft.path, error) : NULL;
    if (store)
        store->draft = draft;
    else
        draft_drop(&draft);
    return store;
}
