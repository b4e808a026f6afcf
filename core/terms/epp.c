/* The Equal Payment Plan. A bill's charges go into the plan, and the monthly amount is drawn out of
 * it: the bill's own charges first, and the arrears that were taken in last. What is asked beyond
 * all that is an advance, which later charges use up. */
#include <assert.h>

#include "core/terms/replay.h"

static const Under PLAN = UNDER_PLAN;

static bool is_in_plan(const Schedule *schedule, const void *unused) {
    (void)unused;
    return schedule->under == UNDER_PLAN;
}

/* What the plan could ask for: its balance without the sums in dispute. */
static Money free_balance(const Standing *standing) {
    const Epp *epp = &standing->epp;
    return money_subtract(standing_under(standing, UNDER_PLAN), money_add(epp->ahead, epp->carry));
}

void epp_review(Replay *replay) {
    Epp *epp = &replay->standing->epp;
    assert(epp->ahead.cents >= 0);
    epp->balance = money_subtract(ledger_sum(&replay->standing->ledger, is_in_plan, NULL),
                                  money_add(epp->ahead, epp->carry));
}

void epp_pay(Replay *replay, const Event *payment, Money amount) {
    Standing *standing = replay->standing;
    standing->epp.ahead =
        ledger_settle(replay->arena, &standing->ledger, money_add(standing->epp.ahead, amount),
                      (Allocation){.on = standing->today, .payment = payment}, is_under, &PLAN);
}

void epp_add(Replay *replay, Schedule schedule) {
    Schedule part = schedule_move(schedule, UNDER_PLAN, NO_DATE);
    part.own_due_on = schedule.own_due_on;
    if (part.open.cents > 0)
        ledger_put(replay->arena, &replay->standing->ledger, part);
    epp_pay(replay, NULL, money_max(NO_MONEY, money_negate(part.open)));
}

static bool is_own_charge(const Schedule *schedule, const void *bill) {
    return is_under(schedule, &PLAN) && item_is_of_bill(schedule->item, *(const int *)bill) &&
           !date_is_set(schedule->own_due_on);
}

static bool is_other_charge(const Schedule *schedule, const void *unused) {
    (void)unused;
    return is_under(schedule, &PLAN) && !date_is_set(schedule->own_due_on);
}

static Money draw_chosen(Replay *replay, Money amount, Schedule terms, Chooser choose,
                         const void *context) {
    Subledger *ledger = &replay->standing->ledger;
    Schedules parts = ledger_take(replay->arena, ledger, amount, choose, context);
    EACH (part, parts)
        ledger_put(replay->arena, ledger, schedule_on(*part, terms));
    return money_subtract(amount, schedules_total(parts));
}

/* Takes `amount` out of the plan, and asks for it on those terms. Below zero, it is a credit. */
static void draw(Replay *replay, Money amount, Schedule terms) {
    Epp *epp = &replay->standing->epp;
    Schedule advance = {item_of_today(replay, ITEM_ADVANCE), money_abs(amount)};
    if (amount.cents < 0) {
        epp_add(replay, advance);
        settle_by_credit(replay, advance.open);
        return;
    }
    amount = draw_chosen(replay, amount, terms, is_own_charge, &terms.bill);
    amount = draw_chosen(replay, amount, terms, is_other_charge, NULL);
    advance.open = draw_chosen(replay, amount, terms, is_under, &PLAN);
    epp->ahead = money_add(epp->ahead, advance.open);
    owe(replay, schedule_on(advance, terms));
}

static void set_monthly(Replay *replay, Money monthly, AmountCause cause, Money balance) {
    Epp *epp = &replay->standing->epp;
    LIST_PUSH(replay->arena, epp->amounts,
              (PlanAmount){replay->standing->today, epp->monthly, monthly, cause, balance});
    epp->monthly = monthly;
    epp->set_on = replay->standing->today;
    epp->bills_when_set = epp->bills;
}

static bool needs_a_payment_to_join(const Rule *rules) {
    return rules[RULE_EPP_DOWN].percent.nano || rules[RULE_EPP_PAID_UP].flag ||
           rules[RULE_EPP_UNPAID_BILLS].count;
}

/* The step's payment is one of that day which was later returned. If the arrears that it had paid
 * stood in the way of joining, its return ends the plan. */
void epp_join(Replay *replay, const Step *step) {
    Standing *standing = replay->standing;
    const EppJoined *joined = step->event->epp_joined;
    Epp *epp = &standing->epp;
    *epp = (Epp){.active = true,
                 .since = standing->today,
                 .carry = epp->carry,
                 .ahead = epp->ahead,
                 .bills = joined->bills,
                 .first_bill = standing->bills + 1 - joined->bills};
    Schedules arrears = ledger_take(replay->arena, &standing->ledger, joined->taken_in, is_past_due,
                                    &standing->today);
    EACH (part, arrears) {
        part->own_due_on = part->due_on;
        epp_add(replay, *part);
    }
    set_monthly(replay, joined->monthly, SET_ON_JOINING, free_balance(standing));
    epp->bills_when_set = 0;
    if (step->payment && !replay->pinned && needs_a_payment_to_join(replay->rules) &&
        ledger_sum(&standing->ledger, is_past_due, &standing->today).cents)
        epp->rests_on = step->payment->place;
}

/* What a plan bill does with the plan balance. */
typedef struct {
    Money balance; /* that is left in the plan */
    Money asked;
    Money credited;
} Reckoning;

static Money take_balance(Reckoning *reckoning) {
    Money balance = reckoning->balance;
    reckoning->balance = NO_MONEY;
    return balance;
}

/* A debit over the limit is asked, and a smaller one rolls. A credit up to the limit comes off
 * the next bills, and a larger one is refunded. A credit is what was paid beyond the usage, so plan
 * amounts never paid are no part of it. */
static void settle_over_limit(Replay *replay, const Bill *bill, Reckoning *year) {
    Standing *standing = replay->standing;
    Epp *epp = &standing->epp;
    Money limit = replay->rules[RULE_EPP_ROLL_LIMIT].money;
    Money past_due = ledger_sum(&standing->ledger, is_past_due, &standing->today);
    year->credited = money_max(NO_MONEY, money_min(money_negate(year->balance), past_due));
    year->balance = money_add(year->balance, year->credited);
    if (money_negate(year->balance).cents > limit.cents)
        epp->settled.refund_due = money_negate(year->balance);
    year->balance = money_add(year->balance, bill->refunded);
    if (year->balance.cents > limit.cents)
        year->asked = money_add(year->asked, take_balance(year));
    else if (year->balance.cents < 0)
        epp->carry = money_add(epp->carry, take_balance(year));
}

/* The whole balance is asked instead of the monthly amount, in halves if it is large. */
static void settle_in_full(Replay *replay, Reckoning *year) {
    Epp *epp = &replay->standing->epp;
    const Rule *halves = &replay->rules[RULE_EPP_HALVES_OVER];
    Money owed = money_add(year->asked, take_balance(year));
    epp->settled.balance = owed;
    year->credited = money_max(NO_MONEY, money_negate(owed));
    year->asked = money_max(NO_MONEY, owed);
    if (owed.cents < 0 || !halves->written ||
        owed.cents < money_add(epp->monthly, halves->money).cents)
        return;
    year->asked = exact_to_money_up(exact_scale(exact_money(owed), 1, 2));
    epp->carry = money_add(epp->carry, money_subtract(owed, year->asked));
}

/* What rolls into a new year is that year's to collect, and is no longer arrears. */
static void settle_year(Replay *replay, const Bill *bill, Reckoning *year) {
    Epp *epp = &replay->standing->epp;
    unsigned method = replay->rules[RULE_EPP_SETTLEMENT].choice;
    epp->settled =
        (Settlement){bill->number, year->balance, .yearly_estimate = bill->yearly_estimate};
    if (method == SETTLE_OVER_LIMIT)
        settle_over_limit(replay, bill, year);
    else
        year->balance = money_add(year->balance, bill->refunded);
    if (method == SETTLE_IN_FULL)
        settle_in_full(replay, year);
    Exact next_year = exact_money(money_add(bill->yearly_estimate, year->balance));
    epp->settled.rolled = year->balance;
    epp->bills = 0;
    set_monthly(replay,
                money_max(NO_MONEY, exact_to_money(exact_scale(next_year, 1, MONTHS_A_YEAR))),
                SET_AT_YEAR_END, year->balance);
    EACH (schedule, replay->standing->ledger.open)
        if (schedule->under == UNDER_PLAN)
            schedule->own_due_on = NO_DATE;
}

Money epp_ask(Replay *replay, const Bill *bill, Schedule terms) {
    Epp *epp = &replay->standing->epp;
    Reckoning month = {0};
    if (!bill->extra) {
        Money due = money_add(epp->monthly, epp->carry);
        month = (Reckoning){money_subtract(free_balance(replay->standing), epp->monthly),
                            money_max(due, NO_MONEY)};
        epp->carry = money_min(due, NO_MONEY);
        if (++epp->bills == MONTHS_A_YEAR)
            settle_year(replay, bill, &month);
    }
    terms.monthly = month.asked;
    draw(replay, month.asked, terms);
    draw(replay, money_negate(month.credited), terms);
    epp_add(replay, (Schedule){item_of_today(replay, ITEM_REFUND), bill->refunded});
    return month.asked;
}

/* Arrears that the plan has not collected get their own due dates back. */
void epp_close(Replay *replay, Schedule terms) {
    Standing *standing = replay->standing;
    Money ahead = standing->epp.ahead;
    Schedules parts = ledger_take(replay->arena, &standing->ledger, EVERYTHING, is_in_plan, NULL);
    standing->epp = (Epp){.removed_on = standing->epp.removed_on};
    EACH (part, parts)
        ledger_put(replay->arena, &standing->ledger,
                   part->dispute ? schedule_move(*part, UNDER_BILL, NO_DATE)
                   : date_is_set(part->own_due_on)
                       ? schedule_move(*part, UNDER_BILL, part->own_due_on)
                       : schedule_on(*part, terms));
    settle_by_credit(replay, ahead);
}

void epp_end(Replay *replay, bool removed) {
    if (!replay->standing->epp.active)
        return;
    replay->standing->epp.removed_on = removed ? replay->standing->today : NO_DATE;
    epp_close(replay, replay->rules[RULE_EPP_LEAVE_DEBIT].choice == DEBIT_AT_ONCE
                          ? terms_at_once(replay)
                          : terms_of_next_bill(replay));
}

void epp_leave(Replay *replay, const Step *step) {
    epp_end(replay, step->event->epp_left->removed);
}

/* If the plan turns out to have ended before, its balance has been asked already. */
void epp_change(Replay *replay, const Step *step) {
    const EppChanged *change = step->event->epp_changed;
    if (!replay->standing->epp.active)
        return;
    set_monthly(replay, change->monthly, change->settled.cents ? SET_ON_SETTLING : SET_BY_REVIEW,
                free_balance(replay->standing));
    draw(replay, change->settled, terms_of_next_bill(replay));
}

void epp_see_bill(Replay *replay, const Watch *watch) {
    Epp *epp = &replay->standing->epp;
    if (watch->on_plan && epp->active)
        epp->late_in_a_row = watch->missed.cents > 0 ? epp->late_in_a_row + 1 : 0;
}

/* How many monthly amounts are overdue, each at what it was when it was asked. */
static Exact months_behind(const Standing *standing) {
    Exact months = {0};
    EACH (schedule, standing->ledger.open) {
        Money monthly = schedule->monthly.cents > 0 ? schedule->monthly : standing->epp.monthly;
        if (is_overdue(schedule, &standing->today) && monthly.cents > 0)
            months = exact_add(months, exact_fraction(schedule->open.cents, monthly.cents));
    }
    return months;
}

static bool is_removed(const Replay *replay) {
    int behind = replay->rules[RULE_EPP_REMOVE_BEHIND].count;
    if (standing_overdue(replay->standing).cents == 0)
        return false;
    return replay->rules[RULE_EPP_REMOVE_MISSED].flag ||
           (behind &&
            exact_compare(months_behind(replay->standing), exact_fraction(behind, 1)) >= 0);
}

void epp_default(Replay *replay) {
    replay->standing->removal_credit = replay->standing->epp.ahead;
    epp_end(replay, true);
    LIST_PUSH(replay->arena, replay->standing->defaults,
              (Default){.plan = PLAN_EPP, .ended_on = replay->standing->today});
}

void epp_begin_day(Replay *replay) {
    if (replay->standing->epp.active && !replay->pinned && is_removed(replay))
        epp_default(replay);
}
