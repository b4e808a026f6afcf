/* A NACHA file. Every entry of one that is let in must have an amount. */
#include "tests/fuzz/fuzz.h"

void fuzz(Arena *arena, Bytes input) {
    AchFile file;
    Error error;
    (void)arena;
    FILE *text = text_file_open(fuzz_file(input), &error);
    if (!text)
        return;
    ach_is_file(text);
    if (!ach_open(text, &file, &error))
        return;
    for (AchEntry entry; ach_next(&file, &entry);)
        REQUIRE(entry.amount.cents >= 0 && ach_meaning(entry.code) &&
                text_is_printable(entry.name));
    ach_close(&file);
}
