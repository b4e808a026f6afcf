/* An import's messages name the command line's options. The desk has a line for each. */
#include <string.h>

#include "screens/loading/loading.h"

static const char *const LINES[][2] = {{"--day-first or --month-first", "Dates"},
                                       {"--month-first or --day-first", "Dates"},
                                       {"--day-first", "Dates"},
                                       {"--decimal", "Decimal mark"},
                                       {"--map", "Map"},
                                       {"--sheet", "Sheet"},
                                       {"--account", "For account"},
                                       {"--meter", "Their meter"},
                                       {"--name", "Name"},
                                       {"--label", "Label"},
                                       {"--from", "From"},
                                       {"--unit", "Unit"},
                                       {"--values", "Figures are"},
                                       {"--timezone", "Time zone"}};

const char *in_desk_words(Arena *arena, const char *message) {
    for (int i = 0; i < COUNT_OF(LINES); i++)
        for (const char *at; (at = strstr(message, LINES[i][0])) != NULL;)
            message = arena_format(arena, "%.*sthe line \"%s\"%s", (int)(at - message), message,
                                   LINES[i][1], at + strlen(LINES[i][0]));
    return message;
}
