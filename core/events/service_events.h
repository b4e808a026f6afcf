#pragma once

/* The bodies of the events about meters, reads and bills. */

#include "core/rating/rate.h"

/* A meter goes in: a further one, or in place of the one with this number. */
typedef struct {
    int meter;
    const char *serial;
    const char *rate;
    Quantity reading;
    int dials;
    Ratio multiplier;
    Date from;
    bool unmetered; /* flat-rate service, billed monthly for `flat_usage` */
    Quantity flat_usage;
    bool converted; /* an earlier system billed it up to `from` */
} MeterSet;

typedef struct {
    int meter;
    const char *rate;
    Ratio multiplier;
    bool restarted; /* the last billed reading was wrong, and was `start` */
    Quantity start;
    Quantity demand; /* from a test or a nameplate; it stands until the next */
} MeterChanged;

typedef struct {
    Date read_on;
    Quantity reading;
    Quantity usage; /* since the read before, multiplier included */
    int meter;
    bool final;
    bool high;     /* far above the usual */
    bool removal;  /* the last read of a meter being exchanged */
    bool replaces; /* the unbilled read of the same day */
    Quantity demand;
} Read;

/* What one physical meter showed over a bill's period. */
typedef struct {
    Quantity start;
    Quantity end;
    Ratio multiplier; /* unset: 1 */
    const char *serial;
} Register;

/* One meter's part of a bill. */
typedef struct {
    Date from;
    Date to;
    const char *rate;
    Unit unit;
    Exact usage;
    LIST(Register) registers; /* two across an exchange; none on an estimate */
    Lines lines;
    int meter;
    int month_days; /* see Period */
    bool estimated;
    Quantity demand;
    bool demand_is_peak; /* of its intervals */
} Service;

/* An earlier, estimated service priced again at its share of a real read. */
typedef struct {
    int bill;
    int meter;
    Exact usage;
    Money charges;
    Money difference;
} TrueUp;

typedef struct {
    int number;
    Date due_on;
    LIST(Service) services;
    Money charges; /* for this period's service */
    Money asked;   /* for service: the charges, or the plan's amount */
    Money other;   /* fees and adjustments that fall due with this bill */
    EstimateReason estimate;
    LIST(TrueUp) true_ups;
    Money yearly_estimate; /* on the bill that ends a plan year */
    Money refunded;        /* a plan year's credit, paid out */
    Money deposit_applied;
    bool final;
    bool on_plan;
    Flags messages;
    Money proposed_monthly; /* by a mid-year review */
    bool converted;         /* made up from PastBill events, and not stored */
} Bill;

/* One bill's service priced again, with what is now known of it. */
typedef struct {
    int bill;
    Money billed;
    Money correct;
    Money allowed; /* the part of the difference that the look-back limit lets through */
    const char *rate;
    Exact metered;
    Exact usage;
    Quantity start;
    Quantity end;
} CorrectedMonth;

typedef struct {
    Cause cause;
    const char *reason;
    int meter;
    Date discovered;
    LIST(CorrectedMonth) months;
    Money total;
    bool beyond_limit;
} Correction;

/* Interval readings, which take the place of any earlier ones for the same times. */
typedef struct {
    int meter;
    Date from; /* the days that they start on */
    Date to;
    Bytes load; /* as load_pack has it; a brief event has none */
} Intervals;

/* What a bill needs of the intervals, so that it can be made from brief events. */
typedef struct {
    int meter;
    Date from;
    Date to;
    int demand_minutes;
    Bytes shape; /* as shape_pack has it */
} KeptShape;

/* One meter's part of a bill that an earlier system issued. It moves no money. */
typedef struct {
    int meter;
    Date from;
    Date to;
    Date issued_on;
    Date due_on;
    const char *rate;
    Unit unit;
    Quantity usage;
    Quantity demand;
    Money charges;
    int month_days; /* see Period */
} PastBill;
