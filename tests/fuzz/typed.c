/* What is typed into a field of a form: any field of any command. The first two bytes choose. */
#include "tests/fuzz/fuzz.h"

void fuzz(Arena *arena, Bytes input) {
    int count = 1;
    while (COMMAND_TYPES[count])
        count++;
    const Schema *schema = input.size > 2 ? COMMAND_TYPES[input.data[0] % count]->fields : NULL;
    if (!schema || !schema->count)
        return;
    const Field *field = &schema->fields[input.data[1] % schema->count];
    const char *text = arena_text(arena, (const char *)input.data + 2, input.size - 2);
    void *record = arena_alloc(arena, schema->size);
    Error error;
    if (typed_parse(arena, field, record, text, (Habits){.today = date_of(2026, 7, 3)}, &error))
        REQUIRE(typed_text(arena, field, record));
}
