/* Usage from a utility's CSV download: intervals by their start, or bills by their end. */
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "formats/usage/usage.h"

enum { SECONDS_A_MINUTE = 60, SECONDS_AN_HOUR = 3600 };

static const Column COLUMNS[] = {
    {"usage", "usage kwh|usage therms|kwh|therms|therm|ccf|consumption|import|quantity|value",
     true},
    {"start", "start date|interval start|from|timestamp|date time|date|time", false},
    {"start time", NULL, false},
    {"end", "end date|read date|interval end|to", false},
    {"end time", NULL, false},
    {"days", "number of days|days in bill|billing days", false},
    {"unit", "units|uom", false},
    {0},
};

typedef struct {
    int64_t local;
    int64_t offset;
    bool has_offset;
    bool has_time;
} Moment;

static bool take_number(const char **text, int limit, int64_t *value) {
    size_t digits = strspn(*text, "0123456789");
    digits = digits > 2 ? 2 : digits;
    *value = 0;
    for (size_t i = 0; i < digits; i++)
        *value = *value * 10 + (*(*text)++ - '0');
    *text += **text == ':';
    return digits > 0 && *value <= limit;
}

/* 13:05, 1:05:00 PM, 13:05Z, 13:05:00.000-08:00 */
static bool add_time(const char *text, Moment *moment, Error *error) {
    const char *at = text + strspn(text, " ");
    int64_t hours;
    int64_t minutes = 0;
    int64_t seconds = 0;
    bool sound = take_number(&at, 24, &hours) && take_number(&at, 59, &minutes) &&
                 (at[-1] != ':' || take_number(&at, 59, &seconds));
    at += strspn(at, ".0 ");
    if (strncasecmp(at, "AM", 2) == 0 || strncasecmp(at, "PM", 2) == 0) {
        hours = hours % 12 + (*at == 'P' || *at == 'p' ? 12 : 0);
        at += 2;
    }
    moment->local += hours * SECONDS_AN_HOUR + minutes * SECONDS_A_MINUTE + seconds;
    moment->has_time = true;
    moment->has_offset = *at == 'Z' || *at == '+' || *at == '-';
    if (moment->has_offset && *at++ != 'Z') {
        int sign = at[-1] == '-' ? -1 : 1;
        minutes = 0;
        sound = sound && take_number(&at, 14, &hours) && (!*at || take_number(&at, 59, &minutes));
        moment->offset = sign * (hours * SECONDS_AN_HOUR + minutes * SECONDS_A_MINUTE);
    }
    return (sound && !*at) || FAIL(error, ERROR_INPUT, "\"%.40s\" is not a time of day", text);
}

static bool read_moment(const Table *table, const char *column, const char *time_column,
                        Moment *moment, Error *error) {
    const char *rest = "";
    Date date;
    *moment = (Moment){0};
    if (!typed_date(text_or(table_cell(table, column), ""), table_habits(table), &date, &rest,
                    error))
        return FAIL_AT(error, "column %s", table_heading(table, column));
    moment->local = local_midnight(date);
    rest = text_or(table_cell(table, time_column), rest);
    return !*rest || add_time(rest, moment, error);
}

static bool read_figure(Arena *arena, const Table *table, const char *column, int places,
                        int64_t limit, int64_t *value, Error *error) {
    const char *plain = typed_number(arena, text_or(table_cell(table, column), ""), places,
                                     table_habits(table), error);
    return (plain && decimal_parse(plain, places, limit, value, error)) ||
           FAIL_AT(error, "column %s", table_heading(table, column));
}

/* Leaves `seconds` unset where only the next row can tell. */
static bool read_span(Arena *arena, const Table *table, Interval *reading, bool *absolute,
                      Error *error) {
    Moment start = {0};
    Moment end = {0};
    int64_t days = 0;
    bool has_start = table_heading(table, "start");
    bool has_end = table_heading(table, "end");
    if ((has_start && !read_moment(table, "start", "start time", &start, error)) ||
        (has_end && !read_moment(table, "end", "end time", &end, error)) ||
        (table_cell(table, "days") && !read_figure(arena, table, "days", 0, 400, &days, error)))
        return false;
    if (!has_start && (!has_end || days <= 0))
        return FAIL(error, ERROR_INPUT, "the row needs a start date, or an end date and its days");
    if (!has_start) {
        start = end;
        start.local -= days * SECONDS_A_DAY;
    }
    *absolute = start.has_offset;
    reading->local = start.local;
    reading->start = start.local - start.offset;
    reading->seconds = has_end ? end.local - end.offset - reading->start : days * SECONDS_A_DAY;
    return reading->seconds >= 0 || FAIL(error, ERROR_INPUT, "the row ends before it starts");
}

static Unit unit_in(const char *text) {
    for (Unit unit = UNIT_KWH; text && choice_name(UNIT_NAMES, unit); unit++)
        if (strcasestr(text, unit_name(unit)))
            return unit;
    return 0;
}

static bool read_row(Arena *arena, const Table *table, UsageMeter *meter, bool *absolute,
                     Error *error) {
    Interval reading = {0};
    const char *unit = table_cell(table, "unit");
    if (unit && (!unit_in(unit) || (meter->unit && unit_in(unit) != meter->unit)))
        return FAIL(error, ERROR_INPUT, "the unit %.20s is unknown, or not that of the rows before",
                    unit);
    if (meter->readings.count >= USAGE_READINGS_MAX)
        return FAIL(error, ERROR_INPUT, "the file has more than 5,000,000 readings");
    meter->unit = unit ? unit_in(unit) : meter->unit;
    if (!table_row_fits(table, error) || !read_span(arena, table, &reading, absolute, error) ||
        !read_figure(arena, table, "usage", USAGE_PLACES, USAGE_MICRO_MAX, &reading.micro, error))
        return false;
    LIST_PUSH(arena, meter->readings, reading);
    return true;
}

/* Intervals with no stated end are as long as the shortest step between two rows. A stated end may
 * be the last day or minute of the interval, which shows as a gap of just that before the next. */
static void settle_lengths(UsageMeter *meter) {
    int64_t step = 0;
    int64_t slack = 0;
    for (int i = 1; i < meter->readings.count; i++) {
        const Interval *a = &meter->readings.items[i - 1];
        const Interval *b = a + 1;
        int64_t apart = llabs(b->start - a->start);
        int64_t gap = apart - (a->start < b->start ? a : b)->seconds;
        step = apart && (!step || apart < step) ? apart : step;
        slack = i == 1 || gap < slack ? gap : slack;
    }
    if (slack != SECONDS_A_DAY && slack > SECONDS_A_MINUTE)
        slack = 0;
    EACH (reading, meter->readings) {
        reading->seconds = reading->seconds ? reading->seconds + (slack > 0 ? slack : 0)
                                            : (step ? step : SECONDS_A_DAY);
        reading->local_end = reading->local + reading->seconds;
    }
}

bool usage_table_read(Arena *arena, const char *path, UsageMeters *meters, bool *absolute,
                      Error *error) {
    Table *table = table_open(path, COLUMNS, error);
    if (!table)
        return false;
    UsageMeter meter = {.unit = unit_in(table_heading(table, "usage"))};
    bool read = true;
    while (read && table_next(table))
        read = read_row(arena, table, &meter, absolute, error) ||
               FAIL_AT(error, "line %ld", table_line(table));
    table_close(table);
    settle_lengths(&meter);
    if (meter.readings.count)
        LIST_PUSH(arena, *meters, meter);
    return read;
}
