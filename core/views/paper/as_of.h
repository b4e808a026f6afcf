#pragma once

/* An account as it was on a document's day, and what every document says of it. */

#include "core/state/state.h"

typedef struct {
    Arena *arena;
    const Catalog *catalog;
    const Account *now;
    Date on;
    const Event *event;       /* that the document tells of, if it tells of one */
    const Account *account;   /* as it was then */
    const Standing *standing; /* likewise; NULL if it was not open */
} AsOf;

/* The account as it was before that event of its own. */
const Account *account_before(Arena *arena, const Account *account, const Event *event);
/* The last of the event and what the rule book posted with it, such as a bill's late charge. */
const Event *last_of_posting(Arena *arena, const Catalog *catalog, const Account *account,
                             const Event *event);

/* As the event, and what was posted with it, left the account. */
AsOf as_of_event(Arena *arena, const Catalog *catalog, const Account *account, const Event *event);
/* As the prepaid month that this charge is the latest of ended, or has got so far. */
AsOf as_of_prepaid_month(Arena *arena, const Catalog *catalog, const Account *account,
                         const Event *charge);
/* At the end of that day. */
AsOf as_of_day(Arena *arena, const Catalog *catalog, const Account *account, Date day);

/* What a rule book has every document say of the utility. */
typedef struct {
    const char *rulebook;
    const char *utility;
    const char *office; /* how to reach it; NULL if the book does not say */
    int dispute_days;
    bool dispute_holds;
    bool may_complain;
} Sender;

/* The catalog must have the book. */
Sender sender_on(const Catalog *catalog, const char *rulebook, Date day);
/* A bill is reprinted as it was addressed. Anything else goes to where the customer now is. */
Contact as_of_addressee(const AsOf *as_of);
/* The clause to cite for a rule on the document's day; NULL if it is absent or unconfirmed. */
const char *as_of_clause(const AsOf *as_of, RuleId rule);
/* The supervisor who approved the command that recorded the event, or NULL. */
const char *event_approver(const Account *account, const Event *event);
