/* Settings, which are this store's alone. A record is packed into one. */
#include <sodium.h>
#include <string.h>

#include "db/store/internal.h"

const char *store_setting(Store *store, Arena *arena, const char *name) {
    return sql_string(store, arena,
                      sql(store, "SELECT value FROM settings WHERE name = ?", "t", name));
}

bool store_set_setting(Store *store, const char *name, const char *value, Error *error) {
    begin_writing(store);
    sql_run(store, sql(store, "REPLACE INTO settings VALUES (?, ?)", "tt", name, value));
    return end_transaction(store, error);
}

const void *store_setting_record(Store *store, Arena *arena, const char *name,
                                 const Schema *schema) {
    const char *hex = text_or(store_setting(store, arena, name), "");
    size_t size = strlen(hex) / 2;
    uint8_t *data = arena_alloc(arena, size + 1);
    return sodium_hex2bin(data, size, hex, size * 2, NULL, NULL, NULL) == 0
               ? record_unpack(arena, schema, (Bytes){data, size})
               : NULL;
}

bool store_set_setting_record(Store *store, const char *name, const Schema *schema,
                              const void *record, Error *error) {
    Arena arena = {0};
    Bytes packed = record_pack(&arena, schema, record);
    char *hex = arena_alloc(&arena, packed.size * 2 + 1);
    sodium_bin2hex(hex, packed.size * 2 + 1, packed.data, packed.size);
    bool stored = store_set_setting(store, name, hex, error);
    arena_finish(&arena);
    return stored;
}
