/* Replays an account's steps, and lets the rule book act on the days between them. Late charges and
 * defaults come out of this replay, so they follow the facts and not the order of learning them. */
#include <assert.h>

#include "core/state/internal.h"
#include "core/state/protection.h"

static void issue(Replay *replay, const Step *step) {
    (step->cancelled ? settle_refund : bills_issue)(replay, step);
}

static void keep_default(Replay *replay, const Step *step) {
    const Default *posted = step->event->defaulted;
    EACH (known, replay->standing->defaults)
        if (known->plan == posted->plan && date_equal(known->ended_on, posted->ended_on))
            return;
    (posted->plan == PLAN_EPP ? epp_default : agreement_default)(replay);
}

static void (*const TAKE_STEP[EVENT_KIND_COUNT])(Replay *replay, const Step *step) = {
    [EVENT_PAYMENT] = settle_payment,
    [EVENT_RETURN] = settle_return,
    [EVENT_REFUND] = settle_refund,
    [EVENT_CARRIED] = settle_carried,
    [EVENT_BILL] = issue,
    [EVENT_CORRECTION] = bills_adjust,
    [EVENT_RECHARGE] = bills_adjust,
    [EVENT_CHARGE] = bills_add_charge,
    [EVENT_BROUGHT_FORWARD] = bills_bring_forward,
    [EVENT_AID_APPLIED] = late_see_aid,
    [EVENT_LATE_CHARGE] = late_keep_posted,
    [EVENT_DEFAULT] = keep_default,
    [EVENT_EPP_JOINED] = epp_join,
    [EVENT_EPP_LEFT] = epp_leave,
    [EVENT_EPP_CHANGED] = epp_change,
    [EVENT_AGREEMENT] = agreement_sign,
    [EVENT_PLEDGE] = agreement_pledge,
    [EVENT_SPREAD] = agreement_spread,
    [EVENT_DISPUTE] = dispute_hold,
    [EVENT_RULING] = dispute_release,
    [EVENT_PREPAID_JOINED] = prepaid_join,
    [EVENT_PREPAID_LEFT] = prepaid_leave,
    [EVENT_DAILY_CHARGE] = prepaid_charge,
    [EVENT_EXTENSION] = collection_extend,
    [EVENT_NOTICE] = collection_see,
    [EVENT_CHANNELS] = collection_see,
    [EVENT_PREFERENCES] = collection_see,
    [EVENT_VISIT] = collection_see,
    [EVENT_WINTER_JOINED] = winter_join,
    [EVENT_WRITE_OFF] = collection_adjust,
    [EVENT_DEPOSIT_INTEREST] = collection_adjust,
    [EVENT_HOLD] = collection_see,
    [EVENT_DISCONNECTED] = collection_see,
    [EVENT_RECONNECTED] = collection_see,
};

bool event_is_step(const Event *event) {
    return TAKE_STEP[event->kind] || event->kind == EVENT_SUMMARIZED;
}

static void review(Replay *replay) {
    epp_review(replay);
    prepaid_review(replay);
    agreement_review(replay);
    settle_review(replay);
    collection_review(replay);
    assert(replay->standing->ledger.credit.cents >= 0 &&
           replay->standing->prepaid.credit.cents >= 0);
}

/* The first day after today that follows a due date or the end of a mail grace. */
static Date next_change(const Standing *standing) {
    Date last_day =
        date_earliest(standing->collection.lapses_after, winter_last_quiet_day(standing));
    EACH (watch, standing->late.watches)
        last_day = date_earliest(last_day,
                                 date_is_set(watch->ended_on) ? watch->grace_until : watch->due_on);
    EACH (schedule, standing->ledger.open) {
        if (!date_before(schedule->grace_until, standing->today))
            last_day = date_earliest(last_day, schedule->grace_until);
        if (!date_before(schedule->due_on, standing->today))
            last_day = date_earliest(last_day, schedule->due_on);
    }
    EACH (early, standing->deferral.paid_early)
        last_day = date_earliest(last_day, early->on);
    return date_is_set(last_day) ? date_add_days(date_latest(last_day, standing->today), 1)
                                 : NO_DATE;
}

static void set_day(Replay *replay, const BookHistory *books, Date day) {
    replay->standing->today = day;
    replay->standing->book = book_on(books, day);
    replay->rules = replay->standing->book->rules;
}

static void advance(Replay *replay, const BookHistory *books, Date until) {
    for (Date day; date_is_set(day = next_change(replay->standing)) && !date_before(until, day);) {
        set_day(replay, books, day);
        late_begin_day(replay);
        agreement_begin_day(replay);
        epp_begin_day(replay);
        winter_begin_day(replay);
        review(replay);
    }
    set_day(replay, books, until);
}

static Replay replay_steps(Arena *arena, const BookHistory *books, const Account *account) {
    const Event *pin = rework_awaited(account);
    Standing *standing = account->resumed
                             ? record_unpack(arena, &STANDING_SCHEMA, account->resumed->standing)
                             : NULL;
    if (!standing)
        account_need_history(account);
    Replay replay = {arena, standing ? standing : ARENA_NEW(arena, Standing),
                     .posted = account->late_charges, .pinned = pin != NULL};
    Steps steps = steps_of(arena, account);
    EACH (step, steps) {
        if (date_before(step->on, replay.standing->today))
            account_need_history(account);
        advance(&replay, books, date_latest(step->on, replay.standing->today));
        replay.pinned = replay.pinned && pin && step->event->place != pin->place;
        if (TAKE_STEP[step->event->kind])
            TAKE_STEP[step->event->kind](&replay, step);
        review(&replay);
    }
    return replay;
}

Standing *standing_after_steps(Arena *arena, const Catalog *catalog, const Account *account) {
    return replay_steps(arena, catalog_book(catalog, account->opened->rulebook), account).standing;
}

static bool anything_can_lapse(const Standing *standing) {
    EACH (watch, standing->late.watches)
        if (watch->past_due.cents > 0)
            return true;
    return ledger_sum(&standing->ledger, is_payable, NULL).cents > 0;
}

/* The day on which a prepaid meter's next read will have been missed, if it may be estimated. */
static Date next_missed_read(const Standing *standing, const Meter *meter) {
    if (!standing->prepaid.active || meter->ended ||
        days_between(meter->charged_to, meter->billed_to) >=
            standing->book->rules[RULE_PREPAID_ESTIMATES].count)
        return NO_DATE;
    return date_add_days(date_latest(date_add_days(meter->billed_to, 1), standing->prepaid.since),
                         MISSED_AFTER_DAYS);
}

static Date sooner(Date next, Date day, Date today) {
    return date_before(today, day) ? date_earliest(next, day) : next;
}

static Date next_visit(const BookHistory *books, const Account *account, const Standing *standing) {
    Date today = standing->today;
    Date next = anything_can_lapse(standing) ? next_change(standing) : NO_DATE;
    const Order *cut = orders_open(&account->orders, ORDER_CUT);
    Date last_days[] = {cut ? cut->due_on : NO_DATE, standing->collection.lapses_after};
    for (int i = 0; i < COUNT_OF(last_days); i++)
        next = sooner(next, date_add_days(last_days[i], 1), today);
    next = sooner(next, deposit_next_anniversary(account, today), today);
    next = sooner(next, deposit_return_on(account, standing), today);
    EACH (book, books->versions)
        next = sooner(next, (*book)->written->from, today);
    EACH (meter, account->meters) {
        next = sooner(next, flat_month_end(meter), today);
        next = sooner(next, next_missed_read(standing, meter), today);
    }
    return next;
}

const Standing *standing_on(Arena *arena, const Catalog *catalog, const Account *account,
                            Date today) {
    const BookHistory *books = catalog_book(catalog, account->opened->rulebook);
    Replay replay = replay_steps(arena, books, account);
    Standing *standing = replay.standing;
    advance(&replay, books, date_latest(today, standing->today));
    standing->past_due = ledger_sum(&standing->ledger, is_past_due, &standing->today);
    standing->next_change = date_earliest(next_visit(books, account, standing),
                                          autopay_next_posting(&account->autopay));
    return standing;
}
