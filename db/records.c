/* Reading the journal as it is: for the audit trail, exports and receipts. */
#include "db/internal.h"

/* An entry that does not give its own time has its transaction's, which only a centre knows. */
#define SELECT_RECORDS                                                                             \
    "SELECT seq, nullif(account, ''), entry, (SELECT at FROM batches WHERE last_seq >= seq ORDER " \
    "BY last_seq LIMIT 1) FROM journal "

static bool read_records(Store *store, Arena *arena, sqlite3_stmt *rows, Records *records,
                         Error *error) {
    while (sql_row(store, rows)) {
        int64_t seq = sqlite3_column_int64(rows, 0);
        const Entry *entry = entry_unpack(store, arena, seq, column_bytes(arena, rows, 2));
        if (!entry)
            continue;
        LIST_PUSH(arena, *records,
                  (Record){seq, column_text(arena, rows, 1), entry->on,
                           entry->at ? entry->at : sqlite3_column_int64(rows, 3), entry->by,
                           entry->id, entry->serial});
        entry_events(store, arena, entry, &LIST_LAST(*records)->events);
    }
    return end_transaction(store, error);
}

bool store_records(Store *store, Arena *arena, int64_t after, int limit, Records *records,
                   Error *error) {
    begin_reading(store);
    return read_records(
        store, arena,
        sql(store, SELECT_RECORDS "WHERE seq > ? ORDER BY seq LIMIT ?", "li", after, limit),
        records, error);
}

bool store_latest_records(Store *store, Arena *arena, const char *account, int limit,
                          Records *records, Error *error) {
    begin_reading(store);
    return read_records(
        store, arena,
        account ? sql(store, SELECT_RECORDS "WHERE account = ? ORDER BY seq DESC LIMIT ?", "ti",
                      account, limit)
                : sql(store, SELECT_RECORDS "ORDER BY seq DESC LIMIT ?", "i", limit),
        records, error);
}

/* The first amount or text in the event, as it has no account here to be told by. */
static const char *first_detail(Arena *arena, const Event *event) {
    const Schema *schema = event_schema(event->kind);
    Money moved = event_postings(event).to[LEDGER_RECEIVABLE];
    if (moved.cents)
        return arena_string(arena, USD(money_abs(moved)));
    for (int i = 0; i < schema->count; i++) {
        const Field *field = &schema->fields[i];
        if (field->kind == FIELD_TEXT && field_is_set(field, event->body))
            return field_text(arena, field, event->body);
    }
    return NULL;
}

static const char *event_words(Arena *arena, const Event *event) {
    const char *detail = first_detail(arena, event);
    const char *name = text_as_words(arena, event_name(arena, event->kind));
    if (event->kind == EVENT_ANSWER)
        name = event->answer->approved ? "Approved" : "Denied";
    else if (event->kind == EVENT_RETURN && event->returned->voided)
        name = "Void";
    else if (event->kind == EVENT_REQUEST)
        name = arena_format(arena, "Asked to %s, as", event->request->command);
    return detail ? arena_format(arena, "%s %s", name, detail) : name;
}

const char *record_words(Arena *arena, const Record *record) {
    const char *words = NULL;
    EACH (event, record->events)
        words = words ? arena_format(arena, "%s; %s", words, event_words(arena, event))
                      : event_words(arena, event);
    return text_or(words, "A command that changed nothing");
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

bool store_receipt(Store *store, Arena *arena, const char *number, Event *found, Error *error) {
    const char *name = NULL;
    begin_reading(store);
    if (!journal_find(store, arena, number, &name))
        outbox_find(store, arena, number, &name);
    const Account *account = load_account(store, arena, text_or(name, number));
    if (!end_transaction(store, error))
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
