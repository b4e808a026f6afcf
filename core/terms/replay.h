#pragma once

/* What each subject does as an account's steps are replayed in the order that they happened.
 * core/state puts the steps in order, and calls these. */

#include "core/events/catalog.h"
#include "core/terms/standing.h"

/* More or less for one bill's days; with no bill, for prepaid days. */
typedef struct {
    int bill;
    Money amount;
} Adjustment;

/* An event, with what later events have shown of it. */
typedef struct {
    const Event *event;
    Date on;    /* when it happened, which may be before it was recorded */
    Money less; /* of its sum, which later proved not to be owed, held or paid here */
    LIST(Adjustment) adjustments; /* that count from this step, and not from their bills' days */
    Date due_on;                  /* that a summary bill gave a bill */
    const Event *payment;         /* that a return undoes, or that joining a plan came with */
    bool cancelled;               /* a bill, of which only a refund stands */
    int meters;                   /* in service at the end of a prepaid month */
} Step;

/* A late charge as the ledger has it. */
typedef struct {
    int bill;
    int repeat;
    Date charged_on;
    Money amount;
    bool waived; /* in full, whatever it is worked out to be */
    Money waived_part;
    int place; /* of the event that first posted it */
} PostedCharge;

typedef LIST(PostedCharge) PostedCharges;

/* NULL if there is none. */
PostedCharge *posted_charge(PostedCharges charges, int bill, int repeat);

typedef struct {
    Arena *arena;
    Standing *standing; /* whose `today` is the day being replayed */
    const Rule *rules;  /* in effect then */
    PostedCharges posted;
    bool pinned; /* late charges and defaults are steps, and the rules add none of their own */
} Replay;

/* settle.c */

/* An item that arises on the day being replayed. */
Item item_of_today(const Replay *replay, ItemKind kind);
/* Adds a schedule, and settles it from any credit. An amount below zero is a credit. On prepaid,
 * nothing is asked for, and it comes off the credit or goes to grace. */
void owe(Replay *replay, Schedule schedule);
void owe_at_once(Replay *replay, ItemKind kind, Money amount);
void owe_with_next_bill(Replay *replay, Schedule schedule);
/* The terms of what is due today, or with the next bill, without an item. */
Schedule terms_at_once(const Replay *replay);
Schedule terms_of_next_bill(const Replay *replay);
/* The part's item and amount, on `terms`. */
Schedule schedule_on(Schedule part, Schedule terms);
/* Settles what is chosen, by a payment or with none by a credit. Returns what is left over. */
Money settle_chosen(Replay *replay, Money amount, const Event *payment, Chooser choose,
                    const void *context);
/* Settles the earliest due first; what is left over stays as credit. */
void settle_by_credit(Replay *replay, Money amount);
void settle_payment(Replay *replay, const Step *step);
void settle_return(Replay *replay, const Step *step);
void settle_refund(Replay *replay, const Step *step);
/* In carried.c. */
void settle_carried(Replay *replay, const Step *step);
/* Ends the call for good funds once nothing that a returned payment had paid is open. */
void settle_review(Replay *replay);

/* bills.c */

/* Opens the bill's items, and schedules what it asks. */
void bills_issue(Replay *replay, const Step *step);
/* Applies the step's adjustments, each where its bill's sum is. */
void bills_adjust(Replay *replay, const Step *step);
void bills_add_charge(Replay *replay, const Step *step);
void bills_bring_forward(Replay *replay, const Step *step);

/* late.c */

/* Starts to watch a due date, and returns the end of its mail grace. */
Date late_watch(Replay *replay, Watch watch);
void late_begin_day(Replay *replay);
/* Charges for what is past due as the bill is issued, where the book says so. */
void late_at_issue(Replay *replay, int bill);
/* `part` was past due, and has just been settled or held. If that was `timely`, it never was late.
 * If not, it is still not brought forward to a bill of today's. */
void late_excuse(Replay *replay, const Schedule *part, bool timely);
void late_note_lapse(Replay *replay, Date on);
void late_see_aid(Replay *replay, const Step *step);
void late_keep_posted(Replay *replay, const Step *step);

/* epp.c */

/* Each replays the step of its event: joining, leaving, and a new monthly amount. */
void epp_join(Replay *replay, const Step *step);
void epp_leave(Replay *replay, const Step *step);
void epp_change(Replay *replay, const Step *step);
/* Puts a sum, which may be below zero, into the plan balance. */
void epp_add(Replay *replay, Schedule schedule);
void epp_pay(Replay *replay, const Event *payment, Money amount);
/* Asks for the plan's amount on the terms of a bill whose charges have been added. Returns it. */
Money epp_ask(Replay *replay, const Bill *bill, Schedule terms);
/* Ends the plan, and asks for its balance on those terms. */
void epp_close(Replay *replay, Schedule terms);
/* Ends the plan on the book's terms for leaving it. */
void epp_end(Replay *replay, bool removed);
void epp_default(Replay *replay);
/* A bill's mail grace is over. */
void epp_see_bill(Replay *replay, const Watch *watch);
void epp_begin_day(Replay *replay);
/* Brings `balance` level with the schedules. */
void epp_review(Replay *replay);

/* agreement.c */

/* Each replays the step of its event, by scheduling open sums anew. */
void agreement_sign(Replay *replay, const Step *step);
void agreement_pledge(Replay *replay, const Step *step);
void agreement_spread(Replay *replay, const Step *step);
void agreement_see_paid(Replay *replay, const Schedule *part);
/* The dates and amounts that are open under the agreement. */
Installments agreement_installments(const Replay *replay);
/* Puts what is still under it on the first of those installments, so that the last fall away. */
void agreement_close_up(Replay *replay, Installments installments);
void agreement_default(Replay *replay);
void agreement_begin_day(Replay *replay);
void agreement_review(Replay *replay);

/* dispute.c */

/* Takes the disputed sum out of past due, if the dispute holds it. */
void dispute_hold(Replay *replay, const Step *step);
/* `part` has been settled. If it was held, the hold passes to whatever else of its bill is unpaid.
 */
void dispute_see_paid(Replay *replay, const Schedule *part);
void dispute_release(Replay *replay, const Step *step);

/* collection.c */

/* Starts or ends a spell of arrears, after anything that may have changed what is past due. */
void collection_review(Replay *replay);
void collection_see(Replay *replay, const Step *step);
void collection_extend(Replay *replay, const Step *step);
/* Counts a payment toward the notices' debt, the winter program, and restoring service. */
void collection_see_paid(Standing *standing, Money amount);
/* A write-off, a recovery or a deposit's interest. */
void collection_adjust(Replay *replay, const Step *step);

/* winter.c */

/* Starts the winter program, and on each day after asks for what has fallen due under it. */
void winter_join(Replay *replay, const Step *step);
void winter_begin_day(Replay *replay);

/* prepaid.c */

/* Each replays the step of its event on a prepaid account's credit and grace. */
void prepaid_join(Replay *replay, const Step *step);
void prepaid_leave(Replay *replay, const Step *step);
void prepaid_charge(Replay *replay, const Step *step);
void prepaid_pay(Replay *replay, const Event *payment, Money amount);
void prepaid_see_return(Replay *replay, const Event *payment);
/* A fee or a refund comes off the credit, and more for service goes to grace. */
void prepaid_owe(Replay *replay, Schedule schedule, bool to_grace);
void prepaid_see(Replay *replay, const Event *event);
/* Brings `grace` level with the schedules. */
void prepaid_review(Replay *replay);
