#pragma once

/* Where an account stands on a day: what is open, and the terms that it is under. Each file of this
 * folder is the one home of a subject, as time passes. Entering and leaving are commands.
 *
 *   settle.c     what is owed, and how payments settle it    bills.c      bills and adjustments
 *   late.c       due dates, mail grace and late charges      epp.c        the Equal Payment Plan
 *   agreement.c  agreements, pledges and sums paid over time dispute.c    holding a disputed sum
 *   prepaid.c    credit and grace                            collection.c the way to a cut
 *   winter.c     the winter program                          carried.c    sums that are transferred
 *   standing.c   reading a standing                          stored.c     its stored form */

#include "core/ledger/ledger.h"

typedef LIST(Date) Dates;

/* A bill this soon after the last is not another month's. */
enum { SAME_MONTH_DAYS = 20 };

/* A due date to be watched: what was unpaid when it ended, and whether mail has yet to come. */
typedef struct {
    int bill; /* 0: a balance brought forward */
    int repeat;
    Date due_on;
    Date grace_until;
    Date final_due_on; /* if it is a final bill's, on which the charge may repeat */
    Date ended_on;
    bool on_plan;
    Money past_due; /* in all */
    Money base;     /* of that, what has not lately been charged for */
    Money missed;   /* of this bill */
} Watch;

typedef LIST(LateCharge) LateCharges;

typedef struct {
    LIST(Watch) watches;
    Dates lapses;    /* the latest late, short and returned payments */
    Date last_lapse; /* kept under every book, where the list is not */
    Date aid_applied_on;
    LateCharges charges; /* a checkpoint drops those that are old and posted */
} Lateness;

/* What the 12th bill of a plan year did with the plan balance. */
typedef struct {
    int bill;
    Money balance;
    Money rolled; /* into the next year's amount */
    Money refund_due;
    Money yearly_estimate;
} Settlement;

typedef enum { SET_ON_JOINING = 1, SET_BY_REVIEW, SET_AT_YEAR_END, SET_ON_SETTLING } AmountCause;

/* A change to the plan's monthly amount. */
typedef struct {
    Date on;
    Money from;
    Money to;
    AmountCause cause;
    Money balance; /* the plan's, at the time */
} PlanAmount;

/* The plan holds the schedules that are UNDER_PLAN, less `ahead`. That is `balance` plus `carry`.
 */
typedef struct {
    bool active;
    Date since;
    Money monthly;
    Money balance; /* actual charges less plan amounts asked, plus arrears taken in */
    Money carry;   /* added to the next bills' amounts, or taken off them */
    Money ahead;   /* asked or paid beyond all the charges so far */
    int bills;     /* so far in this plan year */
    int first_bill;
    int late_in_a_row;
    Date removed_on; /* unless the customer has been let back since */
    Date set_on;     /* when the monthly amount was last set, and how many bills into the year */
    int bills_when_set;
    Settlement settled;
    int rests_on; /* the place of a payment that joining needed, and that was returned */
    LIST(PlanAmount) amounts; /* oldest first; not in a checkpoint */
} Epp;

typedef struct {
    const Event *signed_as; /* the latest agreement, in force or not */
    int bills_before;
    bool active;
    Date broken_on;
    Money paid_to_fees;      /* since signing; it could have gone to the agreement */
    Installments paid_early; /* by the last day of the installment or bill that each went to */
} Deferral;

/* A prepaid day's read is missed once the next day has ended too. */
enum { MISSED_AFTER_DAYS = 2 };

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
    Money grace;              /* the schedules that are UNDER_PREPAID */
    Money short_by;           /* gone to grace since the credit ran out */
    Money paid;               /* since joining */
    Money estimated_earlier;  /* in grace, for days before joining that no read has covered */
    Date month;               /* that is being charged */
    int meters_closed;        /* that have been charged to its end */
    LIST(Movement) movements; /* not in a checkpoint */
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
    Money to_stop; /* what must be paid to void the notices, or with none to end the spell */
    Date first_sent_on;
    Date final_sent_on;
    Date extended_to;  /* too little is past due without what has been given up to this day */
    const Event *hold; /* the one that lasts longest */
    int certificates;  /* medical, in this spell of arrears */
    Date disconnected_on;
    bool cut_for_agreement;
    bool cut_in_error; /* by what is known now, the latest cut had no grounds */
    Money named;       /* what is left of the debt that the notices are for */
    Date named_on;
    Date allowed_from;   /* the first day on which the final notice allows, or allowed, the cut */
    Date lapses_after;   /* the last day on which the notices sent are good */
    Date lapsed_on;      /* since when there have been none, if earlier ones lapsed */
    bool named_paid;     /* there are none, as the debt that earlier ones named was paid */
    bool served_unnamed; /* a final notice that names no sum went out in this spell */
    Date visited_on;
    Money paid_while_off;
    Money deposit_to_restore; /* asked and unpaid at the cut, or asked since */
} Collection;

typedef struct {
    const Event *joined; /* the latest, in force or not */
    int months;          /* whose payments have fallen due */
    Money asked;         /* by those months, in all */
    Money paid;          /* since joining */
    bool season_over;
    Money left; /* owed when the season ended */
} Winter;

typedef struct {
    Date today;
    const RuleBook *book; /* in effect today */
    Subledger ledger;
    Money past_due;
    Money made_good_due; /* what is left to replace of a returned payment */
    Date returned_on;    /* the latest such */
    Lateness late;
    Epp epp;
    Deferral deferral;
    Collection collection;
    Winter winter;
    Prepaid prepaid;
    bool unreachable; /* the latest notice failed on every channel */
    int bills;
    int late_bills; /* all time */
    int disputes;
    bool closed;
    LIST(Default) defaults;
    Money removal_credit; /* what the plan held for the customer at the latest removal */
    Money fees_in_error;  /* for reconnecting after cuts that had no grounds, in all */
    Money last_asked;     /* for service, by the latest bill */
    Money last_other;
    Date next_change; /* the next day on which something happens by itself; unset: none */
} Standing;

extern const Schema DEFAULT_SCHEMA;
/* All but the book, and what is worked out for the day. */
extern const Schema STANDING_SCHEMA;

/* The plan that the account is on, if any. */
PlanKind standing_plan(const Standing *standing);
/* What would pay the account off. Once all is posted, this is the account's balance. */
Money standing_balance(const Standing *standing);
/* What is open under those terms, and not in dispute. */
Money standing_under(const Standing *standing, Under under);
Money standing_disputed(const Standing *standing);
/* What is past due, and past its mail grace too. */
Money standing_overdue(const Standing *standing);
/* The earliest date on which something past due was due; unset if nothing is. */
Date standing_past_due_since(const Standing *standing);
/* The next amount that is not yet past due, and its date; zeroed if there is none. */
Installment standing_next_due(const Standing *standing);
int dates_since(Dates dates, Date earliest);

/* The late charge on `base`, if the account is not exempt. */
Money late_charge_on(const RuleBook *book, Money base);
/* Whether the account can draw no late charge at all, as things stand. */
bool late_is_spared(const Standing *standing);
/* Whether a sum due on `due_on` would be spared a late charge made on `charged_on`. */
bool late_is_exempt(const Standing *standing, Date due_on, Date charged_on);

/* Whether an agreement is in force, and is broken if that sum is not paid. */
bool agreement_covers(const Standing *standing, const Schedule *schedule);
/* The whole of that sum, as a transfer takes it along. */
CarriedSum carried_sum(const Standing *standing, const Schedule *schedule);

/* What `spread` may put over time: true-ups and back-bills that are asked for and unpaid. */
bool is_spreadable(const Schedule *schedule, const void *unused);
/* What a pledge that lasts to `*until` may hold. */
bool is_pledgeable(const Schedule *schedule, const void *until);

/* The notice of termination to send next, and from when; 0 if none is wanted. */
NoticeKind collection_next_notice(const Standing *standing, Date *from);
/* The first day on which the notices sent and the holds allow a disconnection; unset if they do
 * not. */
Date collection_cut_from(const Standing *standing);
/* The debt that the next notice is for. A final one is for what is left of the first one's. */
Money collection_debt_to_name(const Standing *standing);
/* The rule that says how many days ahead that notice goes out. */
RuleId collection_notice_rule(const Standing *standing, NoticeKind notice);

/* Whether the customer has joined the winter program, and its last day to pay has not passed. */
bool winter_is_running(const Standing *standing);
/* And is keeping it. */
bool winter_protects(const Standing *standing);
/* These two are of a program that is running: what would catch up, and a month's payment. */
Money winter_behind(const Standing *standing);
Money winter_monthly(const Standing *standing);
/* The last day for the next monthly payment; unset if there are no more. */
Date winter_next_payment(const Standing *standing);
/* The last day before the program changes by itself; unset if it is not running. */
Date winter_last_quiet_day(const Standing *standing);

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
/* A year on prepaid, in credit now, and cut off no more often than the book allows. */
bool has_satisfactory_credit(const Standing *standing);
