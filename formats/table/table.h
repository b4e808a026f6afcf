#pragma once

/* Tables in and out.
 *
 *   source.c    a file's sheets or members as text   workbook.c, sheet.c  .xlsx
 *   split.c     lines into cells                     lockbox.c   a bank's lockbox file
 *   map.c       what --map says                      headings.c  which cell is which column
 *   asides.c    titles, totals and footers           find.c      the sheet, separator and headings
 *   table.c     the rows
 *   remarks.c   saying how it was read               rejects.c   the file of rejected rows
 */

#include "formats/files/files.h"
#include "formats/typed/typed.h"

typedef LIST(const char *) Remarks;

typedef enum { CELL_TEXT, CELL_NUMBER, CELL_DATE } CellKind;

typedef struct {
    const char *name;
    /* Other usual headings, separated by |. Those after each ; give way to those before it. */
    const char *aliases;
    bool required;
    CellKind kind;
    const char *group; /* of required columns of which any one will do */
    bool many;         /* several headings may be this column, and that is no question */
    /* In place of aliases: how well a heading's words fit, from 1 for the best; 0 if they do not.
     */
    int (*rank)(const char *words);
    bool in_parts; /* other columns may give it a value where the file lacks it */
} Column;

typedef struct {
    /* "amount=Net Paid,channel:mail,method/K:check,ignore=Flag": a column's heading or #place, its
     * value where a row has none, what a word in it means, and a heading that means nothing. */
    const char *map;
    const char *sheet; /* or zip file's member, by name or number; NULL: the first with the table */
    bool day_first;
    bool month_first;
    const char *decimal; /* "point" or "comma" */
    const char *prefer;  /* a word that decides between two headings that fit one column */
    /* For showing a person: only the first rows are read, and headings that are in question or
     * incomplete still give a table. */
    bool draft;
} TableOptions;

/* The map, which may be NULL, with the heading taken for `column` and for nothing else. */
const char *map_with_heading(Arena *arena, const char *map, const char *heading,
                             const char *column);
bool map_names_heading_for(Arena *arena, const char *map, const char *column);

enum { TABLE_COLUMNS_MAX = 56, TABLE_WIDTH_MAX = 1000, TABLE_ROW_BYTES_MAX = 64 * 1024 };

/* A file that is open at one of its sheets or members, as UTF-8 text. */
typedef struct TableSource TableSource;

/* It may be text, an .xlsx workbook, a zip or gzip file of text, or a BAI lockbox file. The error
 * names any other kind of file for what it is. */
TableSource *source_open(const char *path, const char *sheet, Error *error);
/* For looking at. It stays the source's. */
FILE *source_text(const TableSource *source);
/* Closes the source but for its text, which is the caller's. What was left out of the file is added
 * to `remarks`, unless that is NULL. */
FILE *source_take(TableSource *source, Arena *arena, Remarks *remarks);

typedef struct Table Table;

/* Finds the headings, and reads the file through once to learn its habits. `columns` ends with a
 * NULL name. */
Table *table_open(const char *path, const Column *columns, TableOptions options, Error *error);
/* The same. It takes over the source, even if it fails. */
Table *table_of_source(TableSource *source, const Column *columns, TableOptions options,
                       Error *error);
void table_close(Table *table);
/* Of a draft: what would stop the file from being read, or NULL. */
const char *table_question(const Table *table);
/* Whether it has every column that is needed, though two headings may fit one. */
bool table_is_complete(const Table *table);
Habits table_habits(const Table *table);
/* Which heading was taken for what; every column and sheet left out; every line that is no row. */
void table_remarks(const Table *table, Arena *arena, Remarks *remarks);
/* The same but for the columns. */
void table_remarks_on_rows(const Table *table, Arena *arena, Remarks *remarks);
/* Another sheet or member that has these headings too, where none was asked for; or NULL. */
const char *table_other_sheet(const Table *table);
/* From a title such as "UOM: kWh", by its names separated by |. NULL if there is none. */
const char *table_title_value(const Table *table, const char *names);
/* A hash of all of the rows; of a file of rejects, that of the file that they came from. */
uint64_t table_digest(const Table *table);

/* Moves to the next row or line of totals; false at the end. */
bool table_next(Table *table);
/* False if the row's cells are not surely under their headings. */
bool table_row_fits(const Table *table, Error *error);
bool table_row_is_total(const Table *table);
/* Whether the row has figures alone, with no date and no account, as a total with no label has. */
bool table_row_is_bare(const Table *table);
long table_line(const Table *table);
/* The latest title above the row, or NULL. */
const char *table_section(const Table *table);
/* How many rows the file has, without its titles and totals. */
long table_rows(const Table *table);
/* How much of the file has been read, in thousandths. */
int table_progress(const Table *table);

/* Where a row is, for coming back to it. */
typedef struct {
    long offset;
    long line;
    int headings;
    int section;
} RowMark;

/* Where the present row is, so that it can be made the present row again. */
RowMark table_mark(const Table *table);
void table_return_to(Table *table, RowMark mark);

/* NULL if the cell is empty or says NULL or the like, or the file has no such column. Good until
 * the next row. */
const char *table_cell(const Table *table, const char *column);
/* As the file spells it; for a column that the map gives a value, its name; otherwise NULL. */
const char *table_heading(const Table *table, const char *column);
/* The same as words_of gives it; "" if there is none. */
const char *table_words(const Table *table, const char *column);
/* Whether no row has a cell for the column at this place in the table's columns. */
bool table_lacks(const Table *table, int column);
CellKind table_kind(const Table *table, const char *column);
/* The unit that the heading names. */
Measure table_measure(const Table *table, const char *column);

/* One of the file's own columns, in the present row. */
typedef struct {
    const char *heading; /* "#3" where it has none */
    const char *words;
    const char *column;   /* that it was taken for; NULL if it is left out */
    bool ignored;         /* the map says that it means nothing */
    const char *cell;     /* as the map would have it */
    const char *own_cell; /* as the file has it */
} Placed;

/* How many headings the present row is under. */
int table_width(const Table *table);
/* `place` counts from 0. */
Placed table_at(const Table *table, int place);

/* Such as #N/A or #REF!. */
bool is_spreadsheet_error(const char *cell);

/* A file of rejected rows loads with no options, and is read just as its source was. `first` is
 * whether the file is still empty. */
void table_put_reject(Table *table, FILE *file, bool first, const char *why);
/* In a file of rejects, the line that the row had in its own file; otherwise 0. */
long table_rejected_line(const Table *table);
#define REJECT_HEADING "rejected because"

/* One cell, followed by `end`: a comma or a newline. */
void csv_put_text(FILE *file, const char *text, char end);
void csv_put_money(FILE *file, Money amount, char end);
