/* Finding one document to print. */
#include "db/accounts/accounts.h"
#include "db/accounts/internal.h"
#include "db/bank/bank.h"
#include "db/mailing/mailing.h"
#include "db/reports/rosters.h"

enum { SHEET_ORDERS_MAX = 10000 };

/* Other income has no account to say whose letterhead it takes, so it takes the first account's. */
static bool income_receipt_from(Store *store, Arena *arena, Events income, Document *document,
                                Error *error) {
    const char *rulebook = NULL;
    begin_reading(store);
    sqlite3_stmt *rows = sql(
        store, "SELECT number FROM accounts WHERE number NOT GLOB '@*' ORDER BY id LIMIT 1", "");
    while (sql_row(store, rows)) {
        const Account *first = load_resumed(store, arena, column_text(arena, rows, 0));
        rulebook = first->opened ? first->opened->rulebook : NULL;
    }
    if (!end_transaction(store, error))
        return false;
    *document =
        income_receipt_document(arena, &store->catalog, rulebook, income.items, income.count > 1);
    return true;
}

static bool receipt_from(Store *store, Arena *arena, const char *number, Document *document,
                         Error *error) {
    Event event;
    LIST(const Account *) accounts = {0};
    Events income = {0};
    if (!store_income_receipt(store, arena, number, &income, error))
        return false;
    if (income.count)
        return income_receipt_from(store, arena, income, document, error);
    if (!store_receipt(store, arena, number, &event, error))
        return false;
    begin_reading(store);
    EACH (share, event.receipt->shares)
        LIST_PUSH(arena, accounts, load_account(store, arena, share->account));
    if (!end_transaction(store, error))
        return false;
    *document = receipt_document(arena, &store->catalog, &event, accounts.items);
    return true;
}

static bool summary_from(Store *store, Arena *arena, const Account *account, Date on,
                         Document *document, Error *error) {
    Date today = store_today(store);
    if (date_before(today, on))
        return FAIL(error, ERROR_INPUT, "%s has not come yet", DAY(on));
    begin_reading(store);
    Others namesakes =
        find_others(&store->directory, arena,
                    (Lookup){.name = account->contact.name, .with_pending = true}, today);
    return end_transaction(store, error) &&
           summary_document(arena, &store->catalog, account, namesakes, date_or(on, today),
                            document, error);
}

static bool slip_from(Store *store, Arena *arena, const char *number, Document *document,
                      Error *error) {
    static const Field NUMBER = {.kind = FIELD_COUNT};
    DepositSlip slip;
    int parsed = 0;
    if (!field_parse(arena, &NUMBER, &parsed, text_or(number, ""), error))
        return FAIL_AT(error, "a deposit's number");
    if (!store_deposit_slip(store, arena, parsed, &slip, error))
        return false;
    *document = deposit_document(arena, &store->catalog, &slip);
    return true;
}

/* `key.number` is a crew, and `key.on` the last day whose orders are wanted. Either may be unset.
 */
static bool sheet_from(Store *store, Arena *arena, DocumentKey key, Document *document,
                       Error *error) {
    FieldSheet sheet = {store_today(store), key.number};
    Roster roster;
    if (!store_roster(store, arena, ROSTER_ORDERS, SHEET_ORDERS_MAX, &roster, error))
        return false;
    EACH (row, roster.rows)
        if ((!key.number || text_equal(key.number, row->order->assignee)) &&
            !(date_is_set(key.on) && date_before(key.on, row->order->due_on)))
            LIST_PUSH(arena, sheet.orders,
                      (SheetOrder){row->account, row->order, row->cells[AT_DETAIL]});
    if (!sheet.orders.count)
        return FAIL(error, ERROR_INPUT, "there are no open orders%s%.40s%s",
                    key.number ? " for " : "", text_or(key.number, ""),
                    date_is_set(key.on) ? " by that day" : "");
    *document = field_sheet_document(arena, &store->catalog, &sheet);
    return true;
}

bool store_document(Store *store, Arena *arena, DocumentKey key, Document *document, Error *error) {
    Outcome view;
    if (key.kind == DOCUMENT_FIELD_SHEET)
        return sheet_from(store, arena, key, document, error);
    if (key.kind == DOCUMENT_DEPOSIT)
        return slip_from(store, arena, text_or(key.number, key.account), document, error);
    if (!key.account)
        return receipt_from(store, arena, key.number, document, error);
    if (!store_view(store, arena, key.account, &view, error))
        return false;
    if (!view.standing)
        return FAIL(error, ERROR_INPUT, "there is no account %.40s", key.account);
    if (key.kind == DOCUMENT_SUMMARY)
        return summary_from(store, arena, view.account, key.on, document, error);
    const ListedDocument *listed = document_find(
        arena, account_documents(arena, view.account, view.standing->today), key.kind, key.number);
    if (!listed)
        return FAIL(error, ERROR_INPUT, "account %s has no %s%s%.40s", key.account,
                    choice_name(DOCUMENT_NAMES, key.kind), key.number ? " " : "",
                    text_or(key.number, ""));
    if (key.kind == DOCUMENT_RECEIPT)
        return receipt_from(store, arena, listed->number, document, error);
    return account_document(arena, &store->catalog, view.account, listed, document, error);
}

bool store_journal_end(Store *store, int64_t *seq, Error *error) {
    begin_reading(store);
    *seq = sql_number(store, sql(store, "SELECT max(seq) FROM journal", ""));
    return end_transaction(store, error);
}
