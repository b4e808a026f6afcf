#pragma once

/* The outside's bytes, to and from core values.
 *
 *   text_file.c      any text file as UTF-8        typed.c     values as people type them
 *   rulebook_yaml.c  rule books                    json/       records, commands and replies
 *   table/           CSV, and rows as commands     rates/      OpenEI URDB records
 *   usage/           Green Button and usage CSV
 */

#include <stdio.h>

#include "core/core.h"
#include "formats/documents/documents.h"

/* A file of the source tree that is compiled in. */
typedef struct {
    const char *name;
    const unsigned char *data; /* followed by a NUL */
    size_t size;
} Asset;

/* Ends with a NULL name. */
extern const Asset ASSETS[];
const Asset *asset_find(const char *name);
Bytes asset_bytes(const Asset *asset);

/* A temporary copy of the file ("-": standard input) in UTF-8, with no byte-order mark and with
 * every line ended by \n. It takes UTF-8, UTF-16 and Windows-1252. The caller closes it. */
FILE *text_file_open(const char *path, Error *error);
/* The same in memory, for a file of at most TEXT_FILE_BYTES_MAX. */
bool text_file_read(Arena *arena, const char *path, Bytes *text, Error *error);
enum { TEXT_FILE_BYTES_MAX = 4 << 20 };

/* How to read what could be read two ways. */
typedef struct {
    enum { MARK_POINT, MARK_COMMA, MARK_UNKNOWN } decimal_mark;
    bool day_first;
    Date today; /* if set, "today" and dates with no year are understood */
} Habits;

/* Like field_parse, but takes $1,025.50, (25.00), 3/2/2026, "Money Order" and the like. */
bool typed_parse(Arena *arena, const Field *field, void *record, const char *text, Habits habits,
                 Error *error);
/* The reverse, for showing. A list of pairs is "3=900 4=850", and a longer one is counted. */
const char *typed_text(Arena *arena, const Field *field, const void *record);
/* The plain spelling of a number with up to `places` decimals, or NULL. */
const char *typed_number(Arena *arena, const char *text, int places, Habits habits, Error *error);
/* `rest`, if not NULL, is left at what follows the date, such as a time. */
bool typed_date(const char *text, Habits habits, Date *date, const char **rest, Error *error);

/* NULL if it is not a whole and sound book; the error gives the line. */
const WrittenBook *rulebook_read(Arena *arena, Bytes yaml, Error *error);
void rulebook_write(FILE *file, const WrittenBook *book);

enum { COMMAND_BYTES_MAX = 256 * 1024 };

bool command_read(Arena *arena, const char *line, size_t length, Command *command, Error *error);
/* One line of JSON, without its newline. A preview's has the checks that passed, too. */
const char *reply_write(Arena *arena, const Command *command, const Reply *reply);
const char *record_write(Arena *arena, const Schema *schema, const void *record);

/* ---- Tables ---- */

typedef struct {
    const char *name;
    const char *aliases; /* other usual headings, separated by | */
    bool required;
} Column;

typedef struct Table Table;

enum { TABLE_COLUMNS_MAX = 32, TABLE_ROW_BYTES_MAX = 64 * 1024 };

/* Finds the heading row, and reads the file through once, so that one which is malformed is
 * refused before any row is used. `columns` ends with a NULL name. */
Table *table_open(const char *path, const Column *columns, Error *error);
void table_close(Table *table);
/* Moves to the next row that is not empty; false at the end. */
bool table_next(Table *table);
/* False if the row has more cells than there are headings. */
bool table_row_fits(const Table *table, Error *error);
/* NULL if the cell is empty or the file has no such column. Good until the next row. */
const char *table_cell(const Table *table, const char *column);
/* As the file spells it, or NULL. */
const char *table_heading(const Table *table, const char *column);
long table_line(const Table *table);
Habits table_habits(const Table *table);
/* Lets a cell that is not in doubt show how the file's doubtful ones are to be read. */
typedef struct {
    bool point;
    bool comma;
    bool day_first;
    bool month_first;
} Evidence;
void typed_observe(const char *text, Evidence *evidence);

/* One cell, followed by `end`: a comma or a newline. */
void csv_put_text(FILE *file, const char *text, char end);
void csv_put_money(FILE *file, Money amount, char end);

/* A kind of file whose rows are commands. */
typedef struct {
    const char *name;
    const CommandType *type;
    const Column *columns; /* named for the command's fields, and "account" */
    const char *date_field;
} RowKind;

const RowKind *row_kind(const char *name);
/* The error names the column. */
bool row_command(Arena *arena, const Table *table, const RowKind *kind, Command *command,
                 Error *error);

/* ---- Usage ---- */

enum { SECONDS_A_DAY = 86400, USAGE_PLACES = 6, USAGE_READINGS_MAX = 5000000 };

typedef struct {
    int64_t start; /* seconds since 1970, in UTC; on the wall clock if the file does not say */
    int64_t local; /* the same moment on the wall clock */
    int64_t local_end;
    int64_t seconds;
    int64_t micro; /* millionths of the unit */
} Interval;

typedef struct {
    Unit unit;
    bool reverse;            /* energy that the customer sent to the grid */
    LIST(Interval) readings; /* in order */
    int gaps;
    int overlaps;
} UsageMeter;

typedef LIST(UsageMeter) UsageMeters;

typedef struct {
    Unit unit;        /* for a file that names none */
    const char *zone; /* such as America/Los_Angeles; NULL: the file's own, or else UTC */
} UsageOptions;

/* Reads Green Button XML or a utility's CSV download. */
bool usage_read(Arena *arena, const char *path, UsageOptions options, UsageMeters *meters,
                Error *error);
int64_t usage_total_micro(const UsageMeter *meter);
/* The first day with usage, and the day after the last. */
Date usage_from(const UsageMeter *meter);
Date usage_to(const UsageMeter *meter);
/* The day after the last whole one. */
Date usage_whole_days_to(const UsageMeter *meter);
/* A reading that straddles either end counts for its share of the time. */
Exact usage_between(const UsageMeter *meter, Date from, Date to);
/* `day`, or if that is inside a reading of several days, that reading's nearer end. */
Date usage_read_date(const UsageMeter *meter, Date day);

/* ---- Rates ---- */

/* Reads an OpenEI URDB record. If it has anything that affects the price and is not supported,
 * the error names it. `rate->from` is unset if the record has no start date. */
bool urdb_read(Arena *arena, Bytes json, Rate *rate, Error *error);
