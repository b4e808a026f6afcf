/* What the customer is asked to pay, and how payments and credits settle it. */
#include "core/terms/replay.h"

Item item_of_today(const Replay *replay, ItemKind kind) {
    return (Item){kind, replay->standing->today};
}

Money settle_chosen(Replay *replay, Money amount, const Event *payment, Chooser choose,
                    const void *context) {
    Subledger *ledger = &replay->standing->ledger;
    Date today = replay->standing->today;
    int first = ledger->allocations.count;
    Money left = ledger_settle(replay->arena, ledger, amount,
                               (Allocation){.on = today, .payment = payment}, choose, context);
    for (int i = first; i < ledger->allocations.count; i++) {
        Schedule part = ledger->allocations.items[i].settled;
        agreement_see_paid(replay, &part);
        if (payment)
            dispute_see_paid(replay, &part);
        if (payment && is_past_due(&part, &today))
            late_excuse(replay, &part,
                        payment->payment->channel == CHANNEL_MAIL && !is_overdue(&part, &today));
    }
    return left;
}

/* Excusing a sum can free what had paid its late charge, so this goes on until nothing moves. */
static void settle_in_order(Replay *replay, Money amount, const Event *payment) {
    Subledger *ledger = &replay->standing->ledger;
    ledger->credit = money_add(ledger->credit, amount);
    while (ledger->credit.cents > 0 && ledger_sum(ledger, is_asked, NULL).cents > 0) {
        Money all = ledger->credit;
        ledger->credit = NO_MONEY;
        Money left = settle_chosen(replay, all, payment, is_asked, NULL);
        ledger->credit = money_add(ledger->credit, left);
    }
}

void settle_by_credit(Replay *replay, Money amount) {
    settle_in_order(replay, amount, NULL);
}

void owe(Replay *replay, Schedule schedule) {
    if (replay->standing->prepaid.active) {
        prepaid_owe(replay, schedule,
                    !item_is_fee(schedule.item) && schedule.item.kind != ITEM_REFUND);
        return;
    }
    if (schedule.open.cents > 0)
        ledger_put(replay->arena, &replay->standing->ledger, schedule);
    settle_by_credit(replay, money_max(NO_MONEY, money_negate(schedule.open)));
}

Schedule terms_at_once(const Replay *replay) {
    return (Schedule){.under = UNDER_BILL, .due_on = replay->standing->today};
}

/* A closed account has no next bill, so it gets the time to pay that a bill would give. */
Schedule terms_of_next_bill(const Replay *replay) {
    const Standing *standing = replay->standing;
    return (Schedule){.under = UNDER_BILL,
                      .due_on = standing->closed ? due_date(standing->book, standing->today, 0)
                                                 : NO_DATE};
}

Schedule schedule_on(Schedule part, Schedule terms) {
    terms.item = part.item;
    terms.item.shown_on = part.item.shown_on ? part.item.shown_on : terms.bill;
    terms.open = part.open;
    terms.dispute = part.dispute;
    terms.counted_on = part.counted_on;
    return terms;
}

void owe_at_once(Replay *replay, ItemKind kind, Money amount) {
    owe(replay,
        schedule_on((Schedule){item_of_today(replay, kind), amount}, terms_at_once(replay)));
}

void owe_with_next_bill(Replay *replay, Schedule schedule) {
    owe(replay, schedule_on(schedule, terms_of_next_bill(replay)));
}

static bool is_installment_by(const Schedule *schedule, const void *day) {
    return is_under(schedule, &(Under){UNDER_AGREEMENT}) &&
           !date_before(*(const Date *)day, schedule->due_on);
}

/* Only mail can still pay in time a bill whose due date has gone. So another kind of payment goes
 * first to an installment that falls due while that mail may come. */
static Money keep_agreement(Replay *replay, const Event *payment, Money amount) {
    Date today = replay->standing->today;
    Date mail_until = NO_DATE;
    EACH (schedule, replay->standing->ledger.open)
        if (is_past_due(schedule, &today) && !is_overdue(schedule, &today))
            mail_until = date_latest(mail_until, schedule->grace_until);
    if (!date_is_set(mail_until) || payment->payment->channel == CHANNEL_MAIL)
        return amount;
    amount = settle_chosen(replay, amount, payment, is_overdue, &today);
    return settle_chosen(replay, amount, payment, is_installment_by, &mail_until);
}

void settle_payment(Replay *replay, const Step *step) {
    Standing *standing = replay->standing;
    const Payment *payment = step->event->payment;
    Money amount = money_subtract(payment->amount, step->less);
    if (standing->prepaid.active) {
        prepaid_pay(replay, step->event, amount);
        return;
    }
    standing->made_good_due = money_max(NO_MONEY, money_subtract(standing->made_good_due, amount));
    if (payment->to_plan && standing->epp.active) {
        epp_pay(replay, step->event, amount);
        return;
    }
    collection_see_paid(standing, amount);
    if (payment->agency)
        amount = ledger_settle(replay->arena, &standing->ledger, amount,
                               (Allocation){.on = standing->today, .payment = step->event},
                               is_under, &(Under){UNDER_PLEDGE});
    if (standing->deferral.active)
        amount = keep_agreement(replay, step->event, amount);
    settle_in_order(replay, amount, step->event);
}

/* The payment itself is no step, so its debts were never settled. A prepaid one was spent at the
 * time, and its return is a charge. */
void settle_return(Replay *replay, const Step *step) {
    Standing *standing = replay->standing;
    const Return *returned = step->event->returned;
    bool was_spent = step->payment->payment->prepaid;
    Money fee = money_subtract(returned->fee, step->less);
    if (standing->epp.active && standing->epp.rests_on == step->payment->place)
        epp_end(replay, false);
    if (returned->voided)
        return;
    owe_at_once(replay, ITEM_FEE, money_add(fee, was_spent ? returned->amount : NO_MONEY));
    if (was_spent)
        prepaid_see_return(replay, step->payment);
    late_note_lapse(replay, standing->today);
    standing->returned_on = standing->today;
    standing->made_good_due =
        money_min(money_add(standing->made_good_due, money_add(returned->amount, fee)),
                  money_max(NO_MONEY, standing_balance(standing)));
}

static bool arose_by(const Schedule *schedule, const void *day) {
    return !date_before(*(const Date *)day, schedule->item.arose_on);
}

void settle_review(Replay *replay) {
    Standing *standing = replay->standing;
    if (standing->made_good_due.cents)
        standing->made_good_due =
            money_min(standing->made_good_due,
                      ledger_sum(&standing->ledger, arose_by, &standing->returned_on));
}

/* A refund made on a removal that was later undone came out of the plan balance. */
void settle_refund(Replay *replay, const Step *step) {
    const Standing *standing = replay->standing;
    const Event *event = step->event;
    Money amount = event->kind == EVENT_BILL ? event->bill->refunded : event->refund->amount;
    Money from_credit = standing->epp.active ? money_min(amount, standing->ledger.credit) : amount;
    if (standing->epp.active)
        epp_add(replay, (Schedule){item_of_today(replay, ITEM_REFUND),
                                   money_subtract(amount, from_credit)});
    owe_at_once(replay, ITEM_REFUND, from_credit);
}
