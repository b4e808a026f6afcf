/* Every account's postings, and where each stood at the end of a day. It takes one account at a
 * time, as a posting's class and rate follow from that account's history. */
#include "db/postings/postings.h"

typedef struct {
    Ledgers *ledgers;
    bool with_accounts;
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
    if (date_before(posting.day, pass->ledgers->from)) {
        posting.day = date_is_set(posting.day) ? date_month_start(posting.day) : NO_DATE;
        posting_sums_add(&pass->earlier, &posting);
        return;
    }
    posting_sums_add(&pass->period, &posting);
    if (posting.ledger == LEDGER_REVENUE && posting.unit <= UNIT_CCF)
        pass->bought_as[posting.unit] = posting.class;
}

static void add_entry(Pass *pass, int64_t seq, Bytes bytes) {
    Store *store = pass->ledgers->store;
    const Entry *entry =
        entry_for(&pass->arena, entry_unpack(store, &pass->arena, seq, bytes), pass->number);
    Events events = {0};
    if (!entry)
        return;
    Date day = books_day(&store->catalog, seq, entry->on);
    bool is_later = date_before(pass->ledgers->to, day);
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

static void count_buyer(Ledgers *ledgers, const char *class, Unit unit) {
    EACH (buyers, ledgers->buyers) {
        if (buyers->unit == unit && text_equal(buyers->class, class)) {
            buyers->count++;
            return;
        }
    }
    LIST_PUSH(ledgers->arena, ledgers->buyers,
              (Buyers){arena_string(ledgers->arena, class), unit, 1});
}

static void add_standing(Pass *pass) {
    Ledgers *ledgers = pass->ledgers;
    Store *store = ledgers->store;
    pass->events.count = pass->within;
    const Account *account = account_fold(&pass->arena, pass->number, pass->events);
    if (!account ||
        (account->opened && !catalog_book(&store->catalog, account->opened->rulebook))) {
        store_fail(store, ERROR_STORE, "the entries of account %s are damaged", pass->number);
        return;
    }
    Ages ages = ages_on(&pass->arena, &store->catalog, account,
                        date_earliest(ledgers->to, store_today(store)));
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

/* Finishes the account in hand. `number` is NULL after the last. */
static void next_account(Pass *pass, const char *number) {
    for (Unit unit = 0; unit <= UNIT_CCF; unit++) {
        if (pass->bought_as[unit])
            count_buyer(pass->ledgers, pass->bought_as[unit], unit);
        pass->bought_as[unit] = NULL;
    }
    if (pass->number && pass->with_accounts)
        add_standing(pass);
    arena_reset(&pass->arena);
    pass->number = arena_string(&pass->arena, number);
    pass->poster = (Poster){&pass->arena, &pass->ledgers->store->catalog};
    pass->events = (Events){0};
    pass->within = 0;
    pass->passed = false;
    pass->after = (Postings){0};
}

void ledgers_read(Ledgers *ledgers, bool with_accounts) {
    Store *store = ledgers->store;
    Pass pass = {ledgers, with_accounts, {ledgers->arena}, {ledgers->arena}};
    int64_t through = span_of_days(store, NO_DATE, ledgers->to).through;
    sqlite3_stmt *rows =
        sql(store,
            "SELECT seq, account, entry FROM journal WHERE account > '' AND +seq "
            "<= ?1 UNION ALL SELECT sides.seq, sides.account, entry FROM sides CROSS JOIN journal "
            "USING (seq) WHERE +sides.seq <= ?1 ORDER BY 2, 1",
            "l", through);
    while (sql_row(store, rows)) {
        const char *number = (const char *)sqlite3_column_text(rows, 1);
        if (!text_equal(number, pass.number))
            next_account(&pass, number);
        add_entry(&pass, sqlite3_column_int64(rows, 0), column_bytes(&pass.arena, rows, 2));
    }
    next_account(&pass, NULL);
    arena_finish(&pass.arena);
    ledgers->earlier = pass.earlier.sums;
    ledgers->period = pass.period.sums;
}

Money postings_total(PostingList postings, Ledger ledger) {
    Money total = NO_MONEY;
    EACH (posting, postings)
        if (posting->ledger == ledger)
            total = money_add(total, posting->amount);
    return total;
}
