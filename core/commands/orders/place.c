/* Placing an order, and giving it to a crew. */
#include "core/commands/orders/orders.h"
#include "core/dispatch/dispatch.h"
#include "core/procedures/collecting.h"
#include "core/registers/registers.h"

static const Schema PLACE_FIELDS = SCHEMA_OF(
    PlaceOrderFields,
    FIELD(PlaceOrderFields, kind, .traits = REQUIRED, .choices = ORDER_KIND_NAMES),
    FIELD(PlaceOrderFields, due_on), FIELD(PlaceOrderFields, meter, .traits = IDENTIFIER),
    FIELD(PlaceOrderFields, note), FIELD(PlaceOrderFields, assignee),
    FIELD(PlaceOrderFields, hazard, .choices = HAZARD_NAMES), FIELD(PlaceOrderFields, address));

static const Schema ORDER_FIGURES = SCHEMA_OF(OrderFigures, FIELD(OrderFigures, order));

static const Schema DISPATCH_FIELDS =
    SCHEMA_OF(DispatchOrderFields, FIELD(DispatchOrderFields, order, .traits = IDENTIFIER),
              FIELD(DispatchOrderFields, assignee), FIELD(DispatchOrderFields, by_webhook),
              FIELD(DispatchOrderFields, revision));

const char *orders_street_account(Arena *arena, Date today) {
    (void)arena, (void)today;
    return STREET_ORDERS;
}

const Order *orders_choose(Decision *decision, const char *name) {
    const Order *chosen = NULL;
    const char *ids = NULL;
    int matches = 0;
    EACH (order, decision->account->orders.open) {
        ids = ids ? arena_format(decision->arena, "%s, %s", ids, order->id) : order->id;
        if (!name || text_equal(name, order->id) ||
            same_words(decision->arena, name, choice_name(ORDER_KIND_NAMES, order->kind))) {
            chosen = order;
            matches++;
        }
    }
    if (matches == 1)
        return chosen;
    if (ids)
        reject(decision, "unknown-order", "order: say which of the open orders: %.200s", ids);
    else
        reject(decision, "unknown-order", "Account %s has no open order.",
               decision->account->number);
    return NULL;
}

static void check_meter(Decision *decision, const char *serial) {
    const Account *account = decision->account;
    bool found = !serial;
    EACH (meter, account->meters)
        found |= text_equal(text_or(meter->serial, account->number), serial);
    if (!found)
        reject(decision, "unknown-meter", "meter: account %s has no meter %s", account->number,
               serial);
}

static void check_kind(Decision *decision, const Order *order) {
    bool on_street = text_equal(decision->account->number, STREET_ORDERS);
    if (!on_street && !decision->account->opened)
        reject(decision, "unknown-account", "There is no account %s.", decision->account->number);
    else if (on_street && order->kind < ORDER_OUTAGE)
        reject(decision, "malformed", "account: is needed, except for an outage or a hazard");
    else if (on_street && !order->address)
        reject(decision, "malformed", "address: is needed where there is no account");
    else if (order->kind <= ORDER_STOP)
        reject(decision, "malformed",
               "kind: a start or a stop is booked by starting or stopping service");
    else if (order->kind == ORDER_CUT)
        reject(decision, "malformed", "kind: a cut is ordered from collections, under its rules");
    else if (order->kind == ORDER_RECONNECT &&
             !date_is_set(decision->standing->collection.disconnected_on))
        refuse(decision, "not-eligible", NO_RULE, "Service is on.");
    else if (order->kind < ORDER_OUTAGE)
        require_in_service(decision);
    if (order->hazard && order->kind < ORDER_OUTAGE)
        reject(decision, "malformed", "hazard: goes with an outage or a hazard");
}

static void decide_place_order(Decision *decision) {
    const PlaceOrderFields *fields = decision->fields;
    Order order = {.kind = fields->kind,
                   .due_on = fields->due_on,
                   .assignee = fields->assignee,
                   .meter = fields->meter,
                   .note = fields->note,
                   .address = fields->address,
                   .hazard = fields->hazard};
    check_kind(decision, &order);
    check_meter(decision, order.meter);
    if (date_is_set(order.due_on) && date_before(order.due_on, decision->asked_on))
        reject(decision, "malformed", "due_on: %s has passed", DAY(order.due_on));
    const Order *placed = order_place(decision, order);
    if (!placed || decision->reply.status != STATUS_DONE)
        return;
    pass(decision, NO_RULE, "%s goes on the dispatch list for %s.",
         order_title(decision->arena, placed), DAY(placed->due_on));
    if (decision->situation->serial)
        ((OrderFigures *)decision->figures)->order = placed->id;
}

/* The order may have changed while the webhook was sending it, and must then go again. */
static void record_sent(Decision *decision, const DispatchOrderFields *fields) {
    const Orders *orders = &decision->account->orders;
    const Order *known = orders_find(orders, fields->order);
    EACH (recalled, orders->recalled)
        known = text_equal(recalled->id, fields->order) ? recalled : known;
    if (!known || fields->revision > known->revision || fields->revision <= known->sent)
        return;
    Order order = *known;
    order.sent = fields->revision;
    order.state = order.state == ORDER_BOOKED ? ORDER_DISPATCHED : order.state;
    emit(decision, EVENT_ORDER, &order);
}

static void decide_dispatch_order(Decision *decision) {
    const DispatchOrderFields *fields = decision->fields;
    if (fields->by_webhook) {
        record_sent(decision, fields);
        return;
    }
    const Order *open = orders_choose(decision, fields->order);
    if (!open)
        return;
    if (open->kind == ORDER_CUT)
        check_cut(decision);
    Order order = *open;
    order.assignee = text_or(fields->assignee, order.assignee);
    order.state = ORDER_DISPATCHED;
    if (!order.assignee)
        reject(decision, "malformed", "assignee: is needed");
    order_change(decision, order);
}

const CommandType PLACE_ORDER = {
    .name = "place-order",
    .summary = "Order a re-read, a meter test, an exchange or a reconnection, or log an outage or "
               "a hazard",
    .scope = SCOPE_NEW_ACCOUNT,
    .roles = DESK_ROLES,
    .fields = &PLACE_FIELDS,
    .figures = &ORDER_FIGURES,
    .decide = decide_place_order,
    .office_account = orders_street_account,
    .since = 2};

const CommandType DISPATCH_ORDER = {.name = "dispatch-order",
                                    .summary = "Give an order to a crew",
                                    .scope = SCOPE_NEW_ACCOUNT,
                                    .roles = DESK_ROLES,
                                    .fields = &DISPATCH_FIELDS,
                                    .decide = decide_dispatch_order,
                                    .office_account = orders_street_account,
                                    .since = 2};
