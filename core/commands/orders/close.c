/* Changing, cancelling and completing an order. */
#include "core/commands/commands.h"
#include "core/commands/orders/orders.h"
#include "core/procedures/carry.h"
#include "core/procedures/moving.h"

typedef struct {
    const char *order;
    Date due_on;
    const char *assignee;
    const char *note;
} ChangeFields;

typedef struct {
    const char *order;
    const char *reason;
} CancelFields;

typedef struct {
    const char *order;
    const char *outcome;
    bool not_done;
    const char *reading; /* text, as 0 is a reading */
    const char *meter;
    Date read_on;
    const char *new_meter;
    Quantity new_reading;
    const char *received;
    Quantity new_received;
    Quantity demand;
} CompleteFields;

static const Schema CHANGE_FIELDS = SCHEMA_OF(
    ChangeFields, FIELD(ChangeFields, order, .traits = IDENTIFIER), FIELD(ChangeFields, due_on),
    FIELD(ChangeFields, assignee), FIELD(ChangeFields, note));

static const Schema CANCEL_FIELDS =
    SCHEMA_OF(CancelFields, FIELD(CancelFields, order, .traits = IDENTIFIER),
              FIELD(CancelFields, reason, .traits = REQUIRED));

static const Schema COMPLETE_FIELDS = SCHEMA_OF(
    CompleteFields, FIELD(CompleteFields, order, .traits = IDENTIFIER),
    FIELD(CompleteFields, outcome), FIELD(CompleteFields, not_done),
    FIELD(CompleteFields, reading, .traits = IDENTIFIER),
    FIELD(CompleteFields, meter, .traits = IDENTIFIER), FIELD(CompleteFields, read_on),
    FIELD(CompleteFields, new_meter, .traits = IDENTIFIER), FIELD(CompleteFields, new_reading),
    FIELD(CompleteFields, received, .traits = IDENTIFIER), FIELD(CompleteFields, new_received),
    FIELD(CompleteFields, demand));

/* A stop that makes room for a start goes by that start. */
static bool is_own_booking(Decision *decision, const Order *order) {
    if (order->in_favor_of)
        refuse(decision, "occupied", NO_RULE,
               "The start of account %s booked this stop. Change or cancel that.",
               order->in_favor_of);
    return !order->in_favor_of;
}

static void decide_change(Decision *decision) {
    const ChangeFields *fields = decision->fields;
    const Order *open = orders_choose(decision, fields->order);
    if (!open)
        return;
    Order order = *open;
    if (date_is_set(fields->due_on) && !date_equal(fields->due_on, open->due_on)) {
        check_booking_day(decision, "due_on", fields->due_on);
        order.due_on = fields->due_on;
        if (open->kind == ORDER_START)
            order = move_start(decision, open, fields->due_on);
        else if (open->kind == ORDER_STOP && is_own_booking(decision, open))
            book_stop(decision, order);
        else if (open->kind == ORDER_CUT && date_before(fields->due_on, open->due_on))
            refuse(decision, "not-eligible", NO_RULE, "A cut cannot be brought forward.");
    }
    order.assignee = text_or(fields->assignee, order.assignee);
    order.note = text_or(fields->note, order.note);
    pass(decision, NO_RULE, "%s is for %s.", order_title(decision->arena, &order),
         DAY(order.due_on));
    order_change(decision, order);
}

static void decide_cancel(Decision *decision) {
    const CancelFields *fields = decision->fields;
    const Order *order = orders_choose(decision, fields->order);
    if (!order || !is_own_booking(decision, order))
        return;
    if (order->kind == ORDER_START)
        release_start(decision, order);
    else if (order->transfer)
        warn(decision, "transfer", "Account %s still starts, with nothing transferred.",
             order->transfer);
    pass(decision, NO_RULE, "%s for %s is canceled.", order_title(decision->arena, order),
         DAY(order->due_on));
    order_close(decision, order, ORDER_CANCELLED, fields->reason);
}

/* Flat-rate service starts and stops with no reading. */
static void read_flat_service(Decision *decision, Read read) {
    for (read.meter = 0; read.meter < decision->account->meters.count; read.meter++) {
        const Meter *meter = &decision->account->meters.items[read.meter];
        read.reading = meter->reading;
        if (meter->unmetered && !meter->ended && (read.final || meter->awaited))
            take_read(decision, read, false);
    }
}

static void record_reading(Decision *decision, const CompleteFields *fields, const Order *order) {
    Read read = {date_or(fields->read_on, decision->today), .final = order->kind == ORDER_STOP};
    Error error;
    if (order->kind <= ORDER_STOP)
        read_flat_service(decision, read);
    if (!fields->reading) {
        if (!decision->events.count && (order->kind <= ORDER_STOP || order->kind == ORDER_REREAD ||
                                        order->kind == ORDER_EXCHANGE))
            reject(decision, "malformed", "reading: is needed, unless the work was not done");
        return;
    }
    if (!decision->account->opened)
        reject(decision, "malformed", "reading: this order is on no account");
    else if (!field_parse(decision->arena, &(Field)FIELD(Read, reading), &read, fields->reading,
                          &error))
        reject(decision, "malformed", "reading: %s", error.message);
    else
        read.meter = choose_meter(decision, text_or(fields->meter, order->meter));
    give_received(decision, fields->received, &read);
    if (decision->reply.status < STATUS_REFUSED)
        read.demand = billing_demand(decision, exact_quantity(fields->demand));
    if (decision->reply.status >= STATUS_REFUSED)
        return;
    if (order->kind == ORDER_EXCHANGE)
        exchange_meter(decision, read,
                       (MeterSet){.serial = fields->new_meter, .reading = fields->new_reading},
                       fields->new_received, false);
    else
        take_read(decision, read, false);
}

/* A start or a stop stays open until each of its meters has been read. */
static bool has_more_to_read(Decision *decision, const Order *order) {
    const Account *account = account_so_far(decision);
    bool more = order->kind == ORDER_STOP && !account_has_ended(account);
    EACH (meter, account->meters)
        more |= order->kind == ORDER_START && meter->awaited;
    return more;
}

/* The bill is decided on the account as the read has left it. */
static void issue_final_bill(Decision *decision) {
    Decision billing = *decision;
    billing.standing = standing_so_far(decision);
    billing.account = decision->so_far.account;
    billing.events = (Events){0};
    billing.so_far = (Outcome){0};
    billing.reply = (Reply){STATUS_DONE};
    billing.root = decision;
    const Bill *bill = issue_bill(&billing, &(BillFields){0});
    if (!bill || billing.reply.status != STATUS_DONE) {
        warn(decision, "final-bill", "The final bill is left in the queue. %s",
             reply_reason(&billing.reply) ? reply_reason(&billing.reply)->text : "");
        EACH (side, decision->sides)
            if (text_equal((*side)->account->number, billing.account->orders.transferred_to))
                (*side)->events.count = 0;
        return;
    }
    pass(decision, NO_RULE, "The final bill is issued, with charges of %s.", USD(bill->charges));
    EACH (check, billing.reply.checks)
        LIST_PUSH(decision->arena, decision->reply.checks, *check);
    EACH (event, billing.events)
        LIST_PUSH(decision->arena, decision->events, *event);
}

static void decide_complete(Decision *decision) {
    const CompleteFields *fields = decision->fields;
    const Order *order = orders_choose(decision, fields->order);
    if (!order)
        return;
    if (fields->not_done && (!fields->outcome || fields->reading))
        reject(decision, "malformed",
               "not_done: goes with an outcome that says why, and no reading");
    else if (fields->not_done && order->kind <= ORDER_STOP)
        refuse(decision, "not-eligible", NO_RULE,
               "Give a start or a stop another day, or cancel it.");
    else if (!fields->not_done && (order->kind == ORDER_EXCHANGE) != (fields->new_meter != NULL))
        reject(decision, "malformed", "new_meter: is needed for an exchange, and for nothing else");
    else if (!fields->not_done)
        record_reading(decision, fields, order);
    if (!decision_gather(decision))
        return;
    if (has_more_to_read(decision, order)) {
        pass(decision, NO_RULE, "The order stays open for the other meters.");
        return;
    }
    order_close(decision, order, fields->not_done ? ORDER_NOT_DONE : ORDER_DONE, fields->outcome);
    const CommandType *work = order->kind == ORDER_CUT         ? &DISCONNECT
                              : order->kind == ORDER_RECONNECT ? &RECONNECT
                                                               : NULL;
    if (work && !fields->not_done) {
        if (!(decision->situation->user->roles.bits & work->roles.bits))
            refuse(decision, "not-eligible", NO_RULE, "Only someone who may %s completes this.",
                   work->name);
        decide_as(decision, work, arena_alloc(decision->arena, work->fields->size));
        decision->fields = fields;
        if (order->kind == ORDER_CUT && decision->reply.status == STATUS_REFUSED)
            warn(decision, "cut",
                 "If service has been cut against these rules, have the crew restore it now. Then "
                 "complete the order as not done.");
    } else if (order->kind == ORDER_STOP && decision->reply.status == STATUS_DONE) {
        issue_final_bill(decision);
    }
}

const CommandType CHANGE_ORDER = {.name = "change-order",
                                  .summary = "Give an order or a booking another day, crew or note",
                                  .scope = SCOPE_NEW_ACCOUNT,
                                  .roles = DESK_ROLES,
                                  .fields = &CHANGE_FIELDS,
                                  .decide = decide_change,
                                  .office_account = orders_street_account,
                                  .since = 2};

const CommandType CANCEL_ORDER = {.name = "cancel-order",
                                  .summary = "Cancel an order or a booking",
                                  .scope = SCOPE_NEW_ACCOUNT,
                                  .roles = DESK_ROLES,
                                  .fields = &CANCEL_FIELDS,
                                  .decide = decide_cancel,
                                  .office_account = orders_street_account,
                                  .since = 2};

const CommandType COMPLETE_ORDER = {
    .name = "complete-order",
    .summary = "Record what the crew did; a reading starts service, or ends it with a final bill",
    .scope = SCOPE_NEW_ACCOUNT,
    .roles = DESK_ROLES,
    .fields = &COMPLETE_FIELDS,
    .decide = decide_complete,
    .office_account = orders_street_account,
    .since = 2};
