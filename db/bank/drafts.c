/* Choosing the drafts that are due, and recording them. */
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "db/accounts/internal.h"
#include "db/bank/internal.h"
#include "formats/formats.h"

/* The entry with texts and bytes of its own. */
static DueDraft keep(Arena *arena, const char *account, const DraftEntry *entry) {
    const DraftEntry *copy =
        record_unpack(arena, &DRAFT_FIELDS, record_pack(arena, &DRAFT_FIELDS, entry));
    return (DueDraft){arena_string(arena, account), copy->name, *copy};
}

/* `pair` is NULL where numbers cannot be opened. */
static const char *why_not(Arena *arena, const SealingPair *pair, const DraftEntry *entry) {
    if (entry->amount.cents > ACH_AMOUNT_MAX_CENTS)
        return "the amount is more than one ACH entry can carry";
    return pair && !sealing_open(arena, pair, &entry->bank)
               ? "its bank account number cannot be opened with the center's key; enroll it again"
               : NULL;
}

static int by_batch(const void *left, const void *right) {
    const DueDraft *a = left;
    const DueDraft *b = right;
    int order = ach_batch_of(&a->entry) - ach_batch_of(&b->entry);
    order = order ? order : strcmp(a->account, b->account);
    return order ? order : days_between(b->entry.due_to, a->entry.due_to);
}

static void choose(Store *store, Arena *arena, const SealingPair *pair, Date today, DraftRun *run) {
    Arena scratch = {0};
    run->effective = banking_days_after(today, 1);
    AccountRows rows = accounts_with_fact(store, arena, FACT_DRAFT, run->effective);
    EACH (row, rows) {
        Outcome view = load_current(store, &scratch, row->number, today);
        DraftEntries due = view.standing
                               ? drafts_due(&scratch, view.account, view.standing, run->effective)
                               : (DraftEntries){0};
        EACH (entry, due) {
            const char *fault = why_not(&scratch, pair, entry);
            if (fault)
                LIST_PUSH(arena, run->passed_over,
                          arena_format(arena, "account %s is not drafted: %s", row->number, fault));
            else
                LIST_PUSH(arena, run->drafts, keep(arena, row->number, entry));
        }
        arena_reset(&scratch);
    }
    arena_finish(&scratch);
    if (run->drafts.count)
        qsort(run->drafts.items, (size_t)run->drafts.count, sizeof(DueDraft), by_batch);
}

bool store_drafts_due(Store *store, Arena *arena, Date on, DraftRun *run, Error *error) {
    *run = (DraftRun){0};
    begin_reading(store);
    choose(store, arena, NULL, date_latest(on, store_today(store)), run);
    return end_transaction(store, error);
}

static DraftFile next_file(Store *store, Date effective) {
    const Catalog *catalog = &store->catalog;
    time_t now = store_now(store);
    struct tm local = {0};
    localtime_r(&now, &local);
    DraftFile file = {catalog->draft_files.count + 1,
                      catalog->calendar,
                      .first_serial = 1,
                      .effective = effective,
                      .minute = local.tm_hour * MINUTES_AN_HOUR + local.tm_min,
                      .bank = *catalog->bank};
    EACH (earlier, catalog->draft_files) {
        file.first_serial = (*earlier)->last_serial + 1;
        file.earlier_today += date_equal((*earlier)->made_on, file.made_on);
    }
    return file;
}

/* `account` is NULL for the whole store. */
static void append(Store *store, const Session *session, const char *account, Event event) {
    Arena arena = {0};
    Events events = {0};
    Situation situation = {&store->catalog, account ? load_account(store, &arena, account) : NULL,
                           store->catalog.calendar};
    event.on = situation.today;
    event.by = session->user;
    LIST_PUSH(&arena, events, event);
    Outcome outcome = outcome_of(&arena, &situation, events);
    journal_append(store, &arena, (Entry){.on = event.on, .by = event.by}, &outcome);
    arena_finish(&arena);
}

void drafts_record(Store *store, Arena *arena, const Session *session, DraftRun *run) {
    SealingPair pair = {0};
    if (store->catalog.sealing_key.size && !sealing_pair_load(store, arena, &pair))
        store_fail(store, ERROR_STORE, "this store lacks the key that opens bank account numbers");
    choose(store, arena, &pair, store->catalog.calendar, run);
    sodium_memzero(&pair, sizeof pair);
    if (!run->drafts.count || store->failed)
        return;
    DraftFile file = next_file(store, run->effective);
    if (file.earlier_today >= ACH_FILES_A_DAY)
        store_fail(store, ERROR_INPUT, "a bank takes at most %d files a day", ACH_FILES_A_DAY);
    EACH (draft, run->drafts) {
        file.last_serial = draft->entry.serial = file.first_serial + file.count++;
        file.total = money_add(file.total, draft->entry.amount);
        draft->entry.trace = ach_trace(arena, &file.bank, draft->entry.serial);
        append(store, session, draft->account,
               (Event){.kind = EVENT_DRAFT, .draft = &draft->entry});
    }
    append(store, session, NULL, (Event){.kind = EVENT_DRAFT_FILE, .draft_file = &file});
    run->file = arena_copy(arena, &file, sizeof file);
}

DueDrafts drafts_of_file(Store *store, Arena *arena, const DraftFile *file) {
    DueDrafts drafts = {0};
    JournalReader reader = reader_open(store, span_of_days(store, file->made_on, NO_DATE));
    for (PostedEntry entry; drafts.count < file->count && reader_next(&reader, &entry);)
        EACH (event, entry.events)
            if (event->kind == EVENT_DRAFT && event->draft->serial >= file->first_serial &&
                event->draft->serial <= file->last_serial)
                LIST_PUSH(arena, drafts, keep(arena, entry.account, event->draft));
    reader_close(&reader);
    return drafts;
}
