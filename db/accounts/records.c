/* Reading the journal as it is: for the audit trail, exports and receipts. */
#include "db/accounts/accounts.h"
#include "db/accounts/internal.h"

/* An entry that does not give its own time has its transaction's, which only a centre knows. */
#define SELECT_RECORDS                                                                             \
    "SELECT seq, nullif(account, ''), entry, (SELECT at FROM batches WHERE last_seq >= seq ORDER " \
    "BY last_seq LIMIT 1) FROM journal "

/* An entry gives a record for each of its accounts, or for `only` that one. */
static bool read_records(Store *store, Arena *arena, sqlite3_stmt *rows, const char *only,
                         Records *records, Error *error) {
    while (sql_row(store, rows)) {
        int64_t seq = sqlite3_column_int64(rows, 0);
        const Entry *entry = entry_unpack(store, arena, seq, column_bytes(arena, rows, 2));
        if (!entry)
            continue;
        AccountNames names = entry_accounts(arena, entry, column_text(arena, rows, 1));
        EACH (name, names) {
            if (only && !text_equal(only, name->number))
                continue;
            LIST_PUSH(arena, *records,
                      (Record){seq, name->number, entry->on,
                               entry->at ? entry->at : sqlite3_column_int64(rows, 3), entry->by,
                               entry->id, entry->serial});
            entry_events(store, arena, entry_for(arena, entry, name->number),
                         &LIST_LAST(*records)->events);
        }
    }
    return end_transaction(store, error);
}

bool store_records(Store *store, Arena *arena, int64_t after, int limit, Records *records,
                   Error *error) {
    begin_reading(store);
    return read_records(
        store, arena,
        sql(store, SELECT_RECORDS "WHERE seq > ? ORDER BY seq LIMIT ?", "li", after, limit), NULL,
        records, error);
}

bool store_latest_records(Store *store, Arena *arena, const char *account, int limit,
                          Records *records, Error *error) {
    begin_reading(store);
    return read_records(
        store, arena,
        account ? sql(store,
                      SELECT_RECORDS
                      "WHERE seq IN (SELECT seq FROM journal WHERE account = ?1 AND " IN_ANY_VOLUME
                      " UNION ALL SELECT "
                      "seq FROM sides WHERE account = ?1) ORDER BY seq DESC LIMIT ?2",
                      "ti", account, limit)
                : sql(store, SELECT_RECORDS "ORDER BY seq DESC LIMIT ?", "i", limit),
        account, records, error);
}

/* The entries of one account, or of the store, in order. */
typedef struct {
    Events events;
    LIST(int64_t) seqs; /* of each event's entry */
    bool loaded;
} Past;

static Events events_before(Store *store, Arena *arena, Past *past, const Record *record) {
    sqlite3_stmt *rows = past->loaded ? NULL
                                      : sql(store, ENTRIES_OF_ACCOUNT OLDEST_FIRST, "t",
                                            text_or(record->account, ""));
    while (rows && sql_row(store, rows)) {
        int64_t seq = sqlite3_column_int64(rows, 0);
        const Entry *entry = entry_unpack(store, arena, seq, column_bytes(arena, rows, 1));
        entry_events(store, arena, entry_for(arena, entry, record->account), &past->events);
        while (past->seqs.count < past->events.count)
            LIST_PUSH(arena, past->seqs, seq);
    }
    past->loaded = true;
    Events before = {past->events.items};
    while (before.count < past->events.count && past->seqs.items[before.count] < record->seq)
        before.count++;
    return before;
}

bool store_word_records(Store *store, Arena *arena, Records records, Error *error) {
    Past of_store = {0};
    begin_reading(store);
    EACH (record, records) {
        Events earlier =
            audit_needs_earlier(record->events)
                ? events_before(store, arena, record->account ? &(Past){0} : &of_store, record)
                : (Events){0};
        record->words = audit_words(arena, earlier, record->events);
    }
    return end_transaction(store, error);
}

static const Receipt *receipt_of(Arena *arena, const char *account, const Payment *payment) {
    Receipt *receipt = ARENA_NEW(arena, Receipt);
    Money handed = money_max(payment->tendered, payment->amount);
    *receipt = (Receipt){payment->receipt, payment->payer,
                         .change = money_subtract(handed, payment->amount)};
    LIST_PUSH(arena, receipt->tenders,
              (Tender){payment->method, handed, payment->last_four, payment->authorisation,
                       payment->reference});
    LIST_PUSH(arena, receipt->shares, (Share){account, payment->amount});
    return receipt;
}

/* The account or drawer that the receipt was recorded on; NULL if the store fails. */
static const Account *load_by_receipt(Store *store, Arena *arena, const char *number,
                                      Error *error) {
    const char *name = NULL;
    begin_reading(store);
    if (!journal_find(store, arena, number, &name))
        outbox_find(store, arena, number, &name);
    const Account *account = load_account(store, arena, text_or(name, number));
    return end_transaction(store, error) ? account : NULL;
}

bool store_income_receipt(Store *store, Arena *arena, const char *number, Events *found,
                          Error *error) {
    const Account *drawer = load_by_receipt(store, arena, number, error);
    if (!drawer)
        return false;
    EACH (event, drawer->events)
        if (event->kind == EVENT_OTHER_INCOME && text_equal(event->other_income->receipt, number))
            LIST_PUSH(arena, *found, *event);
    return true;
}

bool store_receipt(Store *store, Arena *arena, const char *number, Event *found, Error *error) {
    const Account *account = load_by_receipt(store, arena, number, error);
    if (!account)
        return false;
    EACH (event, account->events) {
        *found = *event;
        found->kind = EVENT_RECEIPT;
        if (event->kind == EVENT_RECEIPT && text_equal(event->receipt->receipt, number))
            return true;
        if (event->kind == EVENT_PAYMENT && text_equal(event->payment->receipt, number)) {
            found->on = date_or(event->payment->paid_on, event->on);
            found->receipt = receipt_of(arena, account->number, event->payment);
            return true;
        }
    }
    return FAIL(error, ERROR_INPUT, "there is no receipt %.40s", number);
}
