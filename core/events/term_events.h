#pragma once

/* The bodies of the events that change only when, or on which account, a sum is due. */

#include "core/record/schema.h"

/* More time to pay a past-due sum. It holds notices and cuts, and not late charges. */
typedef struct {
    Date until;
    Money amount;
} Extension;

/* A summary bill has taken in the account's bills since the one before, and gives them its date. */
typedef struct {
    Date due_on;
} Summarized;

typedef struct {
    Money amount;
    Date due_on; /* unset: with the next bill */
    Date grace_until;
    int kind;  /* an ItemKind */
    int under; /* an Under. These two, and the next three, are as its Schedule had them */
    Date own_due_on;
    Date counted_on;
    Date extended_to;
    int bill;      /* whose days it is for, on the account that billed them */
    bool watched;  /* its due date has yet to end, and can bring a late charge */
    bool promised; /* it was billed under an agreement, which it can break */
} CarriedSum;

/* What is owed moves between two accounts of one customer. Each has one of these events. */
typedef struct {
    const char *other;
    bool outward; /* from this account to the other */
    LIST(CarriedSum) sums;
    Money credit;
    Money deposit;
    Money plan_balance; /* that goes on in the plan there */
    Date deposit_since;
    LIST(CarriedSum) in_grace; /* by due date, what draws a late charge unless mail brings it */
    Date last_lapse;           /* the latest late, short or returned payment */
    Date counts_from;          /* of a credit that came after the transfer */
    bool back;                 /* to the account that billed the sums, for a dispute to hold */
} Carryover;

/* What the event does to the balance of the account that the sums come to. */
Money carried_total(const Carryover *carried);
