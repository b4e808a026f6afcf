#pragma once

/* What the readers of usage files share. */

#include "formats/formats.h"

#define USAGE_MICRO_MAX INT64_C(999999999999999)

/* Each gives its meters' readings in the file's order. A meter's unit is left unset if the file
 * does not name it. `*absolute` says whether the starts are in UTC. */
bool green_button_read(Arena *arena, FILE *file, UsageMeters *meters, Error *error);
bool usage_table_read(Arena *arena, const char *path, UsageMeters *meters, bool *absolute,
                      Error *error);

/* Midnight on the wall clock, and the day that a time on it is in. */
int64_t local_midnight(Date date);
Date local_date(int64_t local);

/* A Green Button file's own statement of its time zone. */
typedef struct {
    int64_t offset;
    int64_t summer_offset;
    uint32_t summer_start; /* ESPI's packed rules */
    uint32_t summer_end;
} StatedZone;

int64_t stated_zone_local(const StatedZone *zone, int64_t utc);
/* Sets the readings' wall-clock times by a zone of the system's database. */
bool named_zone_localise(const char *zone, UsageMeters meters, Error *error);
/* The same zone's moment for each wall-clock start; a repeated hour is taken in file order. */
bool named_zone_resolve(const char *zone, UsageMeters meters, Error *error);
