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
    uint32_t nonce; /* tells this import's tallies from those of an earlier one */
    long padded;    /* rows whose account was found with more or fewer zeros */
    int64_t asked;  /* how many payments have been looked for on their accounts */
    Date earliest;  /* of those */
    Payers payers;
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
/* Adds to what a person should look at once the row is taken. */
void rows_doubt(Rows *rows, const char *text);
/* Checks a line of totals, or counts the row toward the next. True if it is a line of totals. */
bool rows_add_up(Rows *rows);

/* payments.c, sorted.c, reads.c */

/* Posts the present row once, or holds it in suspense. False if the import must stop. */
bool import_payment(Rows *rows);
/* All of a large table's payments, account by account. */
bool import_sorted_payments(Rows *rows);
/* All the table's reads, each meter's oldest first. */
bool import_reads(Rows *rows);
