#pragma once

/* What libFuzzer's targets share. scripts/fuzz builds and runs them. */

#include <stdlib.h>
#include <string.h>

#include "formats/formats.h"

/* Each target defines this. The arena is emptied after each input. */
void fuzz(Arena *arena, Bytes input);
/* The path of a file in memory that holds `input`, until the next call. */
const char *fuzz_file(Bytes input);

/* What must hold for any input at all. */
#define REQUIRE(condition) ((condition) ? (void)0 : abort())
