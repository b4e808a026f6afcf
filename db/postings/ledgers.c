/* Every account's postings, and where each stood at the end of a day. It takes one account at a
 * time, as a posting's class and rate follow from that account's history. Two threads
 * each add up their own accounts, while one of them also reads the next from the journal. */
#include <stdlib.h>
#include <string.h>

#include "db/postings/postings.h"
#include "db/store/sharing.h"
#include "db/store/sweep.h"

enum { TRAY_ENTRIES = 20000 };

/* One thread's share. */
typedef struct {
    Store stand_in; /* has only the catalog, and any failure */
    Arena lasting;
    Ledgers share;
    Date aged_on; /* unset: the accounts' standings are not wanted */
    PostingSums earlier;
    PostingSums period;
    /* The account in hand. */
    Arena arena;
    const char *number;
    Poster poster;
    Events events;
    int within;     /* how many come before the first that posts after the period */
    bool passed;    /* that one has come */
    Postings after; /* of the rest that post by its end, as only a clock put back leaves any */
    const char *bought_as[UNIT_CCF + 1];
} Pass;

static void add_posting(Pass *pass, Posting posting) {
    if (date_before(posting.day, pass->share.from)) {
        posting.day = date_is_set(posting.day) ? date_month_start(posting.day) : NO_DATE;
        posting_sums_add(&pass->earlier, &posting);
        return;
    }
    posting_sums_add(&pass->period, &posting);
    if (posting.ledger == LEDGER_REVENUE && posting.unit <= UNIT_CCF)
        pass->bought_as[posting.unit] = posting.class;
}

static void add_entry(Pass *pass, int64_t seq, Bytes bytes) {
    Store *store = &pass->stand_in;
    const Entry *entry =
        entry_for(&pass->arena, entry_unpack(store, &pass->arena, seq, bytes), pass->number);
    Events events = {0};
    if (!entry)
        return;
    Date day = books_day(&store->catalog, seq, entry->on);
    bool is_later = date_before(pass->share.to, day);
    pass->passed |= is_later;
    entry_events(store, &pass->arena, entry, &events);
    EACH (event, events) {
        PostingList postings = poster_post(&pass->poster, event, day);
        LIST_PUSH(&pass->arena, pass->events, *event);
        if (is_later)
            continue;
        EACH (posting, postings)
            add_posting(pass, *posting);
        if (event->kind == EVENT_DAYS_TAKEN_BACK) {
            events_take_back(&pass->arena, &pass->events, event->on);
            pass->passed = false;
            pass->after = (Postings){0};
        }
        if (pass->passed)
            event_post(event, &pass->after);
        else
            pass->within = pass->events.count;
    }
}

static void count_buyers(Ledgers *ledgers, const char *class, Unit unit, int64_t count) {
    EACH (buyers, ledgers->buyers) {
        if (buyers->unit == unit && text_equal(buyers->class, class)) {
            buyers->count += count;
            return;
        }
    }
    LIST_PUSH(ledgers->arena, ledgers->buyers,
              (Buyers){arena_string(ledgers->arena, class), unit, count});
}

static void add_standing(Pass *pass) {
    Ledgers *ledgers = &pass->share;
    Store *store = &pass->stand_in;
    pass->events.count = pass->within;
    const Account *account = account_fold(&pass->arena, pass->number, pass->events);
    if (!account ||
        (account->opened && !catalog_book(&store->catalog, account->opened->rulebook))) {
        store_fail(store, ERROR_STORE, "the entries of account %s are damaged", pass->number);
        return;
    }
    Ages ages = ages_on(&pass->arena, &store->catalog, account, pass->aged_on);
    const Money *after = pass->after.to;
    ages.balance = money_add(ages.balance, after[LEDGER_RECEIVABLE]);
    ages.not_due = money_add(ages.not_due, after[LEDGER_RECEIVABLE]);
    ledgers->deposits_held.cents += account->deposit.cents - after[LEDGER_DEPOSITS].cents;
    ledgers->refunds_owed.cents +=
        payables_total(&account->payables).cents - after[LEDGER_REFUNDS_PAYABLE].cents;
    if (ages.balance.cents)
        LIST_PUSH(ledgers->arena, ledgers->ageing,
                  (AgeingRow){arena_string(ledgers->arena, pass->number),
                              arena_string(ledgers->arena, account->contact.name),
                              arena_string(ledgers->arena, pass->poster.class), ages});
}

/* Whole accounts, as read from the journal. */
typedef struct {
    Arena arena;
    LIST(StoredAccount) accounts;
    Pass *passes; /* for each hand */
} Tray;

static void add_account(void *context, Hand hand, int task) {
    const Tray *tray = context;
    const StoredAccount *account = &tray->accounts.items[task];
    Pass *pass = &tray->passes[hand];
    arena_reset(&pass->arena);
    pass->number = account->number;
    pass->poster = (Poster){&pass->arena, &pass->stand_in.catalog};
    pass->events = (Events){0};
    pass->within = 0;
    pass->passed = false;
    pass->after = (Postings){0};
    EACH (entry, account->entries)
        add_entry(pass, entry->seq, entry->bytes);
    for (Unit unit = 0; unit <= UNIT_CCF; unit++) {
        if (pass->bought_as[unit])
            count_buyers(&pass->share, pass->bought_as[unit], unit, 1);
        pass->bought_as[unit] = NULL;
    }
    if (date_is_set(pass->aged_on))
        add_standing(pass);
}

/* Returns whether there may be more. */
static bool fill_tray(Sweep *sweep, Tray *tray) {
    StoredAccount account;
    for (int entries = 0; entries < TRAY_ENTRIES; entries += account.entries.count) {
        if (!sweep_next(sweep, &tray->arena, &account))
            return false;
        LIST_PUSH(&tray->arena, tray->accounts, account);
    }
    return true;
}

static void add_accounts(Store *store, Arena *arena, int64_t through, Pass *passes) {
    Tray trays[2] = {0};
    Sharing sharing = {0};
    Sweep sweep = sweep_open(store, arena, through);
    for (bool more = true, turn = false; more; turn = !turn) {
        Tray *tray = &trays[turn];
        arena_reset(&tray->arena);
        *tray = (Tray){tray->arena, .passes = passes};
        more = fill_tray(&sweep, tray);
        sharing_finish(&sharing);
        sharing = (Sharing){add_account, tray, tray->accounts.count};
        sharing_start(&sharing);
    }
    sharing_finish(&sharing);
    sweep_close(&sweep);
    arena_finish(&trays[0].arena);
    arena_finish(&trays[1].arena);
}

static void gather(Ledgers *ledgers, PostingSums *earlier, PostingSums *period, const Pass *pass) {
    Arena *arena = ledgers->arena;
    const Ledgers *share = &pass->share;
    if (pass->stand_in.failed)
        store_fail(ledgers->store, pass->stand_in.error.code, "%s", pass->stand_in.error.message);
    EACH (sum, pass->earlier.sums)
        posting_sums_add(earlier, sum);
    EACH (sum, pass->period.sums)
        posting_sums_add(period, sum);
    EACH (buyers, share->buyers)
        count_buyers(ledgers, buyers->class, buyers->unit, buyers->count);
    EACH (row, share->ageing)
        LIST_PUSH(arena, ledgers->ageing,
                  (AgeingRow){arena_string(arena, row->account), arena_string(arena, row->name),
                              arena_string(arena, row->class), row->ages});
    ledgers->deposits_held = money_add(ledgers->deposits_held, share->deposits_held);
    ledgers->refunds_owed = money_add(ledgers->refunds_owed, share->refunds_owed);
}

static int by_account(const void *left, const void *right) {
    return strcmp(((const AgeingRow *)left)->account, ((const AgeingRow *)right)->account);
}

void ledgers_read(Ledgers *ledgers, bool with_accounts) {
    Store *store = ledgers->store;
    Pass passes[HANDS];
    PostingSums earlier = {ledgers->arena};
    PostingSums period = {ledgers->arena};
    for (Pass *pass = passes; pass < passes + HANDS; pass++)
        *pass = (Pass){.stand_in.catalog = store->catalog,
                       .share = {&pass->stand_in, &pass->lasting, ledgers->from, ledgers->to},
                       .aged_on =
                           with_accounts ? date_earliest(ledgers->to, store_today(store)) : NO_DATE,
                       .earlier = {&pass->lasting},
                       .period = {&pass->lasting}};
    add_accounts(store, ledgers->arena, span_of_days(store, NO_DATE, ledgers->to).through, passes);
    for (Pass *pass = passes; pass < passes + HANDS; pass++) {
        gather(ledgers, &earlier, &period, pass);
        arena_finish(&pass->arena);
        arena_finish(&pass->lasting);
    }
    if (ledgers->ageing.count)
        qsort(ledgers->ageing.items, (size_t)ledgers->ageing.count, sizeof(AgeingRow), by_account);
    ledgers->earlier = earlier.sums;
    ledgers->period = period.sums;
}

Money postings_total(PostingList postings, Ledger ledger) {
    Money total = NO_MONEY;
    EACH (posting, postings)
        if (posting->ledger == ledger)
            total = money_add(total, posting->amount);
    return total;
}
