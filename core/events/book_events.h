#pragma once

/* The bodies of the events that concern the accountant: the chart of accounts, and closing. */

#include "core/base/terms.h"
#include "core/record/schema.h"

/* A Ledger as a choice, which is one more than its value. Ends with NULL. */
extern const char *const LEDGER_CHOICES[];

/* A row of the chart of accounts: postings like these go to this number. What is unset matches
 * anything. */
typedef struct {
    unsigned ledger;
    const char *class;
    const char *rate;
    const char *component;
    const char *number;
    const char *title;
    Unit unit;
} ChartRow;

typedef struct {
    unsigned ledger;
    Money amount; /* a debit, if above zero */
} ControlTotal;

typedef LIST(ControlTotal) ControlTotals;

/* The books are closed up to the end of a month. */
typedef struct {
    Date through;         /* the month's last day */
    int64_t after;        /* the journal's entries after this one post in a later month */
    int chart_rows;       /* that the utility had set by then */
    ControlTotals totals; /* of all that was posted since the close before */
} MonthClosed;

extern const Schema CHART_ROW_FIELDS;
extern const Schema MONTH_CLOSED_FIELDS;
