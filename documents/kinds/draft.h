#pragma once

/* A document whose values are being gathered from its view. */

#include "documents/kinds/kinds.h"
#include "documents/template/values.h"

typedef struct {
    AsOf as_of;         /* zeroed, if the document is of no account */
    const char *number; /* as it is listed */
    Values *values;
    Document *document;
    Error fault; /* set by a kind that cannot be drafted */
} Draft;

/* draft.c */

/* Starts a document of no account, such as a slip for the bank. `rulebook` names the utility, and
 * may be NULL. */
Draft draft_begin_office(Arena *arena, const Catalog *catalog, const char *rulebook, Date on,
                         Document *document);
/* Starts a document of an account. The name, addresses and language are today's, as the customer
 * must be able to get and read a copy. */
Draft draft_begin(AsOf as_of, Document *document);
/* Chooses the template, and the word title.TITLE, which is the template's name if NULL. */
void draft_as(Draft *draft, const char *template, const char *title);
void put_usage(Values *values, Exact usage, Unit unit);
/* Adds the list `bars`, which @chart draws. */
void put_bars(Values *chart, UsageMonths months);

/* bill_charges.c */

/* Adds the lists `services` and `true_ups`. */
void put_services(Values *values, const BillView *view);

/* Each kind in kinds.def. */

/* Each chooses its template and puts its values, or sets the draft's fault. */
void draft_bill(Draft *draft);
void draft_epp(Draft *draft);
void draft_agreement(Draft *draft);
void draft_waiver(Draft *draft);
void draft_correction(Draft *draft);
void draft_decision(Draft *draft);
void draft_statement(Draft *draft);
void draft_notice(Draft *draft);
void draft_payments(Draft *draft);
void draft_usage(Draft *draft);
void draft_credit_letter(Draft *draft);
void draft_autopay(Draft *draft);

/* banking.c */

/* What a bill says will be drafted, and when. */
void put_bank_draft(Draft *draft, const Bill *bill);
