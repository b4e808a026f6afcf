#pragma once

/* No one moves money alone. The engine runs these on every decision, and goes by the events that
 * it would record, so a command need know nothing of them.
 *
 *   effects.c     what a decision does in money    exemptions.def  what no limit binds, and why
 *   limits.c      what one may do alone, or approve
 *   exceptions.c  what a rep never does alone      acts.c          the record of who did what
 *   dates.c       payments dated back              reviews.c       what is done, and then looked at
 *   approval.c    a supervisor's answer            briefing.c      what the supervisor is shown
 *   payee.c       who a refund goes to             cash.c          the drawer that cash goes in
 */

#include "core/decision/decision.h"

enum {
    LATELY_DAYS = 30,   /* over which limits are summed, and a change of payee is shown */
    BACK_DATE_DAYS = 3, /* that a rep may date a payment back, whatever that removes */
    RESET_DAYS = 3,     /* for which a user does not answer whoever reset their password */
};

static inline bool is_lately(Date day, Date today) {
    return days_between(day, today) < LATELY_DAYS;
}

/* effects.c */

typedef struct {
    const char *command;
    Flags effects;
    const char *reason;
} Exemption;

/* Ends with a row of zeros. */
extern const Exemption EXEMPTIONS[];

/* What a decision would do to one account. */
typedef struct {
    const Account *account; /* before it */
    Events events;
    Money chosen[EFFECT_LAST + 1]; /* by effect: what is not exempt, each taken as above zero */
    Money exempt; /* bills, required refunds and the like, which only `approves` binds */
} Stake;

typedef LIST(Stake) Stakes;

/* One for each account that the decision's events so far are about, its own first. */
Stakes stakes_of(Decision *decision);
/* All that a person chose in it, whatever the effect. */
Money stake_chosen(const Stake *stake);
/* The same over all of the decision's accounts. */
Money decision_chosen(Decision *decision);
/* That, with the bills and the required refunds that come with it. */
Money decision_moved(Decision *decision);
/* The most that it moves in the balance, the deposit or cash, taken as above zero. */
Money money_moved_by(const Event *event);
/* What kind of thing the event does to money on this account; 0 if it moves none. */
Effect effect_of(const Account *account, const Event *event);
bool is_supervisor(const User *user);
/* As escalate, citing the utility's policy of two people. */
void ask_second_person(Decision *decision, const char *text);

/* limits.c */

/* Lifts the approvals that the user's role may do without, and asks for one where this and what
 * they have lately done alone on an account pass their limit or the book's. */
void guard_limits(Decision *decision);
/* Refuses an approval of more than the user may approve. */
void guard_approval_limit(Decision *decision);

/* exceptions.c */

/* The rate that the event takes a meter off; NULL if it changes none. */
const char *rate_left(const Account *account, const Event *event);
/* Asks a supervisor for each of them among the events. */
void guard_exceptions(Decision *decision);

/* dates.c */

/* What a decision's dates undo. */
typedef struct {
    const Payment *payment; /* NULL: nothing is dated back */
    Date paid_on;
    int days; /* before it was entered */
    Money fees;
    int defaults;
} BackDating;

/* The first payment that the decision dates earlier than it was entered, and what that undoes. It
 * has no payment if there is none. */
BackDating back_dating_of(Decision *decision);
/* Such as "$3.00 of fees and a default"; NULL if it removes nothing. */
const char *back_dating_words(Arena *arena, const BackDating *dating);
/* Takes a payment as of today, and asks approval for its date, if the user may not give that date
 * alone. `before` is the decision as it was before the command was decided. */
void guard_dates(Decision *decision, const Decision *before, const Command *command);

/* reviews.c */

/* For a decision that is done: queues for a supervisor whatever in it should be looked at. */
void guard_reviews(Decision *decision, Stakes stakes, const BackDating *dating);

/* acts.c */

/* For a decision that is done: records what later limits and the exceptions report go by. */
void guard_record_acts(Decision *decision, Stakes stakes, const BackDating *dating);
/* Whether the event changes the roles or limits of the user who decides it. */
bool changes_own_powers(const Decision *decision, const Event *event);

/* cash.c */

/* Puts cash that has no drawer into the user's open one, and keeps the day on which a payment at
 * the counter was taken, if it is dated back. */
void guard_place_cash(Decision *decision);

/* payee.c */

/* Whether the events pay money out to the customer. */
bool pays_out(Events events);
/* The name and address that a refund goes to. */
const char *payee_of(Arena *arena, const Account *account);

typedef struct {
    const Event *event;
    const char *text; /* with the old and the new */
} PayeeNote;

typedef LIST(PayeeNote) PayeeNotes;

/* Every change of name, address or bank account among the account's events, oldest first. */
PayeeNotes payee_changes(Arena *arena, const Account *account);

/* briefing.c */

/* Tells the approver the effect in money, what the asker and the account have had lately, and any
 * recent change of payee. */
void brief_approver(Decision *decision);
