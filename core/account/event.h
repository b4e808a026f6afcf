#pragma once

#include "core/rating/rate.h"
#include "core/rules/rulebook.h"

/* Events are facts. They are never changed: a mistake gets a new event. Meters are numbered from
 * 0 in the order they were added; bills, payments and disputes from 1. */

typedef struct {
    Date day;
} DayBegan;

typedef struct {
    const char *user;
    Flags roles;
    Bytes salt; /* with the password, gives the signing key whose public half is `key` */
    Bytes key;
    bool disabled;
} User;

/* Leaves room for the name within a drawer's. */
enum { USER_NAME_BYTES_MAX = 40 };

typedef struct {
    const char *rulebook;
    ServiceClass class;
    Date opened;
    Money deposit;
} Opened;

typedef struct {
    const char *name;
    const char *address;
    const char *phone;
    const char *email;
    const char *mailing_address;
    Flags flags;
} Contact;

typedef struct {
    const char *text;
} Note;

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

typedef struct {
    Money amount;
    Method method;
    Channel channel;
    Date paid_on;
    const char *receipt;
    const char *reference;
    const char *agency; /* that paid on the customer's behalf */
    bool to_plan;       /* it lowers the plan balance, and not what is asked */
    bool prepaid;
    bool under_minimum;    /* for a prepaid payment, but already taken */
    bool late_in_day;      /* too late for service to be restored that day */
    const char *drawer;    /* that it went into */
    const char *payer;     /* if not the account holder */
    const char *last_four; /* of a card */
    const char *authorisation;
    Money tendered;
} Payment;

static inline bool payment_is_at_counter(const Payment *payment) {
    return payment->drawer || payment->channel == CHANNEL_COUNTER;
}

typedef struct {
    int payment;
    Money amount;
    Money fee;
    const char *reason;
    bool voided;        /* it was entered by mistake, and no bank returned it */
    const char *drawer; /* that a void's money came out of */
} Return;

/* A late charge, or a change to one that was worked out again. */
typedef struct {
    int bill;   /* with `repeat`, says which charge this is */
    int repeat; /* months since a final bill fell due */
    Date charged_on;
    Money amount;
    Money base;
} LateCharge;

typedef struct {
    FeeKind fee;
    int number; /* the late charge's bill, or the returned payment */
    int repeat;
    Money amount;
    const char *reason;
    bool partial;
} Waiver;

typedef struct {
    Money amount;
    const char *reason;
} Refund;

typedef struct {
    Money monthly;
    Money taken_in;
} EppJoined;

typedef struct {
    bool removed; /* by the utility, not by the customer's choice */
    const char *reason;
} EppLeft;

typedef struct {
    Date on;
    Money amount;
} Installment;

typedef LIST(Installment) Installments;

typedef struct {
    Money arrears; /* taken into the installments */
    Money deposit;
    Money pledge;
    Date pledge_until;
    Installments installments;
} Agreement;

/* A plan ended by itself for a missed payment; or that is undone, as the payment was made. */
typedef struct {
    PlanKind plan;
    Date ended_on;
    bool undone;
} Default;

typedef struct {
    int bill;
    Money amount;
    const char *reason;
    Date decide_by;
    bool held; /* out of past due */
} Dispute;

typedef struct {
    int dispute;
    Money adjustment; /* below zero: a credit */
    const char *findings;
} Ruling;

/* A command that waits for a supervisor. */
typedef struct {
    const char *request;
    const char *command;
    Bytes fields;
    const char *why; /* it needs approval */
    const char *clause;
} Request;

typedef struct {
    const char *request;
    bool approved;
    const char *note;
} Answer;

/* The centre decided a desk's command otherwise than the desk had. */
typedef struct {
    const char *id;
    const char *command;
    const char *desk;
    Bytes told;    /* the desk's reply, packed */
    Bytes decided; /* the centre's */
} Conflict;

/* How heavy a month's usage is for a utility's customers, as indexes that estimates go by. */
typedef struct {
    const char *rulebook;
    Date month;
    Ratio temperature;
    Ratio season;
} Factors;

typedef struct {
    int due_day; /* of the month; unset: the book's own */
    Date due_day_chosen_on;
    bool electronic;
    bool summary;
    bool keeps_monthly; /* would rather pay or be refunded than have the plan's amount changed */
    Language language;  /* of documents; unset: English */
} Preferences;

typedef struct {
    ChargeKind kind;
    Money amount; /* below zero: a deposit given back */
    const char *reason;
    Date due_on; /* unset: with the next bill */
} Charge;

typedef struct {
    Money monthly;
    Money settled; /* taken out of the plan balance: asked for if above zero, else credited */
} EppChanged;

typedef struct {
    const char *agency;
    Money amount;
    Date until;
} Pledge;

/* A true-up or a back-bill, to be paid over time. */
typedef struct {
    Installments installments;
} Spread;

/* A notice has been sent. Those that are still to send follow from the standing. */
typedef struct {
    NoticeKind notice;
    const char *how;
    bool failed;  /* on every channel, so it was not sent after all */
    bool written; /* to a prepaid customer who cannot be reached otherwise */
} Notice;

/* Service will not be cut before the day after `until`. */
typedef struct {
    Date until;
    bool medical;
    const char *reason;
} Hold;

typedef struct {
    const char *email;
    const char *sms;
    const char *voice;
    const char *emergency_contact; /* an e-mail address or a phone number */
} Channels;

typedef struct {
    Money deposit_applied;
    Date from; /* where billed service ended */
} PrepaidJoined;

typedef struct {
    const char *reason;
    Date barred_until;
} PrepaidLeft;

/* A prepaid meter's charge for days within one calendar month. It stands in for the read, too. */
typedef struct {
    Date to;
    int days;
    Money amount;
    Exact usage;
    Quantity reading;
    bool is_read; /* `reading` was taken on `to` */
    int meter;
    bool estimated;
    Date charged_on;    /* of an estimate: the day it fell to be made */
    Money replaces;     /* the estimates that this undoes */
    Money overestimate; /* by how much they were more than their days really cost */
    bool ends_month;
} DailyCharge;

typedef struct {
    Date month;
    Money correct;
    const char *rate;
    Ratio factor;
} RechargedMonth;

/* A correction of prepaid months. */
typedef struct {
    int meter;
    const char *reason;
    LIST(RechargedMonth) months;
    Money total;
} Recharge;

/* A drawer's float, or cash turned in from it. Its id is the serial of the command that opened it.
 */
typedef struct {
    const char *drawer;
    Money amount;
    const char *note;
} DrawerCash;

typedef struct {
    Money each;
    int count;
} Pieces;

typedef struct {
    const char *drawer;
    Money expected;
    Money counted;
    LIST(Pieces) pieces;
    const char *note;
} DrawerClosed;

typedef struct {
    Method method;
    Money amount; /* as handed over */
    const char *last_four;
    const char *authorisation;
    const char *reference;
} Tender;

typedef struct {
    const char *account;
    Money amount;
} Share;

typedef LIST(Tender) Tenders;
typedef LIST(Share) Shares;

/* What one receipt says. The money itself is in each account's payments. */
typedef struct {
    const char *receipt;
    const char *payer;
    Tenders tenders;
    Shares shares;
    Money change;
} Receipt;

typedef struct {
    Role role;
    Money alone;      /* unset: nothing */
    Money approves;   /* unset: anything */
    int idle_minutes; /* unset: the default */
} Limits;

typedef enum {
#define EVENT(id, Type, member) EVENT_##id,
#include "core/account/events.def"
#undef EVENT
    EVENT_KIND_COUNT,
} EventKind;

typedef struct {
    EventKind kind;
    Date on;
    const char *by; /* NULL: the daily work */
    const char *id; /* of its command, if that had one */
    bool pending;   /* decided at this desk, and not yet by the centre */
    union {
        const void *body;
#define EVENT(id, Type, member) const Type *member;
#include "core/account/events.def"
#undef EVENT
    };
} Event;

typedef LIST(Event) Events;

extern const Schema USER_SCHEMA;
extern const Schema INSTALLMENT_SCHEMA;
extern const Schema FACTORS_SCHEMA;
extern const Schema OUTAGE_SCHEMA;
extern const Schema NOTICE_SCHEMA;
extern const Schema CHANNELS_SCHEMA;
extern const Schema SHARE_SCHEMA;
extern const Schema LIMITS_SCHEMA;

const Schema *event_schema(EventKind kind);
/* Such as "late-charge". */
const char *event_name(Arena *arena, EventKind kind);
Bytes events_pack(Arena *arena, Events events);
/* Appends the events in `bytes`, each starting as a copy of `origin`. False if malformed. */
bool events_unpack(Arena *arena, Bytes bytes, const Event *origin, Events *events);

/* The same events without what only people and corrections read: notes, a bill's lines and
 * readings, receipts, names. An account folded from these has the same balance and standing. */
Events events_brief(Arena *arena, Events events);

/* The general ledger. Debits are above zero, and an event's postings add up to nothing. */
typedef enum {
    LEDGER_RECEIVABLE,
    LEDGER_CASH,
    LEDGER_REVENUE,
    LEDGER_TAX,
    LEDGER_FEES,
    LEDGER_DEPOSITS,
    LEDGER_OVER_OR_SHORT,
    LEDGER_COUNT,
} Ledger;

typedef struct {
    Money to[LEDGER_COUNT];
} Postings;

Postings event_postings(const Event *event);
/* Adds them to a running total. */
void event_post(const Event *event, Postings *postings);

Money bill_true_up(const Bill *bill);
/* The first day of the bill's service, and the day after its last. */
Date bill_from(const Bill *bill);
Date bill_to(const Bill *bill);
