#pragma once

/* A file of debits for the bank. */

#include "formats/files/files.h"

typedef struct {
    const DraftEntry *entry;
    const char *account;      /* the customer's, at the utility */
    const char *bank_account; /* in full */
} AchDebit;

typedef LIST(AchDebit) AchDebits;

#define ACH_AMOUNT_MAX_CENTS INT64_C(9999999999)
enum { ACH_FILES_A_DAY = 36 };

/* Entries with the same value share a batch. Retries have their own, as the ACH rules require. */
int ach_batch_of(const DraftEntry *entry);
/* The trace number of the utility's draft with this serial. */
const char *ach_trace(Arena *arena, const UtilityBank *bank, int64_t serial);
/* Writes the debits in their order, starting a batch wherever ach_batch_of changes. The caller
 * checks the stream for errors. */
void ach_write(FILE *out, const DraftFile *file, AchDebits debits);
