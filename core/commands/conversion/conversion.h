#pragma once

/* What an account brings from an earlier system. It is opened with `billed_to`, and all of this is
 * recorded before its first bill here. */

#include "core/procedures/procedures.h"

typedef struct {
    Date from;
    Date to;
    Quantity usage;
    Money charges;
    const char *meter;
    const char *rate; /* unset: the meter's */
    Date issued_on;   /* unset: `to` */
    Quantity demand;
} PastBillFields;

typedef struct {
    Money amount; /* with ages, their total */
    Date due_on;  /* of the amount, or of what is current */
    Money current;
    Money days_1_30; /* past due */
    Money days_31_60;
    Money days_61_90;
    Money over_90;
    Date as_of; /* the day that ages count from; unset: the day the account was converted */
} BringForwardFields;

typedef struct {
    Money total;
} BroughtFigures;

typedef struct {
    PlanKind plan;
    Money balance; /* the plan balance, or what is left of the agreement */
    Money monthly;
    int bills;    /* so far in the plan year */
    int payments; /* left to make, a month apart */
    Date next_on;
    Date signed_on;
} ResumePlanFields;

/* Refuses, and returns false, unless the account was converted and has had no bill here.
 * Anyone but a supervisor needs approval. */
bool require_converting(Decision *decision);
