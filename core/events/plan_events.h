#pragma once

/* The Equal Payment Plan, agreements and other ways to pay over time. */

#include "core/rules/rulebook.h"

typedef struct {
    Money monthly;
    Money taken_in;
    int bills; /* of the plan year, that an earlier system issued */
} EppJoined;

typedef struct {
    Money monthly;
    Money settled; /* taken out of the plan balance: asked for if above zero, else credited */
} EppChanged;

typedef struct {
    bool removed; /* by the utility, not by the customer's choice */
    const char *reason;
} EppLeft;

typedef struct {
    Date on;
    Money amount;
} Installment;

typedef LIST(Installment) Installments;

typedef struct {
    Money arrears; /* taken into the installments */
    Money deposit;
    Money pledge;
    Date pledge_until;
    Installments installments;
    Date signed_on;     /* if that was in an earlier system */
    bool carried;       /* by a transfer, which has already put the installments in place */
    Money paid_to_fees; /* under it, before that transfer */
} Agreement;

/* A plan ended by itself for a missed payment; or that is undone, as the payment was made. */
typedef struct {
    PlanKind plan;
    Date ended_on;
    bool undone;
} Default;

typedef struct {
    const char *agency;
    Money amount;
    Date until;
} Pledge;

/* A true-up or a back-bill, to be paid over time. */
typedef struct {
    Installments installments;
} Spread;

extern const Schema INSTALLMENT_SCHEMA;
