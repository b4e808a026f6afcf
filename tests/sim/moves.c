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
        act(world, machine, SUPERVISOR, &reply,
            "{'do':'complete-order','account':'%s','order':'%s','reading':'%d'}", row->kept_on,
            row->cells[AT_ORDER], reading_at(step, 0));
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
        if (roll(world, 2))
            act(world, machine, 0, &reply, "{'do':'complete-order','account':'%d','reading':'%d'}",
                account, reading_at(step, account));
        break;
    case 2:
        act(world, machine, 0, &reply,
            "{'do':'set-customer','account':'%d','mobile':'775-555-01%02d'}", account, step);
        break;
    default:
        complete_an_order(world, machine, step);
    }
}

/* The supervisor is sometimes at hand. Otherwise the request waits for whoever does paperwork. */
static void approve_at_once(World *world, int machine, int account, const Reply *asked) {
    Reply reply;
    if (asked->status == STATUS_NEEDS_APPROVAL && roll(world, 4))
        act(world, machine, SUPERVISOR, &reply, "{'do':'approve','account':'%d','request':'%s'}",
            account, asked->request);
}

static void move_a_payment(World *world, int machine, int account, int other) {
    Test *t = world->t;
    Outcome view;
    Reply reply;
    MUST(store_view(at_machine(world, machine), &world->arena,
                    arena_format(&world->arena, "%d", account), &view, &t->error));
    const Event *event = some_payment(world, view.account);
    if (event && act(world, machine, 0, &reply,
                     "{'do':'move-payment','account':'%d','payment':'%s','to':'%d','reason':'%s'}",
                     account, event->payment->receipt, other, USD(event->payment->amount)))
        approve_at_once(world, machine, account, &reply);
}

static void uncross_meters(World *world, int machine, int account, int other, int step) {
    Reply reply;
    for (int i = 0; i < 2; i++) {
        int number = i ? other : account;
        act(world, machine, 0, &reply, "{'do':'read-meter','account':'%d','reading':%d}", number,
            reading_at(step, number));
        act(world, machine, 0, &reply, "{'do':'bill','account':'%d'}", number);
    }
    if (act(world, machine, 0, &reply,
            "{'do':'uncross-meters','account':'%d','other':'%d','from':'2025-01-02',"
            "'reason':'Tags swapped'}",
            account, other))
        approve_at_once(world, machine, account, &reply);
}

/* The shares are equal, so a return that names either names the same amount. It may come back at
 * once, or when name_an_item picks it. */
static void take_shared_check(World *world, int machine, int account, int other) {
    int dollars = 100 + roll(world, 400);
    Reply reply;
    if (act(world, machine, 0, &reply,
            "{'do':'receive','check':'%d.00','accounts':[{'account':'%d','amount':'%d.00'},"
            "{'account':'%d','amount':'%d.00'}]}",
            2 * dollars, account, dollars, other, dollars) &&
        reply.status == STATUS_DONE && roll(world, 2))
        act(world, machine, SUPERVISOR, &reply,
            "{'do':'return-payment','account':'%d','payment':'%s'}", other,
            field_text(&world->arena, schema_field(reply.type->figures, "receipt"), reply.figures));
}

void mend_a_mixup(World *world, int machine, int step) {
    int account = 1 + roll(world, ACCOUNTS);
    int other = 1 + (account + roll(world, ACCOUNTS - 1)) % ACCOUNTS;
    int what = roll(world, 5);
    if (what < 2)
        move_a_payment(world, machine, account, other);
    else if (what < 4)
        uncross_meters(world, machine, account, other, step);
    else
        take_shared_check(world, machine, account, other);
}

static bool takes_moved_payment(Records records, const Record *to) {
    EACH (record, records)
        for (int i = 0; record->seq == to->seq && i < record->events.count; i++)
            if (record->events.items[i].kind == EVENT_RETURN &&
                text_equal(record->events.items[i].returned->moved_to, to->account))
                return to->account != NULL;
    return false;
}

Records without_moved_payments(World *world, Records records) {
    Records kept = {0};
    EACH (record, records)
        if (!takes_moved_payment(records, record))
            LIST_PUSH(&world->arena, kept, *record);
    return kept;
}

/* What one entry does, over all its accounts. */
typedef struct {
    Postings transfers;
    Money moved; /* out of one account, less what came into another */
    int moves;
    bool moves_what_was_named;
    int meters_removed;
    int returns;
    int fees;
} Sides;

static void add_side(Records records, const Record *record, Sides *sides) {
    EACH (event, record->events) {
        const Return *returned = event->kind == EVENT_RETURN ? event->returned : NULL;
        if (event->kind == EVENT_CARRIED) {
            event_post(event, &sides->transfers);
            mishaps.transfers += event->carried->outward;
        } else if (event->kind == EVENT_PAYMENT && takes_moved_payment(records, record)) {
            sides->moved = money_subtract(sides->moved, event->payment->amount);
        } else if (returned && returned->moved_to) {
            sides->moves++;
            sides->moved = money_add(sides->moved, returned->amount);
            sides->moves_what_was_named |= text_equal(returned->reason, USD(returned->amount));
        } else if (returned) {
            sides->returns++;
            sides->fees += returned->fee.cents > 0;
        }
        sides->meters_removed += event->kind == EVENT_READ && event->read->removal;
    }
}

static const char *entry_fault(const Sides *sides) {
    mishaps.moved_payments += sides->moves;
    mishaps.uncrossings += sides->meters_removed / 2;
    mishaps.shared_returns += sides->returns > 1;
    if (sides->transfers.to[LEDGER_TRANSFERS].cents)
        return "an entry has only one side of a transfer";
    if (sides->moved.cents)
        return "an entry has only one side of a moved payment";
    if (sides->moves && !sides->moves_what_was_named)
        return "a payment was moved other than the one that was named";
    if (sides->meters_removed % 2)
        return "an entry uncrosses only one meter";
    return sides->fees > 1 ? "one returned check drew two fees" : NULL;
}

/* Wherever a check's shares have been moved, it has come back from all its accounts or from none.
 */
static const char *check_fault(World *world) {
    Test *t = world->t;
    LIST(Paid) shares = {0};
    for (int i = 1; i <= ACCOUNTS; i++) {
        Outcome view;
        MUST(store_view(at_machine(world, CENTRE), &world->arena,
                        arena_format(&world->arena, "%d", i), &view, &t->error));
        EACH (paid, view.account->payments)
            if (paid->event->payment->method == METHOD_CHECK &&
                !(paid->returned && paid->returned->returned->moved_to))
                LIST_PUSH(&world->arena, shares, *paid);
    }
    EACH (share, shares)
        EACH (other, shares)
            if (share->returned && !other->returned &&
                text_equal(share->event->payment->receipt, other->event->payment->receipt))
                return arena_format(&world->arena, "only a part of check %s came back",
                                    share->event->payment->receipt);
    return NULL;
}

const char *moves_fault(World *world, Records records) {
    Test *t = world->t;
    Sides sides = {0};
    EACH (record, records) {
        add_side(records, record, &sides);
        if (record != LIST_LAST(records) && record[1].seq == record->seq) {
            mishaps.sides++;
            continue;
        }
        const char *fault = entry_fault(&sides);
        if (fault)
            return fault;
        sides = (Sides){0};
    }
    Roster doubts;
    MUST(store_roster(at_machine(world, CENTRE), &world->arena, ROSTER_DOUBTS, INT32_MAX, &doubts,
                      &t->error));
    EACH (row, doubts.rows)
        if (text_equal(row->cells[AT_WHAT], choice_name(DOUBT_NAMES, DOUBT_SHARED_METER)))
            return row->cells[AT_DETAIL];
    return check_fault(world);
}
