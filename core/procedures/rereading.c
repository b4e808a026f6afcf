#include "core/procedures/rereading.h"

#include <assert.h>

static bool last_bill_was_cancelled(const Account *account) {
    bool cancelled = false;
    if (!account_need_history(account))
        return false;
    EACH (event, account->events)
        cancelled = event->kind == EVENT_BILL_CANCELLED || (cancelled && event->kind != EVENT_BILL);
    return cancelled;
}

/* A meter that has been exchanged since is corrected instead. */
bool read_was_freed(const Account *account, const Meter *meter, Date read_on) {
    Spans unbilled = meter_unbilled(meter);
    if (!unbilled.count || !date_equal(unbilled.items[0].to, read_on) ||
        (unbilled.count == 1 && !unbilled.items[0].final))
        return false;
    EACH (span, unbilled)
        if (span->removal)
            return false;
    return last_bill_was_cancelled(account);
}

bool move_out_was_freed(const Account *account, Date read_on) {
    EACH (meter, account->meters)
        if (!meter->retired && !read_was_freed(account, meter, read_on))
            return false;
    return account_has_ended(account) && !date_is_set(account->closed_on);
}

static Read read_of_span(int index, const Meter *meter, const Span *span) {
    return (Read){.read_on = span->to,
                  .reading = span->end,
                  .meter = index,
                  .final = span->final,
                  .factor = span->multiplier.nano == meter->multiplier.nano ? (Ratio){0}
                                                                            : span->multiplier,
                  .demand = span->demand,
                  .two_way = meter->net_metered,
                  .received = span->received_end};
}

/* On the account as the decision has left it so far. */
static const Read *take_next(Decision *decision, Read read, bool rolled_over) {
    Decision next = *decision;
    next.account = account_so_far(decision);
    next.events = (Events){0};
    const Read *taken = take_read(&next, read, rolled_over);
    decision->reply = next.reply;
    EACH (event, next.events)
        LIST_PUSH(decision->arena, decision->events, *event);
    return taken;
}

const Read *take_freed_read(Decision *decision, Read read, bool rolled_over) {
    const Meter *meter = &decision->account->meters.items[read.meter];
    Spans unbilled = meter_unbilled(meter);
    assert(unbilled.items && unbilled.count);
    read.final |= unbilled.items[0].final;
    if (unbilled.count == 1)
        return take_read(decision, read, rolled_over);
    for (int i = 1; i < unbilled.count; i++)
        emit(decision, EVENT_READ_WITHDRAWN, &(ReadWithdrawn){read.meter});
    const Read *taken = take_next(decision, read, rolled_over);
    for (int i = 1; i < unbilled.count && decision->reply.status == STATUS_DONE; i++)
        take_next(decision, read_of_span(read.meter, meter, &unbilled.items[i]), false);
    return taken;
}
