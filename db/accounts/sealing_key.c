/* The centre's key, to which customers' bank account numbers are sealed. */
#include <string.h>

#include "db/accounts/internal.h"
#include "db/accounts/sealing_key.h"

static const char SECRET_SETTING[] = "sealing-secret";
static const Field HEX = {.kind = FIELD_BYTES};

void sealing_key_make(Store *store) {
    if (store_is_desk(store) || store->catalog.sealing_key.size || store->catalog.readers.format)
        return;
    Arena arena = {0};
    SealingPair pair;
    Error error;
    Outcome outcome = {0};
    crypto_box_keypair(pair.public_key, pair.secret_key);
    SealingKey key = {{pair.public_key, sizeof pair.public_key}};
    store_set_setting(store, SECRET_SETTING,
                      field_text(&arena, &HEX, &(Bytes){pair.secret_key, sizeof pair.secret_key}),
                      &error);
    LIST_PUSH(&arena, outcome.events, (Event){.kind = EVENT_SEALING_KEY, .sealing_key = &key});
    journal_append(store, &arena, (Entry){.on = store->catalog.calendar}, &outcome);
    sodium_memzero(&pair, sizeof pair);
    arena_finish(&arena);
}

bool sealing_pair_load(Store *store, Arena *arena, SealingPair *pair) {
    const char *hex = text_or(store_setting(store, arena, SECRET_SETTING), "");
    size_t size = 0;
    return sodium_hex2bin(pair->secret_key, sizeof pair->secret_key, hex, strlen(hex), NULL, &size,
                          NULL) == 0 &&
           size == sizeof pair->secret_key &&
           crypto_scalarmult_base(pair->public_key, pair->secret_key) == 0 &&
           bytes_equal(store->catalog.sealing_key,
                       (Bytes){pair->public_key, sizeof pair->public_key});
}
