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
} CarriedSum;

/* What is owed moves between two accounts of one customer. Each has one of these events. */
typedef struct {
    const char *other;
    bool outward; /* from this account to the other */
    LIST(CarriedSum) sums;
    Money credit;
    Money deposit;
    Money plan_balance; /* that goes on in the plan there */
} Carryover;

/* What the event does to the balance of the account that the sums come to. */
Money carried_total(const Carryover *carried);
