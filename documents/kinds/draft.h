#pragma once

/* A document whose values are being gathered. */

#include "documents/template/values.h"

typedef struct {
    Arena *arena;
    const Catalog *catalog;
    const Account *now;
    const Event *event;       /* that it tells of */
    const Account *account;   /* as that event left it */
    const Standing *standing; /* likewise */
    const Rule *rules;        /* of that day */
    Values *values;
    Document *document;
} Draft;

/* draft.c */

/* The account as it was before `end`, which is one of its events or just past the last. */
const Account *account_before(Arena *arena, const Account *account, const Event *end);
/* The same at the end of a day. */
const Account *account_on(Arena *arena, const Account *account, Date day);
/* Just past the event and what the rule book posted with it, such as a bill's late charge. */
const Event *end_of_posting(Arena *arena, const Catalog *catalog, const Account *account,
                            const Event *event);
/* Puts what every document has. The name, addresses and language are today's, as the customer must
 * be able to get and read a copy. */
Draft draft_begin(Arena *arena, const Catalog *catalog, const Account *now, const Account *then,
                  Date on, Document *document);
void draft_as(Draft *draft, const char *template, const char *title);
/* The supervisor who approved the command that recorded the event, or NULL. */
const char *approver_of(const Account *account, const Event *event);
void put_clause(Draft *draft, RuleId rule);
void put_usage(Values *values, Exact usage, Unit unit);

/* bill_charges.c */

void put_services(Draft *draft, const Bill *bill);
void put_charts(Draft *draft, const Bill *bill);

/* Each kind, for the draft's event. */

void draft_bill(Draft *draft);
void draft_epp(Draft *draft);
void draft_agreement(Draft *draft);
void draft_waiver(Draft *draft);
void draft_correction(Draft *draft);
void draft_decision(Draft *draft);
bool draft_statement(Draft *draft, Date month, Error *error);
void draft_notice(Draft *draft);
