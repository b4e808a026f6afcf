/* Commands over several accounts, and what must hold after them. */
#include "tests/sim/sim.h"

static void complete_an_order(World *world, int machine, int step) {
    Roster orders = {0};
    Reply reply;
    store_roster(at_machine(world, machine), &world->arena, ROSTER_ORDERS, ACCOUNTS, &orders,
                 &world->error);
    const RosterRow *row =
        orders.rows.count ? &orders.rows.items[roll(world, orders.rows.count)] : NULL;
    if (row)
        act(world, machine, USERS - 1, &reply,
            "{'do':'complete-order','account':'%s','order':'%s','reading':'%d'}", row->kept_on,
            row->cells[AT_ORDER], step * 200);
}

void move_about(World *world, int machine, int step) {
    int account = 1 + roll(world, ACCOUNTS);
    int other = 1 + roll(world, ACCOUNTS);
    Reply reply;
    switch (roll(world, 8)) {
    case 0:
        act(world, machine, 0, &reply, "{'do':'start-service','name':'Next','meter':'#%d'}", other);
        break;
    case 1:
        act(world, machine, 0, &reply, "{'do':'transfer-service','account':'%d','meter':'#%d'}",
            account, other);
        break;
    case 2:
        act(world, machine, 0, &reply,
            "{'do':'set-customer','account':'%d','mobile':'775-555-01%02d'}", account, step);
        break;
    default:
        complete_an_order(world, machine, step);
    }
}

const char *moves_fault(World *world, Records records) {
    Test *t = world->t;
    Postings postings = {0};
    EACH (record, records) {
        EACH (event, record->events) {
            if (event->kind == EVENT_CARRIED)
                event_post(event, &postings);
            mishaps.transfers += event->kind == EVENT_CARRIED && event->carried->outward;
        }
        bool ends_entry = record == LIST_LAST(records) || record[1].seq != record->seq;
        mishaps.sides += !ends_entry;
        if (ends_entry && postings.to[LEDGER_TRANSFERS].cents)
            return "an entry has only one side of a transfer";
    }
    Roster doubts;
    MUST(store_roster(at_machine(world, CENTRE), &world->arena, ROSTER_DOUBTS, INT32_MAX, &doubts,
                      &t->error));
    EACH (row, doubts.rows)
        if (text_equal(row->cells[AT_WHAT], choice_name(DOUBT_NAMES, DOUBT_SHARED_METER)))
            return row->cells[AT_DETAIL];
    return NULL;
}
