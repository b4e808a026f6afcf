#pragma once

/* Net metering: energy sent to the grid, and the bank that carries a surplus to later periods. */

#include "core/record/schema.h"

typedef struct {
    const char *band; /* the time-of-use period that it was sent in; NULL on a rate with none */
    Quantity energy;
} Banked;

/* A bank is never changed in place, so copies may share their list. */
typedef struct {
    LIST(Banked) energy;
    Money money;
} Bank;

/* One period's net metering. Pricing works out `after` and `forfeited` from the rest. */
typedef struct {
    bool on;
    Exact received;
    Ratio credit_percent; /* if set, a surplus is banked in money, at that share of its price */
    Bank before;
    Bank after;
    Bank forfeited;
} Netting;

extern const Schema NETTING_SCHEMA;

/* The energy in the bank, of all periods together. */
Quantity bank_energy(Bank bank);
bool bank_is_empty(Bank bank);
bool bank_equal(Arena *arena, Bank a, Bank b);
/* With `energy` more for that band; below zero, with less. */
Bank bank_add(Arena *arena, Bank bank, const char *band, Quantity energy);
/* Such as "120 kWh", "$4.10" or "40 kWh peak, 80 kWh off-peak". An empty bank is "0 kWh", or
 * "$0.00" if it is `of_money`. */
const char *bank_text(Arena *arena, Bank bank, bool of_money);
/* Whether its bank is one of money. */
bool netting_is_in_money(const Netting *net);
