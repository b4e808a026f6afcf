#pragma once

/* Usage files in and out. Readings wait in a temporary file, and not in memory. */

#include "formats/table/table.h"

enum { USAGE_PLACES = 6, USAGE_READINGS_MAX = 50000000, USAGE_METERS_MAX = 1000 };

typedef struct {
    int64_t start; /* seconds since 1970, in UTC; on the wall clock if the file does not say */
    int64_t local; /* the same moment on the wall clock */
    int64_t local_end;
    int64_t seconds;
    int64_t micro; /* millionths of the unit */
    int64_t meter; /* its place in the file's list */
} Interval;

typedef struct UsageMeter {
    Unit unit;
    bool reverse;        /* energy that the customer sent to the grid */
    bool generation;     /* the file calls it that, which may also mean all that the panels made */
    const char *name;    /* where the file names its meters */
    const char *account; /* likewise */
    const struct UsageMeter *received; /* the same meter's energy sent to the grid, or NULL */
    const struct UsageMeter *demand;   /* its kW, where the file has them as well; or NULL */
    int count;
    int64_t total_micro;
    Date from; /* the first day with usage, and the day after the last */
    Date to;
    Date whole_days_to;
    int64_t longest; /* reading, in seconds */
    int gaps;
    int overlaps;
    Date first_gap;
    Date first_overlap;
    FILE *readings; /* every meter's, in order; this one's are from the place `first` */
    int64_t first;
    bool like_dials; /* each reading is a little over the one before, and nobody has said why */
} UsageMeter;

typedef LIST(UsageMeter) UsageMeters;

typedef struct {
    Unit unit;        /* for a file that names none */
    const char *zone; /* such as America/Los_Angeles; NULL: the file's own */
    TableOptions table;
    const char *values; /* "usage" or "dials", whatever the file says that they are */
    const Zone *home;   /* the utility's, for times in UTC; NULL leaves them so */
} UsageOptions;

/* What a table of usage may have. */
extern const Column USAGE_COLUMNS[];

/* Reads Green Button XML, CMEP or a utility's download, and adds how it was read to `remarks`. If
 * it succeeds, there is at least one meter, and the caller closes them. */
bool usage_read(Arena *arena, const char *path, UsageOptions options, UsageMeters *meters,
                Remarks *remarks, Error *error);
void usage_close(UsageMeters meters);
/* Whether `name`, which may be NULL for any, is the meter's name or its place in the file. */
bool usage_meter_is(UsageMeters meters, const UsageMeter *meter, const char *name);
/* How many gaps and overlaps it has, and where the first are; NULL if it has none. */
const char *usage_gaps_text(Arena *arena, const UsageMeter *meter);
/* A reading that straddles either end counts for its share of the time. */
Exact usage_between(const UsageMeter *meter, Date from, Date to);
/* The highest of the readings that start on those days. */
Quantity usage_peak(const UsageMeter *meter, Date from, Date to);
/* `day`, or if that is inside a reading of several days, that reading's nearer end. */
Date usage_read_date(const UsageMeter *meter, Date day);
/* The readings that start on those days, to the minute and the thousandth. What is rounded off one
 * is carried to the next of its day. */
bool usage_load(Arena *arena, const UsageMeter *meter, Date from, Date to, Load *load,
                Error *error);

/* An account's usage as a Green Button feed: its intervals, and its bills for the days that have
 * none. `now` is seconds since 1970. */
void green_button_write(FILE *file, const Catalog *catalog, const Account *account, Date from,
                        Date to, int64_t now);

/* The series of what that meter sent to the grid: the one of its name and account, or else the only
 * one of a file that has one each way. NULL if there is none, or several. */
const UsageMeter *usage_sent_by(UsageMeters file, const UsageMeter *meter);
