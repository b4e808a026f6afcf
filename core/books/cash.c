/* What goes into a deposit, and what leaves the bank by another road. */
#include "core/books/books.h"
#include "core/events/postings.h"

static CashMove tender(Method method, const char *what, const char *receipt, const char *reference,
                       const char *payer) {
    DepositKind kind = method == METHOD_CARD  ? DEPOSIT_CARD
                       : method <= METHOD_ACH ? DEPOSIT_ACH
                                              : DEPOSIT_PAPER;
    return (CashMove){kind, method ? method : METHOD_ACH, NO_MONEY, what, receipt, reference,
                      payer};
}

static CashMove of_payment(const Payment *payment, const char *what) {
    CashMove move = tender(payment->method, what, payment->receipt, payment->reference,
                           text_or(payment->payer, payment->agency));
    move.at_counter = payment_is_at_counter(payment);
    return move;
}

/* A void takes a tender back out of its deposit, or out of the next. A bank's return is a debit of
 * its own on the statement. */
static CashMove of_return(const Return *returned, const Account *account) {
    const Payment *payment =
        account && returned->payment >= 1 && returned->payment <= account->payments.count
            ? account->payments.items[returned->payment - 1].event->payment
            : &(Payment){0};
    CashMove move = of_payment(payment, returned->voided ? "void" : "returned payment");
    move.deposit = returned->voided ? move.deposit : 0;
    return move;
}

static CashMove describe(Arena *arena, const Event *event, const Account *account) {
    switch (event->kind) {
    case EVENT_PAYMENT:
        return of_payment(event->payment, "payment");
    case EVENT_RETURN:
        return of_return(event->returned, account);
    case EVENT_HELD:
        return tender(event->held->method, "in suspense", NULL, event->held->reference,
                      event->held->payer);
    case EVENT_OTHER_INCOME:
        return tender(event->other_income->method,
                      event->other_income->amount.cents < 0 ? "void" : "other income",
                      event->other_income->receipt, event->other_income->reference,
                      event->other_income->payer);
    case EVENT_OPENED:
        return tender(METHOD_CASH, "customer's deposit", NULL, NULL, NULL);
    case EVENT_DRAWER_CLOSED:
        return tender(METHOD_CASH, "over or short", NULL, event->drawer_closed->drawer, event->by);
    case EVENT_SHORTAGE_EXPLAINED:
        return tender(METHOD_CASH, "shortage explained", NULL, event->explained->drawer, event->by);
    case EVENT_REFUND_CHECK:
        return (CashMove){.what = event->refund_check->amount.cents < 0 ? "check voided"
                                                                        : "refund check",
                          .reference = event->refund_check->check,
                          .payer = event->refund_check->payee};
    case EVENT_ASSIGNED:
        return (CashMove){.what = "sent back from suspense"};
    default:
        return (CashMove){.what = event_name(arena, event->kind)};
    }
}

/* A refund with a payable moves no cash until its check. One of format 1 had none. */
CashMoves cash_moves(Arena *arena, Events events, const Account *account) {
    CashMoves moves = {0};
    CashMove refunds = {.what = "refund with no check recorded"};
    EACH (event, events) {
        Money cash = event_postings(event).to[LEDGER_CASH];
        if (event->kind == EVENT_REFUND || event->kind == EVENT_BILL ||
            event->kind == EVENT_PAYABLE) {
            refunds.amount = money_add(refunds.amount, cash);
        } else if (cash.cents) {
            LIST_PUSH(arena, moves, describe(arena, event, account));
            LIST_LAST(moves)->amount = cash;
        }
    }
    if (refunds.amount.cents)
        LIST_PUSH(arena, moves, refunds);
    return moves;
}

bool cash_needs_account(Events events) {
    EACH (event, events)
        if (event->kind == EVENT_RETURN)
            return true;
    return false;
}
