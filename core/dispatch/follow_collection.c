/* Whatever a command was, an ordered cut that it leaves without grounds is cancelled, and service
 * that it makes due back is ordered reconnected. */
#include "core/dispatch/dispatch.h"
#include "core/state/protection.h"

enum { HOURS_A_DAY = 24 };

static void review_cut(Decision *decision, const Order *cut) {
    const Standing *after = standing_so_far(decision);
    Date from = collection_cut_from(after);
    bool ended = account_has_ended(account_so_far(decision));
    if (date_is_set(after->collection.disconnected_on))
        return;
    if (ended || !date_is_set(from) || date_before(decision->today, from)) {
        pass(decision, NO_RULE, "The cut that was ordered is canceled.%s",
             cut->state == ORDER_DISPATCHED ? " Tell the crew now." : "");
        order_close(decision, cut, ORDER_CANCELLED, "Paid, arranged or held: do not cut");
    } else if (after->collection.to_stop.cents != cut->amount.cents) {
        Order changed = *cut;
        changed.amount = after->collection.to_stop;
        order_change(decision, changed);
    }
}

static void order_reconnection(Decision *decision, const Standing *after) {
    const Event *paid = after->prepaid.active ? after->prepaid.restored_by : NULL;
    int hours = decision->rules[RULE_RECONNECT_HOURS].count;
    Date due_on =
        date_add_days(decision->today, paid ? paid->payment->late_in_day : hours / HOURS_A_DAY);
    if (order_place(decision, (Order){.kind = ORDER_RECONNECT, .due_on = due_on}))
        pass(decision, paid ? RULE_RESTORE_BY : RULE_RECONNECT_HOURS,
             "The reconnection is ordered, and is due by %s.", DAY(due_on));
}

static void review_reconnection(Decision *decision, const Order *ordered) {
    bool was_due = restoration_of(decision->account, decision->standing).due;
    const Standing *after = standing_so_far(decision);
    bool is_due = restoration_of(account_so_far(decision), after).due;
    if (is_due && !was_due && !ordered)
        order_reconnection(decision, after);
    else if (was_due && !is_due && ordered && date_is_set(after->collection.disconnected_on))
        order_close(decision, ordered, ORDER_CANCELLED, "What was to restore service is undone");
}

void orders_follow_collection(Decision *decision) {
    if (!decision->standing || !decision->events.count)
        return;
    bool is_off = date_is_set(decision->standing->collection.disconnected_on);
    if (!is_off && !orders_open(&decision->account->orders, ORDER_CUT))
        return;
    Orders orders = orders_so_far(decision);
    if (is_off)
        review_reconnection(decision, orders_open(&orders, ORDER_RECONNECT));
    else if (orders_open(&orders, ORDER_CUT))
        review_cut(decision, orders_open(&orders, ORDER_CUT));
}
