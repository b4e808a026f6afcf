#pragma once

/* What an account remembers of its orders. Those that are closed are only in its history. */

#include "core/events/event.h"

typedef LIST(Order) OrderList;

typedef struct {
    OrderList open;     /* oldest first */
    OrderList recalled; /* cancelled after the webhook sent them, and it has yet to say so */
    const char *transferred_to; /* once the stop of a transfer is done */
    bool stopped;               /* a booked stop is done */
    bool never_started;         /* its start was cancelled */
} Orders;

/* The key under which an account is filed while a cut is ordered for it. */
#define CUT_ORDERED_KEY "cut ordered"

extern const Schema ORDERS_SCHEMA;

/* Takes any event into account. Lists are replaced and never changed, so an earlier copy of
 * `orders` stays as it was. */
void orders_fold(Arena *arena, Orders *orders, const Event *event);
/* The oldest open order of that kind, or NULL. */
const Order *orders_open(const Orders *orders, OrderKind kind);
/* The open order with that id, or NULL. */
const Order *orders_find(const Orders *orders, const char *id);

static inline bool order_is_open(const Order *order) {
    return order->state <= ORDER_DISPATCHED;
}

/* Such as "Meter test" or "Gas smell". */
const char *order_title(Arena *arena, const Order *order);
