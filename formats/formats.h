#pragma once

/* The outside's bytes, to and from core values.
 *
 *   text_file.c      any text file as UTF-8        typed.c     values as people type them
 *   rulebook_yaml.c  rule books                    json/       records, commands and replies
 *   table/           CSV, .xlsx, rows as commands  rates/      OpenEI URDB records
 *   usage/           Green Button and usage CSV    bank/       NACHA returns
 *   xml.c            XML, within bounds            scratch.c   temporary files
 */

#include <stdio.h>

#include "core/core.h"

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
/* The same from a file that can seek, which stays open. */
FILE *text_file_convert(FILE *file, Error *error);
/* The file, or a copy of a pipe, so that it can be read twice. */
FILE *seekable_open(const char *path, Error *error);
/* As text_file_open, in memory, for a file of at most TEXT_FILE_BYTES_MAX. */
bool text_file_read(Arena *arena, const char *path, Bytes *text, Error *error);
enum { TEXT_FILE_BYTES_MAX = 4 << 20 };

/* A temporary file. Rewinding it fails if anything could not be written. NULL may be closed. */
bool scratch_open(FILE **file, Error *error);
bool scratch_rewind(FILE *file, Error *error);
void scratch_close(FILE *file);

/* How to read what could be read two ways. */
typedef struct {
    enum { MARK_POINT, MARK_COMMA, MARK_UNKNOWN } decimal_mark;
    bool day_first;
    Date today;       /* if set, "today" and dates with no year are understood */
    bool dates_mixed; /* so one that could be either way is an error */
} Habits;

/* Lets a cell that is not in doubt show how the file's doubtful ones are to be read. */
typedef struct {
    bool point;
    bool comma;
    bool day_first;
    bool month_first;
} Evidence;
void typed_observe(const char *text, Evidence *evidence);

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

/* Reads an OpenEI URDB record. If it has anything that no bill could be right without and that is
 * not supported, the error names it. `rate->from` is unset if the record has no start date. */
bool urdb_read(Arena *arena, Bytes json, Rate *rate, Error *error);

#include "formats/table/table.h"

#include "formats/bank/nacha.h"
#include "formats/usage/usage_file.h"
#include "formats/zones.h"
