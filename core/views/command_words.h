#pragma once

#include "core/base/arena.h"

/* A command's name as a rep would put it: "enroll-epp" is "Join the Equal Payment Plan". */
const char *command_words(Arena *arena, const char *name);
/* The label of a statement's line or a report's row, without the tariff's word "grace" for a
 * prepaid customer's debt. Replies and CSV keep that word, as scripts look for it. */
const char *label_in_plain_words(const char *label);
