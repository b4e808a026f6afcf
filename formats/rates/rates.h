#pragma once

/* Rates from the OpenEI Utility Rate Database. */

#include "core/core.h"

/* Reads an OpenEI URDB record. If it has anything that no bill could be right without and that is
 * not supported, the error names it. `rate->from` is unset if the record has no start date. */
bool urdb_read(Arena *arena, Bytes json, Rate *rate, Error *error);
/* The same from a file, which may be the database's bulk download, in JSON or CSV. `label` is the
 * record's, and may be NULL where there is only one. */
bool urdb_read_file(Arena *arena, const char *path, const char *label, Rate *rate, Error *error);
/* A warning if so much usage in so many days is past where the rate's last tier ends; or NULL. */
const char *rate_beyond_last_tier(Arena *arena, const Rate *rate, Quantity usage, int days);
