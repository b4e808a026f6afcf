#pragma once

/* What an account has to print, and each kind as a Document. */

#include "documents/template/document.h"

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
/* With no number, the latest. Receipts and statements, which have numbers of their own, may also be
 * counted from 1. NULL if there is none. */
const ListedDocument *document_find(Arena *arena, DocumentList listing, DocumentKind kind,
                                    const char *number);
/* The same, as a Directory gives it to a decision. */
DocumentName document_name(Arena *arena, const Account *account, const char *kind,
                           const char *number, Date today);

/* The figures are those of the document's own day. For any kind but a receipt or a summary bill. */
bool account_document(Arena *arena, const Catalog *catalog, const Account *account,
                      const ListedDocument *listed, Document *document, Error *error);
/* The copy for its `copy_to`, which must be set. */
Document document_copy(Arena *arena, const Document *document);
/* `accounts` has one for each of the receipt's shares, in order. */
Document receipt_document(Arena *arena, const Catalog *catalog, const Event *receipt,
                          const Account *const *accounts);
/* For money that is for no account. `rulebook` names the sender, and may be NULL. */
Document income_receipt_document(Arena *arena, const Catalog *catalog, const char *rulebook,
                                 const Event *taken, bool voided);
/* The slip that goes to the bank with a deposit. */
Document deposit_document(Arena *arena, const Catalog *catalog, const DepositSlip *slip);

typedef struct {
    const Account *account; /* or the office's own record, for an order with no account */
    const Order *order;
    const char *instructions;
} SheetOrder;

typedef struct {
    Date printed_on;
    const char *crew; /* NULL: it is for all */
    LIST(SheetOrder) orders;
} FieldSheet;

/* The orders, each with lines for what the crew finds. */
Document field_sheet_document(Arena *arena, const Catalog *catalog, const FieldSheet *sheet);
/* As things stood at the end of `on`. `namesakes` are the accounts in the same name. */
bool summary_document(Arena *arena, const Catalog *catalog, const Account *account,
                      Others namesakes, Date on, Document *document, Error *error);
