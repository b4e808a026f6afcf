#pragma once

/* Printed documents. A typed view from core/views/paper becomes named values, a template makes
 * blocks of those, and the blocks are laid out as plain text or as PDF. No rule is applied here.
 * docs/architecture.md says how to add a document.
 *
 *   kinds/      what an account has to print, and each kind's values
 *   template/   finding, parsing and filling templates, and the fields that each may use
 *   page/       from blocks to marks, and from marks to text or PDF
 *   job.c       documents to one destination
 *   spool.c     a file or a print command
 */

#include "formats/formats.h"

typedef enum {
    DOCUMENT_NONE,
#define DOCUMENT(id, name, drafter) DOCUMENT_##id,
#include "documents/kinds/kinds.def"
#undef DOCUMENT
    DOCUMENT_KIND_END,
} DocumentKind;

extern const char *const DOCUMENT_NAMES[];

/* DOCUMENT_NONE if no kind has that name. */
DocumentKind document_kind(const char *name);

/* One of an account's documents. */
typedef struct {
    DocumentKind kind;
    const char *number; /* from 1 within its kind; a receipt's own; a month or a year; or empty */
    const char *title;  /* for the rep */
    Date on;
    const Event *event; /* that it tells of; NULL for one that is made up on request */
} ListedDocument;

typedef LIST(ListedDocument) DocumentList;

/* Newest first, and then the records that a customer may ask for. */
DocumentList account_documents(Arena *arena, const Account *account, Date today);

typedef struct Values Values;

/* What a document says, before it has words or a shape. */
typedef struct {
    const char *template;
    const char *rulebook; /* NULL if it is of no open account */
    Language language;    /* the customer's, which the caller may change */
    bool training;
    const Values *values;
    const BillMessage *message;   /* may be NULL */
    const Letterhead *letterhead; /* overrides the template's; may be NULL */
} Document;

/* The figures are those of the document's own day. For any kind but a receipt or a summary bill. */
bool account_document(Arena *arena, const Catalog *catalog, const Account *account,
                      const ListedDocument *listed, Document *document, Error *error);
/* Makes it a copy for someone else. */
void document_readdress(Document *document, const char *name, const char *address);
/* `accounts` has one for each of the receipt's shares, in order. */
Document receipt_document(Arena *arena, const Catalog *catalog, const Event *receipt,
                          const Account *const *accounts);
/* The slip that goes to the bank with a deposit. */
Document deposit_document(Arena *arena, const Catalog *catalog, const DepositSlip *slip);
/* As things stood at the end of `on`. `namesakes` are the accounts in the same name. */
bool summary_document(Arena *arena, const Catalog *catalog, const Account *account,
                      Others namesakes, Date on, Document *document, Error *error);

/* The built-in templates, and a folder's in place of any that it has. A zeroed one is ready, and
 * uses $METERDESK_TEMPLATES or else meterdesk/templates under $XDG_CONFIG_HOME. */
typedef struct {
    const char *folder;
    Arena arena;
    LIST(const struct Template *) loaded;
} Templates;

void templates_finish(Templates *templates);
/* Reads every template as each of the catalog's books would. An error gives the file and line. */
bool templates_check(Templates *templates, const Catalog *catalog, Error *error);
/* Writes the built-in templates that the folder lacks, and counts them. */
bool templates_export(Templates *templates, int *written, Error *error);

typedef struct {
    const char *template;
    const char *fields; /* each with a space on both sides */
} Vocabulary;

/* The first has the fields that every template may use. Ends with NULL fields. */
extern const Vocabulary VOCABULARIES[];

enum { TEXT_COLUMNS = 78, NARROW_COLUMNS = 40 };

/* Lines that each end in a newline; NULL if a template is faulty. */
const char *document_text(Arena *arena, Templates *templates, const Document *document, bool narrow,
                          Error *error);

typedef struct {
    enum { PRINT_TEXT, PRINT_PDF, PRINT_PAPER } form;
    const char *path; /* of text or PDF; "-" is standard output */
    bool narrow;
    int wait_seconds; /* for the print command; unset: as long as it takes */
    /* Told, before anything is delivered, of a made-up letterhead or a missing font. */
    void (*on_warning)(const char *warning);
    bool stops_at_warning; /* then the job fails instead, with the warning as its error */
} Destination;

/* Any number of documents on their way to one place, where nothing appears until all are ready. */
typedef struct PrintJob PrintJob;

/* `templates` and the path must outlast the job. */
PrintJob *print_job_create(Templates *templates, Destination destination, Error *error);
bool print_job_add(PrintJob *job, const Document *document, Error *error);
/* Delivers what was added, which must be something. Only print_job_destroy may follow. */
bool print_job_send(PrintJob *job, Error *error);
void print_job_destroy(PrintJob *job);
/* A job of one document. */
bool document_print(Templates *templates, const Document *document, Destination destination,
                    Error *error);

/* spool.c. A spool has no name, so nothing is left of it if the program stops. */

/* Fails if the destination could not be written. */
FILE *spool_open(Arena *arena, const Destination *destination, Error *error);
bool spool_deliver(Arena *arena, FILE *spool, const Destination *destination, Error *error);
