/* When a row's usage was: from one cell or from several, by its start, its end or both. */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "formats/usage/table.h"

enum { SHORTEST_STEP = 5 * MINUTE_SECONDS };

typedef struct {
    Arena *arena;
    const Table *table;
    Habits habits;
    Moment start; /* the date of each is unset until it is known */
    Moment end;
    Date day; /* for times that have no date of their own */
    Error *error;
} Spanner;

static bool at_column(const Spanner *spanner, const char *column) {
    return FAIL_AT(spanner->error, "column %s", table_heading(spanner->table, column));
}

/* A bare hour, a time of day, or a date with or without one. */
static bool read_part(const Spanner *spanner, const char *text, Date day, Moment *moment) {
    size_t digits = strspn(text, "0123456789");
    bool timely =
        !strchr(text, '/') && (digits <= 2 ? !strchr("-. ", text[digits]) || !text[digits] ||
                                                 strncmp(text, "0.", 2) == 0 || strpbrk(text, "mM")
                                           : digits <= 4 && !text[digits]);
    Moment timed = {day};
    if (date_is_set(day) && timely &&
        typed_time(digits && digits <= 2 && !text[digits]
                       ? arena_format(spanner->arena, "%s:00", text)
                       : text,
                   &timed, spanner->error)) {
        *moment = timed;
        return true;
    }
    return typed_moment(text, spanner->habits, moment, spanner->error);
}

/* "A to B", "A - B", or 00:00-00:15. A bare dash between times an hour or less apart is no offset.
 */
static bool read_range(Spanner *spanner, const char *text, Date day) {
    static const char *const PARTINGS[] = {" to ", " - ", " \u2013 ", "\u2013", " through ", "-"};
    for (int i = 0; i < COUNT_OF(PARTINGS); i++) {
        const char *at = strstr(text, PARTINGS[i]);
        bool bare = i == COUNT_OF(PARTINGS) - 1;
        if (!at || (bare && strchr(at + 1, '-')))
            continue;
        size_t length = (size_t)(at - text);
        while (length && text[length - 1] == ' ')
            length--;
        at += strlen(PARTINGS[i]);
        Moment start;
        Moment end;
        if (!read_part(spanner, arena_text(spanner->arena, text, length), day, &start) ||
            !read_part(spanner, at + strspn(at, " "), start.date, &end))
            continue;
        int apart = (end.seconds - start.seconds + SECONDS_A_DAY) % SECONDS_A_DAY;
        if (bare && start.has_time && (apart > HOUR_SECONDS || !apart))
            continue;
        spanner->start = start;
        spanner->end = end;
        return true;
    }
    return false;
}

/* 2026-01, 1/2026 or Jan 2026. */
static bool read_month(Spanner *spanner, const char *text) {
    size_t length = strlen(text);
    size_t first = strspn(text, "0123456789");
    bool year_last = length > 5 && first < 3 && strspn(text + length - 4, "0123456789") == 4;
    const char *whole = first == 4  ? arena_format(spanner->arena, "%s-01", text)
                        : year_last ? arena_format(spanner->arena, "%.*s/1/%s", (int)length - 5,
                                                   text, text + length - 4)
                                    : "";
    Date date;
    Error unread;
    if (!typed_date(whole, (Habits){.month_first = true}, &date, NULL, &unread))
        return false;
    spanner->start = (Moment){date};
    spanner->end = (Moment){date_add_months(date, 1)};
    return true;
}

static const char *date_in_parts(const Spanner *spanner, const char **column) {
    const char *year = table_cell(spanner->table, "year");
    const char *month = table_cell(spanner->table, "month");
    const char *day = table_cell(spanner->table, "day");
    *column = month ? "month" : "day";
    if (!year || !month)
        return text_or(month, day);
    return day ? arena_format(spanner->arena, "%s-%s-%s", year, month, day)
               : arena_format(spanner->arena, "%s/%s", month, year);
}

static bool read_date(Spanner *spanner) {
    const Table *table = spanner->table;
    const char *column = "date";
    const char *cell = table_cell(table, column);
    bool spare = !cell && (table_heading(table, "start") || table_heading(table, "end"));
    cell = cell || spare ? cell : date_in_parts(spanner, &column);
    if (cell && !read_range(spanner, cell, NO_DATE) &&
        !typed_moment(cell, spanner->habits, &spanner->start, spanner->error) &&
        !read_month(spanner, cell))
        return table_cell(table, "start") || at_column(spanner, column);
    spanner->day = spanner->start.date;
    return true;
}

/* A time goes on the date that the moment has so far. */
static bool read_bound(Spanner *spanner, const char *column, Moment *moment) {
    const char *cell = table_cell(spanner->table, column);
    Date day = date_or(moment->date, spanner->day);
    if (!cell || (moment == &spanner->start && read_range(spanner, cell, day)))
        return true;
    const char *half = table_cell(spanner->table, "half");
    if (half && strstr(column, "time") && isdigit((unsigned char)cell[strlen(cell) - 1]))
        cell = arena_format(spanner->arena, "%s %s", cell, half);
    /* 2* and 02X are the hour ending at 2 that comes again when the clocks go back. */
    if (text_equal(column, "end time") && strlen(cell) <= 3 &&
        strchr("*xX", cell[strlen(cell) - 1]) && strtol(cell, NULL, 10) == 2)
        cell = "2";
    if (!read_part(spanner, cell, day, moment))
        return at_column(spanner, column);
    spanner->day = date_or(spanner->day, moment->date);
    return true;
}

static bool read_bounds(Spanner *spanner) {
    const Table *table = spanner->table;
    bool ends_only = !table_heading(table, "start") && !date_is_set(spanner->day);
    if (!read_bound(spanner, "start", &spanner->start))
        return false;
    spanner->day = date_or(spanner->start.date, spanner->day);
    if (!read_bound(spanner, "end", &spanner->end))
        return false;
    if (!read_bound(spanner, "start time", &spanner->start) ||
        !read_bound(spanner, "end time", &spanner->end))
        return false;
    /* "Read Date" and "Time" are both of the end, and so are "Date" and "End Time". */
    if (ends_only && table_heading(table, "end") && !spanner->end.has_time &&
        spanner->start.has_time && !words_have(table_words(table, "start time"), "start|from")) {
        spanner->end = spanner->start;
        spanner->start = (Moment){0};
    } else if (!table_heading(table, "start") && !spanner->start.has_time &&
               spanner->end.has_time) {
        spanner->start = (Moment){0};
    }
    return date_is_set(spanner->start.date) || date_is_set(spanner->end.date) ||
           FAIL(spanner->error, ERROR_INPUT, "the row has no date");
}

/* 15, "15 min", "Hour", 00:15 or 900; 0 if it is none of those. */
static int64_t duration_of(const Spanner *spanner, const char *cell) {
    const char *heading = table_words(spanner->table, "duration");
    char *rest;
    int64_t count = strtol(cell, &rest, 10);
    Moment moment = {0};
    Error unread;
    if (*rest == ':')
        return typed_time(cell, &moment, &unread) ? moment.seconds : 0;
    const char *words = *rest ? words_of(spanner->arena, rest) : heading;
    if (count < 0 || count > READING_SECONDS_MAX || (!*rest && words_are(heading, "interval")))
        return 0;
    count = rest == cell ? 1 : count;
    if (words_have(words, "hour|hours|hourly|hr|h"))
        return words_have(words, "half")      ? HOUR_SECONDS / 2
               : words_have(words, "quarter") ? HOUR_SECONDS / 4
                                              : count * HOUR_SECONDS;
    if (words_have(words, "day|days|daily"))
        return count * SECONDS_A_DAY;
    if (words_have(words, "seconds|second|sec|s") ||
        (!*rest && count >= SHORTEST_STEP && count != MINUTES_A_DAY))
        return count;
    return words_have(words, "minutes|minute|min|mins|m") || (!*rest && count > 1)
               ? count * MINUTE_SECONDS
               : 0;
}

static bool read_length(const Spanner *spanner, int64_t *seconds) {
    const char *days = table_cell(spanner->table, "days");
    const char *duration = table_cell(spanner->table, "duration");
    const char *plain =
        days ? typed_number(spanner->arena, days, 0, spanner->habits, spanner->error) : "0";
    if (!plain ||
        !decimal_parse(plain, 0, READING_SECONDS_MAX / SECONDS_A_DAY, seconds, spanner->error))
        return at_column(spanner, "days");
    *seconds = duration && !days ? duration_of(spanner, duration) : *seconds * SECONDS_A_DAY;
    return true;
}

static bool read_zone(Spanner *spanner) {
    static const char *const COLUMNS[] = {"date", "start", "start time", "end", "end time"};
    const Table *table = spanner->table;
    const char *zone =
        text_or(table_cell(table, "zone"), table_title_value(table, "time zone|timezone"));
    const char *minute = table_cell(table, "minute");
    int offset = 0;
    bool stated = zone && typed_offset(zone, &offset) && (!offset || table_cell(table, "zone"));
    if (minute && (strspn(minute, "0123456789") != strlen(minute) || strlen(minute) > 2))
        return FAIL(spanner->error, ERROR_INPUT, "\"%.20s\" is not a minute", minute);
    if (minute && spanner->start.seconds % HOUR_SECONDS == 0)
        spanner->start.seconds += (int)strtol(minute, NULL, 10) * MINUTE_SECONDS;
    offset = stated ? offset : 0;
    for (int i = 0; !stated && i < COUNT_OF(COLUMNS); i++) {
        const char *words = table_words(table, COLUMNS[i]);
        if (*words && !words_have(words, "utc|gmt") && table_heading(table, "start") &&
            text_equal(COLUMNS[i], "start"))
            break;
        stated = *words && words_have(words, "utc|gmt") && (i || !table_heading(table, "start"));
    }
    for (Moment *const *moment = (Moment *const[]){&spanner->start, &spanner->end, NULL};
         stated && *moment; moment++) {
        (*moment)->offset = (*moment)->has_offset ? (*moment)->offset : offset;
        (*moment)->has_offset = true;
    }
    return true;
}

/* The hour from 01:00 is repeated on November's first Sunday, and that from 02:00 is skipped on
 * March's second. Returns the seconds that the clocks move on that day. */
static int clocks_move(Date day) {
    if (date_weekday(day) != SUNDAY)
        return 0;
    Civil civil = date_civil(day);
    return civil.month == 11 && civil.day <= 7                    ? -HOUR_SECONDS
           : civil.month == 3 && civil.day > 7 && civil.day <= 14 ? HOUR_SECONDS
                                                                  : 0;
}

bool starts_show_change_of_clocks(int64_t one, int64_t other) {
    Date day = local_date(one);
    int move = date_equal(day, local_date(other)) ? clocks_move(day) : 0;
    int64_t first = (one - local_midnight(day)) / HOUR_SECONDS;
    int64_t second = (other - local_midnight(day)) / HOUR_SECONDS;
    int64_t apart = llabs(one - other);
    return move < 0 ? first == 1 && second == 1 && (apart == 0 || apart > HOUR_SECONDS / 2)
                    : move && first * second == 3;
}

static void measure_between(Moment start, Moment end, RowSpan *span) {
    bool one_day = date_equal(start.date, end.date);
    int move = one_day && !start.has_offset && start.seconds / HOUR_SECONDS == 1
                   ? clocks_move(start.date)
                   : 0;
    span->seconds = moment_seconds(end) - moment_seconds(start) -
                    (end.has_offset ? end.offset - start.offset : 0);
    span->by_dates = !start.has_time && !end.has_time;
    span->clocks_change =
        move > 0 ? end.seconds == 3 * HOUR_SECONDS : move && end.seconds == HOUR_SECONDS;
    if (span->clocks_change)
        span->seconds -= move;
    else if (one_day && end.has_time && (span->seconds < 0 || (!span->seconds && !end.seconds)) &&
             !end.seconds)
        span->seconds += SECONDS_A_DAY;
    /* An end may be the interval's last second or minute. */
    if (span->seconds % MINUTE_SECONDS == MINUTE_SECONDS - 1)
        span->seconds++;
    else if (span->seconds % SHORTEST_STEP == SHORTEST_STEP - MINUTE_SECONDS)
        span->seconds += MINUTE_SECONDS;
}

bool span_of_row(Arena *arena, const Table *table, RowSpan *span, Error *error) {
    Spanner spanner = {arena, table, table_habits(table), .error = error};
    *span = (RowSpan){0};
    if (!read_date(&spanner) || !read_bounds(&spanner) || !read_zone(&spanner) ||
        !read_length(&spanner, &span->seconds))
        return false;
    bool has_start = date_is_set(spanner.start.date);
    span->start = has_start ? spanner.start : spanner.end;
    if (has_start && date_is_set(spanner.end.date))
        measure_between(spanner.start, spanner.end, span);
    if (span->seconds > READING_SECONDS_MAX)
        return FAIL(error, ERROR_INPUT, "the row covers more than 400 days");
    if (span->seconds < 0)
        return FAIL(error, ERROR_INPUT, "the row ends before it starts");
    span->is_end = !has_start && !span->seconds;
    span->start.seconds -= has_start ? 0 : (int)span->seconds;
    return true;
}
