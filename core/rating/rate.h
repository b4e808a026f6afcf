#pragma once

#include "core/base/terms.h"
#include "core/record/schema.h"

typedef struct {
    Quantity upto; /* of the month's usage; unset on the last tier */
    Price price;
} Tier;

typedef LIST(Tier) Tiers;

typedef struct {
    const char *name;
    Flags months;
    Tiers tiers;
} Season;

typedef struct {
    const char *name;
    Price price;
    bool untaxed;
} Rider;

/* One version of a rate schedule. */
typedef struct {
    const char *rate;
    Date from;
    Unit unit;
    Money basic;
    Tiers tiers; /* for the months that no season covers */
    LIST(Rider) riders;
    Money minimum;
    Ratio tax_percent;
    LIST(Season) seasons;
    Price basic_daily;
    Price minimum_daily;
    const char *title;
    Tiers demand; /* by the kW of billing demand */
} Rate;

extern const Schema RATE_SCHEMA;

/* Every version of one schedule, oldest first. */
typedef struct {
    const char *name;
    LIST(const Rate *) versions;
} RateHistory;

/* Checks what a field table cannot: that tiers rise, and that each month has one set of prices. */
bool rate_validate(const Rate *rate, Error *error);
/* The version in effect on `date`, or NULL before the first. */
const Rate *rate_on(const RateHistory *history, Date date);
const Season *rate_season(const Rate *rate, int month);
const char *unit_name(Unit unit);

typedef enum {
    LINE_BASIC = 1,
    LINE_ENERGY,
    LINE_RIDER,
    LINE_MINIMUM,
    LINE_TAX,
    LINE_DEMAND,
    LINE_SERVICE_CHARGE,
} LineKind;

typedef struct {
    LineKind kind;
    Money amount;
    Quantity quantity; /* units; for tax, the dollars taxed; for a daily charge, the days */
    Price price;       /* for tax, the percentage */
    int tier;          /* from 1, where the rate has several */
    const char *name;  /* of the rider or season */
    int days;          /* a monthly charge is scaled by days / of_days */
    int of_days;
    Date from; /* set where the period is split into parts */
    Date to;
    Quantity days_out; /* of `days`, those that an outage excuses */
} Line;

typedef LIST(Line) Lines;

extern const Schema LINE_SCHEMA;

/* Days on which service was cut by `percent`, through nobody's fault. */
typedef struct {
    Date from;
    Date to;
    Ratio percent;
    const char *cause;
} Outage;

typedef LIST(Outage) Outages;

/* Service to be priced. Its days include `from` and not `to`. */
typedef struct {
    Date from;
    Date to;
    Exact usage;
    int month_days; /* if set, the basic charge and minimum are prorated by days / month_days */
    Quantity demand;
    Outages outages;         /* which fixed and demand charges leave out */
    const char *exempt_from; /* a rider's name */
} Period;

/* Adds the period's lines to `lines`, split wherever the rate or the season changes. Fails if the
 * rate was not yet in effect, or an amount is past the limit on money. */
bool price_period(Arena *arena, const RateHistory *history, const Period *period, Lines *lines,
                  Error *error);
/* What `usage` and `demand` cost as the whole of a month like the one that `day` is in. */
Money price_month(Arena *arena, const Rate *rate, Date day, Exact usage, Quantity demand);

Money lines_total(Lines lines);
/* The sum of the lines whose kind is among `kinds`. */
Money lines_total_of(Lines lines, Flags kinds);

/* A line in words: what it is called, and how it was worked out ("500 kWh x $0.10"). */
typedef struct {
    const char *text;
    Money amount;
    const char *working;
} ShownLine;

typedef LIST(ShownLine) ShownLines;

extern const Schema SHOWN_LINE_SCHEMA;

void lines_show(Arena *arena, Lines lines, Unit unit, ShownLines *shown);
