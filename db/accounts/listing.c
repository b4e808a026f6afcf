/* Reading an account's row. One command asks for it several times, so the last one is kept. */
#include "db/accounts/derived.h"

#define SELECT_SUMMARY                                                                             \
    "SELECT id, balance_cents, next_change, billable, last_paid, tasks_hash, facts_hash"
enum { SUMMARY_COLUMNS = 7 };

static Summary column_summary(sqlite3_stmt *row) {
    return (Summary){.id = sqlite3_column_int64(row, 0),
                     .balance = {sqlite3_column_int64(row, 1)},
                     .next_change = {sqlite3_column_int(row, 2)},
                     .billable = sqlite3_column_int(row, 3),
                     .last_paid = {sqlite3_column_int(row, 4)},
                     .tasks_hash = sqlite3_column_int64(row, 5),
                     .facts_hash = sqlite3_column_int64(row, 6)};
}

const Listing *listing_of(Store *store, const char *number) {
    if (store->listing && text_equal(store->listing->number, number))
        return store->listing;
    Arena *arena = &store->listing_arena;
    arena_reset(arena);
    Listing *listing = ARENA_NEW(arena, Listing);
    listing->number = arena_string(arena, number);
    sqlite3_stmt *row =
        sql(store, SELECT_SUMMARY ", checkpoint FROM accounts WHERE number = ?", "t", number);
    if (sql_row(store, row)) {
        listing->summary = column_summary(row);
        listing->checkpoint = column_bytes(arena, row, SUMMARY_COLUMNS);
    }
    sqlite3_reset(row);
    store->listing = store->depth ? listing : NULL;
    return listing;
}

Summary summary_if_unchanged(Store *store, int64_t id, Bytes checkpoint) {
    sqlite3_stmt *row = sql(store, SELECT_SUMMARY " FROM accounts WHERE id = ? AND checkpoint = ?",
                            "lb", id, checkpoint);
    Summary summary = sql_row(store, row) ? column_summary(row) : (Summary){0};
    sqlite3_reset(row);
    return summary;
}
