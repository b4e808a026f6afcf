#pragma once

/* A meter's timeline: the physical meters that have stood in its place, the spans between their
 * real readings, and the periods of service that have been charged. An estimate is a provisional
 * period that no span covers yet.
 *
 *   timeline.c  how each event changes it      usage.c   what it says was used on some days
 *   history.c   what is usual for the meter    shapes.c  its interval readings
 *   stored.c    its tail, for a checkpoint
 *   received.c  energy sent to the grid */

#include "core/events/event.h"

/* A physical meter that has been taken out. Fittings are numbered from 1. */
typedef struct {
    const char *serial;
    int dials;
    Ratio multiplier;
    Date removed_on;
} Fitting;

/* From one real reading of a physical meter to its next. */
typedef struct {
    Date from;
    Date to;
    Quantity start;
    Quantity end;
    Ratio multiplier; /* as it was read, whatever a correction has found since */
    Quantity usage;   /* multiplier included */
    Quantity demand;
    int fitting;
    int bill; /* that has charged it; unset on prepaid */
    bool removal;
    bool final;
    bool high;
    Quantity received_start; /* the same of a net meter's second register */
    Quantity received_end;
    Quantity received;
} Span;

typedef LIST(Span) Spans;

/* Where a period's usage comes from. */
typedef enum {
    USAGE_READ = 1,
    USAGE_ESTIMATED, /* until a real read trues it up */
    USAGE_FIXED,     /* an estimate that stands, flat-rate service, or an earlier system's bill */
} UsageSource;

/* Days that one bill, or one prepaid month, has charged for, as they are now known. */
typedef struct {
    int bill; /* unset: a prepaid month */
    Date from;
    Date to;
    Date issued_on; /* of a prepaid month: the day that prepaid service began */
    const char *rate;
    int rate_changes; /* that the meter had had by then */
    int month_days;   /* see Period */
    Quantity demand;
    bool demand_is_peak;
    bool exempt; /* from the levy */
    UsageSource source;
    bool meter_failed; /* that is why it was estimated */
    bool given;        /* a person gave the usage */
    Exact metered;
    Exact usage;
    Netting net;
    Money charges; /* the right price, as last worked out */
    /* A checkpoint keeps the rest only for the prepaid month that is under way. */
    Split posted;      /* all that has been, corrections and rulings included */
    Money ruled;       /* by disputes, since it was last priced */
    Money corrected;   /* by corrections, in all; or by a bill that came too late for some days */
    Date corrected_on; /* the day of the latest, how things stood as it began, and what it posted */
    Money charges_at_dawn;
    Split posted_at_dawn;
    Money corrected_that_day;
    Money credited;           /* after prepaid disputes, and not yet set against a correction */
    const char *charged_rate; /* as a prepaid month's latest charge had them */
    Exact charged_usage;
    const Service *service; /* as it was billed; NULL on prepaid */
} Served;

typedef LIST(const Served *) ServedList;
typedef LIST(const Intervals *) IntervalsList;

/* One of a prepaid meter's latest charges for real reads. */
typedef struct {
    Date to;
    int days;
    Exact usage;
    Money amount;
} RecentCharge;

typedef struct {
    /* The physical meter that is in place, and its latest real reading. */
    const char *serial;
    int dials;
    Ratio multiplier;
    Quantity reading;
    Date read_on;
    LIST(Fitting) removed;

    const char *rate;
    int rate_changes;
    Date from;
    Spans spans;
    int spans_billed;               /* the rest are waiting */
    LIST(Served) periods;           /* in order of date */
    LIST(Calibration) calibrations; /* a later one overrides an earlier */
    Date billed_to;
    int estimates; /* on the latest bills, in a row */

    Date prepaid_since;
    Date charged_to; /* on prepaid, by real reads; estimates may take `billed_to` further */
    bool charged_since_joining;
    Money estimated_charges;
    LIST(RecentCharge) recent; /* of the last RECENT_DAYS */

    bool unmetered;
    Quantity flat_usage;
    Quantity demand; /* that stands until a read or a test gives another */
    bool ended;      /* it has had its final read */
    bool retired;    /* and that has been billed */
    bool converted;  /* an earlier system billed it up to `from` */

    bool booked;  /* its service was started by an order */
    bool awaited; /* and waits for the first reading */
    bool has_intervals;
    IntervalsList intervals; /* not in a checkpoint */
    LIST(KeptShape) shapes;

    bool net_metered;
    Quantity received; /* that register's latest reading */
    Ratio credit_percent;
    IntervalsList received_intervals; /* not in a checkpoint */
} Meter;

enum { RECENT_DAYS = 30, FULL_MONTH_DAYS = 27, SEVERAL_MONTHS_DAYS = 45, NOMINAL_MONTH_DAYS = 30 };

static inline int served_days(const Served *served) {
    return days_between(served->from, served->to);
}

static inline Date period_middle(Date from, Date to) {
    return date_add_days(from, days_between(from, to) / 2);
}

static inline int meter_fitting(const Meter *meter) {
    return meter->removed.count + 1;
}

static inline Spans meter_unbilled(const Meter *meter) {
    int count = meter->spans.count - meter->spans_billed;
    return (Spans){count ? meter->spans.items + meter->spans_billed : NULL, count, count};
}

/* timeline.c. Those that return a bool say whether the event made sense. */

/* Starts the timeline, or exchanges its physical meter for another. Of the functions that fold an
 * event, those that give false do so if it does not fit the timeline. */
void timeline_set_meter(Arena *arena, Meter *meter, const MeterSet *set);
bool timeline_change(Meter *meter, const MeterChanged *change);
bool timeline_add_read(Arena *arena, Meter *meter, const Read *read);
/* Works out the span's usage from its readings. */
void timeline_measure_span(const Meter *meter, Span *span);
/* A prepaid month that starts on that day, and has no charge yet. */
Served prepaid_month_from(const Meter *meter, Date from);
bool timeline_withdraw_read(Meter *meter);
/* Gives the bill the waiting spans up to the end of its service. */
void timeline_bill_spans(Meter *meter, const Service *service, int bill);
void served_add_ruling(Arena *arena, Served *served, const Ruling *ruling);
/* The period that a service charges for, before any correction. */
Served served_as_billed(Arena *arena, const Meter *meter, const Service *service);
/* Adds one meter's part of a bill, with the true-ups that are for that meter. `like` has the bill's
 * number, date, exemption and reason to estimate. */
bool timeline_add_bill(Arena *arena, Meter *meter, const Bill *bill, const Service *service,
                       Served like);
/* Puts a period among the others by its dates. */
void timeline_add_period(Arena *arena, Meter *meter, Served served);
bool timeline_correct(Arena *arena, Meter *meter, const Correction *correction, Date on);
bool timeline_add_daily(Arena *arena, Meter *meter, const DailyCharge *charge, bool exempt);
bool timeline_recharge(Arena *arena, Meter *meter, const Recharge *recharge, Date on);
/* Puts right the reading that ends one span and starts the next. */
void timeline_amend_reading(Meter *meter, int span, Quantity reading);
/* A copy that may be changed without changing `meter`. */
Meter meter_copy(Arena *arena, const Meter *meter);

/* usage.c */

typedef struct {
    Exact metered;  /* what the meter said */
    Exact rated;    /* the same at the right multiplier */
    Exact usage;    /* what was really used */
    Exact received; /* what was really sent to the grid */
} Use;

/* What the spans say of those days, each span shared by days. Spans of no days count if they were
 * charged by `bill`, which for those that are waiting is 0. */
Use timeline_measure(const Meter *meter, Date from, Date to, int bill);
/* From the spans if the period was read, and otherwise from what it was charged for. */
Use timeline_use(const Meter *meter, const Served *served);
/* The physical meter that was in place on that day. */
int timeline_fitting_on(const Meter *meter, Date day);
Fitting timeline_fitting(const Meter *meter, int fitting);
/* The multiplier that the span should have had. */
Ratio timeline_multiplier(const Meter *meter, const Span *span);
/* The place of the last span that the bill charged, or -1. */
int timeline_closing_span(const Meter *meter, int bill);
/* The latest real reading up to `day`, and in `on` when it was taken. */
Quantity timeline_reading_on(const Meter *meter, Date day, Date *on);
/* These give NULL where there is none. */
const Served *timeline_period(const Meter *meter, int bill);
const Served *timeline_prepaid_month(const Meter *meter, Date month);
/* The reading at which the dials roll over; nothing if their number is not known. */
Quantity dials_full_turn(int dials);
/* How far they have gone. Below zero only if their number is not known. */
Quantity dials_moved(int dials, Quantity from, Quantity to);
/* When flat-rate service next has a whole month to bill; unset for a meter. */
Date flat_month_end(const Meter *meter);
/* Whether a read, or a month of flat-rate service, is waiting for its bill. */
bool meter_is_billable(const Meter *meter, Date today);

/* history.c */

/* How many months so many days are priced as. */
int months_in_days(int days);
/* The latest bills' periods, newest first, and at most twelve. */
ServedList meter_latest_bills(Arena *arena, const Meter *meter);
/* The last twelve months, newest first. A period of several months is there once for each, and
 * those under FULL_MONTH_DAYS are left out. */
ServedList meter_last_year(Arena *arena, const Meter *meter);
/* Of the periods that end by `until`, the one that covers a year before `day`, or else the latest.
 * NULL if there is none. */
const Served *meter_estimate_basis(const Meter *meter, Date day, Date until);
/* The highest daily usage of the last twelve periods; nothing if there is no history. */
Exact meter_highest_daily(const Meter *meter);

/* shapes.c */

/* These keep the pointer that they are given. False if the event is malformed. */
bool meter_add_intervals(Arena *arena, Meter *meter, const Intervals *intervals);
bool meter_keep_shape(Arena *arena, Meter *meter, const KeptShape *shape);
/* The one that starts on `from`, or NULL. */
const KeptShape *meter_kept_shape(const Meter *meter, Date from, int demand_minutes);
/* Whether it has interval readings that a checkpoint has left out. */
bool meter_lacks_readings(const Meter *meter);
/* The readings that start on those days. */
Load meter_load(Arena *arena, const Meter *meter, Date from, Date to);
/* The shapes of those days: as they were kept, or else from the readings. The error says what is
 * missing. */
bool meter_shapes(Arena *arena, const Meter *meter, Date from, Date to, int demand_minutes,
                  Shapes *shapes, Error *error);

/* received.c */

/* Sets the energy that the span received, from its register's two readings. */
void timeline_measure_received(const Meter *meter, Span *span);
/* Puts right the received reading that ends one span and starts the next. */
void timeline_amend_received(Meter *meter, int span, Quantity reading);
/* For meter_load and meter_shapes: a meter with only the received intervals, as its own. */
Meter meter_received_channel(const Meter *meter);
/* What the last period to start before `day` left. */
Bank meter_bank_on(const Meter *meter, Date day);

/* stored.c */

extern const Schema METER_SCHEMA;
/* The meter with only what reads, bills and the daily work look back to. */
Meter meter_tail(Arena *arena, const Meter *meter);
