#pragma once

/* What the readers of usage files share. */

#include "formats/formats.h"

#define USAGE_MICRO_MAX INT64_C(999999999999999)

enum { READING_SECONDS_MAX = 400 * SECONDS_A_DAY, CURSOR_READINGS = 256 };
enum { UOM_WATT_HOURS = 72, UOM_CUBIC_FEET = 119, UOM_THERMS = 169, FLOW_REVERSE = 19 };

/* Readings on their way through the stages of being read. Each stage reads `in` and writes `out`,
 * and turning the spool makes what it wrote the next one's input. */
typedef struct {
    FILE *in;
    FILE *out;
    int64_t count;
} Spool;

bool spool_add(Spool *spool, const Interval *reading, Error *error);
bool spool_turn(Spool *spool, Error *error);
bool spool_sort(Spool *spool, Error *error);

typedef struct {
    FILE *file;
    int64_t next;
    int64_t end;
    int held;
    int used;
    Interval readings[CURSOR_READINGS];
} Cursor;

void cursor_init(Cursor *cursor, FILE *file, int64_t first, int64_t end);
/* NULL at the end. Good until the next call. */
const Interval *cursor_next(Cursor *cursor);
Interval reading_at(FILE *file, int64_t place);

/* Each closes the file, and leaves its readings in the spool's input in the file's order. A meter's
 * unit is left unset if the file does not name it. */
bool green_button_read(Arena *arena, FILE *file, Spool *spool, UsageMeters *meters, Error *error);
bool usage_table_read(Arena *arena, FILE *file, UsageOptions options, Spool *spool,
                      UsageMeters *meters, Error *error);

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
/* For a file that shows the clocks changing, and does not say how far it is from UTC. */
#define US_SUMMER_TIME "STD0DST,M3.2.0,M11.1.0"

/* By a zone of the system's database, sets the readings' wall-clock times if they are `absolute`,
 * and otherwise their moments. A repeated hour is taken in the file's order. */
bool named_zone_apply(const char *zone, bool absolute, Spool *spool, Error *error);
