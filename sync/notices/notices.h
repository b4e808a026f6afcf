#pragma once

/* The outbox of notices. */

#include "db/db.h"

/* How notices reach customers. Any may be NULL. */
typedef struct {
    const char *smtp_url;
    const char *smtp_login; /* USER:PASSWORD */
    const char *from;
    const char *webhook_url;
    const char *webhook_token;
    const char *authority_path; /* to trust in place of the system's */
} Carriers;

typedef struct {
    int sent;
    int failed; /* on every one of the customer's channels */
    int waiting;
    void (*on_trouble)(const char *letter, const char *why);
    const _Atomic bool *stopping; /* once it is true, the round ends within seconds; may be NULL */
} Round;

/* Tries each notice in the outbox once, and records on its account those that are settled. */
bool courier_round(Store *centre, const Carriers *carriers, Round *round, Error *error);
