#include "core/views/command_words.h"

#include <string.h>

#include "core/decision/command.h"

/* The first clause of its summary. */
const char *command_words(Arena *arena, const char *name) {
    const CommandType *type = command_type(name);
    if (!type)
        return text_as_words(arena, name);
    const char *comma = strstr(type->summary, ", ");
    size_t length = strcspn(type->summary, ";:");
    bool clause_ends = comma && (size_t)(comma - type->summary) < length &&
                       memchr(type->summary, ' ', (size_t)(comma - type->summary));
    return arena_text(arena, type->summary, clause_ends ? (size_t)(comma - type->summary) : length);
}
