/* Making and opening a store, in a file or in PostgreSQL. */
#include <inttypes.h>

#include "db/files/internal.h"
#include "db/lifecycle/lifecycle.h"
#include "db/postgres/link.h"
#include "db/postgres/mirror.h"
#include "db/upgrade/internal.h"

/* A centre that is bound for PostgreSQL is first made in the cache folder. */
bool store_create(const char *path, const StoreSetup *setup, Error *error) {
    if (!is_postgres(path))
        return store_create_file(path, setup, error);
    if (setup->desk_number || sodium_init() < 0)
        return FAIL(error, ERROR_INPUT, "a desk's cache is a file");
    Arena arena = {0};
    const char *name = arena_format(&arena, "new-%08" PRIx32, randombytes_random());
    Store *store = store_draft(mirror_path(&arena, name), setup, error);
    bool made = store && mirror_publish(store, path, NULL, error);
    store_close(store);
    arena_finish(&arena);
    return made;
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
