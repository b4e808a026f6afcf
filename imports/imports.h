#pragma once

/* Loading a file into a store, for the desk and the command line alike.
 *
 *   import.c   what every kind shares: batches, the file of rejects and the summary
 *   rows.c     a table whose rows are commands     returns.c  a bank's returns and change notices
 *   payments.c, ids.c  each payment once           reads.c    a read, against its meter
 *   usage.c    a meter's intervals                 rates.c    a URDB record
 *   doubts.c   warnings, as tasks                  preview.c  how a file would be read
 *   order.c    the order in which a table's rows are taken
 *   layouts.c  options, saved for the next file from the same source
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

enum { PREVIEW_ROWS = 5 };

/* One of a file's own columns. */
typedef struct {
    const char *heading;
    const char *taken_as; /* NULL: it is left out */
    const char *sample;   /* its first cell that is not empty; may be NULL */
} PreviewColumn;

typedef struct {
    long line;
    Remarks values; /* by the preview's fields; it may have fewer, and any may be NULL */
    bool unknown;   /* no account here is the one that it names */
    const char *fault;
} PreviewRow;

typedef struct {
    const char *question; /* what stops the file from being loaded, or NULL */
    LIST(PreviewColumn) columns;
    const Column *choices; /* what each of them may be taken for */
    Remarks fields;
    LIST(PreviewRow) rows;
    Remarks results; /* in the place of rows, for usage, returns and rates: those of a dry run */
    Remarks remarks;
} ImportPreview;

/* Stores nothing. No transaction may be open. */
ImportPreview import_preview(Store *store, Arena *arena, const Session *session,
                             const ImportOptions *options);
/* The one of IMPORT_KINDS that the file's format or headings fit best, to offer to a person. */
const char *import_likely_kind(const char *path);

typedef struct {
    const char *name;
    const char *kind;
    const char *headings; /* stands for those of the file that it was saved with; may be NULL */
    UsageOptions file;
} FileLayout;

typedef LIST(FileLayout) FileLayouts;

enum { LAYOUTS_MAX = 100 };

/* Newest first. */
FileLayouts layouts_saved(Store *store, Arena *arena);
/* NULL, with the names that there are, if none has this one. */
const FileLayout *layout_named(Store *store, Arena *arena, const char *name, Error *error);
/* The newest that was saved with a file that had the same headings, or NULL. */
const FileLayout *layout_for_file(Store *store, Arena *arena, const char *path);
/* It takes the place of any of that name. Past LAYOUTS_MAX, the oldest is dropped. */
bool layout_save(Store *store, Arena *arena, const Session *session, const char *name,
                 const ImportOptions *options, Error *error);
/* Gives the layout's value to each option that has none. */
void layout_fill(const FileLayout *layout, UsageOptions *file);
