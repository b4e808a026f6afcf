#pragma once

/* What the journal posts, read by day and added up. All of it goes inside a transaction. */

#include "db/search/search.h"
#include "db/store/entries.h"

/* reading.c */

/* The entries after one and up to another. If days are set, only those that post on them. */
typedef struct {
    int64_t after;
    int64_t through;
    Date from;
    Date to;
} JournalSpan;

typedef struct {
    int64_t seq;
    const char *account;
    Date day; /* that it posts */
    Events events;
} PostedEntry;

typedef struct {
    Store *store;
    JournalSpan span;
    Arena arena; /* the latest entry's */
    sqlite3_stmt *rows;
    Arena row_arena;
    const Entry *entry; /* in hand, with the accounts of it that have yet to be read */
    AccountNames accounts;
} JournalReader;

/* Either day may be unset. */
JournalSpan span_of_days(Store *store, Date from, Date to);
/* The last entry before the calendar, after entry `after`, first reached `day`. */
int64_t journal_before_day(Store *store, int64_t after, Date day);
/* Reads accounts' entries in order, and one with sides once for each account. A store has one
 * reader at a time. */
JournalReader reader_open(Store *store, JournalSpan span);
bool reader_next(JournalReader *reader, PostedEntry *entry);
void reader_close(JournalReader *reader);
/* By ledger alone, which needs nothing of the accounts. */
Postings span_postings(Store *store, JournalSpan span);
/* Store.directory's. */
Postings find_posted(Directory *directory, Date from, Date to, int64_t *journal_end);
/* By number, those with such a fact of `day` or earlier. Only their numbers are set. */
AccountRows accounts_with_fact(Store *store, Arena *arena, FactKind kind, Date day);

/* ledgers.c */

typedef struct {
    const char *account;
    const char *name;
    const char *class;
    Ages ages;
} AgeingRow;

/* The accounts that bought something in the period. */
typedef struct {
    const char *class;
    Unit unit;
    int64_t count;
} Buyers;

typedef struct {
    Store *store;
    Arena *arena;
    Date from;
    Date to;
    PostingList earlier; /* summed by month */
    PostingList period;  /* summed by day */
    LIST(Buyers) buyers;
    /* These are of the accounts at the end of `to`, and are read only if they are asked for. */
    LIST(AgeingRow) ageing;
    Money deposits_held;
    Money refunds_owed;
} Ledgers;

/* Fills in a Ledgers that has its first four members. Only its ageing is in any certain order. */
void ledgers_read(Ledgers *ledgers, bool with_accounts);
Money postings_total(PostingList postings, Ledger ledger);
