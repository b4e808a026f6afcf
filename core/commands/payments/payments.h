#pragma once

/* Taking money, and giving it back. */

#include "core/engine/commands.h"

typedef struct {
    Money amount;
    Method method;
    Channel channel;
    Date paid_on;
    Money tendered;
    const char *reference;
    const char *agency;
    bool to_plan;
    const char *payer;
    const char *last_four;
    const char *authorisation;
} PayFields;

typedef struct {
    const char *receipt;
    Money change;
} PayFigures;

extern const Schema PAY_FIGURES;

typedef struct {
    const char *payment; /* its command's id, or its receipt */
    const char *reason;
} ReturnFields;

/* Each sum in suspense is an account of the office's own, whose name starts so. */
#define SUSPENSE_PREFIX "@suspense-"

typedef struct {
    Money fee;
} FeeFigures;

typedef struct {
    FeeKind fee;
    const char *reason;
    Date charged_on; /* of the fee; unset: the latest */
    Money amount;    /* unset: all of it */
} WaiveFields;

/* Emits the payment, after checking it, and returns its receipt's number. An amount of nothing is
 * no payment, and gives NULL. */
const char *take_payment(Decision *decision, PayFields fields);
/* Emits a refund that the customer asked for, if there is anything to refund. */
void offer_refund(Decision *decision, Money amount, const char *reason);
