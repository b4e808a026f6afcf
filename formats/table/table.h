#pragma once

/* Tables in and out, and the kinds of table whose rows are commands. Part of formats.h. */

typedef struct {
    const char *name;
    const char *aliases; /* other usual headings, separated by | */
    bool required;
} Column;

typedef struct {
    const char *map;   /* "amount=Net Paid,channel:mail": a column's heading, or its one value */
    const char *sheet; /* of a workbook, by name or number; NULL: the first that is not hidden */
    bool day_first;
} TableOptions;

typedef struct Table Table;

enum { TABLE_COLUMNS_MAX = 32, TABLE_ROW_BYTES_MAX = 64 * 1024 };

/* Opens CSV or a workbook. Finds the heading row, and reads the file through once, so that one
 * which is malformed is refused before any row is used. `columns` ends with a NULL name. */
Table *table_open(const char *path, const Column *columns, TableOptions options, Error *error);
/* The same in two steps: the file as text, a workbook's sheet as CSV; and the table that takes that
 * over, even if it fails. */
FILE *table_text_open(const char *path, const char *sheet, Error *error);
Table *table_of_text(FILE *text, const Column *columns, TableOptions options, Error *error);
void table_close(Table *table);
/* Moves to the next row that is not empty; false at the end. */
bool table_next(Table *table);
/* False if the row has more cells than there are headings. */
bool table_row_fits(const Table *table, Error *error);
/* Whether the row is a line of totals, which starts with "Total" and lacks a needed cell. */
bool table_row_is_total(const Table *table);
/* NULL if the cell is empty or the file has no such column. Good until the next row. */
const char *table_cell(const Table *table, const char *column);
/* As the file spells it, or NULL. */
const char *table_heading(const Table *table, const char *column);
long table_line(const Table *table);
/* How much of the file has been read, in thousandths. */
int table_progress(const Table *table);
Habits table_habits(const Table *table);

/* A file of rejected rows loads with no options, and is read just as its source was. */
void table_put_reject_headings(const Table *table, FILE *file);
void table_put_reject(const Table *table, FILE *file, const char *why);
bool table_is_of_rejects(const Table *table);
#define REJECT_HEADING "rejected because"

/* One cell, followed by `end`: a comma or a newline. */
void csv_put_text(FILE *file, const char *text, char end);
void csv_put_money(FILE *file, Money amount, char end);

/* A kind of file whose rows are commands. */
typedef struct {
    const char *name;
    const CommandType *type;
    const Column *columns;  /* named for the command's fields, and "account" */
    const char *date_field; /* which a column "date" gives; may be NULL */
    const char *summed;     /* the column that has a control total */
} RowKind;

const RowKind *row_kind(const char *name);
/* A payment may name no account. The error names the column. */
bool row_command(Arena *arena, const Table *table, const RowKind *kind, Command *command,
                 Error *error);
