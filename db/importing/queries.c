/* What imports and exports ask of the journal. */
#include "db/accounts/derived.h"
#include "db/accounts/internal.h"
#include "db/importing/importing.h"

bool store_visit_events(Store *store, Date since,
                        void (*visit)(void *context, const char *account, const Event *event),
                        void *context, Error *error) {
    Arena arena = {0};
    begin_reading(store);
    sqlite3_stmt *rows =
        sql(store, "SELECT seq, account, entry FROM journal WHERE +account <> '' ORDER BY seq DESC",
            "");
    for (; sql_row(store, rows); arena_reset(&arena)) {
        const Entry *entry = entry_unpack(store, &arena, sqlite3_column_int64(rows, 0),
                                          column_bytes(&arena, rows, 2));
        if (!entry || date_before(entry->on, since))
            break;
        AccountNames names = entry_accounts(&arena, entry, column_text(&arena, rows, 1));
        EACH (name, names) {
            Events events = {0};
            entry_events(store, &arena, entry_for(&arena, entry, name->number), &events);
            EACH (event, events)
                visit(context, name->number, event);
        }
    }
    sqlite3_reset(rows);
    arena_finish(&arena);
    return end_transaction(store, error);
}

bool store_list_behind(Store *store, Arena *arena, const char *after, int limit, AccountRows *rows,
                       Error *error) {
    begin_reading(store);
    sqlite3_stmt *found =
        sql(store,
            "SELECT number FROM accounts WHERE number > ?1 AND next_change BETWEEN 1 AND ?2 "
            "UNION SELECT account FROM outbox WHERE account > ?1 "
            "UNION SELECT outbox_sides.account FROM outbox JOIN outbox_sides USING (serial) WHERE "
            "outbox_sides.account > ?1 "
            "UNION SELECT account FROM stale WHERE account > ?1 ORDER BY 1 LIMIT ?3",
            "tii", after, store_today(store).day, limit);
    while (sql_row(store, found))
        LIST_PUSH(arena, *rows, (AccountRow){column_text(arena, found, 0)});
    return end_transaction(store, error);
}

void store_begin_snapshot(Store *store) {
    begin_reading(store);
}

bool store_end_snapshot(Store *store, Error *error) {
    return end_transaction(store, error);
}

const char *store_account_alike(Store *store, Arena *arena, const char *number) {
    if (listing_of(store, number)->summary.id)
        return number;
    return sql_string(store, arena,
                      sql(store,
                          "WITH RECURSIVE padded (alike) AS (SELECT ltrim(?, '0') UNION ALL "
                          "SELECT '0' || alike FROM padded WHERE length(alike) < 20) "
                          "SELECT min(number) FROM padded CROSS JOIN accounts ON number = alike "
                          "HAVING count(*) = 1",
                          "t", number));
}

Events store_events_since(Store *store, Arena *arena, const char *account, Date since) {
    Events events = {0};
    if (store_is_desk(store)) {
        const Account *whole = load_account(store, arena, account);
        EACH (event, whole->events)
            if (!date_before(event->on, since))
                LIST_PUSH(arena, events, *event);
        return events;
    }
    sqlite3_stmt *rows = sql(store, ENTRIES_OF_ACCOUNT NEWEST_FIRST, "t", account);
    while (sql_row(store, rows)) {
        const Entry *entry =
            entry_unpack(store, arena, sqlite3_column_int64(rows, 0), column_bytes(arena, rows, 1));
        if (!entry || date_before(entry->on, since))
            break;
        entry_events(store, arena, entry_for(arena, entry, account), &events);
    }
    sqlite3_reset(rows);
    return events;
}

bool store_may_have_paid(Store *store, const char *account, Date since) {
    return store_is_desk(store) ||
           !date_before(listing_of(store, account)->summary.last_paid, since);
}

CommandIds store_ids_from(Store *store, Arena *arena, const char *prefix) {
    CommandIds ids = {0};
    sqlite3_stmt *rows = sql(store,
                             "SELECT id FROM command_ids WHERE id >= ?1 AND id < ?2 UNION ALL "
                             "SELECT id FROM outbox WHERE id >= ?1 AND id < ?2",
                             "tt", prefix, arena_format(arena, "%s\x7f", prefix));
    while (sql_row(store, rows))
        LIST_PUSH(arena, ids, column_text(arena, rows, 0));
    return ids;
}

/* Its items have shorter names. */
bool store_has_first_suspense(Store *store) {
    return store_is_desk(store) ||
           sql_number(store,
                      sql(store,
                          "SELECT 1 FROM journal WHERE account > ?1 AND account < ?1 || char(127) "
                          "AND length(account) < length(?1) + 26 AND " IN_ANY_VOLUME " LIMIT 1",
                          "t", SUSPENSE_PREFIX));
}

void store_clear_claims(Store *store) {
    sql_script(store, "CREATE TEMP TABLE IF NOT EXISTS claims (id TEXT PRIMARY KEY) WITHOUT ROWID;"
                      "DELETE FROM claims; PRAGMA temp.cache_size = -16000");
}

bool store_claim(Store *store, const char *id) {
    sql_run(store, sql(store, "INSERT OR IGNORE INTO claims VALUES (?)", "t", id));
    return sqlite3_changes(store->db) == 1;
}
