/* Due dates, mail grace and late charges. */
#include "core/terms/replay.h"

/* Only whether there was an earlier one is ever asked, so a few are enough. */
enum { LAPSES_KEPT = 8 };

PostedCharge *posted_charge(PostedCharges charges, int bill, int repeat) {
    EACH (charge, charges)
        if (charge->bill == bill && charge->repeat == repeat)
            return charge;
    return NULL;
}

Money late_charge_on(const RuleBook *book, Money base) {
    const Rule *rules = book->rules;
    if (base.cents <= 0 || base.cents < rules[RULE_LATE_THRESHOLD].money.cents)
        return NO_MONEY;
    Exact share =
        exact_multiply(exact_money(base), exact_percent(rules[RULE_LATE_PERCENT].percent));
    return money_max(exact_to_money(share), rules[RULE_LATE_LEAST].money);
}

void late_note_lapse(Replay *replay, Date on) {
    Dates *lapses = &replay->standing->late.lapses;
    replay->standing->late.last_lapse = date_latest(replay->standing->late.last_lapse, on);
    if (!rule_exists(replay->standing->book, RULE_LATE_EARLIER_LAPSE) ||
        (lapses->count && date_equal(*LIST_LAST(*lapses), on)))
        return;
    LIST_PUSH(replay->arena, *lapses, on);
    if (lapses->count > LAPSES_KEPT)
        *lapses = (Dates){lapses->items + 1, LAPSES_KEPT, LAPSES_KEPT};
}

static bool has_earlier_lapse(const Lateness *late, Date due_on, int months) {
    Date earliest = date_add_months(due_on, -months);
    EACH (lapse, late->lapses)
        if (date_before(*lapse, due_on) && !date_before(*lapse, earliest))
            return true;
    return false;
}

bool late_is_spared(const Standing *standing) {
    const RuleBook *book = standing->book;
    return !rule_may_charge(book, RULE_LATE_PERCENT) || !rule_may_charge(book, RULE_LATE_LEAST) ||
           (book->rules[RULE_LATE_EPP_EXEMPT].flag && standing->epp.active);
}

bool late_is_exempt(const Standing *standing, Date due_on, Date charged_on) {
    const Rule *rules = standing->book->rules;
    Date aid_on = standing->late.aid_applied_on;
    int delay_days = rules[RULE_LATE_AID_DELAY].count;
    int lapse_months = rules[RULE_LATE_EARLIER_LAPSE].count;
    if (late_is_spared(standing) ||
        (delay_days && date_is_set(aid_on) && days_between(aid_on, charged_on) <= delay_days))
        return true;
    return lapse_months && !has_earlier_lapse(&standing->late, due_on, lapse_months);
}

void late_see_aid(Replay *replay, const Step *step) {
    replay->standing->late.aid_applied_on = step->on;
}

static void add_charge(Replay *replay, LateCharge charge) {
    LIST_PUSH(replay->arena, replay->standing->late.charges, charge);
    owe_with_next_bill(replay,
                       (Schedule){{ITEM_LATE_CHARGE, charge.charged_on, charge.bill, charge.repeat},
                                  charge.amount});
}

/* With no base, nothing can shrink it. */
void late_keep_posted(Replay *replay, const Step *step) {
    const LateCharge *first = step->event->late_charge;
    const PostedCharge *posted = posted_charge(replay->posted, first->bill, first->repeat);
    if (posted && posted->amount.cents > 0)
        add_charge(replay, (LateCharge){first->bill, first->repeat, step->on, posted->amount});
}

/* What is left of the charge on `base` after any waiver. */
static Money charge_less_waived(const Replay *replay, int bill, int repeat, Money base) {
    const PostedCharge *posted = posted_charge(replay->posted, bill, repeat);
    Money amount = late_charge_on(replay->standing->book, base);
    if (posted && posted->waived)
        return NO_MONEY;
    return money_max(NO_MONEY, money_subtract(amount, posted ? posted->waived_part : NO_MONEY));
}

static void charge(Replay *replay, int bill, int repeat, Date due_on, Money base) {
    Date today = replay->standing->today;
    Money amount = charge_less_waived(replay, bill, repeat, base);
    if (amount.cents && !replay->pinned && !late_is_exempt(replay->standing, due_on, today))
        add_charge(replay, (LateCharge){bill, repeat, today, amount, base});
}

/* What is past due and has not been counted within the month, which it now is. */
static Money count_base(Standing *standing) {
    Money base = NO_MONEY;
    EACH (schedule, standing->ledger.open) {
        if (!is_past_due(schedule, &standing->today) ||
            days_between(schedule->counted_on, standing->today) <= SAME_MONTH_DAYS)
            continue;
        schedule->counted_on = standing->today;
        base = money_add(base, schedule->open);
    }
    return base;
}

void late_at_issue(Replay *replay, int bill) {
    if (replay->rules[RULE_LATE_WHEN].choice == LATE_AT_NEXT_BILL)
        charge(replay, bill, 0, replay->standing->today, count_base(replay->standing));
}

/* Bills that fall due together share one watch. */
Date late_watch(Replay *replay, Watch watch) {
    Lateness *late = &replay->standing->late;
    if (late->watches.count && date_equal(LIST_LAST(late->watches)->due_on, watch.due_on)) {
        watch.on_plan |= LIST_LAST(late->watches)->on_plan;
        late->watches.count--;
    }
    watch.grace_until = date_add_days(watch.due_on, replay->rules[RULE_MAIL_GRACE].count);
    LIST_PUSH(replay->arena, late->watches, watch);
    return watch.grace_until;
}

static bool is_the_charge(const Schedule *schedule, const void *charge) {
    const LateCharge *late = charge;
    return schedule->item.kind == ITEM_LATE_CHARGE && schedule->item.bill == late->bill &&
           schedule->item.repeat == late->repeat;
}

/* A charge made as the next bill was issued shrinks with its base. What had paid the rest of it is
 * credit again. */
static void shrink_charge(Replay *replay, LateCharge *late, Money excused) {
    Subledger *ledger = &replay->standing->ledger;
    late->base = money_subtract(late->base, excused);
    Money relief = money_subtract(late->amount,
                                  charge_less_waived(replay, late->bill, late->repeat, late->base));
    relief = money_max(NO_MONEY, relief);
    late->amount = money_subtract(late->amount, relief);
    Money freed = money_subtract(
        relief, schedules_total(ledger_take(replay->arena, ledger, relief, is_the_charge, late)));
    ledger->credit = money_add(ledger->credit, freed);
    EACH (allocation, ledger->allocations) {
        Schedule *settled = &allocation->settled;
        Money part = is_the_charge(settled, late) ? money_min(settled->open, freed) : NO_MONEY;
        settled->open = money_subtract(settled->open, part);
        freed = money_subtract(freed, part);
    }
}

static void excuse_watches(Lateness *late, const Schedule *part) {
    EACH (watch, late->watches) {
        if (!date_is_set(watch->ended_on) || date_before(watch->due_on, part->due_on))
            continue;
        watch->past_due = money_subtract(watch->past_due, part->open);
        if (date_equal(watch->ended_on, part->counted_on))
            watch->base = money_subtract(watch->base, part->open);
        if (part->bill && date_equal(watch->due_on, part->due_on))
            watch->missed = money_subtract(watch->missed, part->open);
    }
}

/* So it cannot matter whether a payment was keyed before the day's bill or after. */
void late_excuse(Replay *replay, const Schedule *part, bool timely) {
    Standing *standing = replay->standing;
    if (timely)
        excuse_watches(&standing->late, part);
    if (replay->rules[RULE_LATE_WHEN].choice != LATE_AT_NEXT_BILL ||
        (!timely && !date_equal(part->counted_on, standing->today)))
        return;
    EACH (late, standing->late.charges)
        if (late->base.cents > 0 && date_equal(late->charged_on, part->counted_on)) {
            shrink_charge(replay, late, part->open);
            return;
        }
}

static void end_due_date(Replay *replay, Watch *watch) {
    Standing *standing = replay->standing;
    watch->ended_on = standing->today;
    watch->past_due = ledger_sum(&standing->ledger, is_past_due, &standing->today);
    if (replay->rules[RULE_LATE_WHEN].choice == LATE_AFTER_DUE)
        watch->base = count_base(standing);
    EACH (schedule, standing->ledger.open)
        if (schedule->bill && !schedule->dispute && date_equal(schedule->due_on, watch->due_on))
            watch->missed = money_add(watch->missed, schedule->open);
}

static void end_grace(Replay *replay, const Watch *watch) {
    charge(replay, watch->bill, watch->repeat, watch->due_on, watch->base);
    if (watch->past_due.cents > 0)
        late_note_lapse(replay, watch->due_on);
    if (watch->repeat)
        return;
    replay->standing->late_bills += watch->missed.cents > 0;
    epp_see_bill(replay, watch);
}

/* Turns the watch on a final bill into next month's, if the book goes on charging. */
static bool repeat_watch(const Replay *replay, Watch *watch) {
    if (!date_is_set(watch->final_due_on) || !replay->rules[RULE_LATE_AFTER_FINAL].flag ||
        late_charge_on(replay->standing->book, watch->past_due).cents == 0)
        return false;
    Date due_on = date_add_months(watch->final_due_on, watch->repeat + 1);
    *watch = (Watch){watch->bill, watch->repeat + 1, due_on, due_on, watch->final_due_on};
    return true;
}

void late_begin_day(Replay *replay) {
    Lateness *late = &replay->standing->late;
    Date today = replay->standing->today;
    int kept = 0;
    EACH (watch, late->watches) {
        if (!date_is_set(watch->ended_on) && date_before(watch->due_on, today))
            end_due_date(replay, watch);
        bool over = date_before(watch->grace_until, today);
        if (over)
            end_grace(replay, watch);
        if (!over || repeat_watch(replay, watch))
            late->watches.items[kept++] = *watch;
    }
    late->watches.count = kept;
}
