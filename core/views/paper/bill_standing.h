#pragma once

/* The figures of a bill that depend on where the account stood, and on the rule book. */

#include "core/standing/standing.h"

/* Part of the amount due that is not past due, and yet is due before the bill's own date. */
typedef struct {
    Date on;
    Money amount;
    bool installment;
} DueEarlier;

typedef struct {
    Money balance;
    Money amount_due;
    Money past_due;
    LIST(DueEarlier) earlier;

    /* What is in the balance and not in the amount due. */
    Money plan_balance;
    Money installments;
    Money pledged;
    Money disputed;
    Money later;
    Money credit;

    Money plan_monthly;
    int plan_bill; /* of its year, from 1 */
    bool plan_settled;

    bool late_exempt; /* no late charge can follow, and the rest is unset */
    Ratio late_percent;
    Money late_least;
    Date late_on; /* unset: it comes with the next bill */
} BillStanding;

/* `account` and `standing` are as the bill, and what was posted with it, left them. */
BillStanding bill_standing(Arena *arena, const Account *account, const Standing *standing,
                           const Bill *bill);
