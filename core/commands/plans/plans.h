#pragma once

/* Entering and leaving the Equal Payment Plan and deferred agreements. What time does to them is
 * in core/terms. */

#include "core/procedures/procedures.h"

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

typedef enum { EVERY_WEEK = 1, EVERY_TWO_WEEKS, EVERY_MONTH } Frequency;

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
    Date next_on; /* of the second payment */
    Frequency every;
} DeferFields;

typedef struct {
    Money down_payment;
    Installments installments;
    Money total;
    const char *receipt;
} DeferFigures;

/* False, with a refusal, unless the account is on the Equal Payment Plan. */
bool require_on_plan(Decision *decision);
extern const Schema DEFER_FIGURES;
