/* A set of texts in fixed memory, which may seem to have some that were never added. */
#include <limits.h>

#include "formats/sieve/sieve.h"

enum { SIEVE_BITS = 1 << 25 };

/* FNV-1a. */
uint64_t hash_with_text(uint64_t hash, const char *text) {
    do
        hash = (hash ^ (unsigned char)*text) * UINT64_C(1099511628211);
    while (*text++);
    return hash;
}

TextSieve sieve_create(Arena *arena) {
    return (TextSieve){arena_alloc(arena, SIEVE_BITS / CHAR_BIT)};
}

void sieve_add(TextSieve sieve, const char *text) {
    uint64_t bit = hash_with_text(HASH_START, text) % SIEVE_BITS;
    sieve.bits[bit / CHAR_BIT] |= (uint8_t)(1U << bit % CHAR_BIT);
}

bool sieve_may_have(TextSieve sieve, const char *text) {
    uint64_t bit = hash_with_text(HASH_START, text) % SIEVE_BITS;
    return sieve.bits[bit / CHAR_BIT] >> bit % CHAR_BIT & 1;
}
