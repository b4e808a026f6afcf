#pragma once

/* Values as people type them and spreadsheets save them.
 *
 *   number.c  figures      date.c  dates      time.c  times of day      field.c  any field
 *   habits.c  how a whole file writes its dates and decimals             measure.c  units
 *   words.c   headings and cells as words
 */

#include "core/core.h"

typedef enum { MARK_POINT, MARK_COMMA, MARK_UNKNOWN } DecimalMark;

/* How to read what could be read two ways. */
typedef struct {
    DecimalMark decimal_mark;
    bool day_first;
    Date today;       /* if set, "today" and dates with no year are understood */
    bool dates_mixed; /* so one that could be either way is an error */
    bool month_first; /* even with dots, or in six digits */
    bool of_file;     /* a value that goes against these habits is an error */
} Habits;

/* Like field_parse, but takes $1,025.50, (25.00), 3/2/2026, "Money Order" and the like. */
bool typed_parse(Arena *arena, const Field *field, void *record, const char *text, Habits habits,
                 Error *error);
/* The reverse, for showing. A list of pairs is "3=900 4=850", and a longer one is counted. */
const char *typed_text(Arena *arena, const Field *field, const void *record);

/* The plain spelling of a number with up to `places` decimals, or NULL. */
const char *typed_number(Arena *arena, const char *text, int places, Habits habits, Error *error);
/* A plain spelling times 10 to the `power`. */
const char *typed_shift(Arena *arena, const char *plain, int power);
/* A plain spelling rounded to `places` decimals, half away from zero. */
const char *typed_round(Arena *arena, const char *plain, int places);

/* `rest`, if not NULL, is left at what follows the date, such as a time. */
bool typed_date(const char *text, Habits habits, Date *date, const char **rest, Error *error);

enum { MINUTE_SECONDS = 60, HOUR_SECONDS = 3600, SECONDS_A_DAY = 86400 };

/* A date and a time on some clock. */
typedef struct {
    Date date;
    int seconds; /* since midnight; 24:00 is a whole day's */
    int offset;  /* of that clock from UTC, in seconds */
    bool has_time;
    bool has_offset;
} Moment;

/* Sets the time and offset from 13:05, 1:05:00 PM, 1305, 13:05Z, 13:05-08:00, 13:05 PST or a
 * spreadsheet's fraction of a day. */
bool typed_time(const char *text, Moment *moment, Error *error);
/* A date with or without a time; also a spreadsheet's serial number, or seconds since 1970. */
bool typed_moment(const char *text, Habits habits, Moment *moment, Error *error);
/* The offset that Z, UTC, PST, -08:00 or the like stands for. */
bool typed_offset(const char *text, int *offset);
/* Seconds since 1970 on the moment's own clock. Less the offset, they are UTC's. */
int64_t moment_seconds(Moment moment);

/* A unit as a file names it. */
typedef struct {
    Unit unit;    /* ours; unset if it names none */
    int power;    /* of ten, that turns its figures into ours */
    bool demand;  /* it is power, such as kW, and not energy */
    bool foreign; /* it is a unit that nothing is billed in, such as kVARh */
} Measure;

/* `words` are as words_of gives them. */
Measure measure_in(const char *words);

/* What a file's cells show of its habits. */
typedef struct {
    struct {
        long count;
        long line; /* of the first */
        Date earliest;
        Date latest;
    } day_first, month_first, either_as_day_first, either_as_month_first;
    long points; /* that can only mark decimals */
    long commas;
    long doubtful_points; /* that could mark thousands too */
    long doubtful_commas;
    long wholes;
} Evidence;

/* Notes what one cell shows of how its file writes dates, or decimals. */
void evidence_of_date(Evidence *evidence, const char *text, long line);
void evidence_of_number(Evidence *evidence, const char *text);
/* Sets the order of dates. One odd date never decides it. False, with the line, if it is in doubt.
 */
bool evidence_date_order(const Evidence *evidence, Habits *habits, Error *error);
/* `european` is whether the file's separator is the one that goes with decimal commas. */
DecimalMark evidence_decimal_mark(const Evidence *evidence, bool european);

/* 100,234 and 100234.0 are what a spreadsheet makes of 100234. */
const char *identifier_of_cell(Arena *arena, const char *cell);

/* The words of a heading or cell, in lower case, with the usual short forms spelled out, and with a
 * space before and after each: "Acct #" is " account number ". */
const char *words_of(Arena *arena, const char *text);
/* Whether they have, are, or start with any of the phrases, which are separated by |. */
bool words_have(const char *words, const char *phrases);
bool words_are(const char *words, const char *phrases);
bool words_start(const char *words, const char *phrases);
