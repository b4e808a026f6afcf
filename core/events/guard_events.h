#pragma once

/* The bodies of the events that an auditor goes by. */

#include "core/record/schema.h"

/* What a decision does, as limits and the exceptions report tell one thing from another.
 * It is stored by number, so add only at the end. */
typedef enum {
    EFFECT_WAIVER = 1,
    EFFECT_REFUND,
    EFFECT_VOID,
    EFFECT_CORRECTION,
    EFFECT_RULING,
    EFFECT_CHARGE,
    EFFECT_DEPOSIT,
    EFFECT_CONVERSION, /* a balance from an earlier system */
    EFFECT_OTHER,      /* money moved by an event that none of these describes */
    EFFECT_PAYMENT,
    EFFECT_BANK_RETURN,
    EFFECT_SERVICE,       /* usage priced by its rate */
    EFFECT_FEE,           /* whose amount a rule sets */
    EFFECT_OVER_OR_SHORT, /* a drawer's over or short */
    /* These move no money by themselves. */
    EFFECT_BACK_DATING,
    EFFECT_RATE_CHANGE,
    EFFECT_NEW_PAYEE,  /* a refund soon after a change of name, address or bank account */
    EFFECT_OWN_POWERS, /* a change to one's own roles or limits */
    EFFECT_PASSWORD_RESET,
    EFFECT_NEW_SUPERVISOR,
    EFFECT_PLAN_AMOUNT, /* a plan started or changed by someone who has a limit */
    EFFECT_LAST = EFFECT_PLAN_AMOUNT,
} Effect;

extern const char *const EFFECT_NAMES[];

/* Something that a person chose to do. The engine adds one to a decision for each such effect. */
typedef struct {
    Effect effect;
    Money amount;         /* never below zero */
    const char *asked_by; /* if it was approved; unset if its event's user did it alone */
} Act;

/* Acts added up, by effect. */
typedef struct {
    int count[EFFECT_LAST + 1];
    Money amount[EFFECT_LAST + 1];
} ActTally;

/* A payment was made before the day that it was entered with. */
typedef struct {
    int payment;
    Date paid_on;
} Redated;

/* A drawer was counted short by this much because a payment, since voided, was never in it. */
typedef struct {
    const char *drawer;
    Money amount;
    const char *receipt;
    const char *paid_to; /* the account that the payment was on */
} ShortageExplained;

extern const Schema ACT_FIELDS;
extern const Schema REDATED_FIELDS;
extern const Schema SHORTAGE_EXPLAINED_FIELDS;
