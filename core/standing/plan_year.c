/* The Equal Payment Plan and deferred agreements as time passes: what each bill asks, the
 * settlement on the 12th, and how each ends. Entering them is decided in core/plans. */
#include "core/standing/replay.h"

static void record_default(Replay *replay, PlanKind plan) {
    LIST_PUSH(replay->arena, replay->standing->defaults,
              (Default){.plan = plan, .ended_on = replay->standing->today});
}

void plan_join(Replay *replay, const EppJoined *joined) {
    Epp *epp = &replay->standing->epp;
    *epp = (Epp){.active = true,
                 .since = replay->standing->today,
                 .set_on = replay->standing->today,
                 .monthly = joined->monthly,
                 .bills = joined->bills,
                 .balance = money_add(epp->balance, joined->taken_in),
                 .carry = epp->carry};
    asks_settle(replay, joined->taken_in, BY_CREDIT);
}

/* Takes the whole plan balance out of the plan. */
static Money take_balance(Epp *epp) {
    Money balance = epp->balance;
    epp->balance = NO_MONEY;
    return balance;
}

/* A debit over the limit is asked, and a smaller one rolls. A credit up to the limit comes off
 * the next bills, and a larger one is refunded. */
static Money settle_over_limit(Epp *epp, const Bill *bill, Money limit, Money asked) {
    if (money_negate(epp->balance).cents > limit.cents)
        epp->settled.refund_due = money_negate(epp->balance);
    epp->balance = money_add(epp->balance, bill->refunded);
    if (epp->balance.cents > limit.cents)
        return money_add(asked, take_balance(epp));
    if (epp->balance.cents < 0)
        epp->carry = money_add(epp->carry, take_balance(epp));
    return asked;
}

/* The whole balance is asked instead of the monthly amount, in halves if it is large. */
static Money settle_in_full(Replay *replay, Money asked) {
    Epp *epp = &replay->standing->epp;
    Money owed = money_add(asked, take_balance(epp));
    epp->settled.balance = owed;
    if (owed.cents < 0) {
        asks_settle(replay, money_negate(owed), BY_CREDIT);
        return NO_MONEY;
    }
    const Rule *halves = &replay->book->rules[RULE_EPP_HALVES_OVER];
    if (!halves->written || owed.cents < money_add(epp->monthly, halves->money).cents)
        return owed;
    Money now = exact_to_money_up(exact_scale(exact_money(owed), 1, 2));
    epp->carry = money_add(epp->carry, money_subtract(owed, now));
    return now;
}

static Money settle_year(Replay *replay, const Bill *bill, Money asked) {
    Epp *epp = &replay->standing->epp;
    const Rule *rules = replay->book->rules;
    epp->settled = (Settlement){.bill = bill->number, .balance = epp->balance};
    if (rules[RULE_EPP_SETTLEMENT].choice == SETTLE_OVER_LIMIT) {
        /* A credit is what was paid beyond the usage, so plan amounts never paid are no part of it.
         */
        Money unpaid =
            money_max(NO_MONEY, money_min(money_negate(epp->balance), asks_past_due(replay)));
        epp->balance = money_add(epp->balance, unpaid);
        asks_settle(replay, unpaid, BY_CREDIT);
        asked = settle_over_limit(epp, bill, rules[RULE_EPP_ROLL_LIMIT].money, asked);
    } else {
        epp->balance = money_add(epp->balance, bill->refunded);
        if (rules[RULE_EPP_SETTLEMENT].choice == SETTLE_IN_FULL)
            asked = settle_in_full(replay, asked);
    }
    Exact year = exact_money(money_add(bill->yearly_estimate, epp->balance));
    epp->settled.rolled = epp->balance;
    epp->monthly = money_max(NO_MONEY, exact_to_money(exact_scale(year, 1, MONTHS_A_YEAR)));
    epp->bills = epp->bills_when_set = 0;
    epp->set_on = replay->standing->today;
    return asked;
}

Money plan_ask(Replay *replay, const Bill *bill) {
    Epp *epp = &replay->standing->epp;
    Money actual = money_add(bill->charges, bill_true_up(bill));
    Money asked = money_add(epp->monthly, epp->carry);
    epp->balance = money_add(epp->balance, money_subtract(actual, epp->monthly));
    epp->carry = money_min(asked, NO_MONEY);
    asked = money_max(asked, NO_MONEY);
    if (++epp->bills == MONTHS_A_YEAR)
        return settle_year(replay, bill, asked);
    epp->balance = money_add(epp->balance, bill->refunded);
    return asked;
}

void plan_leave(Replay *replay, bool removed) {
    Epp *epp = &replay->standing->epp;
    if (!epp->active)
        return;
    Money owed = money_add(epp->balance, epp->carry);
    *epp = (Epp){.removed_on = removed ? replay->standing->today : NO_DATE};
    if (replay->book->rules[RULE_EPP_LEAVE_DEBIT].choice == DEBIT_AT_ONCE)
        ask_at_once(replay, ASK_ADJUSTMENT, owed);
    else
        ask_with_next_bill(replay, (Ask){.kind = ASK_ADJUSTMENT, .open = owed});
}

/* If the plan turns out to have ended before, its balance has been asked already. */
void plan_change(Replay *replay, const EppChanged *change) {
    Epp *epp = &replay->standing->epp;
    if (!epp->active)
        return;
    epp->monthly = change->monthly;
    epp->set_on = replay->standing->today;
    epp->bills_when_set = epp->bills;
    epp->balance = money_subtract(epp->balance, change->settled);
    ask_with_next_bill(replay, (Ask){.kind = ASK_ADJUSTMENT, .open = change->settled});
}

/* Makes what is left of the agreement past due. */
static void end_deferral(Replay *replay) {
    Date yesterday = date_add_days(replay->standing->today, -1);
    EACH (ask, replay->standing->asks) {
        if (ask->kind != ASK_INSTALLMENT)
            continue;
        ask->kind = ASK_ADJUSTMENT;
        ask->due_on = ask->grace_until = date_earliest(ask->due_on, yesterday);
    }
    asks_tidy(replay);
    replay->standing->deferral.active = false;
}

static void break_deferral(Replay *replay) {
    end_deferral(replay);
    replay->standing->deferral.broken_on = replay->standing->today;
    replay->standing->collection.agreement_broken = rule_exists(replay->book, RULE_DEFER_NOTICE);
    record_default(replay, PLAN_DEFERRED);
}

/* The arrears leave the list as if paid, and come back as the pledge and the installments. */
void deferral_sign(Replay *replay, const Event *event) {
    const Agreement *agreement = event->agreement;
    Standing *standing = replay->standing;
    Date running_since = standing->deferral.active ? standing->deferral.arrears_since : NO_DATE;
    end_deferral(replay);
    Date since = standing->asks.count ? standing->asks.items[0].due_on : NO_DATE;
    standing->deferral =
        (Deferral){event, replay->bills, date_earliest(since, running_since), true, NO_DATE};
    EACH (part, agreement->installments)
        LIST_PUSH(replay->arena, standing->asks,
                  (Ask){ASK_INSTALLMENT, part->amount, part->on, .grace_until = part->on});
    asks_pledge(replay, agreement->pledge, agreement->pledge_until);
    asks_settle(replay, agreement->arrears, BY_CREDIT);
}

Money deferral_take(Replay *replay, int bill, Money amount) {
    Standing *standing = replay->standing;
    const Billed *billed = account_bill(replay->account, bill);
    Money taken = NO_MONEY;
    if (!standing->deferral.active || !billed ||
        date_before(billed->bill->due_on, standing->deferral.arrears_since) ||
        !date_before(billed->bill->due_on, standing->deferral.signed_as->on))
        return taken;
    for (int i = standing->asks.count - 1; i >= 0; i--) {
        Ask *ask = &standing->asks.items[i];
        Money part = ask->kind == ASK_INSTALLMENT
                         ? money_min(ask->open, money_subtract(amount, taken))
                         : NO_MONEY;
        ask->open = money_subtract(ask->open, part);
        taken = money_add(taken, part);
    }
    asks_tidy(replay);
    return taken;
}

void plans_see_bill(Replay *replay, const Watch *watch) {
    Standing *standing = replay->standing;
    bool missed = watch->missed.cents > 0;
    standing->late_bills += missed;
    if (watch->on_plan && standing->epp.active)
        standing->epp.late_in_a_row = missed ? standing->epp.late_in_a_row + 1 : 0;
    if (missed && standing->deferral.active && watch->bill > standing->deferral.bills_before &&
        standing_open(standing, ASK_INSTALLMENT).cents > 0)
        break_deferral(replay);
}

/* How many monthly amounts are overdue, each at what it was when it was asked. */
static Exact months_behind(const Standing *standing) {
    Exact months = {0};
    EACH (ask, standing->asks) {
        Money monthly = ask->monthly.cents > 0 ? ask->monthly : standing->epp.monthly;
        if (date_is_set(ask->due_on) && date_before(ask->grace_until, standing->today) &&
            monthly.cents > 0)
            months = exact_add(months, exact_fraction(ask->open.cents, monthly.cents));
    }
    return months;
}

static bool is_removed(const Replay *replay) {
    const Rule *rules = replay->book->rules;
    int behind = rules[RULE_EPP_REMOVE_BEHIND].count;
    if (asks_overdue(replay).cents == 0)
        return false;
    return rules[RULE_EPP_REMOVE_MISSED].flag ||
           (behind &&
            exact_compare(months_behind(replay->standing), exact_fraction(behind, 1)) >= 0);
}

static bool has_missed_installment(const Standing *standing) {
    EACH (ask, standing->asks)
        if (ask->kind == ASK_INSTALLMENT && ask_is_past_due(ask, standing->today))
            return true;
    return false;
}

void plans_begin_day(Replay *replay) {
    if (has_missed_installment(replay->standing))
        break_deferral(replay);
    if (replay->standing->epp.active && is_removed(replay)) {
        plan_leave(replay, true);
        record_default(replay, PLAN_EPP);
    }
}
