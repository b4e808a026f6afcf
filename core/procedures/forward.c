/* What happens on an account after its transfer follows the customer to the new account. */
#include "core/events/postings.h"
#include "core/procedures/moving.h"

/* Further back than this, a payment's date needs a second person. */
enum { PAID_DAYS_BACK_ALONE = 3 };

/* The day that the balance went to the new account; unset if it has not, or cannot follow now. */
static Date carried_on(const Decision *decision) {
    const Account *account = decision->account;
    if (!account->orders.transferred_to || !date_is_set(account->closed_on) ||
        !decision->situation->directory || !account_need_history(account))
        return NO_DATE;
    EACH (event, account->events)
        if (event->kind == EVENT_CARRIED && event->carried->outward &&
            text_equal(event->carried->other, account->orders.transferred_to))
            return event->on;
    return NO_DATE;
}

/* The account that has the customer's balance now, or NULL. */
static Decision *successor(Decision *decision) {
    if (!date_is_set(carried_on(decision)))
        return NULL;
    Decision *to = decision_enter(decision, decision->account->orders.transferred_to);
    return to->standing && !to->account->orders.never_started ? to : NULL;
}

/* Mail that is within the grace of a bill there counts from that bill's due date. */
static Date payment_counts_from(const Decision *decision, const Standing *there,
                                const Payment *payment) {
    Date day = date_or(payment->paid_on, decision->today);
    if (!decision->approved && !flags_have(decision->situation->user->roles, ROLE_SUPERVISOR))
        day = date_latest(day, date_add_days(decision->today, -PAID_DAYS_BACK_ALONE));
    if (payment->channel == CHANNEL_MAIL)
        EACH (schedule, there->ledger.open)
            if (is_past_due(schedule, &day) && !is_overdue(schedule, &day))
                return schedule->due_on;
    return day;
}

/* A payment counts from its own day, and any other reduction from the transfer. */
static Date credit_counts_from(const Decision *decision, const Standing *there) {
    Date day = carried_on(decision);
    EACH (event, decision->events)
        if (event->kind == EVENT_PAYMENT)
            day = date_latest(day, payment_counts_from(decision, there, event->payment));
    return day;
}

/* What the decision's corrections change on bills that were on the Equal Payment Plan. */
static Money corrected_on_plan(const Decision *decision) {
    Money total = NO_MONEY;
    EACH (event, decision->events)
        if (event->kind == EVENT_CORRECTION)
            EACH (month, event->correction->months)
                if (account_bill(decision->account, month->bill)->bill->on_plan)
                    total = money_add(total, month->allowed);
    return total;
}

static void put_in_plan(Carryover *carried, Money change) {
    Money credit = money_min(carried->credit, money_max(NO_MONEY, money_negate(change)));
    carried->credit = money_subtract(carried->credit, credit);
    carried->plan_balance = money_negate(credit);
    for (int i = carried->sums.count - 1; i >= 0 && change.cents > 0; i--) {
        Money part = money_min(carried->sums.items[i].amount, change);
        carried->sums.items[i].amount = money_subtract(carried->sums.items[i].amount, part);
        carried->plan_balance = money_add(carried->plan_balance, part);
        change = money_subtract(change, part);
    }
}

static bool changes_what_is_owed(Events events) {
    EACH (event, events)
        if (event_postings(event).to[LEDGER_RECEIVABLE].cents || event->kind == EVENT_RULING)
            return true;
    return false;
}

void forward_balance(Decision *decision) {
    if (!decision->account->orders.transferred_to || !changes_what_is_owed(decision->events))
        return;
    Decision *to = successor(decision);
    if (!to)
        return;
    Carryover carried = carryover_of(decision, standing_so_far(decision));
    if (to->standing->epp.active)
        put_in_plan(&carried, corrected_on_plan(decision));
    Money total = carried_total(&carried);
    if (!total.cents)
        return;
    if (carried.credit.cents && !to->standing->prepaid.active)
        carried.counts_from = credit_counts_from(decision, to->standing);
    pass(decision, NO_RULE, "Service was transferred, so %s is %s on account %s.",
         USD(money_abs(total)), total.cents < 0 ? "credited" : "owed", to->account->number);
    emit_carryover(decision, to, carried);
}

void bring_back_disputed(Decision *decision, int bill, Money amount) {
    Decision *to = successor(decision);
    if (!to)
        return;
    Carryover carried = {.back = true};
    EACH (schedule, to->standing->ledger.open) {
        if (schedule->item.carried_bill != bill || !is_payable(schedule, NULL) || !amount.cents)
            continue;
        CarriedSum sum = carried_sum(to->standing, schedule);
        sum.amount = money_min(sum.amount, amount);
        sum.bill = bill;
        amount = money_subtract(amount, sum.amount);
        LIST_PUSH(decision->arena, carried.sums, sum);
    }
    if (!carried.sums.count)
        return;
    pass(decision, NO_RULE, "The %s of it that is unpaid on account %s comes back here to be held.",
         USD(carried_total(&carried)), to->account->number);
    emit_carryover(to, decision, carried);
}
