#pragma once

#include "core/events/catalog.h"
#include "core/terms/customer/customer.h"
#include "core/terms/orders/orders.h"

/* Of the code that makes an account's state and its derived rows. Raise it when that code would
 * make something else of the same events: a store then derives them again as it is opened. */
enum { STATE_VERSION = 1 };

/* The stretch up to a read that has not been billed. */
typedef struct {
    const Read *read;
    Register dials;
    Quantity usage;
} Span;

typedef struct {
    const char *serial;
    const char *rate;
    int dials;
    Ratio multiplier;
    Date from;
    Quantity reading; /* the latest real one */
    Date read_on;
    Date billed_to;
    LIST(Span) unbilled;
    Date charged_to; /* on prepaid, by real reads; estimates may take `billed_to` further */
    bool charged_since_joining;
    Money estimated_charges;
    bool unmetered;
    Quantity flat_usage;
    Quantity demand; /* that stands until a read or a test gives another */
    int estimates;   /* on the latest bills, in a row */
    bool ended;      /* it has had its final read */
    bool retired;    /* and that has been billed */
    bool converted;  /* an earlier system billed it up to `from` */
    bool has_intervals;
    bool booked;  /* its service was started by an order */
    bool awaited; /* and waits for the first reading */
} Meter;

/* A billed service as it is now known, after true-ups and corrections. */
typedef struct {
    const Service *service;
    const char *rate;
    Exact metered; /* what the meter said */
    Exact usage;   /* what was really used */
    Quantity start;
    Quantity end;
    Money charges;
} Known;

typedef struct {
    const Bill *bill;
    Date issued_on;
    LIST(Known) known; /* one for each of the bill's services */
} Billed;

typedef struct {
    const Event *event;
    const Event *returned;
    Money fee_waived;
    Date redated_to; /* the earlier day that it was later given, if any */
} Paid;

/* The day that the payment counts from. */
static inline Date paid_day(const Paid *paid) {
    return date_or(paid->redated_to, date_or(paid->event->payment->paid_on, paid->event->on));
}

/* A late charge as the ledger has it. */
typedef struct {
    int bill;
    int repeat;
    Date charged_on;
    Money amount;
    bool waived; /* in full, whatever it is worked out to be */
    Money waived_part;
} PostedCharge;

/* An event that opens a matter, and the one that closed it, if any has. */
typedef struct {
    const Event *opened;
    const Event *closed;
} Matter;

typedef LIST(Matter) Matters;

/* The fold of an account's events, in the order they were recorded. What depends on the order in
 * which things happened, such as what is past due, is in Standing. */
typedef struct {
    const char *number;
    Events events;
    const Opened *opened; /* NULL: there is no such account */
    Contact contact;
    Preferences preferences;
    Channels channels;
    Tenancy tenancy;
    Orders orders;
    bool prepaid;
    Outages outages;
    LIST(Meter) meters;
    LIST(Billed) bills;
    LIST(Paid) payments;
    LIST(PostedCharge) late_charges;
    LIST(Default) defaults; /* those not undone */
    Matters disputes;
    Matters requests;
    Matters conflicts;
    Money balance;
    Money deposit; /* held, or asked in an agreement */
    Date closed_on;
    const char *drawer; /* if this is a clerk's and not a customer's: the one that is open */
    Money drawer_cash;  /* its float, less what was turned in */
} Account;

/* Names that start with this are the office's own, such as a clerk's drawers. */
enum { OFFICE_MARK = '@' };

static inline bool is_customers(const char *number) {
    return *number != OFFICE_MARK;
}

/* NULL if an event names a meter, bill or the like that those before it did not make. */
const Account *account_fold(Arena *arena, const char *number, Events events);
/* The account after `more` events; `account` itself is unchanged. */
const Account *account_extend(Arena *arena, const Account *account, Events more);

/* Puts it among the account's bills by its date, as part of one issued that day if there is one. */
void fold_past_bill(Arena *arena, Account *account, const PastBill *past);

/* These give NULL where there is none. */
const Billed *account_bill(const Account *account, int number);
const Known *billed_known(const Billed *billed, int meter);
const PostedCharge *account_late_charge(const Account *account, int bill, int repeat);
const Event *account_latest(const Account *account, EventKind kind);
const Matter *account_request(const Account *account, const char *id);
const Matter *account_conflict(const Account *account, const char *id);

typedef LIST(const Known *) Knowns;

/* The meter's latest 12 billed services, newest first. */
Knowns account_last_year(Arena *arena, const Account *account, int meter);
/* When flat-rate service next has a whole month to bill; unset for a meter. */
Date flat_month_end(const Meter *meter);
/* Whether a read, or a month of flat-rate service, is waiting for its bill. */
bool account_is_billable(const Account *account, Date today);
/* Whether every meter has had its final read. */
bool account_has_ended(const Account *account);
/* The meter's readings that start on those days. Brief events have none. */
Load account_load(Arena *arena, const Account *account, int meter, Date from, Date to);
/* The shapes of those days: as they were kept, or else from the readings. The error says what is
 * missing. */
bool account_shapes(Arena *arena, const Account *account, int meter, Date from, Date to,
                    int demand_minutes, Shapes *shapes, Error *error);
/* The latest that starts on `from`, or NULL. */
const KeptShape *account_kept_shape(const Account *account, int meter, Date from,
                                    int demand_minutes);
Money account_late_charges(const Account *account);
/* A bill's usage in the unit of its first meter, as now known. */
Exact billed_usage(const Billed *billed);
