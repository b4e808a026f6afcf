/* The journal in order: for hledger, and whole as JSON Lines. */
#include <inttypes.h>
#include <string.h>

#include "cli/exporting/exporting.h"

enum { PAGE_RECORDS = 500 };

static const char *const LEDGER_NAMES[LEDGER_COUNT] = {
    [LEDGER_RECEIVABLE] = "assets:receivable",
    [LEDGER_CASH] = "assets:cash",
    [LEDGER_REVENUE] = "revenues:service",
    [LEDGER_TAX] = "liabilities:tax",
    [LEDGER_FEES] = "revenues:fees",
    [LEDGER_DEPOSITS] = "liabilities:deposits",
    [LEDGER_OVER_OR_SHORT] = "expenses:over-or-short",
    [LEDGER_SUSPENSE] = "liabilities:suspense",
    [LEDGER_CONVERSION] = "equity:conversion",
    [LEDGER_BAD_DEBTS] = "assets:provision-for-bad-debts",
    [LEDGER_DEPOSIT_INTEREST] = "expenses:interest-on-deposits",
    [LEDGER_TRANSFERS] = "assets:transfers",
    [LEDGER_REFUNDS_PAYABLE] = "liabilities:refunds",
    [LEDGER_OTHER_INCOME] = "revenues:other",
};

static bool each_record(Cli *cli, void (*print)(Arena *, const Record *)) {
    Arena arena = {0};
    bool done = true;
    for (int64_t after = 0; done && after >= 0 && !ferror(stdout); arena_reset(&arena)) {
        Records records = {0};
        done = store_records(cli->store, &arena, after, PAGE_RECORDS, &records, &cli->error);
        EACH (record, records)
            print(&arena, record);
        after = records.count ? LIST_LAST(records)->seq : -1;
    }
    arena_finish(&arena);
    return done;
}

/* To hledger, a semicolon starts a comment and a bar ends the payee. */
static void print_transaction(Arena *arena, const char *account, const Event *event) {
    Postings postings = event_postings(event);
    bool headed = false;
    for (int ledger = 0; ledger < LEDGER_COUNT; ledger++) {
        if (!postings.to[ledger].cents)
            continue;
        if (!headed) {
            char *name = arena_string(arena, account);
            for (char *at = name; (at = strpbrk(at, ";|")) != NULL;)
                *at = '_';
            printf("\n%s %saccount %s | %s\n", date_iso(event->on).text, event->pending ? "! " : "",
                   name, event_name(arena, event->kind));
        }
        headed = true;
        printf("    %-24s  $%s\n", LEDGER_NAMES[ledger],
               decimal_label(postings.to[ledger].cents, MONEY_PLACES, MONEY_PLACES).text);
    }
}

static void print_postings(Arena *arena, const Record *record) {
    EACH (event, record->events)
        if (record->account)
            print_transaction(arena, record->account, event);
}

/* Balances include these, so the journal must too. */
static bool print_unrecorded(Cli *cli, Arena *arena, const char **after) {
    AccountRows rows = {0};
    if (!store_list_behind(cli->store, arena, *after, PAGE_RECORDS, &rows, &cli->error))
        return false;
    EACH (row, rows) {
        Outcome view;
        if (!store_view(cli->store, arena, row->number, &view, &cli->error))
            return false;
        EACH (event, view.account->events)
            if (event->pending)
                print_transaction(arena, row->number, event);
        EACH (event, view.events)
            print_transaction(arena, row->number, event);
    }
    *after = rows.count ? arena_string(cli->arena, LIST_LAST(rows)->number) : NULL;
    return true;
}

bool export_journal(Cli *cli) {
    Arena arena = {0};
    puts("commodity $1000.00");
    for (int ledger = 0; ledger < LEDGER_COUNT; ledger++)
        printf("account %s\n", LEDGER_NAMES[ledger]);
    bool done = each_record(cli, print_postings);
    for (const char *after = ""; done && after; arena_reset(&arena))
        done = print_unrecorded(cli, &arena, &after);
    arena_finish(&arena);
    return done;
}

static const Schema RECORD_SCHEMA =
    SCHEMA_OF(Record, FIELD(Record, seq), FIELD(Record, account), FIELD(Record, on),
              FIELD(Record, at), FIELD(Record, by), FIELD(Record, id), FIELD(Record, serial));

/* Readings are spelled out, and a user's key is left out, as passwords could be tried against it.
 */
static const char *event_json(Arena *arena, const Event *event) {
    Load load = {0};
    if (event->kind == EVENT_USER_SET)
        return record_write(
            arena, &USER_SCHEMA,
            &(User){event->user->user, event->user->roles, .disabled = event->user->disabled});
    if (event->kind != EVENT_INTERVALS || !load_unpack(arena, event->intervals->load, &load))
        return record_write(arena, event_schema(event->kind), event->body);
    IntervalsFields fields = intervals_fields(arena, NULL, load);
    return arena_format(arena, "{\"meter\":%d,%s", event->intervals->meter,
                        record_write(arena, RECORD_INTERVALS.fields, &fields) + 1);
}

static void print_record(Arena *arena, const Record *record) {
    const char *heading = record_write(arena, &RECORD_SCHEMA, record);
    printf("%.*s,\"events\":[", (int)strlen(heading) - 1, heading);
    EACH (event, record->events)
        printf("%s{\"event\":\"%s\",\"fields\":%s}", event == record->events.items ? "" : ",",
               event_name(arena, event->kind), event_json(arena, event));
    puts("]}");
}

bool export_store(Cli *cli) {
    return cli_has_role(cli, OVERSEEING_ROLES, "export the whole store") &&
           each_record(cli, print_record);
}
