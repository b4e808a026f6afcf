#pragma once

/* The centre's key for bank account numbers. These go inside a transaction. */

#include "db/store/internal.h"

/* At a centre with no key, makes one and publishes its public half. */
void sealing_key_make(Store *store);

typedef struct {
    uint8_t public_key[crypto_box_PUBLICKEYBYTES];
    uint8_t secret_key[crypto_box_SECRETKEYBYTES];
} SealingPair;

/* False unless this store has the secret half of the catalog's key. */
bool sealing_pair_load(Store *store, Arena *arena, SealingPair *pair);
