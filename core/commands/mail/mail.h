#pragma once

/* The fields of the commands that e-mail a document. */

#include "core/commands/commands.h"

typedef struct {
    unsigned document;  /* of MAILABLE_NAMES */
    const char *number; /* as `print` takes it; NULL: the latest */
    const char *to;     /* NULL: the account's address */
    Language language;  /* unset: the customer's */
} EmailDocumentFields;

/* Where a document goes unless another address is given; NULL if there is none. */
static inline const char *account_email(const Account *account) {
    return text_or(account->contact.email, account->prepaid ? account->channels.email : NULL);
}
