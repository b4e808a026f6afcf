/* Sums that a transfer takes from one account to another. They keep their dates and their terms. */
#include "core/terms/replay.h"

static bool is_of_carried_bill(const Schedule *schedule, const void *bill) {
    return schedule->item.carried_bill == *(const int *)bill && is_payable(schedule, NULL);
}

static bool is_due_with(const Schedule *schedule, const void *sum) {
    return date_equal(schedule->due_on, ((const CarriedSum *)sum)->due_on) &&
           is_payable(schedule, NULL);
}

/* Each sum that leaves settles its own schedule here, even if an older one has since come to be
 * owed again. What is left of it settles as a payment would. A late charge that is still waiting
 * out the mail grace is made where the sum has gone. */
static void carry_out(Replay *replay, const Carryover *carried) {
    Money left = money_subtract(carried_total(carried), carried->plan_balance);
    EACH (sum, carried->sums) {
        Money unsettled =
            carried->back ? settle_chosen(replay, sum->amount, NULL, is_of_carried_bill, &sum->bill)
                          : settle_chosen(replay, sum->amount, NULL, is_due_with, sum);
        left = money_subtract(left, money_subtract(sum->amount, unsettled));
    }
    EACH (late, carried->in_grace)
        EACH (watch, replay->standing->late.watches)
            if (date_equal(watch->due_on, late->due_on))
                watch->base = money_max(NO_MONEY, money_subtract(watch->base, late->amount));
    owe_at_once(replay, ITEM_REFUND, money_negate(left));
}

/* The sum is on no bill of this account, so its due date tells its late charge from the others. */
static void watch_due_date(Replay *replay, Watch fresh) {
    EACH (watch, replay->standing->late.watches) {
        if (date_equal(watch->due_on, fresh.due_on)) {
            watch->base = money_add(watch->base, fresh.base);
            return;
        }
    }
    fresh.repeat = fresh.due_on.day;
    late_watch(replay, fresh);
}

static void carry_in(Replay *replay, const Carryover *carried) {
    EACH (sum, carried->sums) {
        Item item = item_of_today(replay, (ItemKind)sum->kind);
        *(carried->back ? &item.bill : &item.carried_bill) = sum->bill;
        owe(replay, (Schedule){item, sum->amount, carried->back ? UNDER_BILL : (Under)sum->under,
                               sum->due_on, sum->grace_until, .own_due_on = sum->own_due_on,
                               .counted_on = sum->counted_on, .extended_to = sum->extended_to,
                               .promised = sum->promised});
        if (sum->watched && !carried->back)
            watch_due_date(replay, (Watch){.due_on = sum->due_on});
    }
    EACH (late, carried->in_grace)
        watch_due_date(replay, (Watch){.due_on = late->due_on,
                                       .ended_on = late->counted_on,
                                       .past_due = late->amount,
                                       .base = late->amount});
    if (date_before(replay->standing->late.last_lapse, carried->last_lapse))
        late_note_lapse(replay, carried->last_lapse);
    owe_with_next_bill(
        replay, (Schedule){item_of_today(replay, ITEM_SERVICE), money_negate(carried->credit)});
}

void settle_carried(Replay *replay, const Step *step) {
    const Carryover *carried = step->event->carried;
    Money plan_balance =
        carried->outward ? money_negate(carried->plan_balance) : carried->plan_balance;
    Schedule plan = {item_of_today(replay, ITEM_SERVICE), plan_balance};
    if (replay->standing->epp.active)
        epp_add(replay, plan);
    else
        owe_with_next_bill(replay, plan);
    (carried->outward ? carry_out : carry_in)(replay, carried);
}

CarriedSum carried_sum(const Standing *standing, const Schedule *schedule) {
    Item item = schedule->item;
    CarriedSum sum = {
        schedule->open,
        schedule->due_on,
        schedule->grace_until,
        .kind = (int)(item.kind == ITEM_ADVANCE || item.kind == ITEM_PREPAID ? ITEM_SERVICE
                                                                             : item.kind),
        .under = (int)schedule->under,
        .bill = item_is_of_bill(item, item.bill) ? item.bill : 0,
        .own_due_on = schedule->own_due_on,
        .counted_on = schedule->counted_on,
        .extended_to = schedule->extended_to,
        .promised = schedule->under == UNDER_BILL && agreement_covers(standing, schedule)};
    EACH (watch, standing->late.watches)
        sum.watched |= date_equal(watch->due_on, sum.due_on) && !date_is_set(watch->ended_on);
    return sum;
}
