#pragma once

/* The fields and figures of the commands that place, change and complete orders. */

#include "core/commands/commands.h"

typedef struct {
    OrderKind kind;
    Date due_on;
    const char *meter;
    const char *note;
    const char *assignee;
    Hazard hazard;
    const char *address;
} PlaceOrderFields;

typedef struct {
    const char *order;
} OrderFigures;

/* `order` is an open order's id, or its kind where the account has only one such. */
typedef struct {
    const char *order;
    const char *assignee;
    bool by_webhook;
    int revision; /* that the webhook sent */
} DispatchOrderFields;

/* The open order that `name` means, or with NULL the only one. Otherwise it rejects the command,
 * and gives NULL. */
const Order *orders_choose(Decision *decision, const char *name);
/* The office's account for orders that name none. */
const char *orders_street_account(Arena *arena, Date today);
