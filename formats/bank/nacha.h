#pragma once

/* A bank's file of ACH returns. */

#include "formats/files/files.h"

typedef enum {
    ACH_RETURNED_DEBIT = 1, /* a customer's payment came back */
    ACH_RETURNED_CREDIT,    /* money that the utility sent came back */
    ACH_DISHONOURED,        /* the banks disagree about an earlier return */
    ACH_CHANGE,             /* a notice of change, which moves no money */
    ACH_OTHER,              /* an ordinary entry */
} AchKind;

typedef struct {
    AchKind kind;
    long line;
    Date filed_on;
    Money amount;
    char code[4];        /* such as R01 or C01 */
    char trace[16];      /* of the entry that this is about */
    char individual[16]; /* the originator's own number for the payer or the payment */
    char name[23];
    char corrected[30]; /* a change notice's data, laid out as its code has it */
} AchEntry;

typedef struct {
    FILE *file;
    long size;
    long line;
    long next_line;
    bool has_record; /* that has been looked at, and not yet taken */
    char record[95];
    Date filed_on;
} AchFile;

bool ach_is_file(FILE *text);
/* Takes over `text`, as text_file_open gives it. It checks the order of the records and every
 * control total first, so a file that is damaged or cut short is refused, and closed. */
bool ach_open(FILE *text, AchFile *file, Error *error);
bool ach_next(AchFile *file, AchEntry *entry);
void ach_close(AchFile *file);
/* What a code says of a debit. */
AchKind ach_kind_of(const char *code);
/* A change notice's corrected data in words, such as "routing number 121042882, account 55". */
const char *ach_correction(Arena *arena, const char *code, const char *corrected);
/* The same by its parts, each NULL unless the code corrects it. */
typedef struct {
    const char *routing;
    const char *account;
    const char *name;
    const char *transaction;
} AchCorrection;

/* The new bank details in a notice of change with that code. Zeroed if they cannot be read. */
AchCorrection ach_correction_parts(Arena *arena, const char *code, const char *corrected);
/* The meaning of a return or change code; "a code that is not known" for any other. */
const char *ach_meaning(const char *code);
