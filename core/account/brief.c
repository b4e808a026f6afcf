/* Events cut down to what reads, bills, payments and the daily work go by. */
#include "core/events/event.h"

static const Bill *brief_bill(Arena *arena, const Bill *bill) {
    Bill *brief = arena_copy(arena, bill, sizeof *bill);
    brief->asked = brief->other = NO_MONEY;
    brief->services.items =
        arena_copy(arena, bill->services.items, sizeof(Service) * (size_t)bill->services.count);
    EACH (service, brief->services) {
        Line total = {.amount = lines_total(service->lines)};
        service->lines = (Lines){arena_copy(arena, &total, sizeof total), 1, 1};
        service->registers.count = 0;
    }
    return brief;
}

static const Payment *brief_payment(Arena *arena, const Payment *payment) {
    Payment *brief = arena_copy(arena, payment, sizeof *payment);
    brief->receipt = brief->reference = brief->payer = brief->last_four = brief->authorisation =
        NULL;
    return brief;
}

static const Intervals *brief_intervals(Arena *arena, const Intervals *intervals) {
    Intervals *brief = arena_copy(arena, intervals, sizeof *intervals);
    brief->load = (Bytes){0};
    return brief;
}

static bool is_reported_by_user(const Event *event) {
    switch (event->kind) {
    case EVENT_PAYMENT:
        return payment_is_at_counter(event->payment);
    case EVENT_ACT:
    case EVENT_REQUEST:
    case EVENT_WAIVER:
    case EVENT_DRAWER_OPENED:
    case EVENT_TURNED_IN:
    case EVENT_DRAWER_CLOSED:
        return true;
    default:
        return false;
    }
}

Events events_brief(Arena *arena, Events events) {
    Events briefs = {0};
    EACH (event, events) {
        Event brief = *event;
        if (event->kind == EVENT_BILL)
            brief.bill = brief_bill(arena, event->bill);
        else if (event->kind == EVENT_PAYMENT)
            brief.payment = brief_payment(arena, event->payment);
        else if (event->kind == EVENT_INTERVALS)
            brief.intervals = brief_intervals(arena, event->intervals);
        brief.id = NULL;
        brief.by = is_reported_by_user(event) ? event->by : NULL;
        if (event->kind != EVENT_NOTE && event->kind != EVENT_LOOKED)
            LIST_PUSH(arena, briefs, brief);
    }
    return briefs;
}
