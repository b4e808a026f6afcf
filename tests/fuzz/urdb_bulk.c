/* The Utility Rate Database's bulk downloads, in JSON and CSV. */
#include "tests/fuzz/fuzz.h"

void fuzz(Arena *arena, Bytes input) {
    Rate rate;
    Error error;
    if (urdb_read_file(arena, fuzz_file(input), input.size % 4 ? "b2" : NULL, &rate, &error))
        rate_beyond_last_tier(arena, &rate, (Quantity){1000000}, 30);
}
