/* The order of what a restored centre lost. Each desk sends only its own commands again, but it saw
 * everyone's, and so can say what each of its own came after. centre/held.c keeps to that. */
#include "db/desk/internal.h"
#include "db/store/entries.h"

static bool can_be_rested_on(Store *store, Arena *arena, const Entry *entry) {
    Events events = {0};
    entry_events(store, arena, entry, &events);
    EACH (event, events)
        if (event->kind != EVENT_NOTE && event->kind != EVENT_LOOKED)
            return true;
    return entry->sides.count > 0;
}

/* A command that was held has two entries, and its place is that of the second. */
void lost_note(Store *store, int64_t shared) {
    Arena arena = {0};
    sqlite3_stmt *rows = sql(
        store, "SELECT seq, account, entry FROM journal WHERE seq > ? ORDER BY seq", "l", shared);
    for (; sql_row(store, rows); arena_reset(&arena)) {
        int64_t seq = sqlite3_column_int64(rows, 0);
        const Entry *entry = entry_unpack(store, &arena, seq, column_bytes(&arena, rows, 2));
        Serial serial;
        if (entry && serial_parse(text_or(entry->serial, text_or(entry->given, "")), &serial) &&
            (serial.desk == store->desk_number || can_be_rested_on(store, &arena, entry)))
            sql_run(store, sql(store, "REPLACE INTO lost VALUES (?, ?, ?, ?)", "lltl", serial.desk,
                               serial.number, column_text(&arena, rows, 1), seq));
    }
    arena_finish(&arena);
}

/* One that the centre never answered comes after all that this desk had seen. What concerns the
 * whole store, such as a new user or rate, comes before commands on any account. */
void lost_add_to(Store *store, Arena *arena, Parcel *parcel, const char *account) {
    if (!sql_number(store, sql(store, "SELECT EXISTS (SELECT 1 FROM lost)", "")))
        return;
    parcel->lost_seq = sql_number(store, sql(store,
                                             "SELECT coalesce((SELECT seq FROM lost WHERE desk = ? "
                                             "AND number = ?), (SELECT max(seq) + 1 FROM lost))",
                                             "il", store->desk_number, parcel->number));
    sqlite3_stmt *rows = sql(store,
                             "SELECT desk, max(number) FROM lost INDEXED BY lost_by_account WHERE "
                             "account IN ('', ?) AND seq < ? AND desk <> ? GROUP BY desk",
                             "tli", account, parcel->lost_seq, store->desk_number);
    while (sql_row(store, rows))
        LIST_PUSH(arena, parcel->after,
                  (ParcelName){sqlite3_column_int64(rows, 0), sqlite3_column_int64(rows, 1)});
}
