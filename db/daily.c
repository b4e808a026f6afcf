/* The daily work, and the bill run. Both visit only the accounts that need them. */
#include "db/internal.h"

/* Accounts to a transaction. Between transactions, others get their turn at the store. */
enum { BATCH_ACCOUNTS = 4000, TURN_MS = 2 };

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
    EACH (number, numbers) {
        Situation situation = {&store->catalog, load_brief(store, &arena, *number), day};
        Outcome outcome = outcome_of(&arena, &situation, (Events){0});
        if (outcome.events.count)
            journal_append(store, &arena, (Entry){.on = day}, &outcome);
        else
            derive_account(store, &arena, &outcome);
        arena_reset(&arena);
    }
    arena_finish(&arena);
    arena_finish(&list);
    return numbers.count == BATCH_ACCOUNTS && !store->failed;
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
    advance_calendar(store, store->catalog.calendar);
}

static bool end_batch(Store *store, bool more, Error *error) {
    bool committed = end_transaction(store, error);
    if (more && store->depth == 0)
        sqlite3_sleep(TURN_MS);
    return committed;
}

static bool work_up_to(Store *store, Date day, Error *error) {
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
    if (!store_refresh(store, NULL, error))
        return false;
    return store_is_training(store) || !date_before(store->catalog.calendar, store_today(store)) ||
           work_up_to(store, store_today(store), error);
}

/* Several months of reads make several bills. */
static void bill_account(Store *store, Arena *arena, Situation situation, BillRun *run) {
    while (account_is_billable(situation.account, situation.today) && !store->failed) {
        BillFields fields = {.through = next_bill_through(situation.account)};
        Outcome outcome = decide(arena, &situation, &(Command){.type = &BILL, .fields = &fields});
        if (outcome.reply.status != STATUS_DONE) {
            run->set_aside++;
            if (run->on_set_aside)
                run->on_set_aside(situation.account->number, &outcome.reply);
            return;
        }
        journal_append(store, arena, (Entry){.on = situation.today, .by = situation.user->user},
                       &outcome);
        run->bills++;
        run->billed = money_add(run->billed, ((const BillFigures *)outcome.reply.figures)->charges);
        situation.account = outcome.account;
    }
}

/* Returns whether there may be more to bill. */
static bool bill_some(Store *store, const Session *session, int64_t *after, BillRun *run) {
    Arena list = {0};
    Arena arena = {0};
    Numbers numbers = {0};
    Situation situation = {.catalog = &store->catalog,
                           .today = store->catalog.calendar,
                           .user = catalog_user(&store->catalog, session->user)};
    sqlite3_stmt *rows =
        sql(store, "SELECT id, number FROM accounts WHERE billable AND id > ? ORDER BY id LIMIT ?",
            "li", *after, BATCH_ACCOUNTS);
    while (sql_row(store, rows)) {
        *after = sqlite3_column_int64(rows, 0);
        LIST_PUSH(&list, numbers, column_text(&list, rows, 1));
    }
    EACH (number, numbers) {
        situation.account = load_brief(store, &arena, *number);
        bill_account(store, &arena, situation, run);
        arena_reset(&arena);
    }
    arena_finish(&arena);
    arena_finish(&list);
    return numbers.count == BATCH_ACCOUNTS;
}

static bool may_run(Store *store, const Session *session, Date on, Error *error) {
    const User *user = catalog_user(&store->catalog, session->user);
    if (store_is_desk(store))
        return FAIL(error, ERROR_INPUT, "a desk does not issue bills: do this at the centre");
    if (!user || user->disabled || !(user->roles.bits & BILL.roles.bits))
        return FAIL(error, ERROR_DENIED, "%s may not issue bills", session->user);
    if (date_is_set(on) && !store_is_training(store))
        return FAIL(error, ERROR_INPUT, "a live store takes no --on: the clock gives the date");
    if (date_is_set(on) && date_before(on, store->catalog.calendar))
        return FAIL(error, ERROR_INPUT, "--on: the calendar is at %s, and only moves forward",
                    date_iso(store->catalog.calendar).text);
    return true;
}

bool store_run(Store *store, const Session *session, Date on, BillRun *run, Error *error) {
    if (!store_refresh(store, NULL, error) || !may_run(store, session, on, error))
        return false;
    if (store_is_training(store) && !date_is_set(date_or(on, store->catalog.calendar)))
        return true; /* the calendar has not started, so there are no accounts */
    if (!work_up_to(store, date_or(on, store_today(store)), error))
        return false;
    int64_t after = 0;
    for (bool more = true; more;) {
        begin_writing(store);
        more = bill_some(store, session, &after, run);
        if (!end_batch(store, more, error))
            return false;
    }
    return true;
}
