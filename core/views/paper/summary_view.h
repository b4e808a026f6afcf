#pragma once

/* One bill for all of a customer's summary-billed accounts. */

#include "core/decision/command.h"
#include "core/views/paper/as_of.h"

typedef struct {
    const Account *account;
    const Bill *bill; /* its latest, or NULL */
    Exact usage;      /* of that, in the unit of its first meter */
    Money past_due;
    Installment current;
} SummaryMember;

typedef struct {
    LIST(SummaryMember) members;
    Money charges;
    Money past_due;
    Money current;
    Money amount_due;
    Date due_on;
} SummaryView;

/* `namesakes` are the accounts in the same name. Fails unless the account was summary-billed. */
bool summary_view(const AsOf *as_of, Others namesakes, SummaryView *view, Error *error);
