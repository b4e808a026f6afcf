#include "core/views/command_words.h"

#include <string.h>

#include "core/base/text.h"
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

const char *label_in_plain_words(const char *label) {
    static const char *const PLAIN[][2] = {{"Grace before", "Debt before"},
                                           {"Paid to grace", "Paid to the debt"},
                                           {"Grace after", "Debt after"},
                                           {"Prepaid: grace", "Prepaid: debt to repay"}};
    for (int i = 0; i < COUNT_OF(PLAIN); i++)
        if (text_equal(label, PLAIN[i][0]))
            return PLAIN[i][1];
    return label;
}
