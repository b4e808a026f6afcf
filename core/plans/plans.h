#pragma once

/* Entering and leaving the Equal Payment Plan and deferred agreements. What time does to them is
 * in core/standing/plan_year.c. */

#include "core/commands/commands.h"

typedef struct {
    Money pay;
    Method method;
    Channel channel;
    Quantity yearly_usage; /* where there are no bills to go by */
} EnrollEppFields;

typedef struct {
    Money monthly;
    Money down_payment; /* the least that qualifies */
    Money yearly_estimate;
    Money taken_in;
    const char *receipt;
} EppFigures;

typedef struct {
    Money pay;
    Method method;
    Channel channel;
    Money deposit;
    Money pledge;
    const char *agency;
    int payments; /* with `days`, or as `installments`: terms other than the book's */
    int days;
    Installments installments;
} DeferFields;

typedef struct {
    Money down_payment;
    Installments installments;
    Money total;
    const char *receipt;
} DeferFigures;

/* A year's charges as the account's rule book estimates them, in dollars. */
Exact yearly_estimate(const Decision *decision, const Account *account);
/* Whether the account's next bill would be the 12th of a plan year. That holds even after a
 * removal, which a payment learnt of later may undo. */
bool ends_a_plan_year(const Account *account);
/* What a steady `yearly_usage` on the first meter would cost, in dollars. */
Exact yearly_cost(const Decision *decision, Quantity yearly_usage);
