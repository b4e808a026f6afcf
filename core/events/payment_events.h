#pragma once

/* Payments, fees and refunds. */

#include "core/rules/rulebook.h"

typedef struct {
    Money amount;
    Method method;
    Channel channel;
    Date paid_on;
    const char *receipt;
    const char *reference;
    const char *agency; /* that paid on the customer's behalf */
    bool to_plan;       /* it lowers the plan balance, and not what is asked */
    bool prepaid;
    bool under_minimum;    /* for a prepaid payment, but already taken */
    bool late_in_day;      /* too late for service to be restored that day */
    const char *drawer;    /* that it went into */
    const char *payer;     /* if not the account holder */
    const char *last_four; /* of a card */
    const char *authorisation;
    Money tendered;
    const char *held_as; /* the item of suspense that it came from */
    const char *trace;   /* of the bank draft that it is */
    Date taken_on;       /* at the counter, where `paid_on` is an earlier day */
} Payment;

/* The day on whose takings it is. `recorded_on` is its event's day. */
static inline Date payment_taken_on(const Payment *payment, Date recorded_on) {
    return date_or(payment->taken_on, date_or(payment->paid_on, recorded_on));
}

static inline bool payment_is_at_counter(const Payment *payment) {
    return payment->drawer || payment->channel == CHANNEL_COUNTER;
}

typedef struct {
    int payment;
    Money amount;
    Money fee;
    const char *reason;
    bool voided;          /* it was entered by mistake, and no bank returned it */
    const char *drawer;   /* that a void's money came out of */
    const char *moved_to; /* the account that it was meant for, and is now on */
} Return;

/* A late charge, or a change to one that was worked out again. */
typedef struct {
    int bill;   /* with `repeat`, says which charge this is */
    int repeat; /* months since a final bill fell due */
    Date charged_on;
    Money amount;
    Money base;
} LateCharge;

typedef struct {
    FeeKind fee;
    int number; /* the late charge's bill, or the returned payment */
    int repeat;
    Money amount;
    const char *reason;
    bool partial;
} Waiver;

typedef struct {
    Money amount;
    const char *reason;
} Refund;

typedef struct {
    ChargeKind kind;
    Money amount; /* below zero: a deposit given back */
    const char *reason;
    Date due_on; /* unset: with the next bill */
} Charge;

/* A reconnection fee with a reason is the rules' own change to an earlier one. */
static inline bool charge_is_reworked(const Charge *charge) {
    return charge->kind == CHARGE_RECONNECTION && charge->reason;
}
