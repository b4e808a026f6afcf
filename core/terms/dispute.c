/* A dispute holds what is unpaid of its bill, wherever that has since been put. A held sum is never
 * past due, and is the last that a payment settles. */
#include "core/terms/replay.h"

typedef struct {
    Replay *replay;
    int dispute;
    int bill; /* unset: the dispute is over prepaid charges */
    Money left;
    Date paid_on; /* of the payment that is being moved to other sums */
} Holding;

static bool is_own(const Schedule *schedule, const void *holding) {
    int bill = ((const Holding *)holding)->bill;
    return !schedule->dispute &&
           (bill ? item_is_of_bill(schedule->item, bill) : schedule->item.kind == ITEM_PREPAID);
}

static bool is_own_and_asked(const Schedule *schedule, const void *holding) {
    return is_own(schedule, holding) && is_asked(schedule, NULL);
}

/* A fee, a true-up or the plan's amount. */
static bool was_shown_on_it(const Schedule *schedule, const void *holding) {
    int bill = ((const Holding *)holding)->bill;
    return bill && !schedule->dispute &&
           (schedule->item.shown_on == bill || schedule->bill == bill);
}

static bool is_asked_with_it(const Schedule *schedule, const void *holding) {
    return was_shown_on_it(schedule, holding) && is_asked(schedule, NULL);
}

static void hold_part(Holding *holding, Schedule part) {
    Schedule held = is_asked(&part, NULL) ? schedule_move(part, UNDER_BILL, NO_DATE) : part;
    held.dispute = holding->dispute;
    holding->left = money_subtract(holding->left, part.open);
    ledger_put(holding->replay->arena, &holding->replay->standing->ledger, held);
}

/* What is held while mail could still have paid it was never late. */
static void excuse(Replay *replay, Schedules parts) {
    Date today = replay->standing->today;
    EACH (part, parts)
        if (is_past_due(part, &today) && !is_overdue(part, &today))
            late_excuse(replay, part, true);
}

static void hold_chosen(Holding *holding, Chooser choose) {
    Replay *replay = holding->replay;
    Schedules parts =
        ledger_take(replay->arena, &replay->standing->ledger, holding->left, choose, holding);
    EACH (part, parts)
        hold_part(holding, *part);
    excuse(replay, parts);
}

static bool was_owed_then(const Schedule *schedule, const void *holding) {
    return is_payable(schedule, NULL) && !is_own(schedule, holding) &&
           !date_before(((const Holding *)holding)->paid_on, schedule->item.arose_on);
}

static bool was_paid_late(const Allocation *allocation) {
    const Schedule *settled = &allocation->settled;
    Date due_on = date_or(settled->own_due_on, settled->due_on);
    return allocation->payment && date_is_set(due_on) && date_before(due_on, allocation->on);
}

/* What was paid after the bill fell past due is taken to have been meant for the other sums that
 * were owed at the time. */
static void hold_what_was_paid_late(Holding *holding) {
    Replay *replay = holding->replay;
    Subledger *ledger = &replay->standing->ledger;
    for (int i = ledger->allocations.count - 1; i >= 0 && holding->left.cents > 0; i--) {
        Allocation paid = ledger->allocations.items[i];
        if (!is_own(&paid.settled, holding) || !was_paid_late(&paid))
            continue;
        holding->paid_on = paid.on;
        Schedules others =
            ledger_take(replay->arena, ledger, money_min(paid.settled.open, holding->left),
                        was_owed_then, holding);
        EACH (other, others)
            LIST_PUSH(replay->arena, ledger->allocations,
                      (Allocation){*other, paid.on, paid.payment});
        Schedule *settled = &ledger->allocations.items[i].settled;
        paid.settled.open = schedules_total(others);
        settled->open = money_subtract(settled->open, paid.settled.open);
        hold_part(holding, schedule_move(paid.settled, UNDER_BILL, NO_DATE));
        excuse(replay, others);
    }
}

void dispute_hold(Replay *replay, const Step *step) {
    const Dispute *dispute = step->event->dispute;
    Holding holding = {replay, ++replay->standing->disputes, dispute->bill,
                       money_subtract(dispute->amount, step->less)};
    if (!dispute->held)
        return;
    Installments installments = agreement_installments(replay);
    hold_chosen(&holding, is_own_and_asked);
    hold_what_was_paid_late(&holding);
    hold_chosen(&holding, is_asked_with_it);
    hold_chosen(&holding, is_own);
    hold_chosen(&holding, was_shown_on_it);
    agreement_close_up(replay, installments);
    settle_by_credit(replay, NO_MONEY);
}

void dispute_see_paid(Replay *replay, const Schedule *part) {
    if (part->dispute && item_is_of_bill(part->item, part->item.bill) && part->item.bill)
        hold_chosen(&(Holding){replay, part->dispute, part->item.bill, part->open}, is_own);
}

static bool is_held_by(const Schedule *schedule, const void *dispute) {
    return schedule->dispute == *(const int *)dispute;
}

/* A credit that counts from today comes off the held sum first. What is still owed is due with the
 * next bill, or stays in the plan or in grace. */
void dispute_release(Replay *replay, const Step *step) {
    Subledger *ledger = &replay->standing->ledger;
    int dispute = step->event->ruling->dispute;
    Step rest = {0};
    EACH (adjustment, step->adjustments) {
        Money amount = adjustment->amount;
        if (amount.cents < 0 && !replay->standing->prepaid.active)
            amount = money_negate(
                settle_chosen(replay, money_negate(amount), NULL, is_held_by, &dispute));
        LIST_PUSH(replay->arena, rest.adjustments, (Adjustment){adjustment->bill, amount});
    }
    Schedules held = ledger_take(replay->arena, ledger, EVERYTHING, is_held_by, &dispute);
    EACH (part, held) {
        part->dispute = 0;
        if (part->under == UNDER_PLAN)
            epp_add(replay, *part);
        else if (part->under == UNDER_PREPAID)
            ledger_put(replay->arena, ledger, *part);
        else
            owe_with_next_bill(replay, *part);
    }
    bills_adjust(replay, &rest);
}
