#include "core/dispatch/dispatch.h"

enum { OPEN_ORDERS_MAX = 1000 };

const char *const SERVICE_NAMES[] = {"pending", "on", "off", "closed", NULL};

ServiceState service_state(const Account *account, const Standing *standing) {
    if (account_has_ended(account))
        return SERVICE_CLOSED;
    if (orders_open(&account->orders, ORDER_START))
        return SERVICE_PENDING;
    return date_is_set(standing->collection.disconnected_on) ? SERVICE_OFF : SERVICE_ON;
}

Orders orders_so_far(Decision *decision) {
    Orders orders = decision->account->orders;
    EACH (event, decision->events)
        orders_fold(decision->arena, &orders, event);
    return orders;
}

/* A command's serial is unique in the utility, also at an offline desk. */
static const char *new_id(Decision *decision, const Orders *orders, OrderKind kind) {
    Label day = date_iso(decision->today);
    const char *origin = text_or(decision->situation->serial, day.text);
    const char *plain =
        arena_format(decision->arena, "%s.%s", origin, choice_name(ORDER_KIND_NAMES, kind));
    const char *id = plain;
    for (int n = 2; orders_find(orders, id); n++)
        id = arena_format(decision->arena, "%s.%d", plain, n);
    return id;
}

const Order *order_place(Decision *decision, Order order) {
    Orders orders = orders_so_far(decision);
    EACH (open, orders.open) {
        if (open->kind != order.kind || order.kind >= ORDER_OUTAGE ||
            (open->meter && order.meter && !text_equal(open->meter, order.meter)))
            continue;
        refuse(decision, "exists", NO_RULE, "%s is already ordered for %s. Change that order.",
               order_title(decision->arena, open), DAY(open->due_on));
        return NULL;
    }
    if (orders.open.count >= OPEN_ORDERS_MAX) {
        refuse(decision, "limit", NO_RULE, "There are %d open orders here. Close some first.",
               OPEN_ORDERS_MAX);
        return NULL;
    }
    order.id = new_id(decision, &orders, order.kind);
    order.state = ORDER_BOOKED;
    order.revision = 1;
    order.due_on = date_or(order.due_on, decision->today);
    return emit(decision, EVENT_ORDER, &order);
}

void order_change(Decision *decision, Order order) {
    order.revision++;
    emit(decision, EVENT_ORDER, &order);
}

void order_close(Decision *decision, const Order *order, OrderState state, const char *outcome) {
    Order closed = *order;
    closed.state = state;
    closed.outcome = outcome;
    order_change(decision, closed);
}

static bool is_for_meter(const Account *account, const Order *order, int meter) {
    return meter < account->meters.count &&
           (!order->meter || text_equal(order->meter, text_or(account->meters.items[meter].serial,
                                                              account->number)));
}

static bool does_the_work(const Account *account, const Order *order, const Event *event) {
    switch (event->kind) {
    case EVENT_DISCONNECTED:
        return order->kind == ORDER_CUT;
    case EVENT_RECONNECTED:
        return order->kind == ORDER_RECONNECT;
    case EVENT_READ:
        return order->kind == ORDER_REREAD && is_for_meter(account, order, event->read->meter);
    case EVENT_DAILY_CHARGE:
        return order->kind == ORDER_REREAD && event->daily->is_read &&
               is_for_meter(account, order, event->daily->meter);
    case EVENT_METER_SET:
        return order->kind == ORDER_EXCHANGE && !orders_open(&account->orders, ORDER_START) &&
               is_for_meter(account, order, event->meter_set->meter);
    default:
        return false;
    }
}

void orders_follow(Decision *decision) {
    orders_follow_collection(decision);
    if (!decision->account || !decision->account->orders.open.count)
        return;
    Orders orders = orders_so_far(decision);
    EACH (order, orders.open) {
        bool done = false;
        EACH (event, decision->events)
            done |= does_the_work(decision->account, order, event);
        if (done && orders_find(&decision->account->orders, order->id))
            order_close(decision, order, ORDER_DONE, NULL);
    }
}
