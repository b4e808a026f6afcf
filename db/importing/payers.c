/* Which accounts have paid lately. A large file of payments would otherwise read each account's
 * entries, scattered through the journal, where this reads its end once and in order. */
#include "db/importing/importing.h"
#include "db/store/entries.h"

/* Reads back from the newest entry to those that are known. Past `limit`, it covers fewer days. */
static void catch_up(Store *store, Payers *payers, int64_t limit) {
    Arena arena = {0};
    sqlite3_stmt *rows = sql(store,
                             "SELECT seq, account, entry FROM journal WHERE seq > ? AND +account "
                             "<> '' ORDER BY seq DESC",
                             "l", payers->head);
    for (; sql_row(store, rows); arena_reset(&arena)) {
        const Entry *entry = entry_unpack(store, &arena, sqlite3_column_int64(rows, 0),
                                          column_bytes(&arena, rows, 2));
        Events events = {0};
        if (!entry || (!payers->head && date_before(entry->on, payers->since)))
            break;
        if (limit-- == 0) {
            payers->since = date_add_days(entry->on, 1);
            break;
        }
        EACH (side, entry->sides)
            sieve_add(payers->accounts, side->account);
        entry_events(store, &arena, entry, &events);
        EACH (event, events)
            if (event->kind == EVENT_PAYMENT)
                sieve_add(payers->accounts, (const char *)sqlite3_column_text(rows, 1));
    }
    sqlite3_reset(rows);
    arena_finish(&arena);
    payers->head = store->head;
}

Payers payers_since(Store *store, Arena *arena, Date since, int64_t entries_max) {
    if (store_is_desk(store))
        return (Payers){0};
    Payers payers = {sieve_create(arena), since};
    catch_up(store, &payers, entries_max);
    return payers;
}

bool payers_may_have(Store *store, Payers *payers, const char *account, Date since) {
    if (payers->accounts.bits && payers->head != store->head)
        catch_up(store, payers, INT64_MAX);
    return !payers->accounts.bits || date_before(since, payers->since) ||
           sieve_may_have(payers->accounts, account);
}

void payers_add(Store *store, Payers *payers, const char *account) {
    if (!payers->accounts.bits)
        return;
    sieve_add(payers->accounts, account);
    payers->head = store->head;
}
