#pragma once

#include "core/base/terms.h"
#include "core/rating/bank.h"
#include "core/rating/load.h"

/* What a tier's limit is multiplied by: the days of service, the kW of demand, or both. */
typedef enum { PER_DAY = 1, PER_KW, PER_KW_DAY } TierBasis;

typedef struct {
    Quantity upto; /* of the month's usage; unset on the last tier */
    Price price;
    TierBasis per;
    Price sell; /* of energy sent to the grid, under net billing */
} Tier;

typedef LIST(Tier) Tiers;

typedef struct {
    const char *name;
    Flags months;
    Tiers tiers;
} Season;

typedef LIST(Season) Seasons;

/* From one hour of the wall clock up to another. */
typedef struct {
    Flags months; /* unset: all */
    DayKind days; /* unset: both kinds */
    int from;
    int to;
} Hours;

/* A time-of-use period. */
typedef struct {
    const char *name;
    LIST(Hours) hours;
    Tiers tiers;
} Band;

typedef LIST(Band) Bands;

static inline bool hours_apply(const Hours *hours, unsigned month, DayKind days) {
    return (!hours->months.bits || flags_have(hours->months, month)) &&
           (!hours->days || hours->days == days);
}

typedef struct {
    const char *name;
    Price price;
    bool untaxed;
} Rider;

/* How a net meter's energy is priced. Unset, what is received comes off what is delivered. */
typedef enum {
    NET_BILLING = 1, /* all that is delivered is charged, and all that is received is sold */
} Exports;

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
    Seasons seasons;
    Price basic_daily;
    Price minimum_daily;
    const char *title;
    Tiers demand;           /* by the kW of billing demand */
    Seasons demand_seasons; /* likewise, in their months; on top of `demand` */
    Bands time_of_use;      /* in the place of tiers and seasons */
    Bands timed_demand;     /* by the highest kW in each one's hours */
    int demand_minutes;     /* that demand is averaged over; unset: one reading */
    const char *not_priced; /* what the tariff has, and bills leave out */
    Quantity ceiling;       /* a month's usage at which the last tier ends; more is warned of */
    const char *rulebook;   /* of the utility that has it; NULL: any */
    ServiceClass class;     /* that it is for; unset: any */
    Ratio ratchet_percent;  /* of the highest earlier peak: the least that billing demand can be */
    int ratchet_months;     /* that it looks back over */
    Flags ratchet_set_in;   /* the months whose peaks count; unset: all */
    Exports exports;
} Rate;

/* Whether it may be offered to that class of that utility's customers. */
static inline bool rate_is_for(const Rate *rate, const char *rulebook, ServiceClass class) {
    return (!rate->rulebook || text_equal(rate->rulebook, rulebook)) &&
           (!rate->class || rate->class == class);
}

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
Flags band_months(const Band *band);
/* Whether it cannot be priced without interval data; and without a billing demand. */
bool rate_is_timed(const Rate *rate);
bool rate_has_demand(const Rate *rate);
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
    int months;        /* that a monthly charge is for, if more than one */
    bool barred;       /* it takes off what a look-back limit does not let the bill charge */
    bool banked;       /* it is a credit from a bank of money */
    Date ratchet_on;   /* where a ratchet raised the demand: the peak's period, by its middle */
    Quantity ratchet_peak;
    Ratio ratchet_percent;
} Line;

typedef LIST(Line) Lines;

extern const char *const LINE_KIND_NAMES[];
extern const Schema LINE_SCHEMA;

/* Days on which service was cut by `percent`, through nobody's fault. */
typedef struct {
    Date from;
    Date to;
    Ratio percent;
    const char *cause;
} Outage;

typedef LIST(Outage) Outages;

typedef struct {
    Date on; /* the middle of its period */
    Quantity demand;
} Peak;

typedef LIST(Peak) Peaks;

/* Service to be priced. Its days include `from` and not `to`. */
typedef struct {
    Date from;
    Date to;
    Exact usage;
    int month_days; /* if set, the basic charge and minimum are prorated by days / month_days */
    Quantity demand;
    Outages outages;         /* which fixed and demand charges leave out */
    const char *exempt_from; /* a rider's name */
    Shapes shapes;           /* of its days; none if there is no interval data */
    Exact meter_error;       /* if set, the shapes' peaks are multiplied by it */
    bool whole_kilowatts;    /* and then rounded */
    int months; /* if set, tier sizes and whatever is monthly and not prorated are multiplied by it
                 */
    bool without_minimum;
    Peaks earlier_peaks; /* oldest first, for a ratchet */
    Netting *net;        /* NULL unless it is net metered; `usage` is then what was delivered */
    Shapes received_shapes;
    const char *levy;  /* the name of a rider that is on all that was delivered */
    int forfeit_month; /* at whose end the bank is forfeited; unset: never */
} Period;

/* Adds the period's lines to `lines`, split wherever the rate or the season changes. Fails if the
 * rate was not yet in effect, needs shapes or a demand that the period lacks, or an amount is past
 * the limit on money. With no demand of its own, a period's is the peak of its shapes. */
bool price_period(Arena *arena, const RateHistory *history, const Period *period, Lines *lines,
                  Error *error);
/* What the period's usage costs as the whole of a month like the one that its middle is in. */
bool price_as_month(Arena *arena, const Rate *rate, const Period *period, Money *charges);

/* The sum of every line, tax included. */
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

/* Appends each line as a bill shows it: its words, its amount and its working. */
void lines_show(Arena *arena, Lines lines, Unit unit, ShownLines *shown);
