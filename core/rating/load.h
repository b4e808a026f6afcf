#pragma once

/* Interval data, and the shape of it that prices go by. Times are minutes on the wall clock. */

#include "core/record/schema.h"

enum { DAY_HOURS = 24 };

#define READING_MAX_MILLI INT64_C(999999999999) /* under a billion units */

/* Readings of one length that follow one another, with no change of the clocks among them. */
typedef struct {
    int64_t start;
    int utc_offset; /* the wall clock less UTC */
    int minutes;
    int count;
    const int64_t *milli;
} Run;

/* In order of time. */
typedef LIST(Run) Load;

static inline int64_t midnight_minute(Date date) {
    return (int64_t)date.day * MINUTES_A_DAY;
}
static inline Date minute_date(int64_t minute) {
    return (Date){(int32_t)(minute / MINUTES_A_DAY)};
}
static inline int64_t run_start_of(const Run *run, int reading) {
    return run->start + (int64_t)reading * run->minutes;
}
static inline int64_t run_end(const Run *run) {
    return run_start_of(run, run->count);
}

/* Adds a run to the end, as part of the last if it carries that on. */
void load_append(Arena *arena, Load *load, Run run);
/* `load`, with `newer` in the place of whatever it has for the same times. */
Load load_overlay(Arena *arena, Load load, Load newer);
/* The readings that start on the days from `from` up to `to`. */
Load load_between(Arena *arena, Load load, Date from, Date to);
Quantity load_total(Load load);
/* Whether readings of an hour or less cover every minute of those days. The error says where not.
 */
bool load_covers(Load load, Date from, Date to, Error *error);
Bytes load_pack(Arena *arena, Load load);
/* False if it is malformed. */
bool load_unpack(Arena *arena, Bytes bytes, Load *load);

typedef enum { ON_WEEKDAYS = 1, ON_WEEKENDS } DayKind;

/* Some days of one calendar month, by kind of day and by hour. Any rate can be priced from it. */
typedef struct {
    Date from;
    Date to;
    int64_t usage[ON_WEEKENDS][DAY_HOURS]; /* thousandths */
    int64_t peak[ON_WEEKENDS][DAY_HOURS];  /* thousandths an hour: for kWh, watts */
} Shape;

typedef LIST(Shape) Shapes;

/* Adds a shape for each calendar month of those days. Readings shorter than `demand_minutes` are
 * added up to that length before their peak is taken. Fails if a reading spans two hours. */
bool load_shapes(Arena *arena, Load load, Date from, Date to, int demand_minutes, Shapes *shapes,
                 Error *error);
Quantity shapes_usage(Shapes shapes);
Quantity shapes_peak(Shapes shapes);
/* Without its dates. */
Bytes shape_pack(Arena *arena, const Shape *shape);
bool shape_unpack(Bytes bytes, Shape *shape);
