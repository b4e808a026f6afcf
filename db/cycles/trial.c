/* What a run would do, worked out and not stored. */
#include <stdlib.h>
#include <string.h>

#include "db/accounts/internal.h"
#include "db/cycles/internal.h"
#include "db/store/internal.h"

static Situation situation_of(Store *store, const Session *session, Date on) {
    const User *user = catalog_user(&store->catalog, session->user);
    if (!user || user->disabled || !(user->roles.bits & BILL.roles.bits))
        store_fail(store, ERROR_DENIED, "%s may not issue bills", session->user);
    if (date_is_set(on) && (!store_is_training(store) || date_before(on, store->catalog.calendar)))
        store_fail(store, ERROR_INPUT, "--on: is for a training store, from its calendar's day on");
    return (Situation){.catalog = &store->catalog,
                       .today = date_or(on, store_today(store)),
                       .user = user,
                       .directory = &store->directory};
}

/* False for a number that was never opened. */
static bool work_out(Store *store, Arena *arena, Arena *scratch, Situation situation,
                     const char *number, bool reviewed, RegisterRow *row) {
    arena_reset(scratch);
    for (int whole = 0; whole <= 1; whole++) {
        situation.account = load_to_decide(store, scratch, number, whole);
        if (store->failed || !situation.account->opened)
            return false;
        *row = register_row(arena, scratch, situation, reviewed);
        if (!account_lacked_history(situation.account))
            break;
    }
    return true;
}

bool store_try_run(Store *store, const Session *session, TrialChoice choice,
                   void (*visit)(void *context, const RegisterRow *row), void *context,
                   Error *error) {
    Arena list = {0};
    Arena arena = {0};
    begin_reading(store);
    Situation situation = situation_of(store, session, choice.on);
    AccountNumbers numbers = cycle_accounts(store, &list, choice.cycle);
    EACH (number, numbers) {
        RegisterRow row;
        if (work_out(store, &arena, &arena, situation, *number, choice.reviewed, &row))
            visit(context, &row);
    }
    RegisterRows vacant = cycle_vacant_use(store, &list, choice.cycle, situation.today);
    EACH (row, vacant)
        visit(context, row);
    arena_finish(&arena);
    arena_finish(&list);
    return end_transaction(store, error);
}

static int by_text(const void *left, const void *right) {
    return strcmp(*(const char *const *)left, *(const char *const *)right);
}

/* Sorted. What was pending last time counts, as the centre may have turned it down. */
static AccountNumbers changed_accounts(Store *store, Arena *arena, Arena *scratch,
                                       CycleReview *review) {
    AccountNumbers changed = {0};
    EACH (number, review->pending)
        LIST_PUSH(scratch, changed, *number);
    review->pending.count = 0;
    sqlite3_stmt *rows = sql(store, "SELECT DISTINCT account FROM outbox", "");
    while (sql_row(store, rows)) {
        LIST_PUSH(arena, review->pending, column_text(arena, rows, 0));
        LIST_PUSH(scratch, changed, *LIST_LAST(review->pending));
    }
    rows = date_is_set(review->on) ? sql(store,
                                         "SELECT account FROM journal WHERE seq > ?1 UNION ALL "
                                         "SELECT account FROM sides WHERE seq > ?1",
                                         "l", review->head)
                                   : NULL;
    while (rows && sql_row(store, rows))
        LIST_PUSH(scratch, changed, column_text(scratch, rows, 0));
    if (changed.count)
        qsort(changed.items, (size_t)changed.count, sizeof *changed.items, by_text);
    return changed;
}

/* The row as it was, if its account has not changed. `known` is in order of account. */
static const RegisterRow *kept_row(RegisterRows known, AccountNumbers changed, const char *number) {
    if (!known.count || (changed.count && bsearch(&number, changed.items, (size_t)changed.count,
                                                  sizeof *changed.items, by_text)))
        return NULL;
    /* A row starts with its account's number. */
    return bsearch(&number, known.items, (size_t)known.count, sizeof *known.items, by_text);
}

static void update_rows(Store *store, Arena *arena, Arena *list, Situation situation,
                        CycleReview *review, AccountNumbers changed, bool afresh) {
    AccountNumbers numbers = cycle_accounts(store, list, review->cycle);
    RegisterRows known = {0};
    Arena scratch = {0};
    if (numbers.count > CYCLE_REVIEW_ACCOUNTS_MAX)
        store_fail(store, ERROR_INPUT,
                   "the desk reviews up to %d accounts at once: divide them into cycles",
                   CYCLE_REVIEW_ACCOUNTS_MAX);
    for (int i = 0; !afresh && i < review->rows.count - review->vacant; i++)
        LIST_PUSH(list, known, review->rows.items[i]);
    if (known.count)
        qsort(known.items, (size_t)known.count, sizeof *known.items, by_text);
    review->rows.count = 0;
    review->totals = (RegisterTotals){0};
    for (int i = 0; i < numbers.count && !store->failed; i++) {
        const RegisterRow *kept = kept_row(known, changed, numbers.items[i]);
        RegisterRow row = kept ? *kept : (RegisterRow){0};
        if (!kept && !work_out(store, arena, &scratch, situation, numbers.items[i], true, &row))
            continue;
        LIST_PUSH(arena, review->rows, row);
        register_add(arena, &review->totals, &row);
    }
    RegisterRows vacant = cycle_vacant_use(store, arena, review->cycle, situation.today);
    EACH (row, vacant)
        LIST_PUSH(arena, review->rows, *row);
    review->vacant = vacant.count;
    arena_finish(&scratch);
}

bool store_update_review(Store *store, Arena *arena, const Session *session, CycleReview *review,
                         Error *error) {
    Arena list = {0};
    begin_reading(store);
    Situation situation = situation_of(store, session, NO_DATE);
    int64_t head = sql_number(store, sql(store, "SELECT max(seq) FROM journal", ""));
    bool afresh = !date_equal(review->on, situation.today) || head < review->head ||
                  review->catalog_seq != store->catalog_seq;
    AccountNumbers changed = changed_accounts(store, arena, &list, review);
    if (afresh || changed.count)
        update_rows(store, arena, &list, situation, review, changed, afresh);
    review->head = head;
    review->catalog_seq = store->catalog_seq;
    review->on = store->failed ? NO_DATE : situation.today;
    arena_finish(&list);
    return end_transaction(store, error);
}
