#pragma once

/* Rule books as YAML. */

#include "formats/files/files.h"

/* NULL if it is not a whole and sound book; the error gives the line. */
const WrittenBook *rulebook_read(Arena *arena, Bytes yaml, Error *error);
/* Writes YAML that rulebook_read takes back as the same book. */
bool rulebook_write(FILE *file, const WrittenBook *book, Error *error);
