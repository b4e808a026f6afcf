#pragma once

/* What the files that read a row share. */

#include "formats/rows/rows.h"

typedef struct {
    Arena *arena;
    const Table *table;
    const RowKind *kind;
    TableRow *row;
    void *fields;
    int sign;      /* of its amounts: -1 for a credit, 1 for a debit, 0 if the row does not say */
    bool reversed; /* the file has its signs the other way round */
    Error *error;
} RowReader;

/* row.c */

/* Adds to what a person should look at. */
void row_doubt(RowReader *reader, const char *format, ...) PRINTF_LIKE(2);
/* Such as 1.23457E+11, which is what a spreadsheet makes of a long number. */
bool cell_has_lost_digits(const char *cell);

/* meanings.c */

/* Reads the cells that say what the row is. Fails if it is not to be taken, or a word is unknown.
 */
bool meanings_read(RowReader *reader);
/* Our name for another system's choice, such as "card" for Visa; otherwise the cell itself. */
const char *meaning_of_choice(Arena *arena, const Field *field, const char *cell);
/* For a Column's `rank`. */
int rank_as_status(const char *words);
int rank_as_mark(const char *words);
/* A column of yes or no, where no means that the row does not stand. */
int rank_as_standing(const char *words);

/* contact.c */

/* The text of an account's column that may come in parts or be left off; for any other column,
 * its cell. */
const char *contact_text(RowReader *reader, const char *column);
/* Adds the flags that have columns of their own. */
bool contact_flags(RowReader *reader);
int rank_as_phone(const char *words);
