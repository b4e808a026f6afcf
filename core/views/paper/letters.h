#pragma once

/* What the letters say: notices, plans, corrections and decisions. Each function is for the event
 * of its kind, on an account that was open. */

#include "core/views/paper/as_of.h"

/* notices.c */

/* The figures are those that called for the notice, and the date is the one that it set running. */
typedef struct {
    bool prepaid;
    Money past_due;
    Money to_stop;
    bool agreement_broken;
    Date ran_out_on; /* of prepaid credit */
    Date cut_on;
    int medical_days;
    Money reconnection_fee;
    bool visit;
    bool heat_alert;
    const char *winter_percent; /* NULL: there is no winter program for this customer */
    const char *copy_to;        /* the named third person, if any */
    const char *clause;
} TerminationView;

typedef struct {
    int estimates;
    Date last_read_on;
    const char *clause;
} AccessView;

typedef struct {
    Money paid; /* on the notice of a payment */
    Money to_restore;
    Money credit;
    Money grace;
    int days_left; /* 0 if there are none, or it is not known */
} PrepaidNewsView;

/* Each is of the event in `as_of`, which must be of the kind that the letter tells of. */
TerminationView termination_view(const AsOf *as_of);
AccessView access_view(const AsOf *as_of);
PrepaidNewsView prepaid_news_view(const AsOf *as_of);

/* plans.c */

typedef struct {
    bool changed; /* the customer was on the plan already */
    Money monthly;
    Money taken_in;
    Money paid;
    Money settled;
    Money plan_balance;
    bool rolls; /* at the year's end */
    bool in_full;
    Money roll_limit;
    Money halves_over;
    bool refund_offer;
    bool reviewed;
    int removable_after; /* late payments in a row */
    bool removed_on_miss;
    int removed_behind;
    bool debit_at_once; /* on leaving */
    bool credit_refunded;
    const char *clause;
} EppView;

typedef struct {
    const Agreement *agreement;
    Money arrears; /* with what an agency has pledged */
    Money total;   /* of the installments */
    Money paid;
    int notice_hours; /* before a cut, if it is broken */
    const char *clause;
} AgreementView;

/* Likewise of the event in `as_of`. */
EppView epp_view(const AsOf *as_of);
AgreementView agreement_view(const AsOf *as_of);
/* What was past due when a termination was put off. */
Money postponed_arrears(const AsOf *as_of);

/* redress.c */

/* A bill's service, or on prepaid a calendar month, which has only `from` and its amounts. */
typedef struct {
    int bill;
    Date from;
    Date to;
    Exact usage;
    Unit unit;
    Money billed;
    Money correct;
    Money allowed;
} CorrectedPeriod;

typedef struct {
    bool of_prepaid; /* the months that were corrected */
    bool on_prepaid; /* the account, when they were */
    const char *reason;
    Cause cause;
    Date discovered;
    LIST(CorrectedPeriod) periods;
    Date from;
    Date to;
    Money billed;
    Money correct;
    Money barred; /* by the look-back limit */
    Money total;
    int spread_months; /* that it may be paid over; 0 if there is no such right */
    Date due_on;       /* if no bill is to come */
} CorrectionView;

typedef struct {
    const Dispute *dispute;
    Date opened_on;
    const Ruling *ruling;
    bool account_closed;
    const char *clause;
} DecisionView;

/* Of a correction of bills or of prepaid months. */
CorrectionView correction_view(const AsOf *as_of);
DecisionView decision_view(const AsOf *as_of);
