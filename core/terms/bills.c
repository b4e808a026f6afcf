/* What bills, adjustments to them and other charges ask for. */
#include "core/terms/replay.h"

/* Whatever waited for the next bill falls due with this one. */
static Money date_waiting(Replay *replay, Schedule terms) {
    Subledger *ledger = &replay->standing->ledger;
    Schedules waiting = ledger_take(replay->arena, ledger, EVERYTHING, is_waiting, NULL);
    EACH (part, waiting)
        ledger_put(replay->arena, ledger, schedule_on(*part, terms));
    return schedules_total(waiting);
}

static Schedule adjustment_sum(const Replay *replay, const Adjustment *adjustment) {
    Schedule sum = {item_of_today(replay, ITEM_ADJUSTMENT), adjustment->amount};
    sum.item.bill = adjustment->bill;
    return sum;
}

/* What the bill's true-ups have already taken off the plan balance, from their own bills' days. */
static Money trued_down_on_plan(const Epp *epp, const Bill *bill) {
    Money total = NO_MONEY;
    EACH (true_up, bill->true_ups)
        if (true_up->bill >= epp->first_bill)
            total = money_add(total, money_min(NO_MONEY, true_up->difference));
    return total;
}

/* A final bill ends the plan, and asks for all that the plan had put off. */
static Money ask_in_full(Replay *replay, const Bill *bill, Schedule service, Schedule terms) {
    const Epp *epp = &replay->standing->epp;
    if (!epp->active) {
        owe(replay, schedule_on(service, terms));
        return service.open;
    }
    epp_add(replay, service);
    Money held = money_subtract(standing_under(replay->standing, UNDER_PLAN), epp->ahead);
    Money asked = money_subtract(held, trued_down_on_plan(epp, bill));
    epp_close(replay, terms);
    return asked;
}

void bills_issue(Replay *replay, const Step *step) {
    Standing *standing = replay->standing;
    const Bill *bill = step->event->bill;
    bool on_plan = standing->epp.active && !bill->final;
    Schedule terms = {
        .under = UNDER_BILL, .due_on = date_or(step->due_on, bill->due_on), .bill = bill->number};
    Schedule service = {{ITEM_SERVICE, standing->today, bill->number, .shown_on = bill->number},
                        money_subtract(bill->charges, step->less)};
    late_at_issue(replay, bill->number);
    terms.grace_until =
        late_watch(replay, (Watch){.bill = bill->number,
                                   .due_on = terms.due_on,
                                   .final_due_on = bill->final ? terms.due_on : NO_DATE,
                                   .on_plan = standing->epp.active && !bill->extra});
    standing->last_other = date_waiting(replay, terms);
    if (on_plan) {
        epp_add(replay, service);
        EACH (adjustment, step->adjustments)
            epp_add(replay, adjustment_sum(replay, adjustment));
        standing->last_asked = epp_ask(replay, bill, terms);
    } else {
        standing->last_asked = money_max(NO_MONEY, ask_in_full(replay, bill, service, terms));
        EACH (adjustment, step->adjustments)
            owe(replay, schedule_on(adjustment_sum(replay, adjustment), terms));
        owe(replay,
            schedule_on((Schedule){item_of_today(replay, ITEM_REFUND), bill->refunded}, terms));
    }
    owe_at_once(replay, ITEM_DEPOSIT, money_negate(bill->deposit_applied));
    standing->bills = bill->number;
    standing->closed = bill->final;
}

static bool is_of_bill(const Schedule *schedule, const void *bill) {
    return item_is_of_bill(schedule->item, *(const int *)bill);
}

void bills_adjust(Replay *replay, const Step *step) {
    const Epp *epp = &replay->standing->epp;
    EACH (adjustment, step->adjustments) {
        Schedule sum = adjustment_sum(replay, adjustment);
        if (epp->active && adjustment->bill && adjustment->bill >= epp->first_bill) {
            epp_add(replay, sum);
            continue;
        }
        if (sum.open.cents < 0 && adjustment->bill)
            sum.open = money_negate(
                settle_chosen(replay, money_negate(sum.open), NULL, is_of_bill, &adjustment->bill));
        owe_with_next_bill(replay, sum);
    }
}

/* Taken from prepaid credit, a reconnection fee would use up what restored the service. */
void bills_add_charge(Replay *replay, const Step *step) {
    Standing *standing = replay->standing;
    const Charge *charge = step->event->charge;
    bool reconnection = charge->kind == CHARGE_RECONNECTION;
    Schedule sum = {item_of_today(replay, charge->kind == CHARGE_DEPOSIT ? ITEM_DEPOSIT : ITEM_FEE),
                    charge->amount, UNDER_BILL, charge->due_on};
    if (charge_is_reworked(charge) || !charge->amount.cents)
        return;
    if (reconnection && standing->collection.cut_in_error)
        standing->fees_in_error = money_add(standing->fees_in_error, charge->amount);
    else if (standing->prepaid.active)
        prepaid_owe(replay, sum, reconnection);
    else if (date_is_set(sum.due_on))
        owe(replay, sum);
    else
        owe_with_next_bill(replay, sum);
    if (standing->prepaid.active && charge->kind == CHARGE_OTHER)
        LIST_LAST(standing->prepaid.movements)->unregulated = charge->amount;
}

/* The step's one adjustment says which of the earlier system's bills the sum is for. An
 * agreement's balance is put before all else, as its event takes in what is due earliest. */
void bills_bring_forward(Replay *replay, const Step *step) {
    const BroughtForward *brought = step->event->brought;
    int bill = step->adjustments.items[0].bill;
    Schedule sum = {{ITEM_SERVICE, replay->standing->today, bill, .shown_on = bill},
                    brought->amount,
                    UNDER_BILL,
                    date_or(brought->due_on, (Date){1}),
                    .bill = bill};
    if (brought->plan == PLAN_EPP) {
        epp_add(replay, sum);
        return;
    }
    if (sum.open.cents > 0 && !date_before(sum.due_on, replay->standing->today))
        sum.grace_until = late_watch(
            replay, (Watch){.due_on = sum.due_on, .on_plan = replay->standing->epp.active});
    owe(replay, sum);
}
