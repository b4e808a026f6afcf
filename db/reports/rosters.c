/* Open orders, use at vacant premises, and doubtful links. */
#include "db/reports/rosters.h"
#include "db/accounts/accounts.h"
#include "db/accounts/derived.h"
#include "db/accounts/internal.h"

const char *const ROSTER_NAMES[] = {"orders", "vacant-use", "doubts", NULL};

static const char *const ORDER_HEADINGS[] = {"account",      "due",   "kind",  "address",
                                             "instructions", "order", "state", "assignee",
                                             "meters",       NULL};
static const char *const VACANT_HEADINGS[] = {"next_account", "to",     "usage",
                                              "address",      "detail", NULL};
static const char *const DOUBT_HEADINGS[] = {"account",       "opened", "doubt",
                                             "other_account", "detail", NULL};

static const char *day_cell(Arena *arena, Date day) {
    return arena_string(arena, date_iso(day).text);
}

static const char *joined(Arena *arena, const char *left, const char *right) {
    return left && right ? arena_format(arena, "%s %s", left, right) : text_or(left, right);
}

RosterRow order_row(Arena *arena, const Account *account, const Order *order) {
    const char *meters = order->meter;
    const char *detail =
        order->hazard ? arena_format(arena, "%s.", order_title(arena, order)) : NULL;
    EACH (meter, account->meters)
        if (!order->meter && !meter->ended)
            meters = joined(arena, meters, meter->serial);
    if (order->amount.cents)
        detail = joined(arena, detail, arena_format(arena, "%s stops it.", USD(order->amount)));
    if (flags_have(account->contact.flags, TRAIT_MEDICAL))
        detail = joined(arena, detail, "Medical need here.");
    return (RosterRow){{is_customers(account->number) ? account->number : NULL,
                        day_cell(arena, order->due_on), choice_name(ORDER_KIND_NAMES, order->kind),
                        text_or(order->address, account->contact.address),
                        joined(arena, detail, order->note), order->id,
                        choice_name(ORDER_STATE_NAMES, order->state), order->assignee, meters},
                       account->number,
                       account,
                       order};
}

const char *order_sheet(Arena *arena, const RosterRow *row) {
    const char *text = "";
    for (int i = 0; ORDER_HEADINGS[i]; i++)
        if (row->cells[i])
            text = arena_format(arena, "%s%-14s%s\n", text, text_as_words(arena, ORDER_HEADINGS[i]),
                                row->cells[i]);
    return text;
}

static void list_orders(Store *store, Arena *arena, int limit, Roster *roster) {
    QueueRows tasks = {0};
    Arena scratch = {0};
    store_queue(store, &scratch, (Flags){FLAG(TASK_ORDER)}, limit, &tasks, &(Error){0});
    EACH (task, tasks) {
        const Account *account = load_resumed(store, arena, arena_string(arena, task->account));
        const Order *order = orders_find(&account->orders, task->task.ref);
        if (order)
            LIST_PUSH(arena, roster->rows, order_row(arena, account, order));
    }
    arena_finish(&scratch);
}

static void list_vacant_use(Store *store, Arena *arena, int limit, Roster *roster) {
    AccountNames names = find_filed_under(&store->directory, arena, VACANT_USE_KEY, INT32_MAX);
    for (int i = names.count - 1; i >= 0 && roster->rows.count < limit; i--) {
        const Account *account = load_account(store, arena, names.items[i].number);
        EACH (event, account->events) {
            if (event->kind != EVENT_VACANT_USE)
                continue;
            const VacantUse *use = event->vacant_use;
            LIST_PUSH(
                arena, roster->rows,
                (RosterRow){{account->opened ? account->number : NULL, day_cell(arena, use->to),
                             arena_format(arena, "%s %s", UNITS(use->usage), unit_name(use->unit)),
                             use->address,
                             arena_format(arena, "Meter %s, from %s.", use->meter, DAY(use->from))},
                            account->number});
        }
    }
}

/* Only an account that shares a name or a key with another can be in doubt. */
static void list_doubts(Store *store, Arena *arena, int limit, Roster *roster) {
    Arena scratch = {0};
    Registers registers = {&store->directory, &scratch, store_today(store)};
    AccountNames names = column_names(
        store, arena,
        sql(store,
            "SELECT number FROM accounts AS a WHERE EXISTS (SELECT 1 FROM accounts WHERE name = "
            "a.name COLLATE NOCASE AND id <> a.id) UNION SELECT account FROM filings WHERE key IN "
            "(SELECT key FROM filings GROUP BY key HAVING count(*) > 1)",
            ""));
    for (int i = 0; i < names.count && roster->rows.count < limit; i++, arena_reset(&scratch)) {
        const char *number = names.items[i].number;
        const Account *account = load_resumed(store, &scratch, number);
        LinkDoubts doubts = {0};
        if (account->opened)
            account_doubts(&registers, account, &doubts);
        EACH (doubt, doubts)
            LIST_PUSH(
                arena, roster->rows,
                (RosterRow){{number, day_cell(arena, account->opened->opened),
                             choice_name(DOUBT_NAMES, doubt->kind),
                             arena_string(arena, doubt->other), arena_string(arena, doubt->text)},
                            number});
    }
    arena_finish(&scratch);
}

bool store_roster(Store *store, Arena *arena, RosterKind kind, int limit, Roster *roster,
                  Error *error) {
    static const struct {
        const char *const *headings;
        void (*list)(Store *store, Arena *arena, int limit, Roster *roster);
    } KINDS[] = {[ROSTER_ORDERS] = {ORDER_HEADINGS, list_orders},
                 [ROSTER_VACANT_USE] = {VACANT_HEADINGS, list_vacant_use},
                 [ROSTER_DOUBTS] = {DOUBT_HEADINGS, list_doubts}};
    *roster = (Roster){KINDS[kind].headings};
    begin_reading(store);
    if (KINDS[kind].list)
        KINDS[kind].list(store, arena, limit, roster);
    return end_transaction(store, error);
}
