#pragma once

/* The bodies of the events about what goes out to customers. */

#include "core/base/terms.h"
#include "core/record/schema.h"

/* Who documents are from. */
typedef struct {
    const char *utility; /* NULL: as the rule book names it */
    const char *address;
    const char *phone;
    const char *remit_address; /* NULL: `address` */
    const char *rulebook;      /* of the accounts that it is for; NULL: any */
} Letterhead;

/* What the bills issued on some days carry. */
typedef struct {
    const char *text; /* NULL: nothing, whatever an earlier message says */
    const char *spanish;
    Date from;
    Date until;        /* included */
    const char *cycle; /* NULL: any */
} BillMessage;

/* A document for the outbox to e-mail. */
typedef struct {
    unsigned document;  /* of MAILABLE_NAMES */
    const char *number; /* as `print` takes it; NULL for a kind that has none */
    const char *title;  /* for the rep */
    const char *to;     /* NULL: there is no address, so a person must mail it */
    Language language;  /* unset: the customer's */
    bool is_copy;       /* it is the named third person's copy of a notice */
} EmailAsked;

typedef struct {
    int email;   /* from 1 on its account */
    bool failed; /* so a person must send the document another way */
    const char *how;
} EmailSettled;

/* The user who records what the outbox has sent. */
#define OUTBOX_USER "(outbox)"

/* The kinds of document that can be e-mailed, by their names for `print`. */
extern const char *const MAILABLE_NAMES[];
enum { MAILABLE_NOTICE = 1 };

extern const Schema EMAIL_ASKED_FIELDS;
extern const Schema EMAIL_SETTLED_FIELDS;
extern const Schema LETTERHEAD_FIELDS;
extern const Schema BILL_MESSAGE_FIELDS;
