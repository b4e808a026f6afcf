/* Issuing many accounts' bills on two threads. */
#include "db/cycles/biller.h"
#include "db/accounts/internal.h"
#include "db/store/entries.h"

/* Nothing is written while the first lot is worked out, so it is small. */
enum { FIRST_LOT_ACCOUNTS = 256 };

static void work_out(void *context, Hand hand, int task) {
    Lot *lot = context;
    Billee *billee = &lot->accounts.items[task];
    Arena *kept = &lot->kept[hand];
    Arena *scratch = &lot->scratch[hand];
    arena_reset(scratch);
    Situation situation = lot->situation;
    situation.account =
        checkpoint_resume(scratch, &lot->catalog, billee->number, billee->checkpoint);
    if (!situation.account)
        return;
    Trial trial = trial_bills(scratch, situation, lot->reviewed);
    const Outcome *outcome = trial.issued.items;
    if (trial.issued.count != 1 || trial.stopped_by.text || outcome->sides.count ||
        account_lacked_history(situation.account))
        return;
    const Derivation *derivation = derivation_make(kept, scratch, &lot->catalog, outcome);
    Bytes events = events_pack(scratch, outcome->events);
    billee->derivation = account_lacked_history(situation.account) ? NULL : derivation;
    billee->events = (Bytes){arena_copy(kept, events.data, events.size), events.size};
    billee->billed = trial_bill_of(outcome)->charges;
}

static void add_rows(Store *store, Lot *lot, sqlite3_stmt *rows) {
    Arena *arena = &lot->kept[HAND_CALLERS];
    while (sql_row(store, rows))
        LIST_PUSH(arena, lot->accounts,
                  (Billee){sqlite3_column_int64(rows, 0), column_text(arena, rows, 1),
                           column_bytes(arena, rows, 2)});
}

static void list_accounts(Biller *biller, Lot *lot, int most) {
    Store *store = biller->store;
    if (biller->cycle) {
        for (; most > 0 && biller->listed < biller->cycle->count; most--)
            add_rows(store, lot,
                     sql(store, "SELECT id, number, checkpoint FROM accounts WHERE number = ?", "t",
                         biller->cycle->items[biller->listed++]));
        biller->all_listed = biller->listed == biller->cycle->count;
        return;
    }
    add_rows(
        store, lot,
        sql(store,
            "SELECT id, number, checkpoint FROM accounts WHERE billable AND id > ? ORDER BY id "
            "LIMIT ?",
            "li", biller->listed, most));
    biller->listed = lot->accounts.count ? LIST_LAST(lot->accounts)->id : biller->listed;
    biller->all_listed = lot->accounts.count < most;
}

static Situation situation_now(const Biller *biller, const Catalog *catalog) {
    return (Situation){.catalog = catalog,
                       .today = catalog->calendar,
                       .user = catalog_user(catalog, biller->user)};
}

static bool is_written(const Lot *lot) {
    return lot->written == lot->accounts.count;
}

static void empty_lot(Lot *lot) {
    for (Hand hand = 0; hand < HANDS; hand++) {
        arena_finish(&lot->kept[hand]);
        arena_finish(&lot->scratch[hand]);
    }
}

/* The lot has its own Catalog, as a failure empties the store's. While desks of an earlier release
 * read the journal, each entry must be fitted to them, so nothing is worked out ahead. */
static void start_lot(Biller *biller, Lot *lot, int most) {
    Store *store = biller->store;
    empty_lot(lot);
    *lot = (Lot){.catalog = store->catalog,
                 .catalog_seq = store->catalog_seq,
                 .reviewed = biller->cycle != NULL};
    lot->situation = situation_now(biller, &lot->catalog);
    list_accounts(biller, lot, most);
    if (store->journal_format == FORMAT_LATEST)
        lot->working_out = (Sharing){work_out, lot, lot->accounts.count};
    sharing_start(&lot->working_out);
}

static void record_trial(Store *store, Arena *arena, Entry entry, const Trial *trial,
                         BillRun *run) {
    EACH (outcome, trial->issued) {
        journal_append(store, arena, entry, outcome);
        run->bills++;
        run->billed = money_add(run->billed, trial_bill_of(outcome)->charges);
    }
    if (trial->hold.events.count)
        journal_append(store, arena, entry, &trial->hold);
    run->set_aside += trial->stopped_by.text != NULL;
    if (trial->stopped_by.text && run->on_set_aside)
        run->on_set_aside(trial->after->number, trial->stopped_by.text);
}

static void decide_afresh(const Biller *biller, Arena *arena, Entry entry, const char *number) {
    Store *store = biller->store;
    Situation situation = situation_now(biller, &store->catalog);
    situation.directory = &store->directory;
    situation.account = load_resumed(store, arena, number);
    if (!situation.account->opened)
        return;
    Trial trial = trial_bills(arena, situation, biller->cycle != NULL);
    if (account_lacked_history(situation.account)) {
        situation.account = load_account(store, arena, number);
        trial = trial_bills(arena, situation, biller->cycle != NULL);
    }
    record_trial(store, arena, entry, &trial, biller->run);
}

static void issue(const Biller *biller, Arena *arena, const Lot *lot, const Billee *billee) {
    Store *store = biller->store;
    Entry entry = {.on = store->catalog.calendar, .by = biller->user};
    Summary was = billee->derivation && lot->catalog_seq == store->catalog_seq
                      ? summary_if_unchanged(store, billee->id, billee->checkpoint)
                      : (Summary){0};
    if (!was.id) {
        decide_afresh(biller, arena, entry, billee->number);
        return;
    }
    entry.events = billee->events;
    journal_write_packed(store, arena, &entry, billee->number);
    derivation_write(store, billee->number, was, billee->derivation);
    biller->run->bills++;
    biller->run->billed = money_add(biller->run->billed, billee->billed);
}

bool biller_issue_some(Biller *biller) {
    Store *store = biller->store;
    Arena arena = {0};
    biller->turn = is_written(&biller->lots[biller->turn]) ? !biller->turn : biller->turn;
    Lot *lot = &biller->lots[biller->turn];
    Lot *next = &biller->lots[!biller->turn];
    if (is_written(lot) && !biller->all_listed) {
        start_lot(biller, lot, FIRST_LOT_ACCOUNTS);
        sharing_finish(&lot->working_out);
    }
    if (is_written(next) && !biller->all_listed)
        start_lot(biller, next, BATCH_ACCOUNTS);
    for (int done = 0; !is_written(lot) && !store->failed && !store_batch_should_end(store, done);
         done++, biller->done++, arena_reset(&arena))
        issue(biller, &arena, lot, &lot->accounts.items[lot->written++]);
    arena_finish(&arena);
    return !is_written(lot) || !is_written(next) || !biller->all_listed;
}

bool biller_end_batch(Biller *biller, bool more, Error *error) {
    bool committed = end_batch(biller->store, more, error);
    sharing_finish(&biller->lots[!biller->turn].working_out);
    for (int i = 0; (!committed || !more) && i < COUNT_OF(biller->lots); i++)
        empty_lot(&biller->lots[i]);
    return committed;
}
