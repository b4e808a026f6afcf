/* Deposits. Each has the tenders of one kind and day within a stretch of the journal, and each
 * stretch starts where the last ended, so no tender is in two deposits or missed between them. */
#include "db/accounts/internal.h"
#include "db/bank/internal.h"

CashMoves entry_cash(Store *store, Arena *arena, const PostedEntry *entry) {
    return cash_moves(arena, entry->events,
                      cash_needs_account(entry->events) ? load_account(store, arena, entry->account)
                                                        : NULL);
}

static void add_tender(Arena *arena, BankDeposits *deposits, Date day, const CashMove *move) {
    BankDeposit *deposit = NULL;
    for (int i = deposits->count - 1; i >= 0 && !deposit; i--)
        if (deposits->items[i].kind == move->deposit && date_equal(deposits->items[i].day, day))
            deposit = &deposits->items[i];
    if (!deposit) {
        LIST_PUSH(arena, *deposits, (BankDeposit){.kind = move->deposit, .day = day});
        deposit = LIST_LAST(*deposits);
    }
    deposit->items++;
    deposit->total = money_add(deposit->total, move->amount);
    if (move->method == METHOD_CASH)
        deposit->cash = money_add(deposit->cash, move->amount);
}

BankDeposits deposits_in(Store *store, Arena *arena, JournalSpan span) {
    BankDeposits deposits = {0};
    JournalReader reader = reader_open(store, span);
    for (PostedEntry entry; reader_next(&reader, &entry);) {
        CashMoves moves = entry_cash(store, &reader.arena, &entry);
        EACH (move, moves)
            if (move->deposit)
                add_tender(arena, &deposits, entry.day, move);
    }
    reader_close(&reader);
    EACH (deposit, deposits) {
        deposit->after = span.after;
        deposit->through = span.through;
    }
    return deposits;
}

BankDeposits find_undeposited(Directory *directory, Arena *arena, Date from, Date to) {
    Store *store = (Store *)directory;
    const Catalog *catalog = &store->catalog;
    JournalSpan span = {catalog->bank_deposits.count ? (*LIST_LAST(catalog->bank_deposits))->through
                                                     : span_of_days(store, from, NO_DATE).after};
    span.through = journal_before_day(store, span.after, date_add_days(to, 1));
    return deposits_in(store, arena, span);
}

static void add_item(Arena *arena, DepositSlip *slip, const char *account, const CashMove *move) {
    SlipItem *last = slip->items.count ? LIST_LAST(slip->items) : NULL;
    bool is_same_check = last && move->receipt && text_equal(last->receipt, move->receipt) &&
                         last->method == move->method && text_equal(last->what, move->what) &&
                         text_equal(last->reference, move->reference) && move->at_counter;
    if (is_same_check)
        last->amount = money_add(last->amount, move->amount);
    else
        LIST_PUSH(arena, slip->items,
                  (SlipItem){arena_string(arena, move->what), move->method, move->amount,
                             is_customers(account) ? arena_string(arena, account) : NULL,
                             arena_string(arena, move->payer), arena_string(arena, move->receipt),
                             arena_string(arena, move->reference)});
}

bool store_deposit_slip(Store *store, Arena *arena, int number, DepositSlip *slip, Error *error) {
    if (!store_refresh(store, NULL, error))
        return false;
    if (number < 1 || number > store->catalog.bank_deposits.count)
        return FAIL(error, ERROR_INPUT, "there is no such deposit: %d have been made",
                    store->catalog.bank_deposits.count);
    const BankDeposit *deposit = store->catalog.bank_deposits.items[number - 1];
    *slip = (DepositSlip){deposit};
    begin_reading(store);
    JournalReader reader = reader_open(
        store, (JournalSpan){deposit->after, deposit->through, deposit->day, deposit->day});
    for (PostedEntry entry; reader_next(&reader, &entry);) {
        CashMoves moves = entry_cash(store, &reader.arena, &entry);
        EACH (move, moves)
            if (move->deposit == deposit->kind)
                add_item(arena, slip, entry.account, move);
    }
    reader_close(&reader);
    return end_transaction(store, error);
}
