#pragma once

/* The workings of price_period, shared by the files of this folder. */

#include "core/rating/rate.h"

/* A stretch of a period with one version of the rate and one season. */
typedef struct {
    Arena *arena;
    Lines *lines;
    const Period *period;
    const Rate *rate;
    const Season *season;
    Date from;
    Date to;
    int days; /* that are charged for: those from `from` to `to`, or a whole month's */
    int period_days;
    int month_days; /* what a monthly charge is spread over */
    Exact usage;    /* that is charged for */
    Exact delivered;
    Peak ratchet;    /* that raised its demand, if one did */
    Quantity demand; /* of the whole period */
    Exact days_out;
    Money subtotal;
    Money untaxed;
} Part;

/* pricing.c */

/* Rounds it, and returns what it came to. */
Money add_line(Part *part, Line line, Exact dollars);
/* The usage at which the tier ends, for the part's days. */
Exact tier_top(const Part *part, const Tier *tier);
/* Tiers count all of the part's usage, and `share` of each is at these prices. */
void add_energy_tiers(Part *part, Tiers tiers, const char *name, Exact share);
/* For `days` of the part's. */
void add_demand_tiers(Part *part, Tiers tiers, const char *name, Quantity demand, int days);

/* timed.c */

/* A peak of the period's shapes, as it is billed. */
Quantity billed_peak(const Period *period, Quantity peak);
/* What the shapes have in each time-of-use period of the part's rate. */
const Exact *band_usage(const Part *part, Shapes shapes);
/* False if there is usage, and the shapes do not say when. */
bool add_timed_energy(Part *part);
/* By season, and by time of use. */
void add_timed_demand(Part *part);

/* ratchet.c */

/* Raises the part's billed demand to the rate's share of the earlier months' peak, if it has a
 * ratchet. */
void apply_ratchet(Part *part);

/* net.c */

/* Leaves the part's usage as what is charged for. False if the shapes do not say when it was. */
bool add_net_energy(Part *part);
/* Before a period's first part, and after its last. */
void open_bank(const Period *period);
void close_bank(const Period *period);
