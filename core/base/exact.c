/* Arithmetic on fractions. Terms are reduced only when they grow, as reducing is the slow part. */
#include "core/base/number.h"

typedef __int128 Wide;

static const Exact TOO_LARGE = {1, -1};
static const int64_t PAST_EVERY_LIMIT = INT64_C(1) << 52;

static Wide below(Exact a) {
    return a.denominator ? a.denominator : 1;
}

static Wide magnitude(Wide value) {
    return value < 0 ? -value : value;
}

/* Most terms fit 64 bits, whose division takes a fraction of the time. */
static bool fits_64(Wide value) {
    return value > INT64_MIN && value <= INT64_MAX;
}

static Wide quotient(Wide a, Wide b) {
    return fits_64(a) && fits_64(b) ? (int64_t)a / (int64_t)b : a / b;
}

static Wide common_divisor(Wide a, Wide b) {
    while (b != 0 && !(fits_64(a) && fits_64(b))) {
        Wide rest = a % b;
        a = b;
        b = rest;
    }
    for (int64_t divisor = (int64_t)b, rest; divisor != 0; divisor = rest) {
        rest = (int64_t)a % divisor;
        a = divisor;
    }
    return a ? magnitude(a) : 1;
}

static bool is_small(Exact a) {
    return magnitude(a.numerator) <= INT64_MAX / 2 && a.denominator <= INT64_MAX / 2;
}

/* Multiplies, unless the product would leave no room to add or double it. */
static bool product_fits(Wide a, Wide b, Wide *product) {
    const Wide limit = (Wide)1 << 124;
    return !__builtin_mul_overflow(a, b, product) && *product >= -limit && *product <= limit;
}

Exact exact_reduce(Exact a) {
    if (a.denominator < 0)
        return TOO_LARGE;
    if (below(a) == 1)
        return (Exact){a.numerator, 1};
    Wide divisor = common_divisor(a.numerator, below(a));
    return (Exact){quotient(a.numerator, divisor), quotient(below(a), divisor)};
}

Exact exact_fraction(int64_t numerator, int64_t denominator) {
    return (Exact){numerator, denominator};
}

Exact exact_money(Money amount) {
    return (Exact){amount.cents, 100};
}

Exact exact_quantity(Quantity quantity) {
    return (Exact){quantity.milli, 1000};
}

Exact exact_price(Price price) {
    return (Exact){price.nano, RATIO_ONE.nano};
}

Exact exact_ratio(Ratio ratio) {
    return (Exact){ratio.nano, RATIO_ONE.nano};
}

Exact exact_percent(Ratio percent) {
    return (Exact){percent.nano, (Wide)RATIO_ONE.nano * 100};
}

Exact exact_add(Exact a, Exact b) {
    if (a.denominator < 0 || b.denominator < 0)
        return TOO_LARGE;
    if (is_small(a) && is_small(b)) {
        if (below(a) == below(b))
            return (Exact){a.numerator + b.numerator, below(a)};
        return (Exact){a.numerator * below(b) + b.numerator * below(a), below(a) * below(b)};
    }
    a = exact_reduce(a);
    b = exact_reduce(b);
    Wide shared = common_divisor(a.denominator, b.denominator);
    Wide left;
    Wide right;
    Wide denominator;
    bool fits = product_fits(a.numerator, b.denominator / shared, &left) &&
                product_fits(b.numerator, a.denominator / shared, &right) &&
                product_fits(a.denominator, b.denominator / shared, &denominator);
    return fits ? (Exact){left + right, denominator} : TOO_LARGE;
}

Exact exact_subtract(Exact a, Exact b) {
    return exact_add(a, (Exact){-b.numerator, b.denominator});
}

Exact exact_multiply(Exact a, Exact b) {
    if (a.denominator < 0 || b.denominator < 0)
        return TOO_LARGE;
    if (is_small(a) && is_small(b))
        return (Exact){a.numerator * b.numerator, below(a) * below(b)};
    a = exact_reduce(a);
    b = exact_reduce(b);
    Exact left = exact_reduce((Exact){a.numerator, b.denominator});
    Exact right = exact_reduce((Exact){b.numerator, a.denominator});
    Exact product;
    bool fits = product_fits(left.numerator, right.numerator, &product.numerator) &&
                product_fits(left.denominator, right.denominator, &product.denominator);
    return fits ? product : TOO_LARGE;
}

Exact exact_divide(Exact a, Exact b) {
    if (b.numerator == 0 || b.denominator < 0)
        return TOO_LARGE;
    return exact_multiply(a, (Exact){below(b) * exact_sign(b), magnitude(b.numerator)});
}

Exact exact_scale(Exact a, int64_t numerator, int64_t denominator) {
    if (denominator <= 0)
        return TOO_LARGE;
    return numerator == denominator ? a : exact_multiply(a, (Exact){numerator, denominator});
}

int exact_sign(Exact a) {
    return (a.numerator > 0) - (a.numerator < 0);
}

int exact_compare(Exact a, Exact b) {
    return exact_sign(exact_subtract(a, b));
}

static int64_t to_whole(Exact a, bool up) {
    if (a.denominator < 0)
        return PAST_EVERY_LIMIT;
    Wide whole = quotient(a.numerator, below(a));
    Wide rest = a.numerator - whole * below(a);
    if (up ? rest > 0 : magnitude(rest) * 2 >= below(a))
        whole += exact_sign(a);
    return magnitude(whole) > PAST_EVERY_LIMIT ? PAST_EVERY_LIMIT * exact_sign(a) : (int64_t)whole;
}

Money exact_to_money(Exact dollars) {
    return (Money){to_whole(exact_scale(dollars, 100, 1), false)};
}

Money exact_to_money_up(Exact dollars) {
    return (Money){to_whole(exact_scale(dollars, 100, 1), true)};
}

Quantity exact_to_quantity(Exact units) {
    return (Quantity){to_whole(exact_scale(units, 1000, 1), false)};
}

Quantity exact_to_whole_quantity(Exact units) {
    return (Quantity){to_whole(units, false) * 1000};
}
