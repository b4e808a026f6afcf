#include "core/views/paper/receipt_view.h"

/* `last` is the last event that the receipt recorded on the account. */
static void show_balance(Arena *arena, const Catalog *catalog, ShareView *view, const Event *last) {
    AsOf then = as_of_event(arena, catalog, view->account, last);
    if (!then.standing)
        return;
    const Prepaid *prepaid = &then.standing->prepaid;
    view->shows_balance = true;
    view->balance = money_max(then.account->balance, NO_MONEY);
    view->prepaid = prepaid->active;
    view->grace = prepaid->grace;
    view->credit = prepaid->active ? prepaid->credit
                                   : money_max(money_negate(then.account->balance), NO_MONEY);
}

/* Returns how much of the share has been voided. */
static Money trace_share(Arena *arena, const Catalog *catalog, const Receipt *receipt,
                         ShareView *view) {
    const Account *account = view->account;
    const Event *last = NULL;
    Money voided = NO_MONEY;
    bool by_another = receipt->payer != NULL;
    EACH (paid, account->payments) {
        const Payment *payment = paid->event->payment;
        if (!text_equal(payment->receipt, receipt->receipt))
            continue;
        by_another |= payment->agency != NULL;
        Events fees = payments_fees(account, paid->event);
        EACH (fee, fees)
            view->fee = money_add(view->fee, fee->charge->amount);
        last = fees.count ? LIST_LAST(fees) : paid->event;
        if (paid->returned && paid->returned->returned->voided) {
            view->voided_on = paid->returned->on;
            voided = money_add(voided, payment->amount);
        } else if (paid->returned) {
            view->returned_on = paid->returned->on;
        }
    }
    if (last && !by_another && !voided.cents)
        show_balance(arena, catalog, view, last);
    return voided;
}

ReceiptView receipt_view(Arena *arena, const Catalog *catalog, const Receipt *receipt,
                         const Account *const *accounts) {
    ReceiptView view = {0};
    for (int i = 0; i < receipt->shares.count; i++) {
        ShareView share = {&receipt->shares.items[i], accounts[i]};
        view.voided = money_add(view.voided, trace_share(arena, catalog, receipt, &share));
        view.total = money_add(view.total, share.share->amount);
        LIST_PUSH(arena, view.shares, share);
    }
    return view;
}
