#pragma once

/* Issuing, explaining and correcting bills. */

#include "core/procedures/procedures.h"

typedef struct {
    int number;
    int days;
    Exact usage;
    bool estimated;
    ShownLines lines;
    Money charges;
    Money asked;
    Date due_on;
    Date from;
    Date to;
    Money true_up;
    Money other;
    Money refunded;
    Flags messages;
    Money proposed_monthly;
} BillFigures;

typedef struct {
    const char *meter;
    const char *rate; /* unset: every rate in the meter's unit */
} CompareFields;

typedef struct {
    Date from;
    Date to;
    Exact usage;
    Money present; /* on the meter's own rate */
    Money charges;
} ComparedMonth;

typedef struct {
    const char *rate;
    const char *title;
    Money total;
    Money difference;       /* from the meter's own rate */
    const char *why_not;    /* if it cannot be priced */
    const char *not_priced; /* see Rate */
    LIST(ComparedMonth) months;
} ComparedRate;

typedef struct {
    int bills;
    Date from;
    Date to;
    Money billed;
    LIST(ComparedRate) rates; /* cheapest first */
} CompareFigures;

typedef struct {
    int bill;
    Quantity usage;
} BillUsage;

typedef enum {
    BASIS_PRIOR_USE = 1,
    BASIS_LATER_USE,
    BASIS_LIKE_CUSTOMERS,
    BASIS_OPERATIONS,
} Basis;

typedef struct {
    Cause cause;
    int from_bill; /* unset: the start is unknown */
    const char *reason;
    const char *rate;
    Ratio factor;
    LIST(BillUsage) usage;
    Ratio multiplier;
    const char *reading; /* the right one at the end of from_bill; text, as 0 is a reading */
    bool stopped;        /* proposes usage for the bills that `usage` leaves out */
    Basis basis;
    int to_bill;
    const char *meter;
    Date discovered;
    bool beyond_limit;
    Quantity demand;      /* the right one for from_bill */
    const char *received; /* as `reading`, of a net meter's second register */
} CorrectFields;

typedef struct {
    int bill;
    Money billed;
    Money correct;
    Money allowed;
    Date from;
    Date to;
    Exact usage;
} ShownMonth;

typedef struct {
    LIST(ShownMonth) months;
    Money total;
    Money barred; /* by the look-back limit, and written off */
} CorrectFigures;

typedef struct {
    int bill;
    Money amount; /* unset: all of it */
    const char *reason;
} DisputeFields;
