/* A new store. */
#include <string.h>

#include "db/accounts/internal.h"
#include "db/files/internal.h"
#include "db/files/layout.h"
#include "formats/formats.h"

static void add_event(Arena *arena, Outcome *outcome, EventKind kind, const void *body) {
    Event event = {.kind = kind};
    event.body = body;
    LIST_PUSH(arena, outcome->events, event);
}

static void add_defaults(Store *store, Arena *arena, const StoreSetup *setup) {
    static const User TRAINEES[] = {
        {"rep", {FLAG(ROLE_REP)}},
        {"clerk", {FLAG(ROLE_CLERK)}},
        {"supervisor", {FLAG(ROLE_SUPERVISOR)}},
        {"trainer",
         {FLAG(ROLE_REP) | FLAG(ROLE_CLERK) | FLAG(ROLE_SUPERVISOR) | FLAG(ROLE_ADMINISTRATOR)}},
    };
    Outcome outcome = {0};
    for (const Asset *asset = ASSETS; asset->name; asset++) {
        if (strncmp(asset->name, "rulebooks/", strlen("rulebooks/")) != 0)
            continue;
        Error error;
        const WrittenBook *book = rulebook_read(arena, asset_bytes(asset), &error);
        if (book)
            add_event(arena, &outcome, EVENT_RULES_SET, book);
        else
            store_fail(store, error.code, "%s: %s", asset->name, error.message);
    }
    for (int i = 0; setup->training && i < COUNT_OF(TRAINEES); i++)
        add_event(arena, &outcome, EVENT_USER_SET, &TRAINEES[i]);
    if (setup->administrator)
        add_event(arena, &outcome, EVENT_USER_SET, setup->administrator);
    journal_append(store, arena, (Entry){0}, &outcome);
}

static void add_desk_settings(Store *store, Arena *arena, const StoreSetup *setup, Error *error) {
    Field hex = {.kind = FIELD_BYTES};
    store_set_setting(store, "desk-number", arena_format(arena, "%d", setup->desk_number), error);
    store_set_setting(store, "desk-name", setup->desk_name, error);
    store_set_setting(store, "centre-url", setup->centre_url, error);
    store_set_setting(store, "authority", setup->authority, error);
    if (setup->named_authority)
        store_set_setting(store, "named-authority", setup->named_authority, error);
    if (setup->invitation)
        store_set_setting(store, "invitation", setup->invitation, error);
    store_set_setting(store, "credential", field_text(arena, &hex, &setup->credential), error);
    store_settle_in(store, error);
}

static bool fill(Store *store, Arena *arena, const StoreSetup *setup, Error *error) {
    store->catalog.training = setup->training;
    sql_script(store, "PRAGMA journal_mode = WAL; BEGIN IMMEDIATE");
    store->depth = 1;
    layout_create(store);
    store_set_setting(store, "mode", setup->training ? "training" : "live", error);
    if (setup->desk_number)
        add_desk_settings(store, arena, setup, error);
    else if (!setup->mirror)
        add_defaults(store, arena, setup);
    return end_transaction(store, error);
}

Store *store_draft(const char *path, const StoreSetup *setup, Error *error) {
    Arena arena = {0};
    Store *store = draft_connect(path, error);
    bool filled = store && fill(store, &arena, setup, error);
    arena_finish(&arena);
    if (filled)
        return store;
    store_close(store);
    return NULL;
}

bool store_create_file(const char *path, const StoreSetup *setup, Error *error) {
    Store *store = store_draft(path, setup, error);
    bool made = store && draft_publish(store, error);
    store_close(store);
    return made;
}
