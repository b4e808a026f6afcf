#pragma once

/* Finding what to print. */

#include "db/cycles/cycles.h"
#include "documents/documents.h"

typedef struct {
    DocumentKind kind;
    const char *account; /* a receipt needs none */
    const char *number;  /* see ListedDocument; NULL: the latest */
    Date on;             /* of a summary bill; unset: today */
} DocumentKey;

bool store_document(Store *store, Arena *arena, DocumentKey key, Document *document, Error *error);

/* Bills, by where they are in the journal. What is unset leaves none out. */
typedef struct {
    int64_t after; /* an entry's seq */
    const char *by;
    Date from; /* the days of issue, both included */
    Date to;
    Language language; /* to print in; unset: each customer's own */
    int64_t through;   /* the last entry's seq */
    const char *cycle;
    bool mailing; /* in order of ZIP code, and without those that go by e-mail */
} BillChoice;

/* The seq of the last entry. */
bool store_journal_end(Store *store, int64_t *seq, Error *error);
/* Adds each bill to the job, in the order they were issued unless they are a mailing, and counts
 * them. Cancelled bills are left out. */
bool store_print_bills(Store *store, BillChoice choice, PrintJob *job, int64_t *count,
                       Error *error);
/* The run's bills, as a mailing. */
BillChoice run_mailing(const StoredRun *run);
