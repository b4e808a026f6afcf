/* Releasing a cycle, and the record of every run. A run's totals are written in the transaction of
 * the bills that they count, so they are true however it ends. */
#include <string.h>

#include "db/accounts/internal.h"
#include "db/cycles/biller.h"
#include "db/deciding/deciding.h"

enum { UNFINISHED_WITHIN_DAYS = 7 };

static void append_progress(Store *store, Arena *arena, const Account *runs, const char *user,
                            RunProgress *progress) {
    Date today = store->catalog.calendar;
    Event event = {EVENT_RUN, today, .by = user, .run = progress};
    progress->through = store->head;
    Outcome outcome =
        outcome_of(arena, &(Situation){&store->catalog, runs, today}, (Events){&event, 1, 1});
    journal_append(store, arena, (Entry){.on = today, .by = user}, &outcome);
}

void run_record_plain(Store *store, const char *user, const BillRun *run, PlainRun *plain) {
    RunProgress *progress = &plain->progress;
    Arena arena = {0};
    if (!progress->number && store->head == progress->after)
        return;
    plain->on = date_or(plain->on, store->catalog.calendar);
    const Account *runs = load_account(store, &arena, runs_account(&arena, plain->on));
    progress->number = progress->number ? progress->number : runs_next_number(runs);
    progress->bills = run->bills;
    progress->billed = run->billed;
    progress->held = run->set_aside;
    append_progress(store, &arena, runs, user, progress);
    arena_finish(&arena);
}

/* Adds each of one day's runs as it now stands, newest first. */
static void add_runs(Store *store, Arena *arena, const char *number, StoredRuns *runs) {
    const Account *account = load_account(store, arena, number);
    for (int wanted = runs_next_number(account) - 1; wanted > 0; wanted--) {
        StoredRun run = {arena_format(arena, "%s/%d", number + strlen(RUNS_PREFIX), wanted)};
        EACH (event, account->events) {
            if (event->kind != EVENT_RUN || event->run->number != wanted)
                continue;
            run.on = date_or(run.on, event->on);
            run.by = text_or(run.by, event->by);
            run.progress = *event->run;
        }
        run.account = number;
        LIST_PUSH(arena, *runs, run);
    }
}

bool store_runs(Store *store, Arena *arena, int days, StoredRuns *runs, Error *error) {
    AccountNumbers numbers = {0};
    begin_reading(store);
    sqlite3_stmt *rows = sql(store,
                             "SELECT number FROM accounts WHERE number GLOB '" RUNS_PREFIX
                             "*' ORDER BY number DESC LIMIT ?",
                             "i", days);
    while (sql_row(store, rows))
        LIST_PUSH(arena, numbers, column_text(arena, rows, 0));
    EACH (number, numbers)
        add_runs(store, arena, *number, runs);
    return end_transaction(store, error);
}

/* Bills accounts until the batch should end, and returns whether there are more. Another process
 * may be at the same release, so the totals are read afresh. */
static bool release_some(Biller *biller, const StoredRun *release, int64_t held_before) {
    Store *store = biller->store;
    const BillRun *run = biller->run;
    Arena arena = {0};
    BillRun before = *run;
    int64_t after = store->head;
    bool more = biller_issue_some(biller);
    const Account *runs = load_account(store, &arena, release->account);
    RunProgress progress = release->progress;
    EACH (event, runs->events)
        if (event->kind == EVENT_RUN && event->run->number == progress.number)
            progress = *event->run;
    progress.after = progress.after ? progress.after : after;
    progress.bills += run->bills - before.bills;
    progress.billed = money_add(progress.billed, money_subtract(run->billed, before.billed));
    progress.held = run->set_aside - held_before;
    progress.finished |= !more;
    append_progress(store, &arena, runs, release->by, &progress);
    arena_finish(&arena);
    return more;
}

static bool finish_release(Store *store, Arena *arena, const StoredRun *release, BillRun *run,
                           Error *error) {
    int64_t held_before = run->set_aside;
    begin_reading(store);
    AccountNumbers numbers = cycle_accounts_if_any(store, arena, release->progress.cycle);
    bool sound = end_transaction(store, error) && work_up_to(store, store_today(store), error);
    Biller biller = {store, release->by, &numbers, run};
    for (bool more = true; sound && more;) {
        if (run->on_progress)
            run->on_progress(biller.done, numbers.count);
        begin_writing(store);
        more = release_some(&biller, release, held_before);
        sound = biller_end_batch(&biller, more, error);
    }
    return sound;
}

bool store_finish_releases(Store *store, BillRun *run, Error *error) {
    Arena arena = {0};
    StoredRuns runs = {0};
    bool sound =
        store_is_desk(store) || store_runs(store, &arena, UNFINISHED_WITHIN_DAYS, &runs, error);
    for (int i = runs.count - 1; sound && i >= 0; i--)
        if (runs.items[i].progress.reviewed && !runs.items[i].progress.finished)
            sound = finish_release(store, &arena, &runs.items[i], run, error);
    arena_finish(&arena);
    return sound;
}

bool store_release_cycle(Store *store, const Session *session, const char *cycle, Date on,
                         BillRun *run, Error *error) {
    Arena arena = {0};
    Reply reply;
    Command release = {&RELEASE_CYCLE, .on = on, .fields = &(ReleaseFields){cycle}};
    begin_reading(store);
    if (cycle)
        cycle_accounts(store, &arena, cycle);
    bool released =
        end_transaction(store, error) &&
        store_apply(store, &arena, session, &release, &reply, error) &&
        (reply.status == STATUS_DONE || FAIL(error, ERROR_INPUT, "%s", reply_reason(&reply)->text));
    arena_finish(&arena);
    return released && store_finish_releases(store, run, error);
}
