/* Due dates, mail grace and late charges. */
#include "core/standing/replay.h"

static Money charge_on(const RuleBook *book, Money base) {
    const Rule *rules = book->rules;
    if (base.cents <= 0 || base.cents < rules[RULE_LATE_THRESHOLD].money.cents)
        return NO_MONEY;
    Exact share =
        exact_multiply(exact_money(base), exact_percent(rules[RULE_LATE_PERCENT].percent));
    return money_max(exact_to_money(share), rules[RULE_LATE_LEAST].money);
}

static bool has_earlier_lapse(const Replay *replay, Date due_on, int months) {
    Date earliest = date_add_months(due_on, -months);
    EACH (lapse, replay->lapses)
        if (date_before(*lapse, due_on) && !date_before(*lapse, earliest))
            return true;
    return false;
}

static bool is_exempt(const Replay *replay, Date due_on) {
    const RuleBook *book = replay->book;
    const Rule *rules = book->rules;
    int delay_days = rules[RULE_LATE_AID_DELAY].count;
    int lapse_months = rules[RULE_LATE_EARLIER_LAPSE].count;
    if (!rule_may_charge(book, RULE_LATE_PERCENT) || !rule_may_charge(book, RULE_LATE_LEAST))
        return true;
    if (rules[RULE_LATE_EPP_EXEMPT].flag && replay->standing->epp.active)
        return true;
    if (delay_days && date_is_set(replay->aid_applied_on) &&
        days_between(replay->aid_applied_on, replay->standing->today) <= delay_days)
        return true;
    return lapse_months && !has_earlier_lapse(replay, due_on, lapse_months);
}

static void charge(Replay *replay, int bill, int repeat, Date due_on, Money base) {
    Standing *standing = replay->standing;
    Money amount = charge_on(replay->book, base);
    if (amount.cents == 0 || is_exempt(replay, due_on))
        return;
    const PostedCharge *posted = account_late_charge(replay->account, bill, repeat);
    amount = money_subtract(amount, posted ? posted->waived_part : NO_MONEY);
    if ((posted && posted->waived) || amount.cents <= 0)
        return;
    LIST_PUSH(replay->arena, standing->late_charges,
              (LateCharge){bill, repeat, standing->today, amount, base});
    ask_with_next_bill(
        replay,
        (Ask){.kind = ASK_FEE, .open = amount, .late_charge = standing->late_charges.count});
}

/* Bills issued together share one charge. */
void late_at_issue(Replay *replay, const Bill *bill) {
    Date today = replay->standing->today;
    if (replay->book->rules[RULE_LATE_WHEN].choice == LATE_AT_NEXT_BILL &&
        !date_equal(replay->last_issued_on, today))
        charge(replay, bill->number, 0, today, asks_past_due(replay));
}

/* Bills that fall due together share one watch. */
void late_watch_bill(Replay *replay, const Bill *bill) {
    if (replay->watches.count && date_equal(LIST_LAST(replay->watches)->due_on, bill->due_on))
        replay->watches.count--;
    Date grace_until = date_add_days(bill->due_on, replay->book->rules[RULE_MAIL_GRACE].count);
    LIST_PUSH(replay->arena, replay->watches,
              (Watch){.bill = bill->number,
                      .due_on = bill->due_on,
                      .grace_until = grace_until,
                      .on_plan = replay->standing->epp.active});
}

/* A charge made as the next bill was issued, while mail could still come, shrinks with its base. */
static void shrink_charge(Replay *replay, int index, Money excused) {
    Standing *standing = replay->standing;
    LateCharge *late = &standing->late_charges.items[index];
    late->base = money_subtract(late->base, excused);
    Money relief = money_subtract(late->amount, charge_on(replay->book, late->base));
    late->amount = money_subtract(late->amount, relief);
    EACH (ask, standing->asks) {
        Money part = ask->late_charge == index + 1 ? money_min(ask->open, relief) : NO_MONEY;
        ask->open = money_subtract(ask->open, part);
        relief = money_subtract(relief, part);
    }
    standing->credit = money_add(standing->credit, relief);
}

void late_excuse(Replay *replay, Date due_on, int bill, Money amount) {
    EACH (watch, replay->watches) {
        if (!watch->ended || date_before(watch->due_on, due_on))
            continue;
        watch->past_due = money_subtract(watch->past_due, amount);
        if (bill && date_equal(watch->due_on, due_on))
            watch->missed = money_subtract(watch->missed, amount);
    }
    if (replay->book->rules[RULE_LATE_WHEN].choice != LATE_AT_NEXT_BILL)
        return;
    for (int i = 0; i < replay->standing->late_charges.count; i++)
        if (date_before(due_on, replay->standing->late_charges.items[i].charged_on))
            shrink_charge(replay, i, amount);
}

/* So it cannot matter whether the payment was keyed before the bill or after. */
void late_excuse_today(Replay *replay, Money amount) {
    const Standing *standing = replay->standing;
    int last = standing->late_charges.count - 1;
    if (replay->book->rules[RULE_LATE_WHEN].choice == LATE_AT_NEXT_BILL && last >= 0 &&
        date_equal(standing->late_charges.items[last].charged_on, standing->today))
        shrink_charge(replay, last, amount);
}

static void end_due_date(const Replay *replay, Watch *watch) {
    watch->ended = true;
    watch->past_due = asks_past_due(replay);
    EACH (ask, replay->standing->asks)
        if (ask->bill && date_equal(ask->due_on, watch->due_on))
            watch->missed = money_add(watch->missed, ask->open);
}

static void end_grace(Replay *replay, const Watch *watch) {
    if (replay->book->rules[RULE_LATE_WHEN].choice == LATE_AFTER_DUE)
        charge(replay, watch->bill, watch->repeat, watch->due_on, watch->past_due);
    if (watch->past_due.cents > 0)
        LIST_PUSH(replay->arena, replay->lapses, watch->due_on);
    if (!watch->repeat)
        plans_see_bill(replay, watch);
}

/* Turns the watch on a final bill into next month's, if the book goes on charging. */
static bool repeat_watch(const Replay *replay, Watch *watch) {
    const Bill *bill = watch->bill ? account_bill(replay->account, watch->bill)->bill : NULL;
    if (!bill || !bill->final || !replay->book->rules[RULE_LATE_AFTER_FINAL].flag ||
        charge_on(replay->book, watch->past_due).cents == 0)
        return false;
    Date due_on = date_add_months(bill->due_on, watch->repeat + 1);
    *watch = (Watch){
        .bill = watch->bill, .repeat = watch->repeat + 1, .due_on = due_on, .grace_until = due_on};
    return true;
}

void late_begin_day(Replay *replay) {
    Date today = replay->standing->today;
    int kept = 0;
    EACH (watch, replay->watches) {
        if (!watch->ended && date_before(watch->due_on, today))
            end_due_date(replay, watch);
        bool over = date_before(watch->grace_until, today);
        if (over)
            end_grace(replay, watch);
        if (!over || repeat_watch(replay, watch))
            replay->watches.items[kept++] = *watch;
    }
    replay->watches.count = kept;
}
