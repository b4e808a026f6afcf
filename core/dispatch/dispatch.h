#pragma once

/* Placing and closing orders, for any decision that calls for work in the field. */

#include "core/decision/decision.h"

typedef enum { SERVICE_PENDING = 1, SERVICE_ON, SERVICE_OFF, SERVICE_CLOSED } ServiceState;

extern const char *const SERVICE_NAMES[];

/* Service is pending until a booked start has its reading, and closed from the final reading. */
ServiceState service_state(const Account *account, const Standing *standing);

/* Emits a new order, and returns it. Its id and state are filled in, and its date if unset is
 * today. Outages and hazards aside, an account has one open order of a kind for a meter: a second
 * is refused, and gives NULL. */
const Order *order_place(Decision *decision, Order order);
/* Emits the order with new instructions for the crew. */
void order_change(Decision *decision, Order order);
/* Emits its end. `state` is done, not done or cancelled; `outcome` may be NULL. */
void order_close(Decision *decision, const Order *order, OrderState state, const char *outcome);
/* The account's orders as the events so far would leave them. */
Orders orders_so_far(Decision *decision);
/* Cancels a cut that the decision leaves without grounds, or orders the reconnection that it makes
 * due. orders_follow calls it. */
void orders_follow_collection(Decision *decision);
/* The order to reconnect, where a bank draft among `events` has made service due back. A draft
 * posts in the daily work, which no decision follows. */
Events orders_follow_drafts(Arena *arena, const Account *account, const Standing *standing,
                            Events events);
/* Cancels each cut that is ordered and that this new forecast forbids, on whatever account. */
void orders_follow_forecast(Decision *decision, const Weather *forecast);
/* Closes the orders whose work the decision has recorded: a cut, a reconnection, a read or an
 * exchange. The engine calls it after every decision. */
void orders_follow(Decision *decision);
