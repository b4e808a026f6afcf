#pragma once

/* The counter: drawers, receipts over several tenders and accounts, voids, and warnings. A drawer's
 * events are kept as an account's are, under a name that no customer's account can have. */

#include "core/procedures/procedures.h"

/* For a decision that voids cash that went into a drawer, which the event `taken` recorded: has it
 * explain that drawer's shortage too, if there is one. */
void shortage_follow_void(Decision *decision, const Event *taken);

typedef struct {
    Money counted;
    Money expected;
    Money over;
    bool closed; /* unset in a preview, which gives nothing away: the count is blind */
} CountFigures;

typedef struct {
    Shares accounts;
    Money cash; /* as handed over */
    Money check;
    Money money_order;
    Money cashiers_check;
    Money card;
    const char *last_four;
    const char *authorisation;
    const char *reference;
    const char *payer;
} ReceiveFields;
