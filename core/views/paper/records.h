#pragma once

/* The records that a customer asks for: for a tax return, a landlord or another utility. */

#include "core/views/paper/as_of.h"
#include "core/views/usage_chart.h"

/* payments.c */

typedef struct {
    const Payment *payment;
    Date paid_on;
    Date returned_on; /* by the bank, so it does not count */
} PaymentRow;

typedef struct {
    Date from;
    Date to;                   /* included; today, in a year that has not ended */
    LIST(PaymentRow) payments; /* by date, without those that were voided as mistakes */
    Money paid;                /* of those that stand */
    Money by_agencies;         /* of that */
    Money refunded;            /* to the customer in that year */
} PaymentYear;

/* The day that a payment counts from. */
Date payment_day(const Event *payment);
PaymentYear payment_year(const AsOf *as_of, int year);

/* usage_history.c */

enum { HISTORY_MONTHS = 24 };

typedef struct {
    Unit unit;
    UsageMonths months; /* billed or prepaid; one with no service has no `from` */
    Exact usage;        /* of them all */
    Money charges;
    int months_served;
} UnitHistory;

typedef LIST(UnitHistory) UsageHistory;

/* Up to HISTORY_MONTHS for each unit, as now known. It is empty if nothing has been charged. */
UsageHistory usage_history(const AsOf *as_of);

/* credit_history.c */

/* How the account was paid in the 12 months up to today, or up to its closing. It gives the facts,
 * and leaves judging them to whoever reads it. */
typedef struct {
    Date opened_on;
    Date closed_on;
    Date from;
    Date to;
    bool converted; /* `from` is when this system's records begin, and an earlier one has more */
    int bills;
    Money average_bill;
    int late_bills; /* not paid in full by their dates */
    int returned_payments;
    int notices; /* first notices of termination */
    int disconnections;
    Money past_due; /* today */
    Money balance;
    Money deposit;
} CreditHistory;

/* How the customer paid in the last year of service, up to the document's day. */
CreditHistory credit_history(const AsOf *as_of);
