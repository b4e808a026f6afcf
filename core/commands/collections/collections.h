#pragma once

/* Notices, holds, disconnection and reconnection. How far an account has gone along that way is in
 * core/standing/collection.c. */

#include "core/engine/commands.h"

/* A line of a reply that is for a person to read. */
typedef struct {
    const char *name;
    const char *value;
} Particular;

/* The figures of a command whose answer is in words: a notice, a list of factors, a summary. */
typedef struct {
    LIST(Particular) particulars;
} Statement;

extern const Schema STATEMENT_SCHEMA;

/* Adds a line to the decision's Statement. */
void state(Decision *decision, const char *name, const char *format, ...) PRINTF_LIKE(3);
