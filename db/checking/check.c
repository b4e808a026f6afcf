/* Verifying a whole store. */
#include <inttypes.h>
#include <stdio.h>

#include "db/accounts/derived.h"
#include "db/accounts/follow.h"
#include "db/accounts/internal.h"
#include "db/books/sheets.h"
#include "db/checking/check.h"

static void fault(Audit *audit, const char *format, ...) PRINTF_LIKE(2);

static void fault(Audit *audit, const char *format, ...) {
    char text[sizeof(Error)];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    audit->faults++;
    if (audit->on_fault)
        audit->on_fault(text);
}

/* Reports a failure as a fault, so that the check can go on to the rest. */
static bool caught(Store *store, Audit *audit) {
    bool failed = store->failed;
    if (failed)
        fault(audit, "%s", store->error.message);
    store->failed = false;
    return failed;
}

static void check_file(Store *store, Arena *arena, Audit *audit) {
    const char *verdict = sql_string(store, arena, sql(store, "PRAGMA integrity_check(1)", ""));
    if (!caught(store, audit) && !text_equal(verdict, "ok"))
        fault(audit, "the file is damaged: %s", verdict);
    sql_script(store, "INSERT INTO search (search, rank) VALUES ('integrity-check', 1)");
    if (store->failed) {
        store->failed = false;
        fault(audit, "the search index does not match the account list");
    }
}

/* Returns how many of the two it has. */
static int check_ids(Store *store, Audit *audit, int64_t seq, const Entry *entry) {
    const char *ids[] = {entry->id, entry->serial};
    int count = 0;
    for (int i = 0; i < COUNT_OF(ids); i++) {
        if (!ids[i])
            continue;
        count++;
        if (sql_number(store,
                       sql(store, "SELECT seq FROM command_ids WHERE id = ?", "t", ids[i])) != seq)
            fault(audit, "the id %s does not lead to entry %" PRId64, ids[i], seq);
    }
    return count;
}

/* If a batch ends at `seq`, checks it and starts the next; returns whether one did. */
static bool check_batch(Store *store, Arena *arena, Audit *audit, int64_t seq,
                        crypto_generichash_state *chain) {
    sqlite3_stmt *row = sql(store, "SELECT at, hash FROM batches WHERE last_seq = ?", "l", seq);
    if (!sql_row(store, row))
        return false;
    uint8_t hash[crypto_generichash_BYTES];
    Bytes stored = column_bytes(arena, row, 1);
    chain_add(chain, sqlite3_column_int64(row, 0), "", (Bytes){0});
    sqlite3_reset(row);
    crypto_generichash_final(chain, hash, sizeof hash);
    if (!bytes_equal(stored, (Bytes){hash, sizeof hash}))
        fault(audit, "the batch that ends at entry %" PRId64 " has been altered", seq);
    chain_start(chain, stored);
    return true;
}

static void check_journal(Store *store, Arena *arena, Audit *audit) {
    crypto_generichash_state chain;
    int64_t ids = 0;
    int64_t last = 0;
    int volume = 0;
    bool sealed = true;
    chain_start(&chain, (Bytes){0});
    sqlite3_stmt *rows =
        sql(store,
            "SELECT seq, account, entry, volume, " IN_ANY_VOLUME " FROM journal ORDER BY seq", "");
    while (sql_row(store, rows)) {
        arena_reset(arena);
        int64_t seq = sqlite3_column_int64(rows, 0);
        Bytes bytes = column_bytes(arena, rows, 2);
        if (seq != last + 1)
            fault(audit, "entry %" PRId64 " is missing", last + 1);
        if (sqlite3_column_int(rows, 3) < volume || !sqlite3_column_int(rows, 4))
            fault(audit, "entry %" PRId64 " is in the wrong volume", seq);
        else
            volume = sqlite3_column_int(rows, 3);
        last = seq;
        audit->entries++;
        const Entry *entry = entry_unpack(store, arena, seq, bytes);
        if (!caught(store, audit) && entry)
            ids += check_ids(store, audit, seq, entry);
        chain_add(&chain, seq, text_or(column_text(arena, rows, 1), ""), bytes);
        sealed = check_batch(store, arena, audit, seq, &chain) || store_is_desk(store);
    }
    if (!sealed)
        fault(audit, "entry %" PRId64 " is in no batch", last);
    if (sql_number(store, sql(store, "SELECT max(last_seq) FROM batches", "")) > last)
        fault(audit, "entries after %" PRId64 " have been removed", last);
    if (sql_number(store, sql(store, "SELECT count(*) FROM command_ids", "")) != ids)
        fault(audit, "there are command ids that no entry has");
}

static bool is_balanced(const Event *event) {
    Postings postings = event_postings(event);
    Money sum = NO_MONEY;
    for (int ledger = 0; ledger < LEDGER_COUNT; ledger++)
        sum = money_add(sum, postings.to[ledger]);
    return sum.cents == 0;
}

static const char *account_fault(Store *store, Arena *arena, const Outcome *outcome) {
    const Account *account = outcome->account;
    EACH (event, account->events)
        if (!is_balanced(event))
            return arena_format(arena, "an entry of %s does not balance", date_iso(event->on).text);
    if (outcome->standing && standing_balance(outcome->standing).cents != account->balance.cents)
        return arena_format(arena, "its ledger says %s, but what it has been asked comes to %s",
                            USD(account->balance), USD(standing_balance(outcome->standing)));
    if (outcome->events.count && !store_is_desk(store))
        return "its daily work is behind the calendar; `run` finishes it";
    if (sql_number(store, sql(store, "SELECT count(*) FROM stale WHERE account = ?", "t",
                              account->number)))
        return NULL;
    return derived_fault(store, arena, outcome);
}

static void check_accounts(Store *store, Arena *arena, Audit *audit) {
    Date today = store_is_desk(store) ? store_today(store) : store->catalog.calendar;
    sqlite3_stmt *numbers =
        sql(store,
            "SELECT account FROM (SELECT account FROM journal GROUP BY volume, account) WHERE "
            "account <> '' "
            "UNION SELECT account FROM sides UNION SELECT number FROM accounts ORDER BY 1",
            "");
    while (sql_row(store, numbers)) {
        arena_reset(arena);
        const char *number = column_text(arena, numbers, 0);
        Outcome outcome = load_current(store, arena, number, today);
        if (caught(store, audit))
            continue;
        bool listed =
            sql_number(store, sql(store, "SELECT id FROM accounts WHERE number = ?", "t", number));
        if (!outcome.account->events.count && !listed)
            continue; /* only a refused command named it */
        const char *problem = account_fault(store, arena, &outcome);
        if (problem)
            fault(audit, "account %s: %s", number, problem);
        audit->accounts++;
        audit->receivable = money_add(audit->receivable, outcome.account->balance);
    }
}

/* Damage that has been reported would only be reported again. */
static void check_books(Store *store, Arena *arena, Audit *audit) {
    BookFaults faults = audit->faults ? (BookFaults){0} : books_faults(store, arena);
    if (!caught(store, audit))
        EACH (text, faults)
            fault(audit, "%s", *text);
}

/* It writes nothing, but FTS5's own check is phrased as a write. */
bool store_check(Store *store, Audit *audit, Error *error) {
    use_large_cache(store);
    Arena arena = {0};
    begin_writing(store);
    check_file(store, &arena, audit);
    bool checked = end_transaction(store, error);
    if (checked) {
        begin_reading(store);
        if (is_in_bulk(store))
            store_fail(store, ERROR_STORE,
                       "the first fetch is not finished: `sync` goes on with it");
        check_journal(store, &arena, audit);
        check_accounts(store, &arena, audit);
        check_books(store, &arena, audit);
        checked = end_transaction(store, error);
    }
    arena_finish(&arena);
    return checked;
}
