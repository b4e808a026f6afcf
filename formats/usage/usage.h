#pragma once

/* What the readers of usage files share. A reader gathers readings as the file has them, and the
 * stages after it make every kind of file alike.
 *
 *   green_button.c, green_button_series.c   cmep.c   table.c, columns.c, spans.c   the readers
 *   zone.c     UTC and the wall clock       sort.c     order of time
 *   lengths.c  each reading's span          series.c   dials, demand and net, into meters
 *   usage.c    the stages, and a survey     sums.c     some days of a meter
 */

#include "formats/usage/usage_file.h"

#define USAGE_MICRO_MAX INT64_C(999999999999999)

enum { READING_SECONDS_MAX = 400 * SECONDS_A_DAY, CURSOR_READINGS = 256 };
enum { UOM_WATTS = 38, UOM_WATT_HOURS = 72, UOM_CUBIC_FEET = 119, UOM_THERMS = 169 };

/* Readings on their way through the stages of being read. Each stage reads `in` and writes `out`,
 * and turning the spool makes what it wrote the next one's input. */
typedef struct {
    FILE *in;
    FILE *out;
    int64_t count;
} Spool;

/* False once there are more readings than USAGE_READINGS_MAX. */
bool spool_add(Spool *spool, const Interval *reading, Error *error);
/* What has been written becomes what is read, from its start. */
bool spool_turn(Spool *spool, Error *error);
/* Puts the readings in order, in bounded memory. */
bool spool_sort(Spool *spool, Error *error);

typedef struct {
    FILE *file;
    int64_t next;
    int64_t end;
    int held;
    int used;
    Interval readings[CURSOR_READINGS];
} Cursor;

/* For reading from the reading `first` to just before `end`. */
void cursor_init(Cursor *cursor, FILE *file, int64_t first, int64_t end);
/* NULL at the end. Good until the next call. */
const Interval *cursor_next(Cursor *cursor);
Interval reading_at(FILE *file, int64_t place);

typedef enum { FLOW_DELIVERED, FLOW_RECEIVED, FLOW_NET } Flow;

/* Readings of one thing from one meter. */
typedef struct {
    const char *name; /* of the meter; these two may be NULL */
    const char *account;
    Unit unit; /* unset if the file does not name it */
    Flow flow;
    bool demand; /* in kW */
    bool dials;  /* each is what the dials showed at its end */
    bool generation;
    int64_t slack; /* seconds that each stated end falls short by, as when it is the last day */
} Series;

/* A file being read. A reading's `meter` is at first its series, and its `seconds` are 0 where only
 * its neighbors can tell. */
typedef struct {
    Arena *arena;
    UsageOptions options;
    Spool spool;
    LIST(Series) series;
    enum {
        CLOCK_WALL, /* times are as the wall clock shows them, with nothing about UTC */
        CLOCK_UTC,
        CLOCK_STATED, /* the file gives both */
    } clock;
    bool clocks_change; /* the wall clock skips or repeats an hour, by the US rule */
    bool by_ends;       /* what stands for each reading's start is really its end */
    long estimated;     /* readings that the file marks so */
    long empty;
    Remarks *remarks;
    Error *error;
} Gathering;

/* The readers. Each writes to the spool's output, in the file's order. */
bool green_button_read(Gathering *file, FILE *text);
bool cmep_is_file(FILE *text);
bool cmep_read(Gathering *file, FILE *text);
/* Takes over the source. */
bool usage_table_read(Gathering *file, TableSource *source);

/* series.c */

/* Tells the user how the file was read. Each remark is made once, and their number is bounded. */
void gathering_remark(Gathering *file, const char *format, ...) PRINTF_LIKE(2);
/* The place of a series like this one, which is added if there is none; -1, with the error set, if
 * there are too many. */
int series_find(Gathering *file, Series series);
int series_add(Gathering *file, Series series);
/* Turns sorted series into meters of energy, and leaves the spool sorted by those. Meters of demand
 * follow them in the list, and `*of_energy` is how many come before. */
bool series_to_meters(Gathering *file, UsageMeters *meters, int *of_energy);

/* lengths.c */

/* Gives each of the sorted readings its span, and dials their differences. */
bool lengths_settle(Gathering *file);

/* zone.c */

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

/* The wall clock at that moment, by the rules that the file itself gives. */
int64_t stated_zone_local(const StatedZone *zone, int64_t utc);
/* ESPI's rules for the second Sunday of March and the first of November, at 02:00. */
#define US_SUMMER_START UINT32_C(0x360E2000)
#define US_SUMMER_END UINT32_C(0xB40E2000)

/* The earlier or the later moment at which the zone's wall clock shows `local`. */
int64_t zone_moment(const Zone *zone, int64_t local, bool later);
/* Gives each reading both its moment and its time on the wall clock. */
bool clocks_settle(Gathering *file);
