/* The bill run. A second thread works the bills out while this one writes them. That thread never
 * touches SQLite, and the catalog does not change during a batch. */
#include <pthread.h>
#include <semaphore.h>
#include <string.h>

#include "db/accounts/internal.h"
#include "db/cycles/internal.h"

enum { TRAYS = 8, TRAY_ACCOUNTS = 8 };

typedef struct {
    int64_t id;
    const char *number;
    Bytes checkpoint;
    bool needs_history;
    Trial trial; /* in its tray's arena */
} Customer;

typedef struct {
    Situation situation;
    LIST(Customer) customers;
    _Atomic int count; /* of those to bill: fewer, once another writer waits */
    Arena trays[TRAYS];
    sem_t empty;
    sem_t full;
} Batch;

static void work_out(Arena *arena, Situation situation, Customer *customer) {
    situation.account =
        checkpoint_resume(arena, situation.catalog, customer->number, customer->checkpoint);
    if (situation.account)
        customer->trial = trial_bills(arena, situation, false);
    EACH (outcome, customer->trial.issued)
        outcome->checkpoint = checkpoint_pack(arena, situation.catalog, outcome->account);
    customer->needs_history = !situation.account || account_lacked_history(situation.account);
}

static void wait_for(sem_t *semaphore) {
    while (sem_wait(semaphore) != 0)
        continue;
}

static void *fill_trays(void *context) {
    Batch *batch = context;
    for (int first = 0; first < batch->count; first += TRAY_ACCOUNTS) {
        Arena *tray = &batch->trays[first / TRAY_ACCOUNTS % TRAYS];
        wait_for(&batch->empty);
        arena_reset(tray);
        for (int i = first; i < first + TRAY_ACCOUNTS && i < batch->count; i++)
            work_out(tray, batch->situation, &batch->customers.items[i]);
        sem_post(&batch->full);
    }
    return NULL;
}

/* A transfer's final bill changes another account, whose own bill may already be worked out. */
static bool was_changed_since(Store *store, int64_t head, const char *number) {
    return sql_number(
        store, sql(store, "SELECT 1 FROM sides WHERE account = ? AND seq > ?", "tl", number, head));
}

static void write_bills(Store *store, Arena *arena, const Situation *situation, Customer *customer,
                        BillRun *run) {
    if (customer->needs_history) {
        Situation whole = *situation;
        whole.directory = &store->directory;
        whole.account = load_account(store, arena, customer->number);
        customer->trial = trial_bills(arena, whole, false);
    }
    run_record_trial(store, arena, situation, &customer->trial, run);
}

static void empty_trays(Store *store, Batch *batch, BillRun *run) {
    Arena arena = {0};
    int64_t head = store->head;
    for (int first = 0; first < batch->count; first += TRAY_ACCOUNTS) {
        /* The other thread can be no further ahead than the trays allow. */
        int ahead = first + TRAYS * TRAY_ACCOUNTS;
        if (ahead < batch->count && batch_should_end(store, ahead))
            batch->count = ahead;
        wait_for(&batch->full);
        for (int i = first; i < first + TRAY_ACCOUNTS && i < batch->count; i++) {
            Customer *customer = &batch->customers.items[i];
            customer->needs_history |= was_changed_since(store, head, customer->number);
            write_bills(store, &arena, &batch->situation, customer, run);
        }
        arena_reset(&arena);
        sem_post(&batch->empty);
    }
    arena_finish(&arena);
}

typedef struct {
    int64_t last_id;
    int64_t accounts;
    PlainRun record;
} Position;

/* Returns whether there may be more to bill. */
static bool bill_some(Store *store, const Session *session, Position *position, BillRun *run) {
    Arena list = {0};
    if (!position->record.progress.number)
        position->record.progress.after = store->head;
    Batch batch = {{.catalog = &store->catalog,
                    .today = store->catalog.calendar,
                    .user = catalog_user(&store->catalog, session->user)}};
    sqlite3_stmt *rows = sql(
        store,
        "SELECT id, number, checkpoint FROM accounts WHERE billable AND id > ? ORDER BY id LIMIT ?",
        "li", position->last_id, BATCH_ACCOUNTS);
    while (sql_row(store, rows))
        LIST_PUSH(&list, batch.customers,
                  (Customer){sqlite3_column_int64(rows, 0), column_text(&list, rows, 1),
                             column_bytes(&list, rows, 2)});
    batch.count = batch.customers.count;
    pthread_t worker;
    sem_init(&batch.empty, 0, TRAYS);
    sem_init(&batch.full, 0, 0);
    int result = pthread_create(&worker, NULL, fill_trays, &batch);
    if (result == 0) {
        empty_trays(store, &batch, run);
        pthread_join(worker, NULL);
    } else {
        store_fail(store, ERROR_STORE, "cannot start the bill run: %s", strerror(result));
    }
    sem_destroy(&batch.empty);
    sem_destroy(&batch.full);
    for (int i = 0; i < TRAYS; i++)
        arena_finish(&batch.trays[i]);
    int done = batch.count;
    position->last_id = done ? batch.customers.items[done - 1].id : position->last_id;
    position->accounts += done;
    run_record_plain(store, session->user, run, &position->record);
    arena_finish(&list);
    return done < batch.customers.count || done == BATCH_ACCOUNTS;
}

static bool may_run(Store *store, const Session *session, Date on, Error *error) {
    const User *user = catalog_user(&store->catalog, session->user);
    if (store_is_desk(store))
        return FAIL(error, ERROR_INPUT, "a desk does not issue bills: do this at the center");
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
    if (!work_up_to(store, date_or(on, store_today(store)), error) ||
        !store_finish_releases(store, &(BillRun){0}, error))
        return false;
    int64_t total =
        run->on_progress
            ? sql_number(store, sql(store, "SELECT count(*) FROM accounts WHERE billable", ""))
            : 0;
    Position position = {0};
    for (bool more = true; more;) {
        if (run->on_progress)
            run->on_progress(position.accounts, total);
        begin_writing(store);
        more = bill_some(store, session, &position, run);
        if (!end_batch(store, more, error))
            return false;
    }
    return true;
}
