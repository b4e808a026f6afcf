#pragma once

/* An account as the fold of its events, in the order that they were recorded. What depends on the
 * order in which things happened, such as what is past due, is its standing: see state.h. */

#include "core/metering/meter.h"
#include "core/terms/autopay/autopay.h"
#include "core/terms/customer/customer.h"
#include "core/terms/cycle/cycling.h"
#include "core/terms/email/emails.h"
#include "core/terms/orders/orders.h"
#include "core/terms/payables/payables.h"
#include "core/terms/replay.h"

/* Of the code that makes an account's state and its derived rows. Raise it when that code would
 * make something else of the same events: a store then derives them again as it is opened. */
enum { STATE_VERSION = 8 };

enum { LATEST_PAYMENTS = 20 };

typedef struct {
    const Bill *bill;
    Date issued_on;
} Billed;

/* What the next bill needs to know of those before it. */
typedef struct {
    int count;
    Date issued_on;
    Money largest;
    Money proposed_monthly; /* by the latest */
    Date monthly_issued_on; /* the latest that was a month's own, and where its service ended */
    Date monthly_to;
    bool on_plan;   /* joined and not left, even if a missed payment has since ended it */
    int plan_bills; /* since joining */
    Date assistance_told_on;
    Date due_choice_told_on;
    int access_notice_after; /* how many bills there were when the last such notice went out */
} Billing;

typedef struct {
    int number;
    const Event *event;
    const Event *returned;
    Money fee_waived;
    Date redated_to; /* the earlier day that it was later given, if any */
} Paid;

/* The day that the payment counts from. */
static inline Date paid_day(const Paid *paid) {
    return date_or(paid->redated_to, date_or(paid->event->payment->paid_on, paid->event->on));
}

/* A dispute, a request or a conflict, and the event that answered it, if any has. */
typedef struct {
    const Event *opened;
    const Event *closed;
} Question;

typedef LIST(Question) Questions;

/* Something that the customer, or the Commission, has yet to be told of. */
typedef struct {
    NoticeKind notice;
    int place; /* of its event */
    Date on;   /* from which its time runs */
} Unsent;

/* Days without service, after a cut for nonpayment. */
typedef struct {
    Date from;
    Date to; /* unset: it is still off */
} Cut;

typedef struct {
    Date since;       /* that the present deposit has been held */
    Date credited_to; /* its interest */
    bool reduced;     /* since interest was last credited */
} DepositDates;

typedef struct Resumed Resumed;

typedef struct {
    const char *number;
    /* An account that was resumed from a checkpoint has only the events and bills since then, its
     * recent payments, and the tail of each meter's timeline. */
    const Resumed *resumed;
    Events events;
    int event_count;
    const Opened *opened; /* NULL: there is no such account */
    Contact contact;
    Preferences preferences;
    Channels channels;
    Tenancy tenancy;
    Orders orders;
    Emails emails;
    Autopay autopay;
    Payables payables;
    bool prepaid;
    Outages outages;
    LIST(Cut) cuts;
    LIST(Meter) meters;
    LIST(Billed) bills;
    Billing billing;
    Cycling cycling;
    int cancellations; /* of bills, which are then left out as if they had never been issued */
    LIST(Paid) payments;
    int payment_count;
    PostedCharges late_charges;
    Money late_total;
    Money fees_undone;      /* for reconnecting, after cuts that proved to have no grounds */
    LIST(Default) defaults; /* those not undone */
    Questions disputes;
    Questions requests;
    Questions conflicts;
    LIST(Unsent) unsent;     /* oldest first */
    const Event *open_error; /* that was reported, and has not been corrected */
    Money balance;
    Money deposit; /* held, or asked in an agreement */
    DepositDates deposit_dates;
    Money written_off;  /* and not recovered */
    Date last_money_on; /* when the balance last changed */
    Money paid_in;      /* all that the customer has really paid, less what was paid out */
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

/* Whether the account has its whole history. If not, whatever is being decided on it is void, and
 * must be decided again on the whole: account_lacked_history then says so. */
bool account_need_history(const Account *account);
bool account_lacked_history(const Account *account);

/* The account's events up to and including that place in its history, and those after it. Of a
 * resumed account, only those since its checkpoint. The lists are the account's own. */
Events account_events_through(const Account *account, int place);
Events account_events_after(const Account *account, int place);

/* These give NULL where there is none. */
const Event *account_event(const Account *account, int place);
const Billed *account_bill(const Account *account, int number);
const Served *account_served(const Account *account, int bill, int meter);
const Paid *account_payment(const Account *account, int number);
/* Whether it is among the account's last LATEST_PAYMENTS, with which a new one is compared. */
bool account_paid_lately(const Account *account, const Paid *paid);
const Event *account_latest(const Account *account, EventKind kind);
const Question *account_request(const Account *account, const char *id);
const Question *account_conflict(const Account *account, const char *id);
/* The oldest that has yet to go out as that notice. */
const Unsent *account_unsent(const Account *account, NoticeKind notice);

/* The class that it is reported under, which may be one that the utility added. It must be open. */
const char *account_class_name(const Account *account);

/* Whether it is a bill that a later event has cancelled. */
bool is_cancelled_bill(const Account *account, const Event *event);
/* The payment that was recorded with a plan's or an agreement's event, just before it; or NULL. */
const Event *down_payment_of(const Account *account, const Event *event);
/* The fees that were charged for making that payment. */
Events payments_fees(const Account *account, const Event *payment);
/* Each meter's period on that bill, as it is now known. */
ServedList account_periods(Arena *arena, const Account *account, int bill);
/* A bill's usage in the unit of its first meter, as it is now known. */
Exact account_bill_usage(const Account *account, const Bill *bill);
/* What its service is now known to have cost. */
Money account_bill_charges(const Account *account, const Bill *bill);
/* How many of those days had service. */
int account_days_on(const Account *account, Date from, Date to);
/* Whether a read, or a month of flat-rate service, is waiting for its bill. */
bool account_is_billable(const Account *account, Date today);
/* Whether every meter has had its final read. */
bool account_has_ended(const Account *account);
