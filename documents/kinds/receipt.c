/* A receipt: what was handed over, which accounts it paid, and whether it still stands. */
#include "documents/kinds/draft.h"

static bool is_payments_fee(const Event *event) {
    ChargeKind kind = event->kind == EVENT_CHARGE ? event->charge->kind : CHARGE_OTHER;
    return kind == CHARGE_CARD_FEE || kind == CHARGE_TRANSACTION_FEE ||
           kind == CHARGE_CONVENIENCE_FEE;
}

/* The account as the receipt left it. */
static void put_balance(Draft *draft, Values *row, const Account *account, const Event *last) {
    const Event *end = last + 1;
    while (end < account->events.items + account->events.count && is_payments_fee(end))
        end++;
    const Account *then = account_before(
        draft->arena, account, end_of_posting(draft->arena, draft->catalog, account, end - 1));
    if (!then->opened)
        return;
    const Standing *standing = standing_on(draft->arena, draft->catalog, then, last->on);
    put_flag(row, "shows_balance", true);
    put_money(row, "balance", money_max(then->balance, NO_MONEY));
    put_flag(row, "prepaid", standing->prepaid.active);
    put_money(row, "grace", standing->prepaid.grace);
    put_money(row, "credit",
              standing->prepaid.active ? standing->prepaid.credit
                                       : money_max(money_negate(then->balance), NO_MONEY));
}

/* Returns how much of the share has been voided. Somebody else who pays is not told the balance. */
static Money put_share(Draft *draft, const Receipt *receipt, const Share *share,
                       const Account *account) {
    Values *row = put_item(draft->values, "shares");
    const Event *end = account->events.items + account->events.count;
    const Event *last = NULL;
    Money voided = NO_MONEY;
    Money fee = NO_MONEY;
    put_text(row, "account", share->account);
    put_text(row, "name", account->contact.name);
    put_text(row, "address", account->contact.address);
    put_money(row, "amount", share->amount);
    EACH (paid, account->payments) {
        if (!text_equal(paid->event->payment->receipt, receipt->receipt))
            continue;
        last = paid->event;
        for (const Event *at = last + 1; at < end && is_payments_fee(at); at++)
            fee = money_add(fee, at->charge->amount);
        if (!paid->returned)
            continue;
        bool is_void = paid->returned->returned->voided;
        put_date(row, is_void ? "voided_on" : "returned_on", paid->returned->on);
        voided = money_add(voided, is_void ? last->payment->amount : NO_MONEY);
    }
    put_money(row, "fee", fee);
    if (last && !receipt->payer && !last->payment->agency && !voided.cents)
        put_balance(draft, row, account, last);
    return voided;
}

Document receipt_document(Arena *arena, const Catalog *catalog, const Event *event,
                          const Account *const *accounts) {
    const Receipt *receipt = event->receipt;
    const Account *first = accounts[0];
    Document document;
    Money total = NO_MONEY;
    Money voided = NO_MONEY;
    Draft draft = draft_begin(arena, catalog, first, account_on(arena, first, event->on), event->on,
                              &document);
    draft_as(&draft, "receipt", NULL);
    put_text(draft.values, "number", receipt->receipt);
    put_text(draft.values, "payer", receipt->payer);
    put_text(draft.values, "cashier", event->by);
    for (int i = 0; i < receipt->shares.count; i++) {
        const Share *share = &receipt->shares.items[i];
        voided = money_add(voided, put_share(&draft, receipt, share, accounts[i]));
        total = money_add(total, share->amount);
    }
    EACH (tender, receipt->tenders) {
        Values *row = put_item(draft.values, "tenders");
        put_word(row, "method", "method", choice_name(METHOD_NAMES, tender->method));
        put_money(row, "amount", tender->amount);
        put_text(row, "last_four", tender->last_four);
        put_text(row, "authorisation", tender->authorisation);
        put_text(row, "reference", tender->reference);
    }
    put_money(draft.values, "total", total);
    put_money(draft.values, "change", receipt->change);
    put_flag(draft.values, "voided", voided.cents >= total.cents);
    put_money(draft.values, "part_voided", voided.cents < total.cents ? voided : NO_MONEY);
    return document;
}
