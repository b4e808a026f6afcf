#pragma once

/* Sets of texts in fixed memory. */

#include "core/core.h"

/* Not for secrets, or for telling texts apart for sure. */
#define HASH_START UINT64_C(14695981039346656037)
uint64_t hash_with_text(uint64_t hash, const char *text);

/* A set of any number of texts in 4 MB. The more it has, the more others it seems to have. */
typedef struct {
    uint8_t *bits;
} TextSieve;

/* An empty set. It never denies a text that has been added. */
TextSieve sieve_create(Arena *arena);
void sieve_add(TextSieve sieve, const char *text);
bool sieve_may_have(TextSieve sieve, const char *text);
