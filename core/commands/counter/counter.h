#pragma once

/* The counter: drawers, receipts over several tenders and accounts, voids, and warnings. A drawer's
 * events are kept as an account's are, under a name that no customer's account can have. */

#include "core/engine/commands.h"

/* `place` is "C" at a centre or standalone store, and such as "D2" at a desk. */
const char *drawer_name(Arena *arena, const char *place, const char *user);
/* The id of the drawer that `user` has open at this place, or NULL. */
const char *open_drawer_of(Decision *decision, const char *user);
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

/* Warns of a likely mistake in a payment that is about to be emitted. */
void warn_of_payment(Decision *decision, const Payment *payment);
/* The same for those that the decision has taken from a file, where nothing can refuse them. */
void warn_of_payments_from_file(Decision *decision);
/* Says whether the events so far are enough to stop a disconnection. */
void tell_if_enough(Decision *decision);

/* What a bill's barcode says: ACCOUNT=, the cents in at least 7 digits, and 2 check digits. */
const char *scan_line(Arena *arena, const char *account, Money amount);
bool scan_line_parse(Arena *arena, const char *text, const char **account, Money *amount);
