#pragma once

/* What the files that read a table share. */

#include <csv.h>

#include "formats/formats.h"

typedef struct {
    int place; /* in a row, from 1; 0: absent */
    const char *heading;
    const char *mapped; /* the heading that an option gave it */
    const char *value;  /* that an option gave every row */
} Binding;

typedef LIST(const char *) Cells;

struct Table {
    FILE *file;
    long size;
    struct csv_parser parser;
    Arena arena;     /* the headings */
    Arena row_arena; /* the cells */
    const Column *columns;
    char separator;
    Cells cells;
    bool row_ended;
    long line; /* where the row began */
    long next_line;
    long heading_line;
    Cells headings;
    Binding bindings[TABLE_COLUMNS_MAX];
    Evidence stated; /* by an option, or by the title of a file of rejects */
    Habits habits;
    Error fault; /* in the file's structure */
};

/* headings.c */

bool headings_map(Table *table, const char *map, Error *error);
/* Takes the row as the headings, and returns how many of the columns it has. */
int headings_match(Table *table);
/* A column that is needed or was mapped, and is not there; or NULL. */
const char *headings_missing(Table *table);
bool headings_have_no_twins(const Table *table, Error *error);

/* rejects.c */

/* Learns from a title row what table_put_reject_headings said in it. */
void rejects_read_title(Table *table);

/* workbook.c */

bool is_workbook(FILE *file);
/* A temporary file of one sheet as CSV, a line to a row, with dates as YYYY-MM-DD. */
FILE *workbook_as_csv(FILE *file, const char *sheet, Error *error);
