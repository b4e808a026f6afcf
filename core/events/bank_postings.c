/* What the bank's events do to the general ledger. */
#include "core/events/postings.h"

static void move(Postings *postings, Ledger debited, Ledger credited, Money amount) {
    postings->to[debited] = money_add(postings->to[debited], amount);
    postings->to[credited] = money_subtract(postings->to[credited], amount);
}

/* A refund's own event credits cash. Its payable puts the cash back until there is a check. */
void bank_event_post(const Event *event, Postings *postings) {
    if (event->kind == EVENT_OTHER_INCOME)
        move(postings, LEDGER_CASH, LEDGER_OTHER_INCOME, event->other_income->amount);
    else if (event->kind == EVENT_PAYABLE)
        move(postings, LEDGER_CASH, LEDGER_REFUNDS_PAYABLE, event->payable->amount);
    else if (event->kind == EVENT_REFUND_CHECK)
        move(postings, LEDGER_REFUNDS_PAYABLE, LEDGER_CASH, event->refund_check->amount);
}
