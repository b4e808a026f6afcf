/* Prepaid service: credit, grace, and how each amount moves them. Nothing is asked while it lasts,
 * so nothing is past due or late. */
#include "core/terms/replay.h"

static bool is_in_grace(const Schedule *schedule, const void *unused) {
    (void)unused;
    return schedule->under == UNDER_PREPAID;
}

void prepaid_review(Replay *replay) {
    replay->standing->prepaid.grace = ledger_sum(&replay->standing->ledger, is_in_grace, NULL);
}

static void note(Replay *replay, Movement movement) {
    Prepaid *prepaid = &replay->standing->prepaid;
    prepaid_review(replay);
    movement.on = replay->standing->today;
    movement.month = prepaid->month;
    movement.credit = prepaid->credit;
    movement.grace = prepaid->grace;
    LIST_PUSH(replay->arena, prepaid->movements, movement);
    if (prepaid->credit.cents > 0)
        prepaid->short_by = NO_MONEY;
}

static void add_to_grace(Replay *replay, Schedule schedule) {
    ledger_put(replay->arena, &replay->standing->ledger,
               schedule_move(schedule, UNDER_PREPAID, NO_DATE));
}

/* Returns what is left of `amount`. */
static Money take_off_grace(Replay *replay, Money amount, const Event *payment) {
    return ledger_settle(replay->arena, &replay->standing->ledger, amount,
                         (Allocation){.on = replay->standing->today, .payment = payment},
                         is_in_grace, NULL);
}

/* What credit cannot cover goes to grace. An amount below zero adds to the credit. */
static void take(Replay *replay, Schedule schedule) {
    Prepaid *prepaid = &replay->standing->prepaid;
    Money covered = money_min(prepaid->credit, schedule.open);
    prepaid->credit = money_subtract(prepaid->credit, covered);
    schedule.open = money_subtract(schedule.open, covered);
    prepaid->short_by = money_add(prepaid->short_by, schedule.open);
    add_to_grace(replay, schedule);
}

/* The deposit and the down payment go to the old balance, and the rest of that becomes grace. What
 * was paid beyond the down payment is then split as any payment is. */
void prepaid_join(Replay *replay, const Step *step) {
    Standing *standing = replay->standing;
    const PrepaidJoined *joined = step->event->prepaid_joined;
    Prepaid *prepaid = &standing->prepaid;
    epp_close(replay, terms_at_once(replay));
    settle_by_credit(replay, joined->deposit_applied);
    Schedules owed = ledger_take(replay->arena, &standing->ledger, EVERYTHING, is_asked, NULL);
    *prepaid = (Prepaid){.active = true,
                         .since = standing->today,
                         .month = date_month_start(joined->from),
                         .credit = money_add(prepaid->credit, standing->ledger.credit),
                         .written_on = prepaid->written_on};
    EACH (part, owed)
        add_to_grace(replay, *part);
    standing->late.watches.count = 0;
    standing->ledger.credit = standing->made_good_due = NO_MONEY;
    standing->collection = (Collection){.disconnected_on = standing->collection.disconnected_on};
    note(replay, (Movement){0});
    if (step->payment)
        prepaid_pay(replay, step->payment, joined->paid);
}

void prepaid_leave(Replay *replay, const Step *step) {
    Standing *standing = replay->standing;
    Prepaid *prepaid = &standing->prepaid;
    Money credit = prepaid->credit;
    Schedules grace = ledger_take(replay->arena, &standing->ledger, EVERYTHING, is_in_grace, NULL);
    prepaid->active = false;
    prepaid->credit = prepaid->grace = NO_MONEY;
    prepaid->barred_until = step->event->prepaid_left->barred_until;
    standing->collection = (Collection){.hold = standing->collection.hold,
                                        .disconnected_on = standing->collection.disconnected_on};
    EACH (part, grace)
        ledger_put(replay->arena, &standing->ledger,
                   schedule_move(*part, UNDER_BILL, part->dispute ? NO_DATE : standing->today));
    settle_by_credit(replay, credit);
}

Money prepaid_restore_amount(const Standing *standing) {
    const Rule *rules = standing->book->rules;
    Exact share = exact_multiply(exact_money(standing->prepaid.grace),
                                 exact_percent(rules[RULE_RESTORE_PERCENT].percent));
    return money_add(exact_to_money_up(share), rules[RULE_RESTORE_CREDIT].money);
}

Money prepaid_share_to_grace(const Standing *standing, Money amount) {
    const Rule *rules = standing->book->rules;
    const Prepaid *prepaid = &standing->prepaid;
    Money restore = prepaid_restore_amount(standing);
    if (date_is_set(standing->collection.disconnected_on) && !prepaid->restored_by &&
        amount.cents >= restore.cents)
        return money_subtract(restore, rules[RULE_RESTORE_CREDIT].money);
    bool high =
        rules[RULE_HIGH_GRACE].written && prepaid->grace.cents > rules[RULE_HIGH_GRACE].money.cents;
    Ratio percent = rules[high ? RULE_HIGH_GRACE_PERCENT : RULE_GRACE_PERCENT].percent;
    return money_min(prepaid->grace,
                     exact_to_money(exact_multiply(exact_money(amount), exact_percent(percent))));
}

/* Several payments that add up to the amount restore service as one would. */
void prepaid_pay(Replay *replay, const Event *payment, Money amount) {
    Standing *standing = replay->standing;
    Prepaid *prepaid = &standing->prepaid;
    Money to_grace = prepaid_share_to_grace(standing, amount);
    Money needed = prepaid_still_to_restore(standing);
    to_grace = money_subtract(to_grace, take_off_grace(replay, to_grace, payment));
    if (date_is_set(standing->collection.disconnected_on) && !prepaid->restored_by) {
        prepaid->paid_while_off = money_add(prepaid->paid_while_off, amount);
        prepaid->paid_down_while_off = money_add(prepaid->paid_down_while_off, to_grace);
        prepaid->restored_by = amount.cents >= needed.cents ? payment : NULL;
    }
    prepaid->credit = money_add(prepaid->credit, money_subtract(amount, to_grace));
    prepaid->paid = money_add(prepaid->paid, amount);
    note(replay, (Movement){.paid = amount, .to_grace = to_grace});
}

/* It counts neither toward the first payment nor toward restoring service. */
void prepaid_see_return(Replay *replay, const Event *payment) {
    Prepaid *prepaid = &replay->standing->prepaid;
    Date cut_on = replay->standing->collection.disconnected_on;
    Money amount = payment->payment->amount;
    if (!date_before(payment->on, prepaid->since))
        prepaid->paid = money_subtract(prepaid->paid, amount);
    if (!date_is_set(cut_on) ||
        date_before(date_or(payment->payment->paid_on, payment->on), cut_on))
        return;
    prepaid->restored_by = NULL;
    prepaid->paid_while_off = money_max(NO_MONEY, money_subtract(prepaid->paid_while_off, amount));
    prepaid->paid_down_while_off = money_min(prepaid->paid_down_while_off, prepaid->paid_while_off);
}

Money prepaid_still_to_restore(const Standing *standing) {
    Standing before = *standing;
    before.prepaid.grace = money_add(before.prepaid.grace, before.prepaid.paid_down_while_off);
    return money_max(
        NO_MONEY, money_subtract(prepaid_restore_amount(&before), before.prepaid.paid_while_off));
}

/* Only days on prepaid come off the credit, and earlier ones go to grace. An estimate is undone
 * where it was charged, but what it took too much comes off grace first. */
void prepaid_charge(Replay *replay, const Step *step) {
    Prepaid *prepaid = &replay->standing->prepaid;
    const DailyCharge *charge = step->event->daily;
    Schedule sum = {{ITEM_PREPAID, date_month_start(date_add_days(charge->to, -1))},
                    charge->amount};
    Money earlier = charge->replaces.cents ? prepaid->estimated_earlier : NO_MONEY;
    Money undone = money_add(earlier, charge->overestimate);
    Money relief = money_subtract(undone, take_off_grace(replay, undone, NULL));
    prepaid->estimated_earlier = money_subtract(prepaid->estimated_earlier, earlier);
    prepaid->short_by = money_max(NO_MONEY, money_subtract(prepaid->short_by, relief));
    if (charge->amount.cents > 0 && !date_before(prepaid->since, charge->to)) {
        add_to_grace(replay, sum);
        if (charge->estimated)
            prepaid->estimated_earlier = money_add(prepaid->estimated_earlier, sum.open);
        sum.open = NO_MONEY;
    }
    sum.open = money_add(money_subtract(sum.open, charge->replaces), relief);
    take(replay, sum);
    note(replay, (Movement){.estimated = money_subtract(
                                charge->estimated ? charge->amount : NO_MONEY, charge->replaces)});
    prepaid->meters_closed += charge->ends_month;
    if (charge->ends_month && prepaid->meters_closed >= step->meters) {
        prepaid->month = charge->to;
        prepaid->meters_closed = 0;
    }
}

void prepaid_owe(Replay *replay, Schedule schedule, bool to_grace) {
    if (schedule.open.cents == 0)
        return;
    if (to_grace && schedule.open.cents > 0)
        add_to_grace(replay, schedule);
    else
        take(replay, schedule);
    note(replay, (Movement){.other = schedule.open});
}

void prepaid_see(Replay *replay, const Event *event) {
    Prepaid *prepaid = &replay->standing->prepaid;
    bool by_letter = event->kind == EVENT_NOTICE && event->notice->written &&
                     event->notice->notice == NOTICE_FIRST;
    if (event->kind == EVENT_DISCONNECTED)
        LIST_PUSH(replay->arena, prepaid->cut_on, event->on);
    else if (by_letter)
        LIST_PUSH(replay->arena, prepaid->written_on, event->on);
    if (event->kind == EVENT_DISCONNECTED || event->kind == EVENT_RECONNECTED) {
        prepaid->restored_by = NULL;
        prepaid->paid_while_off = prepaid->paid_down_while_off = NO_MONEY;
    }
}

static bool is_cut_day(const RuleBook *book, Date day) {
    return flags_have(book->rules[RULE_CUT_WEEKDAYS].set, date_weekday(day) + 1) &&
           !is_holiday(book, day) && !is_holiday(book, date_add_days(day, 1));
}

Date prepaid_cut_day_from(const RuleBook *book, Date day) {
    for (int i = 0; i < DAYS_A_YEAR && !is_cut_day(book, day); i++)
        day = date_add_days(day, 1);
    return day;
}

/* A notice that has not gone out is taken to go in time, which is today at the earliest. */
Date prepaid_earliest_cutoff(const Standing *standing) {
    const Collection *collection = &standing->collection;
    const Rule *rules = standing->book->rules;
    if (!standing->prepaid.active || !date_is_set(collection->since) ||
        date_is_set(collection->disconnected_on))
        return NO_DATE;
    Date day =
        date_latest(standing->today, date_add_days(collection->since, rules[RULE_ZERO_DAYS].count));
    day = date_latest(day,
                      date_add_days(date_or(collection->first_sent_on, standing->today),
                                    rules[collection_notice_rule(standing, NOTICE_FIRST)].count));
    day = date_latest(day,
                      date_add_days(date_or(collection->final_sent_on, standing->today),
                                    rules[collection_notice_rule(standing, NOTICE_FINAL)].count));
    return prepaid_cut_day_from(standing->book, day);
}

Date first_payment_due(const Standing *standing) {
    const Rule *rules = standing->book->rules;
    bool owed = standing->prepaid.active &&
                standing->prepaid.paid.cents < rules[RULE_FIRST_PAYMENT].money.cents;
    return owed ? date_add_days(standing->prepaid.since, rules[RULE_FIRST_PAYMENT_DAYS].count)
                : NO_DATE;
}

bool has_too_many_letters(const Standing *standing) {
    const Rule *rules = standing->book->rules;
    Dates letters = standing->prepaid.written_on;
    return letters.count && rules[RULE_WRITTEN_TIMES].written &&
           dates_since(letters,
                       date_add_months(*LIST_LAST(letters), -rules[RULE_WRITTEN_MONTHS].count)) >
               rules[RULE_WRITTEN_TIMES].count;
}

bool has_satisfactory_credit(const Standing *standing) {
    const Prepaid *prepaid = &standing->prepaid;
    const Rule *rules = standing->book->rules;
    Date from = date_add_months(standing->today, -rules[RULE_SATISFACTORY_MONTHS].count);
    return prepaid->active && rules[RULE_SATISFACTORY_MONTHS].written &&
           !date_before(from, prepaid->since) && prepaid->credit.cents > 0 &&
           dates_since(prepaid->cut_on, from) <= rules[RULE_SATISFACTORY_CUTS].count;
}
