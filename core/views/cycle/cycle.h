#pragma once

/* What a bill run would do with an account, and what a reviewer should look at first.
 *
 *   usual.c       what a meter has been billed       exceptions.c  what is odd about a bill
 *   trial.c       the bills that a run would issue   register.c    the trial register
 *   words.c       lines of history
 */

#include "core/decision/command.h"

/* usual.c */

typedef struct {
    Date from;
    Date to;
    Exact usage; /* as now known */
    Money charges;
    Quantity demand;
} PastPeriod;

typedef LIST(PastPeriod) PastPeriods;

/* The meter's latest twelve billed periods, newest first. */
PastPeriods usual_periods(Arena *arena, const Account *account, int meter);

/* Daily usage. */
typedef struct {
    Exact average;
    Exact least; /* of that, the last period's and the one's a year ago */
    Exact most;
} UsualRange;

/* For service that ends on `to`. There must be a period. */
UsualRange usual_range(PastPeriods periods, Date to);
/* What the periods' average would come to for so many days, or for a month if that is more. */
Money usual_charges(PastPeriods periods, int days);

/* exceptions.c */

typedef enum {
    EXCEPTION_MISSING = 1,
    EXCEPTION_ZERO,
    EXCEPTION_HIGH,
    EXCEPTION_LOW,
    EXCEPTION_DEMAND,
    EXCEPTION_CUT,     /* use on a meter that is cut off */
    EXCEPTION_VACANT,  /* use where nobody is served */
    EXCEPTION_AMOUNT,  /* over HOLD_TIMES the usual */
    EXCEPTION_REFUSED, /* the bill cannot be issued */
    EXCEPTION_HELD,    /* by a reviewer */
} ExceptionKind;

enum { HOLD_TIMES = 10, HIGH_READ_TIMES = 2, LOW_READ_SHARE = 3, READ_DUE_DAYS = 25 };

extern const char *const EXCEPTION_NAMES[];

typedef struct {
    Flags kinds;
    const char *text; /* a sentence for each; NULL if there are none */
} Exceptions;

/* Appends a reason to look at a bill before it goes out. */
void exceptions_add(Arena *arena, Exceptions *exceptions, ExceptionKind kind, const char *format,
                    ...) PRINTF_LIKE(4);
/* `account` is as it was before the bill. This is all that a plain run looks for. */
void exceptions_of_amount(Arena *arena, const Account *account, const Bill *bill,
                          Exceptions *exceptions);
/* `cut_on` is when service was cut off, if it is off. */
void exceptions_of_usage(Arena *arena, const Account *account, Date cut_on, const Bill *bill,
                         Exceptions *exceptions);
/* Meters that are due a read, and have none. */
void exceptions_of_unread(Arena *arena, const Account *account, Date today, Exceptions *exceptions);

/* trial.c */

typedef struct {
    const Account *before;
    LIST(Outcome) issued;  /* in order; reads that have piled up make several */
    const Account *after;  /* those */
    Exceptions stopped_by; /* why the next is not issued; none if there is no next */
    const Bill *kept_back; /* that bill, if it can be worked out */
    Outcome hold;          /* records why; it has no events if that is recorded already */
    Exceptions accepted;   /* of those issued */
} Trial;

/* A plain run holds only what is over HOLD_TIMES the usual. One that is `reviewed`, as a cycle's
 * release is, holds every exception that has not been accepted, and makes the estimates. */
Trial trial_bills(Arena *arena, Situation situation, bool reviewed);
/* The bill that an outcome issues. */
const Bill *trial_bill_of(const Outcome *outcome);

/* register.c */

typedef enum { TRIAL_READY = 1, TRIAL_HELD, TRIAL_NOT_DUE } TrialStatus;

extern const char *const TRIAL_STATUS_NAMES[];

/* One account's line of the trial register. It points into nothing but its own arena. */
typedef struct {
    const char *account;
    const char *name;
    const char *class;
    const char *rate; /* of its first meter in service, as are the unit and the usage */
    Unit unit;
    Routing routing;
    TrialStatus status;
    Verdict verdict;
    Exceptions exceptions;
    int bills; /* that would be issued */
    Money billed;
    Exact usage; /* of those, and of one that is kept back */
    Money charges;
    Exact last_usage; /* on the bill before */
    Money last_charges;
} RegisterRow;

typedef LIST(RegisterRow) RegisterRows;

/* Even for a plain run, the row has what a reviewer would be shown. The account must be open.
 * `scratch` may be reset afterwards. */
RegisterRow register_row(Arena *arena, Arena *scratch, Situation situation, bool reviewed);

/* The rows that are ready, of one class and rate. */
typedef struct {
    const char *class;
    const char *rate;
    Unit unit;
    int accounts;
    Exact usage;
    Money charges;
    Exact last_usage;
    Money last_charges;
} RegisterGroup;

typedef struct {
    int64_t accounts[TRIAL_NOT_DUE + 1]; /* by status */
    int64_t unread;
    int64_t to_review; /* held, and not by a reviewer's choice */
    int64_t bills;
    Money billed;
    Money last_charges; /* of the accounts that would be billed */
    LIST(RegisterGroup) groups;
} RegisterTotals;

/* Counts one row of the register in its totals. */
void register_add(Arena *arena, RegisterTotals *totals, const RegisterRow *row);

/* words.c */

/* What an event of cycle_events.h says in an account's history; otherwise NULL. */
const char *cycle_history_text(Arena *arena, const Event *event);
/* Such as "accepted" or "re-read ordered"; NULL for no verdict. */
const char *verdict_words(Verdict verdict);
