/* The journal's entries, by the day that they post. */
#include "db/postings/postings.h"

static int64_t last_seq(Store *store) {
    return sql_number(store, sql(store, "SELECT max(seq) FROM journal", ""));
}

/* The calendar is always moved to a day before anything is dated it. */
int64_t journal_before_day(Store *store, int64_t after, Date day) {
    Arena arena = {0};
    int64_t found = last_seq(store);
    sqlite3_stmt *rows = sql(store,
                             "SELECT seq, entry FROM journal INDEXED BY journal_of_store WHERE "
                             "account = '' ORDER BY seq",
                             "");
    Date reached = NO_DATE;
    for (; sql_row(store, rows); arena_reset(&arena)) {
        int64_t seq = sqlite3_column_int64(rows, 0);
        const Entry *entry = entry_unpack(store, &arena, seq, column_bytes(&arena, rows, 1));
        if (seq > after && !date_before(reached, day))
            break;
        if (!entry || !entry->events.size || entry->events.data[0] != EVENT_DAY_BEGAN)
            continue;
        reached = entry->on;
        if (seq > after && !date_before(reached, day)) {
            after = seq - 1;
            break;
        }
    }
    sqlite3_reset(rows);
    arena_finish(&arena);
    return date_before(reached, day) ? found : after;
}

JournalSpan span_of_days(Store *store, Date from, Date to) {
    const MonthClosed *close = date_is_set(to) ? books_close_of(&store->catalog, to) : NULL;
    return (JournalSpan){journal_before_day(store, 0, from), close ? close->after : last_seq(store),
                         from, to};
}

JournalReader reader_open(Store *store, JournalSpan span) {
    return (JournalReader){store, span,
                           .rows = sql(store,
                                       "SELECT seq, account, entry FROM journal WHERE seq > ? AND "
                                       "seq <= ? ORDER BY seq",
                                       "ll", span.after, span.through)};
}

/* False at the end. An entry that does not post in the span has no accounts to read. */
static bool next_row(JournalReader *reader) {
    Store *store = reader->store;
    Arena *arena = &reader->row_arena;
    arena_reset(arena);
    if (!reader->rows || !sql_row(store, reader->rows)) {
        reader->rows = NULL;
        return false;
    }
    int64_t seq = sqlite3_column_int64(reader->rows, 0);
    reader->entry = entry_unpack(store, arena, seq, column_bytes(arena, reader->rows, 2));
    Date day = reader->entry ? books_day(&store->catalog, seq, reader->entry->on) : NO_DATE;
    if (reader->entry && !date_before(day, reader->span.from) &&
        !date_before(date_or(reader->span.to, day), day))
        reader->accounts =
            entry_accounts(arena, reader->entry, column_text(arena, reader->rows, 1));
    return true;
}

bool reader_next(JournalReader *reader, PostedEntry *posted) {
    const char *account = "";
    while (!*account) {
        while (!reader->accounts.count)
            if (!next_row(reader))
                return false;
        account = text_or(reader->accounts.items++->number, "");
        reader->accounts.count--;
    }
    Store *store = reader->store;
    int64_t seq = sqlite3_column_int64(reader->rows, 0);
    arena_reset(&reader->arena);
    *posted = (PostedEntry){seq, account, books_day(&store->catalog, seq, reader->entry->on)};
    entry_events(store, &reader->arena, entry_for(&reader->arena, reader->entry, account),
                 &posted->events);
    return true;
}

void reader_close(JournalReader *reader) {
    sqlite3_reset(reader->rows);
    arena_finish(&reader->arena);
    arena_finish(&reader->row_arena);
}

Postings span_postings(Store *store, JournalSpan span) {
    Postings postings = {0};
    JournalReader reader = reader_open(store, span);
    for (PostedEntry entry; reader_next(&reader, &entry);)
        EACH (event, entry.events)
            event_post(event, &postings);
    reader_close(&reader);
    return postings;
}

Postings find_posted(Directory *directory, Date from, Date to, int64_t *journal_end) {
    Store *store = (Store *)directory;
    *journal_end = last_seq(store);
    return span_postings(store, span_of_days(store, from, to));
}

AccountRows accounts_with_fact(Store *store, Arena *arena, FactKind kind, Date day) {
    AccountRows rows = {0};
    sqlite3_stmt *found = sql(store,
                              "SELECT DISTINCT number FROM facts JOIN accounts ON id = account "
                              "WHERE kind = ? AND day <= ? ORDER BY 1",
                              "ii", (int)kind, day.day);
    while (sql_row(store, found))
        LIST_PUSH(arena, rows, (AccountRow){column_text(arena, found, 0)});
    return rows;
}
