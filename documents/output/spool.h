#pragma once

/* A file that waits to be delivered. It has no name, so nothing is left of it if the program stops.
 */

#include "documents/output/output.h"

/* Fails if the destination could not be written. */
FILE *spool_open(Arena *arena, const Destination *destination, Error *error);
bool spool_deliver(Arena *arena, FILE *spool, const Destination *destination, Error *error);
