/* The registers: the bank's, the drafts' and the refunds'. */
#include "db/accounts/internal.h"
#include "db/bank/internal.h"
#include "db/books/sheets.h"

typedef struct {
    Date date;
    const char *what;
    const char *number;
    const char *account;
    Money amount;
} BankRow;

typedef struct {
    Date date;
    const char *account;
    const char *what;
    const char *trace;
    Date effective;
    Money amount;
} DraftRow;

typedef struct {
    Date date;
    const char *account;
    int refund;
    const char *what;
    const char *payee;
    const char *check;
    Money owed; /* what it adds to the refunds that are payable */
} RefundRow;

static const Schema BANK_COLUMNS =
    SCHEMA_OF(BankRow, FIELD(BankRow, date), FIELD(BankRow, what), FIELD(BankRow, number),
              FIELD(BankRow, account), FIELD(BankRow, amount));

static const Schema DRAFT_COLUMNS =
    SCHEMA_OF(DraftRow, FIELD(DraftRow, date), FIELD(DraftRow, account), FIELD(DraftRow, what),
              FIELD(DraftRow, trace), FIELD(DraftRow, effective), FIELD(DraftRow, amount));

static const Schema REFUND_COLUMNS =
    SCHEMA_OF(RefundRow, FIELD(RefundRow, date), FIELD(RefundRow, account),
              FIELD(RefundRow, refund), FIELD(RefundRow, what), FIELD(RefundRow, payee),
              FIELD(RefundRow, check), FIELD(RefundRow, owed));

static const Schema PAYABLE_COLUMNS = SCHEMA_OF(
    PayableRow, FIELD(PayableRow, account), FIELD_NAMED("refund", PayableRow, owed.refund),
    FIELD_NAMED("date", PayableRow, owed.since), FIELD_NAMED("payee", PayableRow, owed.payee),
    FIELD_NAMED("amount", PayableRow, owed.amount),
    FIELD_NAMED("address", PayableRow, owed.address), FIELD_NAMED("memo", PayableRow, owed.reason));

static bool is_deposited(const Catalog *catalog, int64_t seq) {
    return catalog->bank_deposits.count && seq > catalog->bank_deposits.items[0]->after &&
           seq <= (*LIST_LAST(catalog->bank_deposits))->through;
}

static BankRow bank_row(Arena *arena, const PostedEntry *entry, const CashMove *move) {
    if (move->deposit)
        return (BankRow){entry->day,
                         arena_format(arena, "not deposited: %s", deposit_words(move->deposit)),
                         .amount = move->amount};
    return (BankRow){entry->day, arena_string(arena, move->what),
                     arena_string(arena, text_or(move->reference, move->receipt)),
                     is_customers(entry->account) ? arena_string(arena, entry->account) : NULL,
                     move->amount};
}

/* A deposit is shown as it was recorded, and not as its tenders add up now, so that the register's
 * tie to the ledger proves something. */
BookSheet sheet_bank(const Ledgers *ledgers) {
    Store *store = ledgers->store;
    Arena *arena = ledgers->arena;
    LIST(BankRow) rows = {0};
    EACH (made, store->catalog.bank_deposits) {
        const BankDeposit *deposit = *made;
        if (!date_before(deposit->day, ledgers->from) && !date_before(ledgers->to, deposit->day))
            LIST_PUSH(arena, rows,
                      (BankRow){deposit->day,
                                arena_format(arena, "deposit: %s", deposit_words(deposit->kind)),
                                arena_format(arena, "%d", deposit->number), NULL, deposit->total});
    }
    JournalReader reader = reader_open(store, span_of_days(store, ledgers->from, ledgers->to));
    for (PostedEntry entry; reader_next(&reader, &entry);) {
        CashMoves moves = entry_cash(store, &reader.arena, &entry);
        EACH (move, moves)
            if (!move->deposit || !is_deposited(&store->catalog, entry.seq))
                LIST_PUSH(arena, rows, bank_row(arena, &entry, move));
    }
    reader_close(&reader);
    return sheet_merge(SHEET_OF(&BANK_COLUMNS, rows));
}

static DraftRow draft_row(Arena *arena, const Event *event) {
    if (event->kind == EVENT_DRAFT)
        return (DraftRow){.what = draft_words(event->draft),
                          arena_string(arena, event->draft->trace),
                          event->draft->effective,
                          event->draft->amount};
    const DraftReturn *returned = event->draft_return;
    return (DraftRow){.what = arena_format(arena, "%s, %s", text_or(returned->code, "returned"),
                                           returned->stops         ? "stopped"
                                           : returned->retry.cents ? "to retry"
                                                                   : "no retry"),
                      arena_string(arena, returned->trace)};
}

BookSheet sheet_drafts(const Ledgers *ledgers) {
    Store *store = ledgers->store;
    LIST(DraftRow) rows = {0};
    JournalReader reader = reader_open(store, span_of_days(store, ledgers->from, ledgers->to));
    for (PostedEntry entry; reader_next(&reader, &entry);) {
        EACH (event, entry.events) {
            if (event->kind != EVENT_DRAFT && event->kind != EVENT_DRAFT_RETURN)
                continue;
            DraftRow row = draft_row(ledgers->arena, event);
            row.date = entry.day;
            row.account = arena_string(ledgers->arena, entry.account);
            LIST_PUSH(ledgers->arena, rows, row);
        }
    }
    reader_close(&reader);
    return SHEET_OF(&DRAFT_COLUMNS, rows);
}

static RefundRow refund_row(Arena *arena, const Event *event) {
    if (event->kind == EVENT_PAYABLE)
        return (RefundRow){.refund = event->payable->refund,
                           "owed",
                           arena_string(arena, event->payable->payee),
                           NULL,
                           event->payable->amount};
    const RefundCheck *check = event->refund_check;
    return (RefundRow){.refund = check->refund,
                       check->amount.cents < 0 ? "voided" : "paid",
                       arena_string(arena, check->payee),
                       arena_string(arena, check->check),
                       money_negate(check->amount)};
}

BookSheet sheet_refunds(const Ledgers *ledgers) {
    Store *store = ledgers->store;
    LIST(RefundRow) rows = {0};
    JournalReader reader = reader_open(store, span_of_days(store, ledgers->from, ledgers->to));
    for (PostedEntry entry; reader_next(&reader, &entry);) {
        EACH (event, entry.events) {
            if (event->kind != EVENT_PAYABLE && event->kind != EVENT_REFUND_CHECK)
                continue;
            RefundRow row = refund_row(ledgers->arena, event);
            row.date = entry.day;
            row.account = arena_string(ledgers->arena, entry.account);
            LIST_PUSH(ledgers->arena, rows, row);
        }
    }
    reader_close(&reader);
    return SHEET_OF(&REFUND_COLUMNS, rows);
}

BookSheet sheet_payables(const Ledgers *ledgers) {
    Arena *arena = ledgers->arena;
    Arena scratch = {0};
    LIST(PayableRow) rows = {0};
    AccountRows accounts =
        accounts_with_fact(ledgers->store, arena, FACT_PAYABLE, (Date){INT32_MAX});
    EACH (listed, accounts) {
        const Account *account = load_account(ledgers->store, &scratch, listed->number);
        EACH (owed, account->payables.owed)
            LIST_PUSH(
                arena, rows,
                (PayableRow){listed->number,
                             {owed->refund, owed->since, owed->amount,
                              arena_string(arena, owed->payee), arena_string(arena, owed->address),
                              arena_string(arena, owed->reason)}});
        arena_reset(&scratch);
    }
    arena_finish(&scratch);
    return SHEET_OF(&PAYABLE_COLUMNS, rows);
}
