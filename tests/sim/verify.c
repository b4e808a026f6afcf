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

static bool is_of_copied_desk(World *world, const char *serial) {
    return world->machines[COPY].store && strncmp(serial, "D1-", strlen("D1-")) == 0;
}

/* The centre tags a receipt whose number two copies of a cache have both given. */
static bool is_receipt(World *world, const char *recorded, const char *printed) {
    size_t length = strlen(printed);
    return strncmp(recorded, printed, length) == 0 &&
           (!recorded[length] || (recorded[length] == '-' && is_of_copied_desk(world, printed)));
}

/* A receipt that covers several accounts has an event of its own, which lists them. */
static bool is_share_of_receipt(Records records, const char *account, const Payment *payment) {
    EACH (record, records)
        EACH (event, record->events)
            if (event->kind == EVENT_RECEIPT &&
                text_equal(event->receipt->receipt, payment->receipt))
                EACH (share, event->receipt->shares)
                    if (text_equal(share->account, account) &&
                        share->amount.cents == payment->amount.cents)
                        return true;
    return false;
}

static const char *number_fault(World *world, Records records) {
    LIST(const char *) given = {0};
    EACH (receipt, world->centres_receipts)
        LIST_PUSH(&world->arena, given, *receipt);
    EACH (record, records) {
        EACH (event, record->events) {
            if (event->kind == EVENT_RECEIPT)
                LIST_PUSH(&world->arena, given, event->receipt->receipt);
            else if (event->kind == EVENT_PAYMENT && event->payment->method == METHOD_CASH &&
                     !is_share_of_receipt(records, record->account, event->payment))
                LIST_PUSH(&world->arena, given, event->payment->receipt);
        }
    }
    EACH (receipt, given)
        for (const char **earlier = given.items; earlier < receipt; earlier++)
            if (text_equal(*earlier, *receipt))
                return arena_format(&world->arena, "receipt number %s was given twice", *receipt);
    return NULL;
}

static const char *item_fault(World *world, Records records) {
    EACH (record, records) {
        const char *meant = NULL;
        EACH (event, record->events) {
            if (event->kind == EVENT_ANSWER)
                meant = event->answer->note;
            else if (event->kind == EVENT_RETURN)
                meant = event->returned->reason;
            if (event->kind == EVENT_RETURN && event->returned->moved_to)
                meant = NULL; /* moves.c checks those */
            if (!meant || (event->kind != EVENT_RETURN && event->kind != EVENT_REFUND))
                continue;
            Money moved =
                event->kind == EVENT_RETURN ? event->returned->amount : event->refund->amount;
            mishaps.named_items++;
            if (!text_equal(meant, USD(moved)))
                return arena_format(&world->arena,
                                    "a command that named an item of %s hit one of %s", meant,
                                    USD(moved));
            meant = NULL; /* what follows is the rule book's, such as a plan's refund */
        }
    }
    return NULL;
}

/* The general ledger is read from the journal, and balances from the accounts. */
static const char *date_fault(World *world, Records records) {
    Test *t = world->t;
    Date today = true_date(world);
    Money owed = NO_MONEY;
    if (!date_equal(store_catalog(at_machine(world, CENTRE))->calendar, today))
        return "the calendar is not at today";
    LIST(const char *) seen = {0};
    EACH (record, records) {
        bool is_new = record->account && is_customers(record->account);
        EACH (number, seen)
            is_new &= !text_equal(*number, record->account);
        if (is_new)
            LIST_PUSH(&world->arena, seen, record->account);
    }
    EACH (number, seen) {
        Outcome view;
        MUST(store_view(at_machine(world, CENTRE), &world->arena, *number, &view, &t->error));
        owed = money_add(owed, view.account->balance);
        if (view.standing && date_before(today, view.standing->today))
            return arena_format(&world->arena, "account %s stands on a day that has not come",
                                *number);
        EACH (event, view.account->events)
            if (date_before(today, event->on))
                return arena_format(&world->arena,
                                    "account %s has something from a day that has not come",
                                    *number);
    }
    EACH (record, records)
        EACH (event, record->events)
            if (!date_before(today, event->on))
                owed = money_subtract(owed, event_postings(event).to[LEDGER_RECEIVABLE]);
    return owed.cents ? "the general ledger up to today is not what the accounts owe" : NULL;
}

static const char *held_fault(World *world) {
    Test *t = world->t;
    Desks desks = {0};
    MUST(store_desks(at_machine(world, CENTRE), &world->arena, &desks, &t->error));
    EACH (desk, desks)
        if (desk->held)
            return "a command still waits, though every desk has synced";
    return NULL;
}

static const char *receipt_fault(World *world, Records records) {
    int payments = 0;
    EACH (record, records) {
        EACH (event, record->events) {
            payments += event->kind == EVENT_PAYMENT && event->payment->method == METHOD_CASH;
            mishaps.conflicts += event->kind == EVENT_CONFLICT;
        }
    }
    EACH (taken, world->taken) {
        int times = 0;
        EACH (record, records)
            EACH (event, record->events)
                times +=
                    event->kind == EVENT_PAYMENT && event->payment->method == METHOD_CASH &&
                    event->payment->amount.cents == taken->amount.cents &&
                    text_equal(record->account, taken->account) &&
                    (!taken->receipt || is_receipt(world, event->payment->receipt, taken->receipt));
        if (times > 1 || (taken->receipt && !times))
            return arena_format(&world->arena, "receipt %s, for %s, is at the center %d times",
                                text_or(taken->receipt, "(none)"), USD(taken->amount), times);
        payments -= times;
    }
    return payments ? "the center has a payment that nobody took" : NULL;
}

static Money in_drawer(Records records, const char *drawer) {
    Money cash = NO_MONEY;
    EACH (record, records) {
        EACH (event, record->events) {
            if (event->kind == EVENT_PAYMENT && event->payment->method == METHOD_CASH &&
                text_equal(event->payment->drawer, drawer))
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
            /* Two machines that take themselves for one desk share its drawers. */
            if (closed && !is_of_copied_desk(world, closed->drawer) &&
                in_drawer(records, closed->drawer).cents != closed->expected.cents)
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
            return arena_format(&world->arena, "desk %d differs from the center at entry %d",
                                desk + 1, i + 1);
    return NULL;
}

const char *world_fault(World *world) {
    Records truth = all_records(world, CENTRE);
    Records taken = without_moved_payments(world, truth);
    const char *fault = text_or(receipt_fault(world, taken), drawer_fault(world, truth));
    fault = text_or(text_or(world->fault, fault),
                    text_or(number_fault(world, taken), item_fault(world, truth)));
    fault = text_or(fault, text_or(date_fault(world, truth), held_fault(world)));
    fault = text_or(fault, text_or(moves_fault(world, truth), prepaid_fault(world)));
    for (int i = 0; i <= DESKS && !fault; i++)
        if (world->machines[i].store)
            fault =
                text_or(disagreement(world, i, truth), store_fault(world->t, at_machine(world, i)));
    return fault;
}
