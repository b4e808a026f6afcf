#pragma once

/* What the files of this folder share. All of it goes inside a transaction. */

#include "db/books/books.h"
#include "db/postings/postings.h"

/* Gives the sheet a list's items as its rows. */
#define SHEET_OF(schema, list)                                                                     \
    ((BookSheet){.columns = (schema), .rows = {(list).items, (list).count, (list).count}})

/* Sorts the rows by their columns of text, dates and choices, and makes one of those that are alike
 * in them, adding up the rest. */
BookSheet sheet_merge(BookSheet sheet);

/* The reports. Those of registers.c need only the first four members of a Ledgers. */

BookSheet sheet_revenue(const Ledgers *ledgers);
BookSheet sheet_sales(const Ledgers *ledgers);
BookSheet sheet_taxes(const Ledgers *ledgers);
BookSheet sheet_roll_forward(const Ledgers *ledgers);
BookSheet sheet_ageing(const Ledgers *ledgers);
BookSheet sheet_trial_balance(const Ledgers *ledgers);
BookSheet sheet_ledger(const Ledgers *ledgers);
BookSheet sheet_bank(const Ledgers *ledgers);
BookSheet sheet_drafts(const Ledgers *ledgers);
BookSheet sheet_refunds(const Ledgers *ledgers);
BookSheet sheet_payables(const Ledgers *ledgers);
BookSheet sheet_chart(const Ledgers *ledgers);
BookSheet sheet_ties(const Ledgers *ledgers);

typedef LIST(const char *) BookFaults;

/* What does not tie, in the books as a whole, a closed month, a deposit or a file of drafts. */
BookFaults books_faults(Store *store, Arena *arena);
