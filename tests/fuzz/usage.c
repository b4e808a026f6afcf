/* Green Button, CMEP and tables of usage, which differ only in their seeds. */
#include "tests/fuzz/fuzz.h"

void fuzz(Arena *arena, Bytes input) {
    UsageOptions options = {input.size % 2 ? UNIT_KWH : 0,
                            input.size % 3 ? NULL : "America/Los_Angeles"};
    UsageMeters meters = {0};
    Error error;
    if (!usage_read(arena, fuzz_file(input), options, &meters, &(Remarks){0}, &error))
        return;
    EACH (meter, meters) {
        Date month = date_add_months(meter->from, 1);
        Load load = {0};
        Shapes shapes = {0};
        REQUIRE(meter->count > 0 && meter->unit);
        usage_between(meter, meter->from, usage_read_date(meter, month));
        if (usage_load(arena, meter, meter->from, month, &load, &error))
            load_shapes(arena, load, meter->from, month, 15, &shapes, &error);
    }
    usage_close(meters);
}
