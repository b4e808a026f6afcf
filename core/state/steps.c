/* An account's events as steps: in the order that they happened, each with what later events have
 * shown of it. A reduction counts from the day of its bill, and an increase from when it was made.
 * A payment that was returned was never made, unless it was prepaid and so has been spent. */
#include "core/state/internal.h"

/* A summary bill gives its date to the bills of the month before it. */
enum { SUMMARIZED_DAYS = 35 };

typedef struct {
    Arena *arena;
    const Account *account;
    Step *steps;       /* one for each event, by its index; those with no event are left out */
    const Event *pin;  /* see rework_awaited */
    int summarized_to; /* the index of the latest summary bill */
    int payments;      /* so far, as an index into the account's */
} Hindsight;

bool event_reaches_back(const Event *event) {
    switch (event->kind) {
    case EVENT_BILL:
        return event->bill->true_ups.count || event->bill->final || event->bill->refunded.cents;
    case EVENT_DAILY_CHARGE:
        return event->daily->final || (!event->daily->days && !event->daily->estimated);
    case EVENT_REQUEST:
        return text_equal(event->request->command, REWORK_COMMAND);
    case EVENT_METER_SET:
    case EVENT_METER_CHANGED:
    case EVENT_INTERVALS:
    case EVENT_PAST_BILL:
    case EVENT_BROUGHT_FORWARD:
    case EVENT_BILL_CANCELLED:
    case EVENT_SUMMARIZED:
    case EVENT_CORRECTION:
    case EVENT_RECHARGE:
    case EVENT_DISPUTE:
    case EVENT_RULING:
    case EVENT_RETURN:
    case EVENT_REDATED:
    case EVENT_WAIVER:
    case EVENT_EPP_JOINED:
    case EVENT_PREPAID_JOINED:
    case EVENT_ANSWER:
    case EVENT_CONFLICT_CLOSED:
        return true;
    default:
        return false;
    }
}

bool is_cancelled_bill(const Account *account, const Event *event) {
    if (!account->cancellations || event->kind != EVENT_BILL)
        return false;
    Events after = account_events_after(account, event->place);
    EACH (later, after)
        if (later->kind == EVENT_BILL_CANCELLED && later->cancelled->bill == event->bill->number)
            return true;
    return false;
}

const Event *rework_awaited(const Account *account) {
    const Event *awaited = NULL;
    EACH (question, account->requests)
        if (text_equal(question->opened->request->command, REWORK_COMMAND))
            awaited =
                question->closed && question->closed->answer->approved ? NULL : question->opened;
    return account->resumed ? NULL : awaited;
}

const Event *down_payment_of(const Account *account, const Event *event) {
    const Event *before = account_event(account, event->place - 1);
    while (before && before->kind == EVENT_CHARGE)
        before = account_event(account, before->place - 1);
    return before && before->kind == EVENT_PAYMENT && date_equal(before->on, event->on) ? before
                                                                                        : NULL;
}

static Step *step_of(const Hindsight *hindsight, const Event *event) {
    return &hindsight->steps[event->place - hindsight->account->events.items[0].place];
}

/* NULL for an earlier system's bill, and for prepaid days. */
static Step *bill_step(const Hindsight *hindsight, int bill, Step *before) {
    for (Step *step = before; bill && step-- > hindsight->steps;)
        if (step->event && step->event->kind == EVENT_BILL && step->event->bill->number == bill &&
            !step->cancelled)
            return step;
    return NULL;
}

/* Takes `amount` off the increases since the bill, the latest first. Returns what is left of it. */
static Money cancel_increases(Step *issue, Step *now, Money amount) {
    for (Step *step = now; step > issue; step--)
        EACH (increase, step->adjustments) {
            Money part = increase->bill == issue->event->bill->number
                             ? money_min(increase->amount, amount)
                             : NO_MONEY;
            increase->amount = money_subtract(increase->amount, part);
            amount = money_subtract(amount, part);
        }
    return amount;
}

static void adjust(Hindsight *hindsight, Step *step, int bill, Money amount) {
    Step *issue = bill_step(hindsight, bill, step);
    if (issue && amount.cents < 0)
        issue->less = money_add(issue->less, cancel_increases(issue, step, money_negate(amount)));
    else if (amount.cents)
        LIST_PUSH(hindsight->arena, step->adjustments, (Adjustment){bill, amount});
}

static const CorrectedMonth *corrected_by(const Event *event, int bill) {
    if (event->kind == EVENT_CORRECTION)
        EACH (month, event->correction->months)
            if (month->bill == bill)
                return month;
    return NULL;
}

/* A day's corrections of one bill count as one, at the last of them. So one that is undone on the
 * same day leaves no trace. */
static void see_correction(Hindsight *hindsight, Step *step, int bill) {
    const Account *account = hindsight->account;
    Money total = NO_MONEY;
    for (const Event *later = account_event(account, step->event->place + 1);
         later && date_equal(later->on, step->on); later = account_event(account, later->place + 1))
        if (corrected_by(later, bill))
            return;
    for (const Event *event = step->event; event && date_equal(event->on, step->on);
         event = account_event(account, event->place - 1)) {
        const CorrectedMonth *month = corrected_by(event, bill);
        total = money_add(total, month ? month->allowed : NO_MONEY);
    }
    adjust(hindsight, step, bill, total);
}

/* What is credited was never owed, so it was never held. On the plan it comes off the plan balance,
 * and what the bill asked is held as before. */
static void see_ruling(Hindsight *hindsight, Step *step) {
    const Ruling *ruling = step->event->ruling;
    const Event *opened = hindsight->account->disputes.items[ruling->dispute - 1].opened;
    const Step *issue = bill_step(hindsight, opened->dispute->bill, step);
    if (issue && ruling->adjustment.cents < 0 && !issue->event->bill->on_plan)
        step_of(hindsight, opened)->less = money_negate(ruling->adjustment);
    adjust(hindsight, step, opened->dispute->bill, ruling->adjustment);
}

static void see_summary(Hindsight *hindsight, Step *summary) {
    for (Step *step = hindsight->steps + hindsight->summarized_to; step < summary; step++)
        if (step->event && step->event->kind == EVENT_BILL &&
            days_between(step->on, summary->on) <= SUMMARIZED_DAYS)
            step->due_on =
                date_latest(step->event->bill->due_on, summary->event->summarized->due_on);
    hindsight->summarized_to = (int)(summary - hindsight->steps);
}

static const Paid *paid_with(const Hindsight *hindsight, const Event *event) {
    const Paid *paid =
        hindsight->payments ? &hindsight->account->payments.items[hindsight->payments - 1] : NULL;
    const Event *payment = down_payment_of(hindsight->account, event);
    return paid && payment && paid->event->place == payment->place ? paid : NULL;
}

static void see_joining(Hindsight *hindsight, Step *step) {
    const Paid *paid = paid_with(hindsight, step->event);
    if (!paid)
        return;
    if (step->event->kind == EVENT_EPP_JOINED) {
        step->payment = paid->returned ? paid->event : NULL;
    } else if (!paid->returned && step->event->prepaid_joined->paid.cents) {
        step->payment = paid->event;
        step_of(hindsight, paid->event)->less = step->event->prepaid_joined->paid;
    }
}

static void see_payment(Hindsight *hindsight, Step *step) {
    const Paid *paid = &hindsight->account->payments.items[hindsight->payments++];
    step->on = paid_day(paid);
    if (paid->returned && (!step->event->payment->prepaid || paid->returned->returned->voided))
        step->event = NULL;
}

static void see_daily_charge(const Account *account, Step *step) {
    const DailyCharge *charge = step->event->daily;
    step->on = date_or(charge->charged_on, step->on);
    EACH (meter, account->meters)
        step->meters += date_before(meter->from, charge->to) &&
                        (!meter->retired || !date_before(meter->read_on, charge->to));
}

/* The sum is for the latest of the earlier system's bills that had been issued by its due date. */
static void see_brought_forward(Hindsight *hindsight, Step *step) {
    Adjustment origin = {0};
    EACH (billed, hindsight->account->bills)
        if (billed->bill->converted &&
            !date_before(step->event->brought->due_on, billed->issued_on))
            origin.bill = billed->bill->number;
    LIST_PUSH(hindsight->arena, step->adjustments, origin);
}

/* These follow from the other steps, unless they are to stand as they were posted. */
static void see_posting(Hindsight *hindsight, Step *step) {
    const Account *account = hindsight->account;
    const Event *event = step->event;
    bool stands = false;
    if (event->kind == EVENT_LATE_CHARGE) {
        const LateCharge *late = event->late_charge;
        const PostedCharge *posted = posted_charge(account->late_charges, late->bill, late->repeat);
        stands = posted && posted->place == event->place;
        step->on = late->charged_on;
    } else {
        EACH (known, account->defaults)
            stands |= known->plan == event->defaulted->plan &&
                      date_equal(known->ended_on, event->defaulted->ended_on);
        step->on = event->defaulted->ended_on;
    }
    if (!stands || !hindsight->pin || event_precedes(hindsight->pin, event))
        step->event = NULL;
}

static void see(Hindsight *hindsight, Step *step) {
    const Account *account = hindsight->account;
    const Event *event = step->event;
    switch (event->kind) {
    case EVENT_PAYMENT:
        see_payment(hindsight, step);
        break;
    case EVENT_RETURN:
        step->payment = account_payment(account, event->returned->payment)->event;
        step->less = account_payment(account, event->returned->payment)->fee_waived;
        break;
    case EVENT_BILL:
        step->cancelled = is_cancelled_bill(account, event);
        EACH (true_up, event->bill->true_ups)
            adjust(hindsight, step, true_up->bill,
                   step->cancelled ? NO_MONEY : true_up->difference);
        break;
    case EVENT_CORRECTION:
        EACH (month, event->correction->months)
            see_correction(hindsight, step, month->bill);
        break;
    case EVENT_RECHARGE:
        adjust(hindsight, step, 0, event->recharge->total);
        break;
    case EVENT_RULING:
        see_ruling(hindsight, step);
        break;
    case EVENT_SUMMARIZED:
        see_summary(hindsight, step);
        break;
    case EVENT_EPP_JOINED:
    case EVENT_PREPAID_JOINED:
        see_joining(hindsight, step);
        break;
    case EVENT_DAILY_CHARGE:
        see_daily_charge(account, step);
        break;
    case EVENT_CARRIED:
        step->on = date_earliest(event->carried->counts_from, step->on);
        break;
    case EVENT_BROUGHT_FORWARD:
        see_brought_forward(hindsight, step);
        break;
    case EVENT_LATE_CHARGE:
    case EVENT_DEFAULT:
        see_posting(hindsight, step);
        break;
    default:
        break;
    }
}

/* Within a day, what the day itself brought is first, and the rest is as it was recorded. */
static bool comes_before(const Step *a, const Step *b) {
    bool a_dawns = a->event->kind == EVENT_LATE_CHARGE || a->event->kind == EVENT_DEFAULT;
    bool b_dawns = b->event->kind == EVENT_LATE_CHARGE || b->event->kind == EVENT_DEFAULT;
    return date_before(a->on, b->on) || (date_equal(a->on, b->on) && a_dawns && !b_dawns);
}

Steps steps_of(Arena *arena, const Account *account) {
    Steps steps = {ARENA_ARRAY(arena, Step, account->events.count), 0, account->events.count};
    Hindsight hindsight = {arena, account, steps.items, rework_awaited(account),
                           .payments =
                               account->resumed ? account->resumed->account->payments.count : 0};
    EACH (event, account->events) {
        Step *step = step_of(&hindsight, event);
        if (!event_is_step(event) && event != hindsight.pin)
            continue;
        *step = (Step){event, event->on};
        see(&hindsight, step);
    }
    for (int i = 0; i < account->events.count; i++) {
        Step step = steps.items[i];
        if (!step.event)
            continue;
        Step *at = &steps.items[steps.count++];
        for (; at > steps.items && comes_before(&step, at - 1); at--)
            at[0] = at[-1];
        *at = step;
    }
    return steps;
}
