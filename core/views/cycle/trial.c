/* The bills that a run would issue for an account, up to the first that it must keep back. */
#include <assert.h>

#include "core/commands/billing/billing.h"
#include "core/commands/commands.h"
#include "core/views/cycle/cycle.h"

const Bill *trial_bill_of(const Outcome *outcome) {
    const Bill *bill = NULL;
    EACH (event, outcome->events)
        bill = event->kind == EVENT_BILL ? event->bill : bill;
    assert(bill);
    return bill;
}

static bool estimates(const Account *account, bool reviewed) {
    return reviewed && account->cycling.review.verdict == VERDICT_ESTIMATE;
}

static Outcome decide_next(Arena *arena, const Situation *situation, bool reviewed) {
    const BillReview *review = &situation->account->cycling.review;
    BillFields fields = {.through = next_bill_through(situation->account)};
    if (estimates(situation->account, reviewed) && !date_is_set(fields.through))
        fields = (BillFields){review->estimate, review->usage};
    Outcome outcome = decide(arena, situation, &(Command){.type = &BILL, .fields = &fields});
    if (outcome.reply.status != STATUS_REFUSED || !fields.estimate ||
        !account_is_billable(situation->account, situation->today))
        return outcome;
    /* An earlier read was still waiting, and is billed first. */
    Outcome unestimated =
        decide(arena, situation, &(Command){.type = &BILL, .fields = &(BillFields){0}});
    return unestimated.reply.status == STATUS_DONE ? unestimated : outcome;
}

static void stop_for_refusal(Arena *arena, Trial *trial, Date today, bool reviewed,
                             const Reply *reply) {
    if (reviewed && !estimates(trial->after, reviewed))
        exceptions_of_unread(arena, trial->after, today, &trial->stopped_by);
    if (!trial->stopped_by.text)
        exceptions_add(arena, &trial->stopped_by, EXCEPTION_REFUSED, "%s",
                       reply_reason(reply)->text);
}

/* Returns whether the bill is issued. */
static bool try_next(Arena *arena, Trial *trial, const Situation *situation, bool reviewed) {
    const Cycling *cycling = &trial->after->cycling;
    Outcome outcome = decide_next(arena, situation, reviewed);
    Exceptions found = {0};
    if (outcome.reply.status != STATUS_DONE) {
        stop_for_refusal(arena, trial, situation->today, reviewed, &outcome.reply);
        return false;
    }
    const Bill *bill = trial_bill_of(&outcome);
    if (cycling->review.verdict == VERDICT_HOLD)
        exceptions_add(arena, &found, EXCEPTION_HELD, "Held by a reviewer%s%s",
                       cycling->review.note ? ": " : ".", text_or(cycling->review.note, ""));
    if (reviewed)
        exceptions_of_usage(arena, trial->after, outcome.standing->collection.disconnected_on, bill,
                            &found);
    exceptions_of_amount(arena, trial->after, bill, &found);
    if (found.text && !cycling_accepts(cycling, bill_to(bill))) {
        trial->stopped_by = found;
        trial->kept_back = bill;
        return false;
    }
    trial->accepted = found.text ? found : trial->accepted;
    LIST_PUSH(arena, trial->issued, outcome);
    trial->after = outcome.account;
    return true;
}

static Outcome hold_of(Arena *arena, Situation situation, const Trial *trial) {
    const char *why = trial->stopped_by.text;
    if (!why || text_equal(why, trial->after->cycling.held_why))
        return (Outcome){0};
    Event held = {EVENT_BILL_HELD, situation.today, .by = situation.user->user,
                  .bill_held = arena_copy(arena, &(Note){why}, sizeof(Note))};
    situation.account = trial->after;
    return outcome_of(arena, &situation, (Events){arena_copy(arena, &held, sizeof held), 1, 1});
}

Trial trial_bills(Arena *arena, Situation situation, bool reviewed) {
    Trial trial = {situation.account, .after = situation.account};
    situation.unread = true;
    bool going = !trial.after->prepaid || !reviewed;
    while (going && (account_is_billable(trial.after, situation.today) ||
                     estimates(trial.after, reviewed))) {
        situation.account = trial.after;
        /* A bill that needs the history, such as a final one, leaves a checkpoint as it was. */
        going = try_next(arena, &trial, &situation, reviewed) &&
                !account_lacked_history(situation.account);
    }
    if (going && reviewed && !trial.issued.count)
        exceptions_of_unread(arena, trial.after, situation.today, &trial.stopped_by);
    trial.hold = hold_of(arena, situation, &trial);
    return trial;
}
