/* A line of `apply`. Whatever is read must come back the same from the stored form. */
#include "tests/fuzz/fuzz.h"

void fuzz(Arena *arena, Bytes input) {
    Command command;
    Command again;
    Error error;
    if (!command_read(arena, (const char *)input.data, input.size, &command, &error) ||
        !record_validate(command.type->fields, command.fields, &error))
        return;
    Bytes packed = command_pack(arena, &command);
    REQUIRE(command_unpack(arena, packed, &again));
    REQUIRE(bytes_equal(packed, command_pack(arena, &again)));
    record_write(arena, command.type->fields, command.fields);
}
