#pragma once

/* What the files that import a table's rows share. */

#include "imports/internal.h"

typedef struct {
    Import *import;
    const RowKind *kind;
    Table *table;
    TableRow row;
    bool known;          /* its account exists */
    int64_t amount;      /* of this row, in the column that is summed */
    int64_t since_total; /* the sum since the last line of totals */
    int64_t all;
    long padded;         /* rows whose account was found with more or fewer zeros */
    bool first_suspense; /* see store_has_first_suspense */
    TextSieve meters;    /* each meter and day that has had a read from the file */
} Rows;

/* rows.c */

/* Always true. */
bool rows_reject(Rows *rows, const char *why);
/* Applies the command, moving a training calendar on to `date` if it is to be done. */
bool rows_submit(Rows *rows, const Command *command, Date date, Reply *reply);
/* Counts the row by its reply, and has a person look at whatever was in doubt. */
bool rows_settle(Rows *rows, const Command *command, const Reply *reply);
/* Reads the table's present row into `rows->row`. False if it has been rejected. */
bool rows_read(Rows *rows);
/* Reads it, takes it and ends it. False if the import must stop. */
bool rows_take(Rows *rows, int thousandths);
/* Adds to what a person should look at once the row is taken. */
void rows_doubt(Rows *rows, const char *text);
/* Checks a line of totals, or counts the row toward the next. True if it is a line of totals. */
bool rows_add_up(Rows *rows);

/* order.c */

/* Takes every row of the table. False if the import must stop. */
bool rows_take_all(Rows *rows);

/* payments.c, reads.c. Each takes the row that has been read. False if the import must stop. */

/* Posts it once, or holds it in suspense. */
bool import_payment(Rows *rows);
bool import_read(Rows *rows);
