#pragma once

/* The files whose rows are commands: accounts and their past, reads and payments.
 *
 *   kinds.c     each kind's columns        row.c      a row's cells as a command's fields
 *   meanings.c  status, type, sign, unit   contact.c  names, addresses, phones and e-mail
 */

#include "formats/table/table.h"

/* A row as it has been read. */
typedef struct {
    Command command;
    Moment moment;    /* of its date. If that was in UTC, it is still to be dated at the utility */
    Ratio multiplier; /* that a read's row gives its meter */
    Quantity usage;   /* that a read's row says was used */
    Unit unit;        /* that it says the reading is in; may be unset */
    LIST(const char *) references; /* a payment's, the surest first */
    const char *customer;          /* as a payment's row names them */
    const char *own_class;         /* an account's, if it is not one of the built-in classes */
    const char *doubt;             /* what a person should look at once it is taken, or NULL */
} TableRow;

typedef struct {
    const char *name;
    const CommandType *type;
    /* Those that are named for the command's fields give them, and the rest qualify those. */
    const Column *columns;
    const char *date_field; /* which a column "date" gives; may be NULL */
    const char *summed;     /* the column that has a control total */
} RowKind;

/* By its name on the command line, such as "reads"; NULL if there is none. */
const RowKind *row_kind(const char *name);
/* Fails, with the option that settles it, if the file lacks a column that bills depend on and a
 * heading that was left out looks like it. */
bool row_headings_are_sure(const Table *table, const RowKind *kind, Error *error);
/* A payment may name no account. The error names the column. */
bool row_read(Arena *arena, const Table *table, const RowKind *kind, TableRow *row, Error *error);
/* The row's figure in the summed column, in cents or thousandths; 0 if it has none. */
int64_t row_figure(Arena *arena, const Table *table, const RowKind *kind);
/* Unset if the kind has no date. */
Date row_date(const RowKind *kind, const Command *command);
void row_set_date(Arena *arena, const RowKind *kind, Command *command, Date date);

/* What two spellings of one reference have in common: "CK# 004471" gives "4471". NULL for one that
 * could not tell two payments apart, such as CASH or 000. */
const char *reference_key(Arena *arena, const char *reference);
