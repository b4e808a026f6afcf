#pragma once

/* Prepaid service and its daily charges. */

#include "core/events/service_events.h"

typedef struct {
    Money deposit_applied;
    Date from;  /* where billed service ended */
    Money paid; /* beyond the down payment, and so toward the first payment */
} PrepaidJoined;

typedef struct {
    const char *reason;
    Date barred_until;
} PrepaidLeft;

/* A prepaid meter's charge for days within one calendar month. It stands in for the read, too.
 * One of no days that is not an estimate corrects the latest read. */
typedef struct {
    Date to;
    int days;
    Money amount;
    Exact usage;
    Quantity reading;
    bool is_read; /* `reading` was taken on `to` */
    int meter;
    bool estimated;
    Date charged_on;    /* of an estimate: the day it fell to be made */
    Money replaces;     /* the estimates that this undoes */
    Money overestimate; /* by how much they were more than their days really cost */
    bool ends_month;
    bool final;  /* the meter's service ends, and the account's goes on */
    Split split; /* of the amount, unless it is an estimate */
} DailyCharge;

typedef struct {
    Date month;
    Money correct;
    const char *rate;
    Ratio factor;
    Exact usage;      /* unset: what the meter said, times the factor */
    Money not_posted; /* of the difference: barred by a limit, or credited after a dispute */
    Split split;      /* of the rest */
} RechargedMonth;

/* A correction of prepaid months. */
typedef struct {
    int meter;
    const char *reason;
    LIST(RechargedMonth) months;
    Money total;
    Money already_credited; /* after disputes, and so not credited again */
    Calibration calibration;
} Recharge;
