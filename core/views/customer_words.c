#include "core/views/customer_words.h"

static const char *tell_order(Arena *arena, const Order *order) {
    return arena_format(arena, "Order %s: %s for %s%s%s",
                        text_as_words(arena, choice_name(ORDER_STATE_NAMES, order->state)),
                        order_title(arena, order), date_short(order->due_on).text,
                        order->outcome ? ". " : "", text_or(order->outcome, ""));
}

static const char *tell_life(Arena *arena, const LifeEvent *life) {
    if (life->change == LIFE_NAME_CHANGED)
        return arena_format(arena, "Name changed from %s on %s: %s", life->was,
                            DAY(life->happened_on), life->reason);
    return life->change == LIFE_DIED
               ? arena_format(arena, "Died on %s: %s", DAY(life->happened_on), life->reason)
               : arena_format(arena, "Report of death withdrawn: %s", life->reason);
}

static const char *tell_link(Arena *arena, const Linked *linked) {
    if (linked->merged_from)
        return arena_format(arena, "Customer %s merged into %s", linked->merged_from,
                            linked->customer);
    return linked->reason
               ? arena_format(arena, "Linked to customer %s: %s", linked->customer, linked->reason)
               : NULL;
}

const char *tell_customer(Arena *arena, const Event *event) {
    switch (event->kind) {
    case EVENT_ORDER:
        return tell_order(arena, event->order);
    case EVENT_LIFE_EVENT:
        return tell_life(arena, event->life_event);
    case EVENT_LINKED:
        return tell_link(arena, event->linked);
    case EVENT_PROFILE:
        return "Customer's details set";
    case EVENT_VACANT_USE:
        return arena_format(arena, "%s used while vacant, from %s", UNITS(event->vacant_use->usage),
                            date_short(event->vacant_use->from).text);
    default:
        return NULL;
    }
}
