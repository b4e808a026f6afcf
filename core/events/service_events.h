#pragma once

/* The bodies of the events about meters, reads and bills. */

#include "core/rating/split.h"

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
    bool first;     /* of a booked start: it takes the place of all that was known of this meter */
    bool awaited;   /* and its first reading has yet to be taken */
} MeterSet;

typedef struct {
    int meter;
    const char *rate;
    Ratio multiplier;
    bool restarted; /* the last billed reading was wrong, and was `start` */
    Quantity start;
    Quantity demand;   /* from a test or a nameplate; it stands until the next */
    bool net_metered;  /* from now on, with the two that follow */
    Quantity received; /* the reading of that register */
    Ratio credit_percent;
    bool net_ended; /* it is no longer net metered */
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
    Ratio factor; /* a gas billing factor that came with the read, in the place of the multiplier */
    bool two_way; /* it has a reading of the received register */
    Quantity received;
} Read;

/* Takes back the meter's latest read, which is on no bill. */
typedef struct {
    int meter;
} ReadWithdrawn;

/* What one physical meter showed over a bill's period. */
typedef struct {
    Quantity start;
    Quantity end;
    Ratio multiplier; /* unset: 1 */
    const char *serial;
    Quantity received_start;
    Quantity received_end;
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
    Netting net;
} Service;

/* An earlier, estimated service priced again at its share of a real read. */
typedef struct {
    int bill;
    int meter;
    Exact usage;
    Money charges;
    Money difference;
    Split split;    /* of the difference */
    Date to;        /* set if service ended inside the estimate, which now ends here */
    int month_days; /* with `to`; see Period */
    Netting net;
} TrueUp;

/* Part of a bill's amount due that falls due before the bill does. */
typedef struct {
    Date on;
    Money amount;
    bool installment;
} EarlierSum;

/* What a bill said besides its charges, so that a reprint says the same. The money is as it stood
 * once the bill, and what the rules posted with it, were on the account. */
typedef struct {
    const char *name;
    const char *address;
    const char *mailing_address;
    Money balance;
    Money amount_due;
    Money past_due;
    LIST(EarlierSum) earlier;
    /* These are in the balance, and not in the amount due. */
    Money installments;
    Money pledged;
    Money disputed;
    Money later;
    Money credit;
    Money plan_balance;
    Money plan_monthly;
    int plan_bill; /* of the plan year's twelve */
    bool plan_settled;
    /* The terms of the late charge; unset if the bill cannot draw one. */
    Ratio late_percent;
    Money late_least;
    Date late_on; /* unset if the charge comes with the next bill */
} Printed;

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
    bool extra; /* it came so soon after the last that it is not one of the plan's twelve */
    const Printed *printed; /* NULL on a bill of format 1 */
    bool converted;         /* made up from PastBill events, and not stored */
} Bill;

/* Reverses the latest bill. The next one takes its number. */
typedef struct {
    int bill;
    const char *reason;
    Money amount; /* its charges and true-ups, with the sign turned */
    Split split;
    Money deposit; /* that it had applied, and that is held again */
} BillCancelled;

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
    Split split;     /* of `allowed` */
    bool given;      /* a person gave the usage, whatever the meter said */
    Quantity demand; /* set if that was corrected */
    Netting net;
} CorrectedMonth;

/* What one physical meter's readings must be multiplied by, on some of its days. */
typedef struct {
    int fitting; /* from 1, in the order that they went in; unset: any */
    Date from;
    Date to;
    Exact factor;     /* true usage over metered */
    Ratio multiplier; /* in the place of the one that was billed */
} Calibration;

typedef struct {
    Cause cause;
    const char *reason;
    int meter;
    Date discovered;
    LIST(CorrectedMonth) months;
    Money total;
    bool beyond_limit;
    Calibration calibration; /* zeroed unless a factor or a multiplier was wrong */
    int received_bill;       /* whose closing reading of the received register was wrong */
    Quantity received;       /* what it should have been */
} Correction;

/* Interval readings, which take the place of any earlier ones for the same times. */
typedef struct {
    int meter;
    Date from; /* the days that they start on */
    Date to;
    Bytes load;    /* as load_pack has it */
    bool received; /* they are of energy sent to the grid */
} Intervals;

/* What a bill needs of the intervals, so that it can be made from a checkpoint. */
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

extern const Schema CALIBRATION_SCHEMA;
extern const Schema KEPT_SHAPE_SCHEMA;
extern const Schema OUTAGE_SCHEMA;

/* The sum of the bill's true-ups. */
Money bill_true_up(const Bill *bill);
/* The first day of the bill's service, and the day after its last. */
Date bill_from(const Bill *bill);
Date bill_to(const Bill *bill);
