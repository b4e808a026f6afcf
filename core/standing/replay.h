#pragma once

/* The workings of standing_on, shared by the files of this folder. */

#include "core/standing/standing.h"

/* A due date to be watched: what was unpaid when it ended, and whether mail has yet to come. */
typedef struct {
    int bill; /* 0: a balance brought forward */
    int repeat;
    Date due_on;
    Date grace_until;
    bool ended;
    bool on_plan;
    Money past_due; /* in all */
    Money missed;   /* of this bill */
} Watch;

typedef struct {
    Arena *arena;
    const Account *account;
    const BookHistory *books;
    const RuleBook *book; /* in effect on the day being replayed */
    Standing *standing;   /* whose `today` is that day */
    LIST(Watch) watches;
    LIST(Date) lapses; /* late, short and returned payments */
    Date aid_applied_on;
    Date last_issued_on;
    int bills;
    int disputes;
    bool closed;
} Replay;

/* asks.c: the list of what is owed. */

/* Adds an ask, and settles it from any credit. An amount below zero is a credit. */
void ask_add(Replay *replay, Ask ask);
void ask_at_once(Replay *replay, AskKind kind, Money amount);
void ask_with_next_bill(Replay *replay, Ask ask);
typedef enum { BY_CREDIT, BY_PAYMENT, BY_MAIL } Settled;
/* Settles the earliest due first; what is left over becomes credit. */
void asks_settle(Replay *replay, Money amount, Settled by);
/* Settles only the asks of one kind and dispute, and returns what is left over. */
Money asks_settle_only(Replay *replay, AskKind kind, int dispute, Money amount);
/* Takes up to `amount` out of what is asked for a bill, and returns what it took. */
Money asks_take_from_bill(Replay *replay, int bill, Money amount);
/* Puts the asks back in order after a change to their dates, and drops the settled ones. */
void asks_tidy(Replay *replay);
Money asks_past_due(const Replay *replay);
/* What is past due, and past its mail grace too. */
Money asks_overdue(const Replay *replay);
/* Puts a pledge in the place of that much of what is due earliest. */
void asks_pledge(Replay *replay, Money amount, Date until);

/* late.c: due dates and late charges. */

void late_watch_bill(Replay *replay, const Bill *bill);
void late_begin_day(Replay *replay);
/* Charges for what is past due as the bill is issued, where the book says so. */
void late_at_issue(Replay *replay, const Bill *bill);
/* `amount` of an ask that fell due on `due_on` turns out not to have been late. */
void late_excuse(Replay *replay, Date due_on, int bill, Money amount);
/* `amount` that was past due is paid on the day of a bill, and so is not brought forward to it. */
void late_excuse_today(Replay *replay, Money amount);

/* plan_year.c: the Equal Payment Plan and deferred agreements as time passes. */

void plan_join(Replay *replay, const EppJoined *joined);
/* What a bill asks for service while the plan is on. */
Money plan_ask(Replay *replay, const Bill *bill);
void plan_leave(Replay *replay, bool removed);
void plan_change(Replay *replay, const EppChanged *change);
void deferral_sign(Replay *replay, const Event *event);
/* Takes up to `amount` off the last installments, if they stand for this bill; returns how much. */
Money deferral_take(Replay *replay, int bill, Money amount);
void plans_begin_day(Replay *replay);
/* A bill's mail grace is over. */
void plans_see_bill(Replay *replay, const Watch *watch);

/* collection.c: the way to a disconnection. */

/* Starts or ends a spell of arrears, after anything that may have changed what is past due. */
void collection_review(Replay *replay);
void collection_see(Replay *replay, const Event *event);

/* prepaid.c: credit and grace. */

void prepaid_join(Replay *replay, const PrepaidJoined *joined);
void prepaid_leave(Replay *replay, const PrepaidLeft *left);
void prepaid_pay(Replay *replay, const Event *event);
void prepaid_charge(Replay *replay, const DailyCharge *charge);
/* Takes the place of an ask. */
void prepaid_adjust(Replay *replay, AskKind kind, Money amount);
void prepaid_see(Replay *replay, const Event *event);
