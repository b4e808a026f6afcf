/* Setting a calendar back, when a wrong clock was believed. core/events/taken_back.h says what that
 * does to an account. */
#include "db/accounts/follow.h"
#include "db/accounts/internal.h"

/* The first entry that moved the calendar past `day`. */
static int64_t first_wrong_entry(Store *store, Arena *arena, Date day) {
    int64_t first = 0;
    sqlite3_stmt *rows = sql(
        store, "SELECT seq, entry FROM journal INDEXED BY journal_of_store WHERE account = ''", "");
    for (; !first && sql_row(store, rows); arena_reset(arena)) {
        int64_t seq = sqlite3_column_int64(rows, 0);
        Events events = {0};
        entry_events(store, arena, entry_unpack(store, arena, seq, column_bytes(arena, rows, 1)),
                     &events);
        EACH (event, events)
            if (event->kind == EVENT_DAY_BEGAN && date_before(day, event->day_began->day))
                first = seq;
    }
    sqlite3_reset(rows);
    return first;
}

static void take_back_account(Store *store, Arena *arena, const char *number, const char *by) {
    Date day = store->catalog.calendar;
    Events events = load_account(store, arena, number)->events;
    bool is_wrong = false;
    EACH (event, events)
        is_wrong = is_wrong || date_before(day, event->on);
    if (!is_wrong)
        return;
    Events added = events_repost(arena, events, day);
    LIST_PUSH(arena, added, (Event){EVENT_DAYS_TAKEN_BACK, day, .taken_back = &(DayBegan){day}});
    EACH (event, added)
        journal_write(store, arena, (Entry){event->on}, number, (Events){event, 1, 1});
    if (events_rest_on_days_after(events, day))
        journal_ask_review(store, arena, number, by,
                           arena_format(arena,
                                        "The calendar was taken back to %s. Look over what was "
                                        "done here under the wrong date.",
                                        date_iso(day).text));
}

void take_back_days(Store *store, const char *by) {
    Arena list = {0};
    Arena arena = {0};
    LIST(const char *) numbers = {0};
    int64_t first = first_wrong_entry(store, &arena, store->catalog.calendar);
    sqlite3_stmt *rows = sql(store,
                             "SELECT DISTINCT +account FROM journal WHERE seq > ?1 AND +account > "
                             "'' UNION SELECT account FROM sides WHERE seq > ?1",
                             "l", first);
    while (sql_row(store, rows))
        LIST_PUSH(&list, numbers, column_text(&list, rows, 0));
    use_large_cache(store);
    EACH (number, numbers) {
        take_back_account(store, &arena, *number, by);
        arena_reset(&arena);
    }
    arena_finish(&arena);
    arena_finish(&list);
    /* What was worked out for the wrong days, and posted nothing, is worked out again too. */
    mark_all_stale(store);
    while (follow_refresh(store, BATCH_ACCOUNTS))
        continue;
    advance_calendar(store, store->catalog.calendar);
}
