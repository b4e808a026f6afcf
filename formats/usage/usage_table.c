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
    {"unit", "units|uom|unit of measure", false},
    {"meter", "meter number|meter no|meter id|serial", false},
    {"export", "exported|received|sent to grid", false},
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
    if (!table_heading(table, column)) {
        column = time_column;
        time_column = "";
    }
    if (!typed_date(text_or(table_cell(table, column), ""), table_habits(table), &date, &rest,
                    error))
        return FAIL_AT(error, "column %s", table_heading(table, column));
    moment->local = local_midnight(date);
    rest = text_or(table_cell(table, time_column), rest);
    return !*rest || add_time(rest, moment, error) ||
           FAIL_AT(error, "column %s",
                   table_heading(table, table_cell(table, time_column) ? time_column : column));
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
    bool has_start = table_heading(table, "start") || table_heading(table, "start time");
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
    if (reading->seconds > READING_SECONDS_MAX)
        return FAIL(error, ERROR_INPUT, "the row covers more than 400 days");
    return reading->seconds >= 0 || FAIL(error, ERROR_INPUT, "the row ends before it starts");
}

static Unit unit_in(const char *text) {
    for (Unit unit = UNIT_KWH; text && choice_name(UNIT_NAMES, unit); unit++)
        if (strcasestr(text, unit_name(unit)))
            return unit;
    return 0;
}

/* How far apart one meter's rows are, and how much of that their stated ends leave over. */
typedef struct {
    Interval last;
    int64_t rows;
    int64_t step;
    int64_t slack;
} Spacing;

typedef struct {
    Arena *arena;
    Arena row_arena;
    Table *table;
    Spool *spool;
    UsageMeters *meters;
    LIST(Spacing) spacings;
    bool absolute;
    bool clocks_change;
    Error *error;
} Download;

/* The hour from 01:00 is repeated on November's first Sunday, and that from 02:00 is skipped on
 * March's second. */
static bool shows_change_of_clocks(const Interval *a, const Interval *b) {
    Date day = local_date(a->local);
    if (date_weekday(day) != SUNDAY || !date_equal(day, local_date(b->local)))
        return false;
    Civil civil = date_civil(day);
    int64_t one = (a->local - local_midnight(day)) / SECONDS_AN_HOUR;
    int64_t other = (b->local - local_midnight(day)) / SECONDS_AN_HOUR;
    int64_t apart = llabs(a->local - b->local);
    if (civil.month == 11 && civil.day <= 7)
        return one == 1 && other == 1 && (apart == 0 || apart > SECONDS_AN_HOUR / 2);
    return civil.month == 3 && civil.day > 7 && civil.day <= 14 && one * other == 3;
}

static void see_spacing(Spacing *spacing, const Interval *reading) {
    const Interval *last = &spacing->last;
    int64_t apart = llabs(reading->start - last->start);
    int64_t gap = apart - (last->start < reading->start ? last : reading)->seconds;
    if (spacing->rows++ && apart) {
        spacing->slack = !spacing->step || gap < spacing->slack ? gap : spacing->slack;
        spacing->step = !spacing->step || apart < spacing->step ? apart : spacing->step;
    }
    spacing->last = *reading;
}

/* -1 if there are too many. */
static int find_meter(Download *download, const char *column) {
    const Table *table = download->table;
    const char *name = table_cell(table, "meter");
    bool reverse = text_equal(column, "export");
    EACH (meter, *download->meters)
        if (meter->reverse == reverse && text_equal(meter->name, name))
            return (int)(meter - download->meters->items);
    if (download->meters->count == USAGE_METERS_MAX)
        return -1;
    LIST_PUSH(download->arena, *download->meters,
              (UsageMeter){unit_in(table_heading(table, "usage")), reverse,
                           arena_string(download->arena, name)});
    LIST_PUSH(download->arena, download->spacings, (Spacing){0});
    return download->meters->count - 1;
}

static bool add_reading(Download *download, const char *column, Interval reading) {
    const Table *table = download->table;
    Error *error = download->error;
    const char *unit = table_cell(table, "unit");
    reading.meter = find_meter(download, column);
    if (reading.meter < 0)
        return FAIL(error, ERROR_INPUT, "the file has more than %d meters", USAGE_METERS_MAX);
    UsageMeter *meter = &download->meters->items[reading.meter];
    if (unit && (!unit_in(unit) || (meter->unit && unit_in(unit) != meter->unit)))
        return FAIL(error, ERROR_INPUT, "the unit %.20s is unknown, or not that of the rows before",
                    unit);
    meter->unit = unit ? unit_in(unit) : meter->unit;
    Spacing *spacing = &download->spacings.items[reading.meter];
    download->clocks_change |= shows_change_of_clocks(&spacing->last, &reading);
    see_spacing(spacing, &reading);
    return read_figure(&download->row_arena, table, column, USAGE_PLACES, USAGE_MICRO_MAX,
                       &reading.micro, error) &&
           spool_add(download->spool, &reading, error);
}

static bool read_row(Download *download) {
    const Table *table = download->table;
    Interval reading = {0};
    bool was_absolute = download->absolute;
    arena_reset(&download->row_arena);
    if (!table_row_fits(table, download->error) ||
        !read_span(&download->row_arena, table, &reading, &download->absolute, download->error))
        return false;
    if (download->spool->count && was_absolute != download->absolute)
        return FAIL(download->error, ERROR_INPUT,
                    "some times have an offset from UTC, and some do not");
    return add_reading(download, "usage", reading) &&
           (!table_cell(table, "export") || add_reading(download, "export", reading));
}

/* Intervals with no stated end are as long as the shortest step between two rows. A stated end may
 * be the last day or minute of the interval, which shows as a gap of just that before the next. */
static void settle_lengths(const Download *download) {
    Cursor cursor;
    cursor_init(&cursor, download->spool->in, 0, download->spool->count);
    for (const Interval *next; download->spacings.items && (next = cursor_next(&cursor));) {
        Interval reading = *next;
        const Spacing *spacing = &download->spacings.items[reading.meter];
        bool inclusive = spacing->slack == SECONDS_A_DAY ||
                         (spacing->slack > 0 && spacing->slack <= SECONDS_A_MINUTE);
        if (reading.seconds)
            reading.seconds += inclusive ? spacing->slack : 0;
        else
            reading.seconds = spacing->step && spacing->step <= READING_SECONDS_MAX ? spacing->step
                                                                                    : SECONDS_A_DAY;
        reading.local_end = reading.local + reading.seconds;
        fwrite(&reading, sizeof reading, 1, download->spool->out);
    }
}

static bool is_total(const Table *table) {
    const char *first = text_or(table_cell(table, "start"), table_cell(table, "end"));
    return table_row_is_total(table) ||
           (first && strncasecmp(first, "total", strlen("total")) == 0);
}

bool usage_table_read(Arena *arena, FILE *file, UsageOptions options, Spool *spool,
                      UsageMeters *meters, Error *error) {
    Download download = {.arena = arena,
                         .table = table_of_text(file, COLUMNS, options.table, error),
                         .spool = spool,
                         .meters = meters,
                         .error = error};
    if (!download.table)
        return false;
    bool read = true;
    while (read && table_next(download.table))
        read = is_total(download.table) || read_row(&download) ||
               FAIL_AT(error, "line %ld", table_line(download.table));
    table_close(download.table);
    arena_finish(&download.row_arena);
    if (!read || !spool_turn(spool, error))
        return false;
    settle_lengths(&download);
    const char *zone =
        text_or(options.zone, download.clocks_change && !download.absolute ? US_SUMMER_TIME : NULL);
    return spool_turn(spool, error) &&
           (!zone || named_zone_apply(zone, download.absolute, spool, error));
}
