#pragma once

/* Commands, replies and records as lines of JSON. */

#include "core/core.h"

enum { COMMAND_BYTES_MAX = 256 * 1024 };

/* Reads one JSON object, which need not end in a NUL. The error names the field at fault. */
bool command_read(Arena *arena, const char *line, size_t length, Command *command, Error *error);
/* One line of JSON, without its newline. A preview's has the checks that passed, too. */
const char *reply_write(Arena *arena, const Command *command, const Reply *reply);
const char *record_write(Arena *arena, const Schema *schema, const void *record);
