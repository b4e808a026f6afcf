#pragma once

/* Entering and leaving the Equal Payment Plan and deferred agreements. What time does to them is
 * in core/standing/plan_year.c. */

#include "core/engine/commands.h"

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
    Money still_asked; /* what was billed and is not yet past due, which stays outside the plan */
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
/* Refuses if past bills on another rate lack what the present one needs. */
void check_estimable(Decision *decision);
/* Whether the account's next bill would be the 12th of a plan year. That holds even after a
 * removal, which a payment learnt of later may undo. */
bool ends_a_plan_year(const Account *account);
/* What a steady `yearly_usage` on the first meter would cost, in dollars. */
Exact yearly_cost(Decision *decision, Quantity yearly_usage);
/* What the next `bills` bills would come to at the rates of `priced_on`, in dollars, if usage were
 * as it was a year before. */
Exact projected_charges(const Decision *decision, const Account *account, int bills,
                        Date priced_on);

typedef struct {
    Money monthly; /* that would even the year */
    Money drift;   /* the plan balance that the year would end with otherwise */
    Money plan_balance;
    int bills_left;
    RuleId ground;    /* that allows a change; NO_RULE if none does */
    RuleId barred_by; /* in that case */
} Review;

Review review_plan(const Decision *decision, const Account *account, const Epp *epp);
/* The amount that a review puts forward as a bill is issued, or nothing. */
Money proposed_monthly(const Decision *decision, const Account *account, const Epp *epp);
bool require_on_plan(Decision *decision);
/* Emits the refund of a credit that the book requires, or that was asked for, and returns it. */
Money refund_on_leaving(Decision *decision, bool asked_for);

/* Undated, with the odd cents on the last. */
Installments equal_parts(Arena *arena, Money total, int count);
extern const Schema DEFER_FIGURES;
