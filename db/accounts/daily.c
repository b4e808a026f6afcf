/* The daily work, which visits only the accounts that need it. */
#include "db/accounts/accounts.h"
#include "db/accounts/derived.h"
#include "db/accounts/internal.h"

typedef LIST(const char *) Numbers;

/* Returns whether there may be more to visit. */
static bool visit_some(Store *store, Date day) {
    Arena list = {0};
    Arena arena = {0};
    Numbers numbers = {0};
    sqlite3_stmt *rows =
        sql(store, "SELECT number FROM accounts WHERE next_change > 0 AND next_change <= ? LIMIT ?",
            "ii", day.day, BATCH_ACCOUNTS);
    while (sql_row(store, rows))
        LIST_PUSH(&list, numbers, column_text(&list, rows, 0));
    int done = 0;
    while (done < numbers.count && !store_batch_should_end(store, done)) {
        const char *number = numbers.items[done++];
        Situation situation = {&store->catalog, load_resumed(store, &arena, number), day};
        Outcome outcome = outcome_of(&arena, &situation, (Events){0});
        if (account_lacked_history(situation.account))
            outcome = load_current(store, &arena, number, day);
        if (outcome.events.count)
            journal_append(store, &arena, (Entry){.on = day}, &outcome);
        else
            derive_account(store, &arena, &outcome);
        arena_reset(&arena);
    }
    arena_finish(&arena);
    arena_finish(&list);
    return (done < numbers.count || done == BATCH_ACCOUNTS) && !store->failed;
}

static void begin_day(Store *store, Date day) {
    if (!date_before(store->catalog.calendar, day))
        return;
    Arena arena = {0};
    Outcome outcome = {0};
    Event event = {.kind = EVENT_DAY_BEGAN, .day_began = &(DayBegan){day}};
    LIST_PUSH(&arena, outcome.events, event);
    journal_append(store, &arena, (Entry){.on = day}, &outcome);
    arena_finish(&arena);
}

void advance_calendar(Store *store, Date day) {
    begin_day(store, day);
    while (visit_some(store, day))
        continue;
}

void revisit_accounts(Store *store) {
    sql_run(store, sql(store, "UPDATE accounts SET next_change = 1", ""));
    store->listing = NULL;
    advance_calendar(store, store->catalog.calendar);
}

bool work_up_to(Store *store, Date day, Error *error) {
    use_large_cache(store);
    for (bool more = true; more;) {
        begin_writing(store);
        begin_day(store, day);
        more = visit_some(store, store->catalog.calendar);
        if (!end_batch(store, more, error))
            return false;
    }
    return true;
}

bool store_do_daily_work(Store *store, Error *error) {
    begin_reading(store);
    bool unfinished = sql_number(
        store,
        sql(store,
            "SELECT EXISTS (SELECT 1 FROM accounts WHERE next_change > 0 AND next_change <= ?)",
            "i", store->catalog.calendar.day));
    if (!end_transaction(store, error))
        return false;
    return store_is_training(store) ||
           (!unfinished && !date_before(store->catalog.calendar, store_today(store))) ||
           work_up_to(store, store_today(store), error);
}
