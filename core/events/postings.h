#pragma once

/* What each event posts to the general ledger. */

#include "core/events/event.h"

/* The general ledger. Debits are above zero, and an event's postings add up to nothing. */
typedef enum {
    LEDGER_RECEIVABLE,
    LEDGER_CASH,
    LEDGER_REVENUE,
    LEDGER_TAX,
    LEDGER_FEES,
    LEDGER_DEPOSITS,
    LEDGER_OVER_OR_SHORT,
    LEDGER_SUSPENSE,
    LEDGER_CONVERSION, /* the other side of what an earlier system brought forward */
    LEDGER_REFUNDS_PAYABLE,
    LEDGER_OTHER_INCOME,
    LEDGER_TRANSFERS, /* between two accounts; nothing, once both have their entries */
    LEDGER_BAD_DEBTS,
    LEDGER_DEPOSIT_INTEREST,
    LEDGER_COUNT,
} Ledger;

typedef struct {
    Money to[LEDGER_COUNT];
} Postings;

/* What the event alone posts. */
Postings event_postings(const Event *event);
/* Adds them to a running total. */
void event_post(const Event *event, Postings *postings);
/* The part of that which is for the events of bank_events.h. */
void bank_event_post(const Event *event, Postings *postings);
