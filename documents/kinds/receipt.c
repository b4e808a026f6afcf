/* A receipt: what was handed over, and the accounts that it paid. */
#include "documents/kinds/draft.h"

static void put_share(Values *row, const ShareView *view) {
    put_text(row, "account", view->share->account);
    put_text(row, "name", view->account->contact.name);
    put_text(row, "address", view->account->contact.address);
    put_money(row, "amount", view->share->amount);
    put_money(row, "fee", view->fee);
    put_date(row, "voided_on", view->voided_on);
    put_date(row, "returned_on", view->returned_on);
    if (!view->shows_balance)
        return;
    put_flag(row, "shows_balance", true);
    put_money(row, "balance", view->balance);
    put_flag(row, "prepaid", view->prepaid);
    put_money(row, "grace", view->grace);
    put_money(row, "credit", view->credit);
}

Document receipt_document(Arena *arena, const Catalog *catalog, const Event *event,
                          const Account *const *accounts) {
    const Receipt *receipt = event->receipt;
    ReceiptView view = receipt_view(arena, catalog, receipt, accounts);
    Document document;
    Draft draft = draft_begin(as_of_day(arena, catalog, accounts[0], event->on), &document);
    Values *values = draft.values;
    draft_as(&draft, "receipt", NULL);
    put_text(values, "number", receipt->receipt);
    put_text(values, "payer", receipt->payer);
    put_text(values, "cashier", event->by);
    EACH (share, view.shares)
        put_share(put_item(values, "shares"), share);
    EACH (tender, receipt->tenders) {
        Values *row = put_item(values, "tenders");
        put_word(row, "method", "method", choice_name(METHOD_NAMES, tender->method));
        put_money(row, "amount", tender->amount);
        put_text(row, "last_four", tender->last_four);
        put_text(row, "authorisation", tender->authorisation);
        put_text(row, "reference", tender->reference);
    }
    put_money(values, "total", view.total);
    put_money(values, "change", receipt->change);
    put_flag(values, "voided", view.voided.cents >= view.total.cents);
    put_money(values, "part_voided", view.voided.cents < view.total.cents ? view.voided : NO_MONEY);
    return document;
}

Document income_receipt_document(Arena *arena, const Catalog *catalog, const char *rulebook,
                                 const Event *taken, bool voided) {
    const OtherIncome *income = taken->other_income;
    Document document;
    Draft draft = draft_begin_office(arena, catalog, rulebook, taken->on, &document);
    Values *values = draft.values;
    draft_as(&draft, "receipt", NULL);
    put_text(values, "number", income->receipt);
    put_text(values, "payer", income->payer);
    put_text(values, "cashier", taken->by);
    put_text(values, "purpose", income->purpose);
    Values *tender = put_item(values, "tenders");
    put_word(tender, "method", "method", choice_name(METHOD_NAMES, income->method));
    put_money(tender, "amount", income->amount);
    put_text(tender, "reference", income->reference);
    put_money(values, "total", income->amount);
    put_flag(values, "voided", voided);
    return document;
}
