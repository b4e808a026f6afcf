#pragma once

#include "core/base/text.h"
#include "core/events/bank_events.h"
#include "core/events/book_events.h"
#include "core/events/call_events.h"
#include "core/events/collection_events.h"
#include "core/events/counter_events.h"
#include "core/events/customer_events.h"
#include "core/events/cycle_events.h"
#include "core/events/guard_events.h"
#include "core/events/mail_events.h"
#include "core/events/service_events.h"
#include "core/events/term_events.h"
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
    bool converted; /* from an earlier system, which took the deposit */
} Opened;

/* What was owed in an earlier system; below zero, a credit. */
typedef struct {
    Money amount;
    Date due_on;   /* unset if it is a plan's */
    PlanKind plan; /* whose balance it is, and whose own event follows */
} BroughtForward;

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
    const char *held_as; /* the item of suspense that it came from */
    const char *trace;   /* of the bank draft that it is */
    Date taken_on;       /* at the counter, where `paid_on` is an earlier day */
} Payment;

/* The day on whose takings it is. `recorded_on` is its event's day. */
static inline Date payment_taken_on(const Payment *payment, Date recorded_on) {
    return date_or(payment->taken_on, date_or(payment->paid_on, recorded_on));
}

static inline bool payment_is_at_counter(const Payment *payment) {
    return payment->drawer || payment->channel == CHANNEL_COUNTER;
}

typedef struct {
    int payment;
    Money amount;
    Money fee;
    const char *reason;
    bool voided;          /* it was entered by mistake, and no bank returned it */
    const char *drawer;   /* that a void's money came out of */
    const char *moved_to; /* the account that it was meant for, and is now on */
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
    int bills; /* of the plan year, that an earlier system issued */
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
    Date signed_on; /* if that was in an earlier system */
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
    Split split; /* of as much of the adjustment as is for service */
} Ruling;

/* A command that waits for a supervisor. */
typedef struct {
    const char *request;
    const char *command;
    Bytes fields;
    const char *why; /* it needs approval */
    const char *clause;
    Money amount; /* that it would have moved when it was asked */
} Request;

/* The command of a request that only asks a supervisor to look at what has been done. */
#define REVIEW_COMMAND "request-review"
/* Such a request's id is the serial of the command that raised it, and then this. */
#define REVIEW_SUFFIX "-review"

static inline bool request_is_review(const Request *request) {
    return text_equal(request->command, REVIEW_COMMAND);
}

typedef struct {
    const char *request;
    bool approved;
    const char *note;
} Answer;

typedef struct {
    int ledger;
    Money amount;
} LedgerAmount;

/* For the general ledger alone: takes postings off a day that has not come, or puts them on the
 * right one. See taken_back.h. */
typedef struct {
    LIST(LedgerAmount) amounts;
} Reposted;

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

/* A reconnection fee with a reason is the rules' own change to an earlier one. */
static inline bool charge_is_reworked(const Charge *charge) {
    return charge->kind == CHARGE_RECONNECTION && charge->reason;
}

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
    Money named;  /* the debt that a notice of termination is for; unset in format 1 */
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
    Date from;  /* where billed service ended */
    Money paid; /* beyond the down payment, and so toward the first payment */
} PrepaidJoined;

typedef struct {
    const char *reason;
    Date barred_until;
} PrepaidLeft;

/* A prepaid meter's charge for days within one calendar month. It stands in for the read, too.
 * One of no days that is not an estimate corrects the latest read. */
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
    bool final;  /* the meter's service ends, and the account's goes on */
    Split split; /* of the amount, unless it is an estimate */
} DailyCharge;

typedef struct {
    Date month;
    Money correct;
    const char *rate;
    Ratio factor;
    Exact usage;      /* unset: what the meter said, times the factor */
    Money not_posted; /* of the difference: barred by a limit, or credited after a dispute */
    Split split;      /* of the rest */
} RechargedMonth;

/* A correction of prepaid months. */
typedef struct {
    int meter;
    const char *reason;
    LIST(RechargedMonth) months;
    Money total;
    Money already_credited; /* after disputes, and so not credited again */
    Calibration calibration;
} Recharge;

typedef struct {
    Role role;
    Money alone;      /* unset: nothing */
    Money approves;   /* unset: anything */
    int idle_minutes; /* unset: the default */
    Money shortage;   /* of a drawer, over which a supervisor is told; unset: the default */
} Limits;

typedef enum {
#define EVENT(id, Type, member, ...) EVENT_##id,
#include "core/events/events.def"
#undef EVENT
    EVENT_KIND_COUNT,
} EventKind;

typedef struct {
    EventKind kind;
    Date on;
    Date done_on;   /* if that was earlier, at a desk that was offline */
    const char *by; /* NULL: the daily work */
    const char *id; /* of its command, if that had one */
    int place;      /* in its account's history, from 1; set as the account is folded */
    bool pending;   /* decided at this desk, and not yet by the centre */
    union {
        const void *body;
#define EVENT(id, Type, member, ...) const Type *member;
#include "core/events/events.def"
#undef EVENT
    };
} Event;

typedef LIST(Event) Events;

/* The day that reports give it. */
static inline Date event_done_on(const Event *event) {
    return date_or(event->done_on, event->on);
}

extern const Schema USER_SCHEMA;
extern const Schema CONTACT_SCHEMA;
extern const Schema OPENED_FIELDS;
extern const Schema PREFERENCES_FIELDS;
extern const Schema CALIBRATION_SCHEMA;
extern const Schema KEPT_SHAPE_SCHEMA;
extern const Schema INSTALLMENT_SCHEMA;
extern const Schema FACTORS_SCHEMA;
extern const Schema OUTAGE_SCHEMA;
extern const Schema NOTICE_SCHEMA;
extern const Schema CHANNELS_SCHEMA;
extern const Schema SHARE_SCHEMA;
extern const Schema LIMITS_SCHEMA;
extern const Schema HELD_SCHEMA;

/* What a row of events.def may add. */
typedef struct {
    EventKind kind;
    int since;   /* the format that brought it; unset: the first */
    bool detail; /* may be left out for a reader of an earlier format */
} EventMarks;

const EventMarks *event_marks(EventKind kind);
const Schema *event_schema(EventKind kind);
/* Such as "late-charge". */
const char *event_name(Arena *arena, EventKind kind);
Bytes events_pack(Arena *arena, Events events);
/* Appends the events in `bytes`, each starting as a copy of `origin`. False if malformed. */
bool events_unpack(Arena *arena, Bytes bytes, const Event *origin, Events *events);

/* For a record's member that is a `const Event *`. The id of the event's command is not kept. */
extern const Codec EVENT_CODEC;

/* The general ledger. Debits are above zero, and an event's postings add up to nothing. */
typedef enum {
    LEDGER_RECEIVABLE,
    LEDGER_CASH,
    LEDGER_REVENUE,
    LEDGER_TAX,
    LEDGER_FEES,
    LEDGER_DEPOSITS,
    LEDGER_OVER_OR_SHORT,
    LEDGER_SUSPENSE,
    LEDGER_CONVERSION, /* the other side of what an earlier system brought forward */
    LEDGER_REFUNDS_PAYABLE,
    LEDGER_OTHER_INCOME,
    LEDGER_TRANSFERS, /* between two accounts; nothing, once both have their entries */
    LEDGER_BAD_DEBTS,
    LEDGER_DEPOSIT_INTEREST,
    LEDGER_COUNT,
} Ledger;

typedef struct {
    Money to[LEDGER_COUNT];
} Postings;

Postings event_postings(const Event *event);
/* Adds them to a running total. */
void event_post(const Event *event, Postings *postings);
/* The part of that which is for the events of bank_events.h. */
void bank_event_post(const Event *event, Postings *postings);

Money bill_true_up(const Bill *bill);
/* The first day of the bill's service, and the day after its last. */
Date bill_from(const Bill *bill);
Date bill_to(const Bill *bill);
