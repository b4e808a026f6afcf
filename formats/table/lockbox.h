#pragma once

/* A bank's BAI lockbox file. */

#include "formats/table/table.h"

/* Whether it starts with a lockbox file's header. */
bool lockbox_is_file(FILE *text);
/* A temporary file of its checks as a table of payments, each on the line that it had. It is NULL
 * if the records are out of order or any count or total is wrong. `text` stays open. */
FILE *lockbox_as_csv(FILE *text, Error *error);
