/* A rule book in YAML. One that is read must compile. */
#include "tests/fuzz/fuzz.h"

void fuzz(Arena *arena, Bytes input) {
    Error error;
    const WrittenBook *written = rulebook_read(arena, input, &error);
    if (!written)
        return;
    const RuleBook *book = rulebook_compile(arena, written, false, &error);
    REQUIRE(book);
    is_holiday(book, date_of(2026, 7, 3));
}
