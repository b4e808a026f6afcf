/* The catalog, from the store's own entries. */

#include "db/store/entries.h"
#include "formats/formats.h"

static void load_catalog(Store *store) {
    Events events = {0};
    Error error;
    if (store->postgres && !store->catalog_seq)
        read_mode(store);
    int64_t rewinds =
        sql_number(store, sql(store, "SELECT iif(moved, -1, rewinds) FROM following", ""));
    if (rewinds < 0)
        store_fail(store, ERROR_STORE, "%s has been moved to PostgreSQL", store->path);
    if (rewinds != store->rewinds) {
        store->catalog = (Catalog){.training = store->catalog.training};
        store->catalog_seq = 0;
        store->rewinds = rewinds;
    }
    store->catalog_seq =
        journal_read_events(store, &store->arena, NULL, store->catalog_seq, &events);
    EACH (event, events) {
        if (event->kind == EVENT_RULES_SET)
            event->rules = defaults_complete_book(&store->arena, event->rules);
        if (!catalog_apply(&store->arena, &store->catalog, event, &error))
            store_fail(store, ERROR_STORE, "%s", error.message);
    }
    readers_load(store);
}

void refresh_catalog(Store *store) {
    Error error;
    load_catalog(store);
    if (!catalog_find_zones(&store->arena, &store->catalog, zone_find, &error))
        store_fail(store, ERROR_STORE, "%s", error.message);
}
