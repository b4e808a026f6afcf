#pragma once

#include "core/account/account.h"

/* Where an account stands on a day. It is worked out by replaying the facts in the order they
 * happened, whatever order they were learnt in, and letting the rule book act between them. Late
 * charges and defaults come out of that replay; standing_unposted gives what the ledger lacks. */

typedef enum {
    ASK_SERVICE, /* a bill's charges, or its plan amount */
    ASK_FEE,
    ASK_ADJUSTMENT, /* a correction, a true-up, a plan's balance, a dispute's outcome */
    ASK_INSTALLMENT,
    ASK_SPREAD,   /* part of a true-up or back-bill that is paid over time */
    ASK_PLEDGE,   /* promised by an agency, and due from the customer if that lapses */
    ASK_DISPUTED, /* held until the decision */
} AskKind;

/* Something the customer has been asked to pay, and has not. */
typedef struct {
    AskKind kind;
    Money open;
    Date due_on;      /* unset: with the next bill, or held */
    Date grace_until; /* a mailed payment is timely up to this day */
    int bill;         /* that it is due with */
    int dispute;
    int late_charge; /* its place in Standing.late_charges, from 1 */
    Money monthly;   /* the plan amount that it was at first, if it is one */
} Ask;

/* What the 12th bill of a plan year did with the plan balance. */
typedef struct {
    int bill;
    Money balance;
    Money rolled; /* into the next year's amount */
    Money refund_due;
} Settlement;

typedef struct {
    bool active;
    Date since;
    Money monthly;
    Money balance; /* actual charges less plan amounts asked, plus arrears taken in */
    Money carry;   /* added to the next bills' amounts, or taken off them */
    int bills;     /* so far in this plan year */
    int late_in_a_row;
    Date removed_on; /* unless the customer has been let back since */
    Date set_on;     /* when the monthly amount was last set, and how many bills into the year */
    int bills_when_set;
    Settlement settled;
} Epp;

typedef struct {
    const Event *signed_as; /* the latest agreement, in force or not */
    int bills_before;
    Date arrears_since; /* the earliest due date that it took in */
    bool active;
    Date broken_on;
} Deferral;

/* A prepaid day's read is missed once the next day has ended too. */
enum { MISSED_AFTER_DAYS = 2 };

typedef LIST(Date) Dates;

/* Something that moved a prepaid account's balances, and what they were afterwards. */
typedef struct {
    Date on;
    Date month; /* whose statement it is on */
    Money credit;
    Money grace;
    Money paid;
    Money to_grace;    /* of that */
    Money estimated;   /* a day's estimate, or below zero those that a read replaced */
    Money other;       /* fees, corrections and the like */
    Money unregulated; /* of that, what a person added as another charge */
} Movement;

typedef struct {
    bool active;
    Date since;
    Money credit;
    Money grace;
    Money short_by;    /* gone to grace since the credit ran out */
    Money paid;        /* since joining */
    Date month;        /* that is being charged */
    int meters_closed; /* that have been charged to its end */
    LIST(Movement) movements;
    Money paid_while_off;
    Money paid_down_while_off;
    const Event *restored_by; /* the payment that earned a reconnection not yet made */
    Dates cut_on;
    Dates written_on; /* first notices that had to be letters */
    Date barred_until;
} Prepaid;

/* How far collection has gone. Paying the arrears down starts it again from nothing. */
typedef struct {
    Date since;     /* unset: not enough is past due; on prepaid, when the credit ran out */
    bool by_letter; /* a prepaid customer's notices, as no channel works */
    bool agreement_broken;
    Money to_stop; /* what must be paid to end the spell */
    Date first_sent_on;
    Date final_sent_on;
    const Event *hold; /* the one that lasts longest */
    int certificates;  /* medical, in this spell of arrears */
    Date disconnected_on;
    bool cut_for_agreement;
} Collection;

typedef struct {
    Date today;
    const RuleBook *book; /* in effect today */
    LIST(Ask) asks;       /* in the order that payments settle them */
    Money credit;         /* paid beyond what was asked */
    Money past_due;
    Money made_good_due; /* what is left to replace of a returned payment */
    Epp epp;
    Deferral deferral;
    Collection collection;
    Prepaid prepaid;
    bool unreachable; /* the latest notice failed on every channel */
    int late_bills;   /* all time */
    LIST(LateCharge) late_charges;
    LIST(Default) defaults;
    Money last_asked; /* for service, by the latest bill */
    Money last_other;
    Date next_change; /* the next day on which something happens by itself; unset: none */
} Standing;

/* The account must have been opened, under a book that the catalog has. */
const Standing *standing_on(Arena *arena, const Catalog *catalog, const Account *account,
                            Date today);
/* The events that bring the account's ledger level with its standing. */
Events standing_unposted(Arena *arena, const Account *account, const Standing *standing);

PlanKind standing_plan(const Standing *standing);
/* What would pay the account off. Once all is posted, this is the account's balance. */
Money standing_balance(const Standing *standing);
/* The sum of the open asks of one kind. */
Money standing_open(const Standing *standing, AskKind kind);
/* The earliest date on which something past due was due; unset if nothing is. */
Date standing_past_due_since(const Standing *standing);
/* The next amount that is not yet past due, and its date; zeroed if there is none. */
Installment standing_next_due(const Standing *standing);

/* The notice of termination to send next, and from when; 0 if none is wanted. */
NoticeKind collection_next_notice(const Standing *standing, Date *from);
/* The first day on which the notices sent and the holds allow a disconnection; unset if they do
 * not. */
Date collection_cut_from(const Standing *standing);

/* The rule that says how many days ahead that notice goes out. */
RuleId collection_notice_rule(const Standing *standing, NoticeKind notice);

/* The first day on which a prepaid account with no credit could be cut, if notices go out on time.
 */
Date prepaid_earliest_cutoff(const Standing *standing);
/* `day`, or the first after it on which prepaid service may be cut. */
Date prepaid_cut_day_from(const RuleBook *book, Date day);
/* What one payment must be to restore service; and that, less what has been paid since the cut. */
Money prepaid_restore_amount(const Standing *standing);
Money prepaid_still_to_restore(const Standing *standing);
Money prepaid_share_to_grace(const Standing *standing, Money amount);
/* The last day for the first payment; unset once it has been made. */
Date first_payment_due(const Standing *standing);
bool has_too_many_letters(const Standing *standing);
int dates_since(Dates dates, Date earliest);

static inline bool ask_is_past_due(const Ask *ask, Date today) {
    return date_is_set(ask->due_on) && date_before(ask->due_on, today);
}
