/* Prepaid service as time passes: credit, grace, and how each amount moves them. Nothing is asked
 * while it lasts, so nothing is past due or late. */
#include "core/standing/replay.h"

static void note(Replay *replay, Movement movement) {
    Prepaid *prepaid = &replay->standing->prepaid;
    movement.on = replay->standing->today;
    movement.month = prepaid->month;
    movement.credit = prepaid->credit;
    movement.grace = prepaid->grace;
    LIST_PUSH(replay->arena, prepaid->movements, movement);
    if (prepaid->credit.cents > 0)
        prepaid->short_by = NO_MONEY;
}

/* What credit cannot cover goes to grace. An amount below zero adds to the credit. */
static void take(Prepaid *prepaid, Money amount) {
    Money covered = money_min(prepaid->credit, amount);
    prepaid->credit = money_subtract(prepaid->credit, covered);
    prepaid->grace = money_add(prepaid->grace, money_subtract(amount, covered));
    prepaid->short_by = money_add(prepaid->short_by, money_subtract(amount, covered));
}

void prepaid_join(Replay *replay, const PrepaidJoined *joined) {
    Standing *standing = replay->standing;
    Prepaid *prepaid = &standing->prepaid;
    Money owed = money_subtract(standing_balance(standing), joined->deposit_applied);
    *prepaid = (Prepaid){.active = true,
                         .since = standing->today,
                         .month = date_month_start(joined->from),
                         .credit = money_max(NO_MONEY, money_negate(owed)),
                         .grace = money_max(NO_MONEY, owed),
                         .paid = joined->paid,
                         .written_on = prepaid->written_on};
    standing->asks.count = replay->watches.count = 0;
    standing->credit = standing->made_good_due = NO_MONEY;
    standing->epp = (Epp){.removed_on = standing->epp.removed_on};
    standing->deferral.active = false;
    standing->collection = (Collection){.disconnected_on = standing->collection.disconnected_on};
    note(replay, (Movement){0});
}

void prepaid_leave(Replay *replay, const PrepaidLeft *left) {
    Standing *standing = replay->standing;
    Prepaid *prepaid = &standing->prepaid;
    Money owed = money_subtract(prepaid->grace, prepaid->credit);
    prepaid->active = false;
    prepaid->credit = prepaid->grace = NO_MONEY;
    prepaid->barred_until = left->barred_until;
    standing->collection = (Collection){.hold = standing->collection.hold,
                                        .disconnected_on = standing->collection.disconnected_on};
    ask_at_once(replay, ASK_ADJUSTMENT, owed);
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
void prepaid_pay(Replay *replay, const Event *event) {
    Standing *standing = replay->standing;
    Prepaid *prepaid = &standing->prepaid;
    Money amount = event->payment->amount;
    Money to_grace = prepaid_share_to_grace(standing, amount);
    Money needed = prepaid_still_to_restore(standing);
    if (date_is_set(standing->collection.disconnected_on) && !prepaid->restored_by) {
        prepaid->paid_while_off = money_add(prepaid->paid_while_off, amount);
        prepaid->paid_down_while_off = money_add(prepaid->paid_down_while_off, to_grace);
        prepaid->restored_by = amount.cents >= needed.cents ? event : NULL;
    }
    prepaid->grace = money_subtract(prepaid->grace, to_grace);
    prepaid->credit = money_add(prepaid->credit, money_subtract(amount, to_grace));
    prepaid->paid = money_add(prepaid->paid, amount);
    note(replay, (Movement){.paid = amount, .to_grace = to_grace});
}

Money prepaid_still_to_restore(const Standing *standing) {
    Standing before = *standing;
    before.prepaid.grace = money_add(before.prepaid.grace, before.prepaid.paid_down_while_off);
    return money_max(
        NO_MONEY, money_subtract(prepaid_restore_amount(&before), before.prepaid.paid_while_off));
}

static int meters_in_service(const Account *account, Date month_end) {
    int count = 0;
    EACH (meter, account->meters)
        count += date_before(meter->from, month_end) &&
                 (!meter->ended || !date_before(meter->read_on, month_end));
    return count;
}

/* What an estimate took too much comes off grace first. */
void prepaid_charge(Replay *replay, const DailyCharge *charge) {
    Prepaid *prepaid = &replay->standing->prepaid;
    Money relief = money_min(prepaid->grace, charge->overestimate);
    prepaid->grace = money_subtract(prepaid->grace, relief);
    prepaid->short_by = money_max(NO_MONEY, money_subtract(prepaid->short_by, relief));
    take(prepaid, money_add(money_subtract(charge->amount, charge->replaces), relief));
    note(replay, (Movement){.estimated = charge->estimated ? charge->amount
                                                           : money_negate(charge->replaces)});
    prepaid->meters_closed += charge->ends_month;
    if (charge->ends_month &&
        prepaid->meters_closed >= meters_in_service(replay->account, charge->to)) {
        prepaid->month = charge->to;
        prepaid->meters_closed = 0;
    }
}

/* An undercharge goes to grace, and does not use up the credit. */
void prepaid_adjust(Replay *replay, AskKind kind, Money amount) {
    Prepaid *prepaid = &replay->standing->prepaid;
    if (amount.cents == 0)
        return;
    if (kind == ASK_ADJUSTMENT && amount.cents > 0)
        prepaid->grace = money_add(prepaid->grace, amount);
    else
        take(prepaid, amount);
    note(replay, (Movement){.other = amount});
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

int dates_since(Dates dates, Date earliest) {
    int count = 0;
    EACH (date, dates)
        count += !date_before(*date, earliest);
    return count;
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
