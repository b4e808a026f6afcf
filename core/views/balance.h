#pragma once

/* The balance, as parts that a customer can be told. */

#include "core/charging/charging.h"

typedef struct {
    Money amount;      /* below zero: in the customer's favor */
    const char *words; /* that follow the amount, such as "past due" */
    bool is_past_due;
} BalancePart;

typedef LIST(BalancePart) BalanceParts;

/* Most pressing first. None is of nothing, and they add up to the account's balance. */
BalanceParts balance_parts(Arena *arena, const Account *account, const Standing *standing);

/* Where the Equal Payment Plan's part of the balance stands, and where it is heading. */
typedef struct {
    Money behind;    /* actual charges less plan amounts; below zero, the customer is ahead */
    Date settles_on; /* about when the plan year's last bill will be issued */
    Review review;
    bool may_change;         /* the book allows the review's amount today */
    const char *no_forecast; /* why the review's amounts could not be worked out; or NULL */
} PlanOutlook;

/* The account must be on the plan. */
PlanOutlook plan_outlook(Arena *arena, const Catalog *catalog, const Account *account,
                         const Standing *standing);
/* Whether a removal from the plan still bars a return, or puts conditions on it. */
bool plan_removal_counts(const Standing *standing);
