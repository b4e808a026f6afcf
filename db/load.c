/* The catalog and accounts, from their entries. */
#include "db/internal.h"

enum { OTHERS_MAX = 1000 };

/* An account's, or with none the store's own after `after`. Returns the last seq read. */
static int64_t read_events(Store *store, Arena *arena, const char *account, int64_t after,
                           Events *events) {
    sqlite3_stmt *rows =
        account ? sql(store, ENTRIES_OF_ACCOUNT "ORDER BY 1", "t", account)
                : sql(store,
                      "SELECT seq, entry FROM journal INDEXED BY journal_of_store WHERE account = "
                      "'' AND seq > ? ORDER BY seq",
                      "l", after);
    while (sql_row(store, rows)) {
        after = sqlite3_column_int64(rows, 0);
        const Entry *entry = entry_unpack(store, arena, after, column_bytes(arena, rows, 1));
        entry_events(store, arena, entry_for(arena, entry, account), events);
    }
    return after;
}

void load_catalog(Store *store) {
    Events events = {0};
    Error error;
    if (store->postgres && !store->catalog_seq)
        read_mode(store);
    int64_t rewinds =
        sql_number(store, sql(store, "SELECT iif(moved, -1, rewinds) FROM following", ""));
    if (rewinds < 0)
        store_fail(store, ERROR_STORE, "%s has been moved to PostgreSQL", store->path);
    if (rewinds != store->rewinds) {
        store->catalog = (Catalog){.training = store->catalog.training};
        store->catalog_seq = 0;
        store->rewinds = rewinds;
    }
    store->catalog_seq = read_events(store, &store->arena, NULL, store->catalog_seq, &events);
    EACH (event, events) {
        if (event->kind == EVENT_RULES_SET)
            event->rules = defaults_complete_book(&store->arena, event->rules);
        if (!catalog_apply(&store->arena, &store->catalog, event, &error))
            store_fail(store, ERROR_STORE, "%s", error.message);
    }
    readers_load(store);
}

static bool catalog_covers(const Catalog *catalog, const Account *account) {
    EACH (meter, account->meters)
        if (!catalog_rate(catalog, meter->rate))
            return false;
    return !account->opened || catalog_book(catalog, account->opened->rulebook);
}

static const Account *fold(Store *store, Arena *arena, const char *number, Events events) {
    const Account *account = account_fold(arena, number, events);
    if (!account || !catalog_covers(&store->catalog, account))
        store_fail(store, ERROR_STORE, "the entries of account %s are damaged", number);
    return account && !store->failed ? account : account_fold(arena, number, (Events){0});
}

const Account *load_account(Store *store, Arena *arena, const char *number) {
    Events events = {0};
    read_events(store, arena, number, 0, &events);
    const Account *account = fold(store, arena, number, events);
    return store_is_desk(store) ? with_pending(store, arena, account) : account;
}

const Account *load_resumed(Store *store, Arena *arena, const char *number) {
    sqlite3_stmt *row = sql(store, "SELECT checkpoint FROM accounts WHERE number = ?", "t", number);
    Bytes checkpoint = sql_row(store, row) ? column_bytes(arena, row, 0) : (Bytes){0};
    sqlite3_reset(row);
    const Account *account = checkpoint_resume(arena, &store->catalog, number, checkpoint);
    return account ? account : load_account(store, arena, number);
}

Outcome load_current(Store *store, Arena *arena, const char *number, Date today) {
    Situation situation = {&store->catalog, load_account(store, arena, number), today};
    return outcome_of(arena, &situation, (Events){0});
}

Others find_others(Directory *directory, Arena *arena, Lookup lookup, Date today) {
    Store *store = (Store *)directory;
    Others others = {0};
    sqlite3_stmt *rows =
        sql(store,
            "SELECT number FROM accounts WHERE number = ?1 UNION SELECT number FROM accounts "
            "WHERE name = ?2 COLLATE NOCASE AND phone BETWEEN coalesce(?3, '') AND coalesce(?3, "
            "char(1114111)) "
            "ORDER BY 1 LIMIT ?4",
            "ttti", lookup.number, lookup.name, lookup.phone, OTHERS_MAX);
    AccountNames names = column_names(store, arena, rows);
    EACH (name, names) {
        const char *number = name->number;
        Events events = {0};
        read_events(store, arena, number, 0, &events);
        const Account *account = fold(store, arena, number, events);
        if (lookup.with_pending && store_is_desk(store))
            account = with_pending(store, arena, account);
        Outcome outcome =
            outcome_of(arena, &(Situation){&store->catalog, account, today}, (Events){0});
        LIST_PUSH(arena, others, (Other){outcome.account, outcome.standing, outcome.events});
    }
    return others;
}

bool store_view(Store *store, Arena *arena, const char *number, Outcome *view, Error *error) {
    begin_reading(store);
    *view = load_current(store, arena, arena_string(arena, number), store_today(store));
    return end_transaction(store, error);
}
