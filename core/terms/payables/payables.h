#pragma once

/* The refunds that an account has been promised, and that have no check yet. */

#include "core/events/event.h"

typedef struct {
    int refund; /* from 1, on its account */
    Date since;
    Money amount;
    const char *payee;
    const char *address;
    const char *reason;
} OwedRefund;

typedef struct {
    int count; /* that the account has ever had */
    LIST(OwedRefund) owed;
} Payables;

extern const Schema PAYABLES_SCHEMA;

/* Takes any event into account. A copy of `payables` that was made earlier stays as it was. */
void payables_step(Arena *arena, Payables *payables, const Event *event);
/* NULL unless that refund is owed. */
const OwedRefund *payables_find(const Payables *payables, int refund);
Money payables_total(const Payables *payables);
