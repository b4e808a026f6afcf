#pragma once

/* The accountant's reports. Each is read off the journal when it is asked for, so a closed month's
 * is always the same.
 *
 *   sales.c      revenue, taxes and riders       statements.c  the ledger, ageing and balances
 *   registers.c  the bank, drafts and refunds    ties.c        the proofs, for `check` too
 *   sheet.c      the table of reports, and a report as CSV
 */

#include <stdio.h>

#include "db/store/store.h"

typedef enum {
    BOOK_TIES = 1,
    BOOK_REVENUE,
    BOOK_SALES,
    BOOK_TAXES,
    BOOK_ROLL_FORWARD,
    BOOK_AGEING,
    BOOK_TRIAL_BALANCE,
    BOOK_LEDGER,
    BOOK_BANK,
    BOOK_DRAFTS,
    BOOK_REFUNDS,
    BOOK_PAYABLES,
    BOOK_CHART,
    BOOK_END,
} BookReport;

typedef struct {
    const char *name; /* for `report` */
    const char *title;
    enum { OF_DAYS, OF_A_DAY, OF_NOW } covers;
    bool adds_up; /* its columns of money have totals */
} BookReportAbout;

const BookReportAbout *book_report_about(BookReport report);
/* 0 if none has that name. */
BookReport book_report_named(const char *name);

/* A report: rows of one record, whose fields are the columns. */
typedef struct {
    BookReport report;
    Date from; /* both included; unset where they do not apply */
    Date to;
    const Schema *columns;
    AnyList rows;
} BookSheet;

const void *book_sheet_row(const BookSheet *sheet, int index);
/* Of a column of money. */
Money book_sheet_total(const BookSheet *sheet, const char *column);
/* Unset, `to` is today and `from` the first of its month. At a desk, the books have only what the
 * centre has recorded. */
bool store_book_report(Store *store, Arena *arena, BookReport report, Date from, Date to,
                       BookSheet *sheet, Error *error);
/* The same for several at once, which reads the journal once. It sets `sheets[report]` for each. */
bool store_book_reports(Store *store, Arena *arena, Flags reports, Date from, Date to,
                        BookSheet sheets[BOOK_END], Error *error);
/* As CSV, under its columns' names. */
void book_sheet_write(FILE *file, const BookSheet *sheet);

/* The rows of BOOK_TIES: two figures that must be equal, each found its own way. */
typedef struct {
    const char *tie;
    Money first;
    Money second;
    Money difference;
} TieRow;

/* The rows of BOOK_PAYABLES. */
typedef struct {
    const char *account;
    OwedRefund owed;
} PayableRow;
