#pragma once

/* Loading a file into a store, for the desk and the command line alike.
 *
 *   import.c   what every kind shares: batches, the file of rejects and the summary
 *   rows.c     a table whose rows are commands     returns.c  a bank's returns and change notices
 *   payments.c, ids.c  each payment once           reads.c    reads, in any order
 *   usage.c    a meter's intervals                 rates.c    a URDB record
 *   doubts.c   warnings, as tasks                  preview.c  how a file would be read
 */

#include "db/db.h"
#include "formats/formats.h"

typedef struct {
    const char *kind; /* one of IMPORT_KINDS */
    const char *path;
    UsageOptions file;   /* how to read it */
    const char *account; /* whose usage it is, and which of their meters */
    const char *meter;
    const char *name;    /* the meter in a usage file, or what to call a rate */
    Date from;           /* when a rate starts */
    const char *label;   /* which rate, where the file has many */
    const char *rejects; /* where rejected rows go; NULL: beside the file */
    bool dry_run;
} ImportOptions;

/* Ends with NULL. */
extern const char *const IMPORT_KINDS[];

typedef enum {
    NEWS_RESULT, /* what was done */
    NEWS_REMARK, /* on the file or one of its lines, which the listener is left to name */
} NewsKind;

typedef struct {
    void *context;
    void (*hear)(void *context, NewsKind kind, const char *text);
    /* False stops the import. Batches that were committed stay. */
    bool (*progress)(void *context, int thousandths);
} ImportListener;

typedef enum {
    IMPORT_FAILED,  /* the error says why */
    IMPORT_PARTIAL, /* some of the file was not taken, and the listener has heard what */
    IMPORT_WHOLE,
} ImportEnding;

/* Loads the file as the session's user. No transaction may be open. */
ImportEnding import_file(Store *store, const Session *session, const ImportOptions *options,
                         ImportListener listener, Error *error);
