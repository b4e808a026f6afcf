/* Accounts, from their entries. */
#include "db/accounts/accounts.h"
#include "db/accounts/derived.h"
#include "db/accounts/internal.h"

enum { OTHERS_MAX = 1000 };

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
    journal_read_events(store, arena, number, 0, &events);
    const Account *account = fold(store, arena, number, events);
    return store_is_desk(store) ? with_pending(store, arena, account) : account;
}

const Account *load_resumed(Store *store, Arena *arena, const char *number) {
    Bytes checkpoint = listing_of(store, number)->checkpoint;
    checkpoint.data = arena_copy(arena, checkpoint.data, checkpoint.size);
    const Account *account = checkpoint_resume(arena, &store->catalog, number, checkpoint);
    return account ? account : load_account(store, arena, number);
}

/* Only at a desk can an account have events before it has a row. */
const Account *load_to_decide(Store *store, Arena *arena, const char *number, bool whole) {
    if (store_is_desk(store))
        return load_account(store, arena, number);
    if (!listing_of(store, number)->summary.id)
        return account_fold(arena, number, (Events){0});
    return whole ? load_account(store, arena, number) : load_resumed(store, arena, number);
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
        journal_read_events(store, arena, number, 0, &events);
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
