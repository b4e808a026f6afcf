/* An upgrade posts nothing. An account for which this release's rules would have posted something
 * gets a request instead, and keeps its ledger until a supervisor accepts the difference. */
#include "db/accounts/internal.h"
#include "db/upgrade/internal.h"

typedef struct {
    int64_t id;
    const char *number;
} Listed;

/* Rebuilding has marked such accounts for the daily work. Returns whether there may be more. */
static bool ask_for_some(Store *store, int64_t *after) {
    Arena list = {0};
    Arena arena = {0};
    LIST(Listed) accounts = {0};
    Date today = store->catalog.calendar;
    sqlite3_stmt *rows = sql(store,
                             "SELECT id, number FROM accounts WHERE next_change > 0 AND "
                             "next_change <= ? AND id > ? ORDER BY id LIMIT ?",
                             "ili", today.day, *after, BATCH_ACCOUNTS);
    while (sql_row(store, rows))
        LIST_PUSH(&list, accounts,
                  (Listed){sqlite3_column_int64(rows, 0), column_text(&list, rows, 1)});
    EACH (account, accounts) {
        Situation situation = {&store->catalog, load_account(store, &arena, account->number),
                               today};
        Events request = rework_request(&arena, &store->catalog, situation.account);
        Outcome outcome = outcome_of(&arena, &situation, request);
        if (request.count)
            journal_append(
                store, &arena,
                (Entry){.on = today, .by = REWORK_USER, .id = request.items->request->request},
                &outcome);
        *after = account->id;
        arena_reset(&arena);
    }
    arena_finish(&arena);
    arena_finish(&list);
    return accounts.count == BATCH_ACCOUNTS;
}

bool upgrade_ask_for_reworks(Store *store, Error *error) {
    int64_t after = 0;
    for (bool more = !store_is_desk(store); more;) {
        begin_writing(store);
        more = ask_for_some(store, &after);
        if (!end_batch(store, more, error))
            return false;
    }
    return true;
}
