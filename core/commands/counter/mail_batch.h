#pragma once

/* A batch of mailed checks, as a clerk keys it. */

#include "core/record/schema.h"

typedef struct {
    const char *account;
    Money amount;
    const char *reference; /* the check's number */
} MailedCheck;

typedef struct {
    Money total; /* from the adding machine's tape */
    int count;
    LIST(MailedCheck) payments;
    Date paid_on;
    const char *name;
} MailBatchFields;

enum { MAIL_BATCH_MAX = 300 };
