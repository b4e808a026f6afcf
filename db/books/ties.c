/* The proofs that the books tie. Each compares a report with a figure that was found another way:
 * from the accounts' own balances, from the journal in its order, or from what was recorded at the
 * time. */
#include "db/bank/internal.h"
#include "db/books/sheets.h"

typedef LIST(TieRow) Ties;

static const Schema TIE_COLUMNS = SCHEMA_OF(TieRow, FIELD(TieRow, tie), FIELD(TieRow, first),
                                            FIELD(TieRow, second), FIELD(TieRow, difference));

static void tie(Arena *arena, Ties *ties, const char *what, Money first, Money second) {
    LIST_PUSH(arena, *ties, (TieRow){what, first, second, money_subtract(first, second)});
}

static Money total_of(BookSheet sheet, const char *column) {
    return book_sheet_total(&sheet, column);
}

static Money closing(const Ledgers *ledgers, Ledger ledger) {
    return money_add(postings_total(ledgers->earlier, ledger),
                     postings_total(ledgers->period, ledger));
}

static Ties ties_of(const Ledgers *ledgers) {
    Arena *arena = ledgers->arena;
    Store *store = ledgers->store;
    Postings posted = span_postings(store, span_of_days(store, ledgers->from, ledgers->to));
    BookSheet entries = sheet_ledger(ledgers);
    Ties ties = {0};
    tie(arena, &ties, "Ledger: debits, credits", total_of(entries, "debit"),
        total_of(entries, "credit"));
    tie(arena, &ties, "Receivables: roll-forward, aging", closing(ledgers, LEDGER_RECEIVABLE),
        total_of(sheet_ageing(ledgers), "balance"));
    tie(arena, &ties, "Sales and tax: revenue, journal", total_of(sheet_revenue(ledgers), "amount"),
        money_negate(money_add(posted.to[LEDGER_REVENUE], posted.to[LEDGER_TAX])));
    tie(arena, &ties, "Sales: by class, journal", total_of(sheet_sales(ledgers), "revenue"),
        money_negate(posted.to[LEDGER_REVENUE]));
    tie(arena, &ties, "Cash: bank register, ledger", total_of(sheet_bank(ledgers), "amount"),
        postings_total(ledgers->period, LEDGER_CASH));
    tie(arena, &ties, "Deposits held: accounts, ledger", ledgers->deposits_held,
        money_negate(closing(ledgers, LEDGER_DEPOSITS)));
    tie(arena, &ties, "Refunds owed: accounts, ledger", ledgers->refunds_owed,
        money_negate(closing(ledgers, LEDGER_REFUNDS_PAYABLE)));
    return ties;
}

BookSheet sheet_ties(const Ledgers *ledgers) {
    Ties ties = ties_of(ledgers);
    return SHEET_OF(&TIE_COLUMNS, ties);
}

static void tie_closes(Store *store, Arena *arena, Ties *ties) {
    Date from = NO_DATE;
    EACH (made, store->catalog.closes) {
        const MonthClosed *close = *made;
        Postings now = span_postings(store, span_of_days(store, from, close->through));
        Postings then = {0};
        EACH (total, close->totals)
            if (total->ledger >= 1 && total->ledger <= LEDGER_COUNT)
                then.to[total->ledger - 1] = total->amount;
        for (Ledger ledger = 0; ledger < LEDGER_COUNT; ledger++)
            tie(arena, ties,
                arena_format(arena, "The close of %s, %s: as closed, now",
                             date_iso(close->through).text, LEDGER_CHOICES[ledger]),
                then.to[ledger], now.to[ledger]);
        from = date_add_days(close->through, 1);
    }
}

/* Deposits that were made together share a stretch of the journal, which is read once. */
static void tie_deposits(Store *store, Arena *arena, Ties *ties) {
    BankDeposits found = {0};
    int64_t through = 0;
    EACH (made, store->catalog.bank_deposits) {
        const BankDeposit *deposit = *made;
        Money tenders = NO_MONEY;
        if (deposit->through != through)
            found = deposits_in(store, arena, (JournalSpan){deposit->after, deposit->through});
        through = deposit->through;
        EACH (like, found)
            if (like->kind == deposit->kind && date_equal(like->day, deposit->day))
                tenders = like->total;
        tie(arena, ties, arena_format(arena, "Deposit %d: its slip, its tenders", deposit->number),
            deposit->total, tenders);
    }
}

static void tie_draft_files(Store *store, Arena *arena, Ties *ties) {
    Arena scratch = {0};
    EACH (file, store->catalog.draft_files) {
        DueDrafts drafts = drafts_of_file(store, &scratch, *file);
        Money total = NO_MONEY;
        EACH (draft, drafts)
            total = money_add(total, draft->entry.amount);
        tie(arena, ties,
            arena_format(arena, "Drafts, file %d: as sent, on accounts", (*file)->number),
            (*file)->total, total);
        arena_reset(&scratch);
    }
    arena_finish(&scratch);
}

/* A desk may have stopped partway through what the centre did at once. */
BookFaults books_faults(Store *store, Arena *arena) {
    Ledgers ledgers = {store, arena, NO_DATE, date_of(YEAR_MAX, 12, 31)};
    BookFaults faults = {0};
    ledgers_read(&ledgers, true);
    Ties ties = ties_of(&ledgers);
    if (!store_is_desk(store))
        tie(arena, &ties, "Carried between accounts: what is left, nothing",
            closing(&ledgers, LEDGER_TRANSFERS), NO_MONEY);
    tie_closes(store, arena, &ties);
    tie_deposits(store, arena, &ties);
    tie_draft_files(store, arena, &ties);
    EACH (row, ties)
        if (row->difference.cents)
            LIST_PUSH(arena, faults,
                      arena_format(arena, "the books do not tie. %s: %s, %s", row->tie,
                                   USD(row->first), USD(row->second)));
    return faults;
}
