/* A URDB record. One that is read must survive being stored, and price a month or say why not. */
#include "tests/fuzz/fuzz.h"

void fuzz(Arena *arena, Bytes input) {
    Rate rate;
    Error error;
    if (!urdb_read(arena, input, &rate, &error))
        return;
    const Rate *stored =
        record_unpack(arena, &RATE_SCHEMA, record_pack(arena, &RATE_SCHEMA, &rate));
    REQUIRE(stored && rate_validate(stored, &error));
    Shape shape = {date_of(2026, 7, 1), date_of(2026, 8, 1)};
    for (int hour = 0; hour < DAY_HOURS; hour++)
        shape.usage[hour % 2][hour] = shape.peak[hour % 2][hour] = 70001 + hour;
    Period period = {shape.from, shape.to, exact_fraction(5000, 3), .shapes = {&shape, 1, 1}};
    RateHistory history = {"R", {&stored, 1, 1}};
    Lines lines = {0};
    price_period(arena, &history, &period, &lines, &error);
    lines_show(arena, lines, UNIT_KWH, &(ShownLines){0});
}
