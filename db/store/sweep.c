/* Each volume is indexed by account apart from the rest, so a cursor walks each, and they merge. */
#include "db/store/sweep.h"

#include <stdlib.h>
#include <string.h>

enum { SEQ_AT, ACCOUNT_AT, ENTRY_AT };

static void add_cursor(Sweep *sweep, Arena *arena, sqlite3_stmt *cursor, int64_t through) {
    if (!cursor)
        return;
    sqlite3_bind_int64(cursor, 1, through);
    LIST_PUSH(arena, sweep->cursors, cursor);
    sql_row(sweep->store, cursor);
}

Sweep sweep_open(Store *store, Arena *arena, int64_t through) {
    Sweep sweep = {store};
    sqlite3_stmt *volumes = sql(store, "SELECT number FROM volumes ORDER BY 1", "");
    while (sql_row(store, volumes)) {
        const char *text = arena_format(arena,
                                        "SELECT seq, account, entry FROM journal WHERE volume = %d "
                                        "AND account > '' AND +seq <= ? ORDER BY 2, 1",
                                        sqlite3_column_int(volumes, 0));
        add_cursor(&sweep, arena, sql_uncached(store, text), through);
    }
    add_cursor(&sweep, arena,
               sql_uncached(
                   store, "SELECT sides.seq, sides.account, entry FROM sides CROSS JOIN "
                          "journal USING (seq) WHERE +sides.seq <= ? ORDER BY 2, sides.volume, 1"),
               through);
    return sweep;
}

/* NULL once the cursor has run out. */
static const char *account_at(sqlite3_stmt *cursor) {
    return sqlite3_data_count(cursor) ? (const char *)sqlite3_column_text(cursor, ACCOUNT_AT)
                                      : NULL;
}

static int by_seq(const void *left, const void *right) {
    int64_t a = ((const StoredEntry *)left)->seq;
    int64_t b = ((const StoredEntry *)right)->seq;
    return (a > b) - (a < b);
}

bool sweep_next(Sweep *sweep, Arena *arena, StoredAccount *account) {
    const char *least = NULL;
    bool in_order = true;
    EACH (cursor, sweep->cursors) {
        const char *number = account_at(*cursor);
        least = number && (!least || strcmp(number, least) < 0) ? number : least;
    }
    *account = (StoredAccount){arena_string(arena, least)};
    EACH (cursor, sweep->cursors) {
        for (; least && text_equal(account_at(*cursor), account->number);
             sql_row(sweep->store, *cursor)) {
            int64_t seq = sqlite3_column_int64(*cursor, SEQ_AT);
            in_order &= !account->entries.count || LIST_LAST(account->entries)->seq < seq;
            LIST_PUSH(arena, account->entries,
                      (StoredEntry){seq, column_bytes(arena, *cursor, ENTRY_AT)});
        }
    }
    if (!in_order)
        qsort(account->entries.items, (size_t)account->entries.count, sizeof(StoredEntry), by_seq);
    return least && !sweep->store->failed;
}

void sweep_close(Sweep *sweep) {
    EACH (cursor, sweep->cursors)
        sqlite3_finalize(*cursor);
    sweep->cursors.count = 0;
}
