/* Following a journal that is written elsewhere: a desk's centre's, or the one in PostgreSQL.
 * Derived rows wait until the entries are in, so that each account is read only once. */
#include <inttypes.h>

#include "db/accounts/derived.h"
#include "db/accounts/follow.h"
#include "db/accounts/internal.h"
#include "db/indexing/indexing.h"

void mark_stale(Store *store, const char *account) {
    if (account && *account)
        sql_run(store, sql(store, "INSERT OR IGNORE INTO stale VALUES (?)", "t", account));
}

void mark_all_stale(Store *store) {
    sql_run(store, sql(store, "INSERT OR IGNORE INTO stale SELECT number FROM accounts", ""));
}

/* Indexes are far quicker to build once than to keep up, so a first fetch goes without them. */
void begin_bulk(Store *store) {
    use_large_cache(store);
    sql_script(store, "DROP INDEX IF EXISTS journal_by_account");
}

bool is_in_bulk(Store *store) {
    return !sql_number(
        store,
        sql(store, "SELECT count(*) FROM sqlite_schema WHERE name = 'journal_by_account'", ""));
}

void end_bulk(Store *store) {
    sql_script(
        store,
        "CREATE INDEX IF NOT EXISTS journal_by_account ON journal (volume, account);"
        "INSERT INTO command_ids SELECT * FROM unsorted_ids ORDER BY id; DELETE FROM unsorted_ids;"
        "INSERT OR IGNORE INTO stale SELECT account FROM journal WHERE account > '' "
        "AND " IN_ANY_VOLUME " GROUP BY volume, account;"
        "INSERT OR IGNORE INTO stale SELECT account FROM sides");
}

const Entry *follow_row(Store *store, Arena *arena, const JournalRow *row, bool in_bulk) {
    if (row->seq != store->head + 1)
        store_fail(store, ERROR_NETWORK, "the center skipped entry %" PRId64, store->head + 1);
    const Entry *entry = entry_unpack(store, arena, row->seq, row->entry);
    if (!entry)
        return NULL;
    journal_insert(store, row->seq, text_or(row->account, ""), row->entry, entry, in_bulk);
    EACH (side, entry->sides)
        mark_stale(store, in_bulk ? NULL : side->account);
    if (in_bulk || !entry->events.size)
        return entry;
    mark_stale(store, row->account);
    EventKind kind = entry->events.data[0];
    bool sets_date = entry->by && (kind == EVENT_DAYS_TAKEN_BACK || kind == EVENT_DAY_BEGAN);
    if (kind == EVENT_RULES_SET || sets_date)
        mark_all_stale(store);
    /* The daily work posts nothing for some of what it finds, such as a notice falling due. */
    if (kind == EVENT_DAY_BEGAN)
        sql_run(store, sql(store,
                           "INSERT OR IGNORE INTO stale SELECT number FROM accounts WHERE "
                           "next_change > 0 AND next_change <= ?",
                           "i", entry->on.day));
    return entry;
}

void follow_seal(Store *store, const Seal *seal) {
    sql_run(store, sql(store, "INSERT OR IGNORE INTO batches (last_seq, at, hash) VALUES (?, ?, ?)",
                       "llb", seal->seq, seal->at, seal->hash));
}

void follow_rewind(Store *store, int64_t seq) {
    sql_run(store, sql(store, "DELETE FROM command_ids WHERE seq > ?", "l", seq));
    sql_run(store, sql(store, "DELETE FROM unsorted_ids WHERE seq > ?", "l", seq));
    sql_run(store, sql(store, "DELETE FROM given_serials WHERE seq > ?", "l", seq));
    sql_run(store, sql(store, "DELETE FROM batches WHERE last_seq > ?", "l", seq));
    sql_run(store, sql(store,
                       "INSERT OR IGNORE INTO stale SELECT number FROM accounts WHERE EXISTS "
                       "(SELECT 1 FROM journal WHERE seq > ?1 AND account = '') "
                       "UNION SELECT account FROM journal WHERE seq > ?1 AND account > '' "
                       "UNION SELECT account FROM sides WHERE seq > ?1",
                       "l", seq));
    sql_run(store, sql(store, "DELETE FROM sides WHERE seq > ?", "l", seq));
    sql_run(store, sql(store, "DELETE FROM journal WHERE seq > ?", "l", seq));
    sql_run(store, sql(store,
                       "DELETE FROM volumes WHERE number > coalesce((SELECT volume FROM journal "
                       "ORDER BY seq DESC LIMIT 1), 0)",
                       ""));
    store->volume.is_known = false;
    sql_run(store, sql(store, "UPDATE following SET rewinds = rewinds + 1", ""));
    store->head = seq;
    refresh_catalog(store);
}

/* A desk shows the daily work as if it were done. A centre leaves the account for it to visit. */
void follow_account(Store *store, Arena *arena, const char *number) {
    Situation situation = {&store->catalog, load_account(store, arena, number),
                           store_is_desk(store) ? store_today(store) : store->catalog.calendar};
    Outcome outcome = outcome_of(arena, &situation, (Events){0});
    bool behind = outcome.events.count && !store_is_desk(store);
    if (behind) {
        Standing *standing = arena_copy(arena, outcome.standing, sizeof *standing);
        standing->next_change = situation.today;
        outcome = (Outcome){.account = situation.account, .standing = standing};
    }
    derive_afresh(store, arena, &outcome);
}

/* Check numbers fall all over their table, so many accounts' are sorted first and filed last. */
bool follow_refresh(Store *store, int limit) {
    Arena list = {0};
    Arena arena = {0};
    LIST(const char *) numbers = {0};
    sqlite3_stmt *rows =
        sql(store, "SELECT account FROM stale ORDER BY account LIMIT ?", "i", limit);
    while (sql_row(store, rows))
        LIST_PUSH(&list, numbers, column_text(&list, rows, 0));
    store->indexing_in_bulk = numbers.count == limit;
    EACH (number, numbers) {
        follow_account(store, &arena, *number);
        arena_reset(&arena);
    }
    store->indexing_in_bulk = false;
    if (numbers.count < limit)
        sort_check_numbers(store);
    if (numbers.count)
        sql_run(store,
                sql(store, "DELETE FROM stale WHERE account <= ?", "t", *LIST_LAST(numbers)));
    arena_finish(&arena);
    arena_finish(&list);
    return numbers.count == limit && !store->failed;
}
