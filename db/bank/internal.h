#pragma once

/* What the rest of db/ asks of this folder. */

#include "db/books/reading.h"

/* seal.c. These go inside a transaction. */

/* At a centre with no key, makes one and publishes its public half. */
void sealing_key_make(Store *store);
/* The command's fields, with any bank account number in them sealed and erased. */
const void *seal_fields(Store *store, Arena *arena, const Command *command);

typedef struct {
    uint8_t public_key[crypto_box_PUBLICKEYBYTES];
    uint8_t secret_key[crypto_box_SECRETKEYBYTES];
} SealingPair;

/* False unless this store has the secret half of the catalog's key. */
bool sealing_pair_load(Store *store, Arena *arena, SealingPair *pair);
/* NULL if it was not sealed to this key, or is not a number that ends in the account's digits. */
const char *sealing_open(Arena *arena, const SealingPair *pair, const BankAccount *bank);

/* drafts.c */

/* The entries that were recorded for a file, in its order. */
DueDrafts drafts_of_file(Store *store, Arena *arena, const DraftFile *file);
/* Records the drafts that are due, and their file. */
void drafts_record(Store *store, Arena *arena, const Session *session, DraftRun *run);

/* deposits.c */

/* Store.directory's. */
BankDeposits find_undeposited(Directory *directory, Arena *arena, Date from, Date to);
/* The span's tenders by day and kind, as deposits with no numbers. */
BankDeposits deposits_in(Store *store, Arena *arena, JournalSpan span);
/* Those of one entry. */
CashMoves entry_cash(Store *store, Arena *arena, const PostedEntry *entry);
