#include "core/terms/orders/orders.h"

const Schema ORDERS_SCHEMA =
    SCHEMA_OF(Orders, FIELD(Orders, open, .items = &ORDER_FIELDS),
              FIELD(Orders, recalled, .items = &ORDER_FIELDS), FIELD(Orders, transferred_to),
              FIELD(Orders, never_started), FIELD(Orders, stopped));

/* `list` with `order` in the place that it had, or at the end; or, unless `keep`, without it. */
static OrderList replaced(Arena *arena, OrderList list, const Order *order, bool keep) {
    OrderList fresh = {0};
    bool known = false;
    EACH (other, list) {
        bool same = text_equal(other->id, order->id);
        known |= same;
        if (!same || keep)
            LIST_PUSH(arena, fresh, same ? *order : *other);
    }
    if (keep && !known)
        LIST_PUSH(arena, fresh, *order);
    return fresh;
}

void orders_fold(Arena *arena, Orders *orders, const Event *event) {
    if (event->kind != EVENT_ORDER)
        return;
    const Order *order = event->order;
    orders->open = replaced(arena, orders->open, order, order_is_open(order));
    orders->recalled =
        replaced(arena, orders->recalled, order,
                 order->state == ORDER_CANCELLED && order->sent && order->sent < order->revision);
    if (order->kind == ORDER_STOP && order->state == ORDER_DONE) {
        orders->transferred_to = order->transfer;
        orders->stopped = true;
    }
    if (order->kind == ORDER_START && order->state == ORDER_CANCELLED)
        orders->never_started = true;
}

const Order *orders_open(const Orders *orders, OrderKind kind) {
    EACH (order, orders->open)
        if (order->kind == kind)
            return order;
    return NULL;
}

const Order *orders_find(const Orders *orders, const char *id) {
    EACH (order, orders->open)
        if (text_equal(order->id, id))
            return order;
    return NULL;
}

const char *order_title(Arena *arena, const Order *order) {
    if (order->kind == ORDER_REREAD)
        return "Re-read";
    return text_as_words(arena, order->hazard ? choice_name(HAZARD_NAMES, order->hazard)
                                              : choice_name(ORDER_KIND_NAMES, order->kind));
}
