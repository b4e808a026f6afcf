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

extern const Schema LETTERHEAD_FIELDS;
extern const Schema BILL_MESSAGE_FIELDS;
