/* Deferred payment agreements, pledges, and back-bills that are paid over time. Each puts sums that
 * are already owed on later dates. */
#include "core/terms/replay.h"

static const Under AGREEMENT = UNDER_AGREEMENT;

static Schedules take(Replay *replay, Money amount, Chooser choose, const void *context) {
    return ledger_take(replay->arena, &replay->standing->ledger, amount, choose, context);
}

static void deal(Replay *replay, Schedules parts, Under under, Installments installments) {
    Subledger *ledger = &replay->standing->ledger;
    Schedules over = ledger_deal(replay->arena, ledger, parts, under, installments);
    EACH (part, over)
        ledger_put(replay->arena, ledger, *part);
}

static void pledge(Replay *replay, Schedules parts, Date until) {
    deal(replay, parts, UNDER_PLEDGE, (Installments){&(Installment){until, EVERYTHING}, 1, 1});
}

bool is_pledgeable(const Schedule *schedule, const void *until) {
    return is_past_due(schedule, until) && schedule->under != UNDER_PLEDGE;
}

void agreement_pledge(Replay *replay, const Step *step) {
    const Pledge *promised = step->event->pledge;
    pledge(replay, take(replay, promised->amount, is_pledgeable, &promised->until),
           promised->until);
}

bool is_spreadable(const Schedule *schedule, const void *unused) {
    (void)unused;
    return schedule->item.kind == ITEM_ADJUSTMENT && is_under(schedule, &(Under){UNDER_BILL}) &&
           !schedule->monthly.cents;
}

/* If less is open than was spread, the rest was paid after all, and the last parts fall away. */
void agreement_spread(Replay *replay, const Step *step) {
    Installments installments = step->event->spread->installments;
    Money total = NO_MONEY;
    EACH (part, installments)
        total = money_add(total, part->amount);
    deal(replay, take(replay, total, is_spreadable, NULL), UNDER_SPREAD, installments);
}

/* Makes what is left of the agreement past due. */
static void end_agreement(Replay *replay) {
    Standing *standing = replay->standing;
    Date yesterday = date_add_days(standing->today, -1);
    Schedules rest = take(replay, EVERYTHING, is_under, &AGREEMENT);
    EACH (part, rest) {
        Schedule due = schedule_move(*part, UNDER_BILL, date_earliest(part->due_on, yesterday));
        due.own_due_on = part->own_due_on;
        ledger_put(replay->arena, &standing->ledger, due);
    }
    standing->deferral.active = false;
}

static bool is_due_on_signing(const Schedule *schedule, const void *today) {
    return schedule->under == UNDER_AGREEMENT &&
           !date_before(*(const Date *)today, schedule->due_on);
}

/* The installments add up to the arrears before the payment that came with the signing. What that
 * has paid comes off that day's installment, and then off whatever is due first: an installment, or
 * a sum outside the agreement, which then takes the place in it of the arrears that were paid. */
static Installments less_paid(Replay *replay, Installments installments, Schedules *parts) {
    Money paid = money_negate(schedules_total(*parts));
    EACH (part, installments) {
        paid = money_add(paid, part->amount);
        ledger_put(replay->arena, &replay->standing->ledger,
                   (Schedule){item_of_today(replay, ITEM_ADVANCE), part->amount, UNDER_AGREEMENT,
                              part->on});
    }
    Schedules first_due = take(replay, paid, is_due_on_signing, &replay->standing->today);
    Schedules next_due =
        take(replay, money_subtract(paid, schedules_total(first_due)), is_payable, NULL);
    EACH (part, next_due)
        LIST_PUSH(replay->arena, first_due, *part);
    EACH (part, first_due) {
        agreement_see_paid(replay, part);
        if (part->under != UNDER_AGREEMENT)
            LIST_PUSH(replay->arena, *parts, *part);
    }
    return schedules_dates(replay->arena, take(replay, EVERYTHING, is_under, &AGREEMENT));
}

void agreement_sign(Replay *replay, const Step *step) {
    Standing *standing = replay->standing;
    const Agreement *agreement = step->event->agreement;
    Schedule deposit = {item_of_today(replay, ITEM_DEPOSIT), agreement->deposit, UNDER_BILL};
    if (!agreement->carried)
        end_agreement(replay);
    standing->deferral =
        (Deferral){step->event, standing->bills, true, .paid_to_fees = agreement->paid_to_fees};
    if (agreement->carried)
        return;
    pledge(replay, take(replay, agreement->pledge, is_past_due, &standing->today),
           agreement->pledge_until);
    Schedules parts = take(replay, agreement->arrears, is_past_due, &standing->today);
    if (deposit.open.cents)
        LIST_PUSH(replay->arena, parts, deposit);
    Installments left = less_paid(replay, agreement->installments, &parts);
    deal(replay, parts, UNDER_AGREEMENT, left);
    settle_by_credit(replay, NO_MONEY);
}

/* An installment, or what a bill issued since the signing asks for service. */
static bool is_promised(const Schedule *schedule, const Deferral *deferral) {
    return schedule->under == UNDER_AGREEMENT || schedule->promised ||
           (schedule->under == UNDER_BILL && schedule->bill > deferral->bills_before &&
            (schedule->monthly.cents || !item_is_fee(schedule->item)));
}

bool agreement_covers(const Standing *standing, const Schedule *schedule) {
    return standing->deferral.active && is_promised(schedule, &standing->deferral);
}

void agreement_see_paid(Replay *replay, const Schedule *part) {
    Deferral *deferral = &replay->standing->deferral;
    if (!deferral->active || part->dispute)
        return;
    if (!is_promised(part, deferral) && (item_is_fee(part->item) || part->under == UNDER_PLEDGE))
        deferral->paid_to_fees = money_add(deferral->paid_to_fees, part->open);
    else if (is_promised(part, deferral) &&
             !date_before(part->grace_until, replay->standing->today))
        LIST_PUSH(replay->arena, deferral->paid_early,
                  (Installment){part->grace_until, part->open});
}

Installments agreement_installments(const Replay *replay) {
    Installments open = {0};
    EACH (schedule, replay->standing->ledger.open)
        if (is_under(schedule, &AGREEMENT))
            LIST_PUSH(replay->arena, open, (Installment){schedule->due_on, schedule->open});
    return open;
}

void agreement_close_up(Replay *replay, Installments installments) {
    deal(replay, take(replay, EVERYTHING, is_under, &AGREEMENT), UNDER_AGREEMENT, installments);
}

/* Payments settle the earliest due first, which may be a fee or something whose last day is still
 * to come. So the agreement is kept for as long as they could have covered what was promised. */
static bool is_broken(const Standing *standing) {
    const Deferral *deferral = &standing->deferral;
    Money short_by = money_negate(deferral->paid_to_fees);
    EACH (schedule, standing->ledger.open)
        if (is_overdue(schedule, &standing->today) && is_promised(schedule, deferral))
            short_by = money_add(short_by, schedule->open);
    EACH (early, deferral->paid_early)
        short_by = money_subtract(short_by, early->amount);
    return short_by.cents > 0;
}

void agreement_default(Replay *replay) {
    Standing *standing = replay->standing;
    end_agreement(replay);
    standing->deferral.broken_on = standing->today;
    standing->collection.agreement_broken = rule_exists(standing->book, RULE_DEFER_NOTICE);
    LIST_PUSH(replay->arena, standing->defaults,
              (Default){.plan = PLAN_DEFERRED, .ended_on = standing->today});
}

void agreement_begin_day(Replay *replay) {
    agreement_review(replay);
    if (replay->standing->deferral.active && !replay->pinned && is_broken(replay->standing))
        agreement_default(replay);
}

void agreement_review(Replay *replay) {
    Standing *standing = replay->standing;
    Deferral *deferral = &standing->deferral;
    int kept = 0;
    deferral->active = deferral->active && standing_under(standing, UNDER_AGREEMENT).cents > 0;
    EACH (early, deferral->paid_early)
        if (deferral->active && !date_before(early->on, standing->today))
            deferral->paid_early.items[kept++] = *early;
    deferral->paid_early.count = kept;
}
