/* Many bills in one print job. */
#include <stdlib.h>
#include <string.h>

#include "db/accounts/internal.h"
#include "db/mailing/mailing.h"
#include "db/store/entries.h"

enum { BATCH_ENTRIES = 500 };

typedef struct {
    const char *account;
    int number; /* unset: it is left out */
    const char *zip;
} Issued;

typedef LIST(Issued) Issues;

static bool is_chosen(const BillChoice *choice, const Entry *entry) {
    return (!choice->by || text_equal(entry->by, choice->by)) &&
           (!choice->through || choice->after <= choice->through) &&
           !date_before(entry->on, choice->from) &&
           !date_before(date_or(choice->to, entry->on), entry->on);
}

/* Its number goes to the bill that replaces it. */
static void leave_out_cancelled(Issues *issues, const char *account, int number) {
    EACH (issued, *issues)
        if (issued->number == number && text_equal(issued->account, account))
            issued->number = 0;
}

static void add_issued(Store *store, Arena *arena, Arena *scratch, const BillChoice *choice,
                       Issued issued, Issues *issues) {
    if (choice->mailing || choice->cycle) {
        const Account *account = load_to_decide(store, scratch, issued.account, false);
        const Contact *contact = &account->contact;
        if ((choice->mailing && account->preferences.electronic && contact->email) ||
            (choice->cycle && !text_equal(choice->cycle, account->cycling.routing.cycle)))
            return;
        issued.zip = arena_string(
            arena,
            postal_address(scratch, text_or(contact->mailing_address, contact->address)).zip);
    }
    issued.account = arena_string(arena, issued.account);
    LIST_PUSH(arena, *issues, issued);
}

/* Moves `choice->after` on. Returns whether there may be more entries. */
static bool find_some(Store *store, Arena *arena, BillChoice *choice, Issues *issues) {
    Arena scratch = {0};
    int seen = 0;
    sqlite3_stmt *rows =
        sql(store, "SELECT seq, account, entry FROM journal WHERE seq > ? ORDER BY seq LIMIT ?",
            "li", choice->after, BATCH_ENTRIES);
    for (; sql_row(store, rows); seen++, arena_reset(&scratch)) {
        Events events = {0};
        choice->after = sqlite3_column_int64(rows, 0);
        const char *account = column_text(&scratch, rows, 1);
        const Entry *entry =
            entry_unpack(store, &scratch, choice->after, column_bytes(&scratch, rows, 2));
        bool chosen = entry && is_chosen(choice, entry);
        if (chosen || (entry && issues->count))
            entry_events(store, &scratch, entry, &events);
        EACH (event, events) {
            if (event->kind == EVENT_BILL && chosen)
                add_issued(store, arena, &scratch, choice, (Issued){account, event->bill->number},
                           issues);
            else if (event->kind == EVENT_BILL_CANCELLED)
                leave_out_cancelled(issues, account, event->cancelled->bill);
        }
    }
    arena_finish(&scratch);
    return seen == BATCH_ENTRIES;
}

/* Addresses with no ZIP code come last, where they are easily found. */
static int by_zip(const void *left, const void *right) {
    const Issued *a = left;
    const Issued *b = right;
    int order = a->zip && b->zip ? strcmp(a->zip, b->zip) : !a->zip - !b->zip;
    order = order ? order : strcmp(a->account, b->account);
    return order ? order : a->number - b->number;
}

static bool print_one(Store *store, const Issued *issued, Language language, PrintJob *job,
                      Error *error) {
    Arena arena = {0};
    Document document = {0};
    DocumentKey key = {DOCUMENT_BILL, issued->account, arena_format(&arena, "%d", issued->number)};
    bool found = store_document(store, &arena, key, &document, error);
    document.language = language ? language : document.language;
    bool added = found && print_job_add(job, &document, error);
    arena_finish(&arena);
    return added;
}

bool store_print_bills(Store *store, BillChoice choice, PrintJob *job, int64_t *count,
                       Error *error) {
    Arena arena = {0};
    Issues issues = {0};
    bool sound = true;
    for (bool more = true; more && sound;) {
        begin_reading(store);
        more = find_some(store, &arena, &choice, &issues);
        sound = end_transaction(store, error);
    }
    if (choice.mailing && issues.count)
        qsort(issues.items, (size_t)issues.count, sizeof *issues.items, by_zip);
    EACH (issued, issues) {
        if (!sound || !issued->number)
            continue;
        sound = print_one(store, issued, choice.language, job, error);
        ++*count;
    }
    arena_finish(&arena);
    return sound;
}

BillChoice run_mailing(const StoredRun *run) {
    return (BillChoice){.after = run->progress.after,
                        .through = run->progress.through,
                        .by = run->by,
                        .cycle = run->progress.cycle,
                        .mailing = true};
}
