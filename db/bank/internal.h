#pragma once

/* What the rest of db/ asks of this folder. */

#include "db/accounts/sealing_key.h"
#include "db/bank/bank.h"
#include "db/postings/postings.h"

/* seal.c. These go inside a transaction. */

/* The command's fields, with any bank account number in them sealed and erased. */
const void *seal_fields(Store *store, Arena *arena, const Command *command);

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
