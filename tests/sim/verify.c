/* What must hold once every desk is level. It is worked out from the journal, and from what the
 * clerks were told, and not from the derived rows. */
#include "tests/sim/sim.h"

static Records all_records(World *world, int machine) {
    Test *t = world->t;
    Records records = {0};
    MUST(store_records(at_machine(world, machine), &world->arena, 0, INT32_MAX, &records,
                       &t->error));
    return records;
}

static const char *receipt_fault(World *world, Records records) {
    int payments = 0;
    EACH (record, records) {
        EACH (event, record->events) {
            payments += event->kind == EVENT_PAYMENT;
            mishaps.conflicts += event->kind == EVENT_CONFLICT;
        }
    }
    EACH (taken, world->taken) {
        int times = 0;
        EACH (record, records)
            EACH (event, record->events)
                times += event->kind == EVENT_PAYMENT &&
                         event->payment->amount.cents == taken->amount.cents &&
                         text_equal(record->account, taken->account) &&
                         (!taken->receipt || text_equal(event->payment->receipt, taken->receipt));
        if (times > 1 || (taken->receipt && !times))
            return arena_format(&world->arena, "receipt %s, for %s, is at the centre %d times",
                                text_or(taken->receipt, "(none)"), USD(taken->amount), times);
        payments -= times;
    }
    return payments ? "the centre has a payment that nobody took" : NULL;
}

static Money in_drawer(Records records, const char *drawer) {
    Money cash = NO_MONEY;
    EACH (record, records) {
        EACH (event, record->events) {
            if (event->kind == EVENT_PAYMENT && text_equal(event->payment->drawer, drawer))
                cash = money_add(cash, event->payment->amount);
            else if (event->kind == EVENT_DRAWER_OPENED &&
                     text_equal(event->drawer_opened->drawer, drawer))
                cash = money_add(cash, event->drawer_opened->amount);
            else if (event->kind == EVENT_TURNED_IN && text_equal(event->turned_in->drawer, drawer))
                cash = money_subtract(cash, event->turned_in->amount);
        }
    }
    return cash;
}

static const char *drawer_fault(World *world, Records records) {
    EACH (record, records) {
        EACH (event, record->events) {
            const DrawerClosed *closed =
                event->kind == EVENT_DRAWER_CLOSED ? event->drawer_closed : NULL;
            if (closed && in_drawer(records, closed->drawer).cents != closed->expected.cents)
                return arena_format(&world->arena, "drawer %s expected %s, and took in %s",
                                    closed->drawer, USD(closed->expected),
                                    USD(in_drawer(records, closed->drawer)));
        }
    }
    return NULL;
}

static const char *disagreement(World *world, int desk, Records truth) {
    Records records = all_records(world, desk);
    for (int i = 0; i < truth.count; i++)
        if (records.count != truth.count ||
            !bytes_equal(events_pack(&world->arena, records.items[i].events),
                         events_pack(&world->arena, truth.items[i].events)))
            return arena_format(&world->arena, "desk %d differs from the centre at entry %d",
                                desk + 1, i + 1);
    return NULL;
}

const char *world_fault(World *world) {
    Records truth = all_records(world, CENTRE);
    const char *fault = text_or(receipt_fault(world, truth), drawer_fault(world, truth));
    for (int i = 0; i <= DESKS && !fault; i++)
        fault = text_or(disagreement(world, i, truth), store_fault(world->t, at_machine(world, i)));
    return fault;
}
