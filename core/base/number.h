#pragma once

#include "core/base/error.h"
#include "core/base/text.h"

typedef struct {
    int64_t cents;
} Money;

/* Usage or a meter reading, in thousandths of its unit. */
typedef struct {
    int64_t milli;
} Quantity;

/* Dollars for one unit, in billionths. */
typedef struct {
    int64_t nano;
} Price;

/* A multiplier, factor or percentage, in billionths. */
typedef struct {
    int64_t nano;
} Ratio;

/* A fraction that has not been rounded. Zeroed, it is 0. A result too large to hold is marked,
 * stays marked through further arithmetic, and rounds to a value past every limit below. */
typedef struct {
    __int128 numerator;
    __int128 denominator; /* positive; 0 stands for 1, and -1 is the mark */
} Exact;

enum { MONEY_PLACES = 2, QUANTITY_PLACES = 3, NANO_PLACES = 9 };

#define MONEY_MAX_CENTS INT64_C(99999999999)        /* under a billion dollars */
#define QUANTITY_MAX_MILLI INT64_C(999999999999999) /* under a trillion units */
#define NANO_MAX INT64_C(999999999999999)           /* under a million */
#define NO_MONEY ((Money){0})
#define RATIO_ONE ((Ratio){1000000000})

/* Reads [-]digits[.digits] as a whole number of 10^-places. Nothing is rounded: further
 * decimals must be zeros, and the size may not pass `limit`. */
bool decimal_parse(const char *text, int places, int64_t limit, int64_t *value, Error *error);
/* The reverse, with trailing zeros dropped down to `least_places`. */
Label decimal_label(int64_t value, int places, int least_places);

/* For people: 1,025.50 and $1,025.50; 1,010.5; $0.1032; 1.032. */
Label money_figure(Money amount);
Label money_label(Money amount);
Label quantity_label(Quantity quantity);
Label price_label(Price price);
Label ratio_label(Ratio ratio);
#define USD(amount) (money_label(amount).text)
#define UNITS(quantity) (quantity_label(quantity).text)

static inline Money money_add(Money a, Money b) {
    return (Money){a.cents + b.cents};
}
static inline Money money_subtract(Money a, Money b) {
    return (Money){a.cents - b.cents};
}
static inline Money money_negate(Money a) {
    return (Money){-a.cents};
}
static inline Money money_min(Money a, Money b) {
    return a.cents < b.cents ? a : b;
}
static inline Money money_max(Money a, Money b) {
    return a.cents > b.cents ? a : b;
}
static inline Money money_abs(Money a) {
    return money_max(a, money_negate(a));
}
static inline bool money_in_range(Money a) {
    return money_abs(a).cents <= MONEY_MAX_CENTS;
}

/* `denominator` must be positive. */
Exact exact_fraction(int64_t numerator, int64_t denominator);
Exact exact_money(Money amount);
Exact exact_quantity(Quantity quantity);
Exact exact_price(Price price);
Exact exact_ratio(Ratio ratio);
/* 1.5 percent as 0.015. */
Exact exact_percent(Ratio percent);

/* None of these rounds. A result that is too large to hold stays so in all that is made of it. */
Exact exact_add(Exact a, Exact b);
Exact exact_subtract(Exact a, Exact b);
Exact exact_multiply(Exact a, Exact b);
/* Dividing by zero gives the mark. */
Exact exact_divide(Exact a, Exact b);
/* a x numerator / denominator */
Exact exact_scale(Exact a, int64_t numerator, int64_t denominator);
/* In lowest terms. */
Exact exact_reduce(Exact a);
/* -1, 0 or 1. */
int exact_compare(Exact a, Exact b);
int exact_sign(Exact a);

/* These round half away from zero. */
Money exact_to_money(Exact dollars);
Quantity exact_to_quantity(Exact units);
Quantity exact_to_whole_quantity(Exact units);
/* Rounds up: only for the least a customer must pay. */
Money exact_to_money_up(Exact dollars);
