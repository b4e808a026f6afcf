#pragma once

/* The balance, as parts that a customer can be told. */

#include "core/state/state.h"

typedef struct {
    Money amount;      /* below zero: in the customer's favor */
    const char *words; /* that follow the amount, such as "past due" */
    bool is_past_due;
} BalancePart;

typedef LIST(BalancePart) BalanceParts;

/* Most pressing first. None is of nothing, and they add up to the account's balance. */
BalanceParts balance_parts(Arena *arena, const Account *account, const Standing *standing);
