/* The stored form of events, which also crosses the wire, and of the readings inside them. */
#include "tests/fuzz/fuzz.h"

static void try_load(Arena *arena, Bytes bytes) {
    Load load = {0};
    Load again = {0};
    Shapes shapes = {0};
    Error error;
    if (!load_unpack(arena, bytes, &load) || !load.count)
        return;
    REQUIRE(load_unpack(arena, load_pack(arena, load), &again));
    REQUIRE(load_total(load).milli == load_total(again).milli);
    Date from = minute_date(load.items[0].start);
    Date to = date_add_days(from, 3);
    load_covers(load_overlay(arena, load, again), from, to, &error);
    if (load_shapes(arena, load, from, to, 30, &shapes, &error))
        REQUIRE(shapes_usage(shapes).milli ==
                load_total(load_between(arena, load, from, to)).milli);
}

void fuzz(Arena *arena, Bytes input) {
    Events events = {0};
    Events again = {0};
    try_load(arena, input);
    shape_unpack(input, &(Shape){0});
    if (!events_unpack(arena, input, &(Event){0}, &events))
        return;
    REQUIRE(events_unpack(arena, events_pack(arena, events), &(Event){0}, &again));
    REQUIRE(again.count == events.count);
}
