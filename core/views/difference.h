#pragma once

#include "core/charging/charging.h"

/* Why one bill's total differs from an earlier one's. The parts add up to `change`. */
typedef struct {
    Money change;
    Money days;
    Money daily_usage;
    Money prices;
    Money fees; /* basic and minimum charges, tax, true-ups, late charges and the like */
    Money sent; /* a net meter's daily energy sent to the grid */
    Money bank; /* and what its bank had to begin with */
} Difference;

/* Why the bill differs from an earlier one, cause by cause. */
Difference bill_difference(Arena *arena, const Catalog *catalog, const Bill *earlier,
                           const Bill *later);
/* The bill that covers the same time a year before this one, or NULL. */
const Billed *bill_a_year_before(const Account *account, const Bill *bill);
/* As bill_difference, for the services in one unit and their true-ups. Fees and adjustments that
 * belong to no service are left out. */
Difference bill_difference_in(Arena *arena, const Catalog *catalog, const Bill *earlier,
                              const Bill *later, Unit unit);
