#pragma once

/* The rows that are derived from an account. All of it goes inside a transaction. */

#include "db/store/internal.h"

/* listing.c */

/* The half of a row of the accounts table that every entry changes. */
typedef struct {
    int64_t id; /* 0: there is no row */
    Money balance;
    Date next_change;
    bool billable;
    Date last_paid; /* in a Derivation, by its new events alone */
    int64_t tasks_hash;
    int64_t facts_hash;
} Summary;

typedef struct Listing {
    const char *number;
    Summary summary;
    Bytes checkpoint;
} Listing;

/* Never NULL, and good until the next call. Whatever writes such a row must clear Store.listing. */
const Listing *listing_of(Store *store, const char *number);
/* The row with this id; one with no id if its checkpoint is no longer `checkpoint`. */
Summary summary_if_unchanged(Store *store, int64_t id, Bytes checkpoint);

/* derive.c */

/* The outcome's events must be just those that the journal has gained. */
void derive_account(Store *store, Arena *arena, const Outcome *outcome);
/* The same from all of the account's events. With none, its rows go. */
void derive_afresh(Store *store, Arena *arena, const Outcome *outcome);
/* What is wrong with the account's derived rows, or NULL. */
const char *derived_fault(Store *store, Arena *arena, const Outcome *outcome);

/* What a checkpointed account's new events derive, worked out ahead of its turn to be written. */
typedef struct {
    Summary summary;
    Tasks tasks;
    Facts standing_facts;
    Facts event_facts;
    Bytes checkpoint;
} Derivation;

/* It touches no store, so any thread may call it. The result is wholly in `kept`. NULL if the
 * events change what the account is found by, which takes derive_account. */
const Derivation *derivation_make(Arena *kept, Arena *scratch, const Catalog *catalog,
                                  const Outcome *outcome);
/* Brings the account's rows from `was` to the derivation. */
void derivation_write(Store *store, const char *number, Summary was, const Derivation *now);

/* filings.c */

/* For one that has no row in `accounts` yet. Returns that row's `filed`. */
Bytes file_account(Store *store, Arena *arena, const Account *account);
/* For the one whose row has this id. */
void refile_account(Store *store, Arena *arena, const Account *account, int64_t id);
/* The first column of every row. */
AccountNames column_names(Store *store, Arena *arena, sqlite3_stmt *rows);
/* Store.directory's. */
AccountNames find_filed_under(Directory *directory, Arena *arena, const char *key, int limit);
const char *find_account_of(Directory *directory, Arena *arena, const char *id);

/* numbering.c */

/* For each new row in `accounts`. See index_new_accounts. */
void number_is_taken(Store *store, const char *number);
/* Store.directory's. */
const char *find_next_number(Directory *directory, Arena *arena, const char *after);

/* facts.c. An account is given by its row's id. */

/* Facts that are alike but for their accounts, with their amounts added. */
typedef struct {
    Fact fact;
    int count;
} Sum;

typedef LIST(Sum) Sums;

int64_t hash_facts(Arena *arena, Facts facts);
void delete_facts(Store *store, int64_t account, int below_place);
void write_facts(Store *store, int64_t account, Facts facts);
Facts stored_facts(Store *store, Arena *arena, int64_t account);
bool store_sums(Store *store, Arena *arena, FactKind kind, Date from, Date to, Sums *sums,
                Error *error);
/* Store.directory's. */
const char *find_open_drawer(Directory *directory, Arena *arena, const char *name);
Money find_cash_taken(Directory *directory, const char *drawer);
ActTally find_acts_of(Directory *directory, const char *user, Date since);
