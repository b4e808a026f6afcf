#pragma once

/* The documents that a customer has asked for by e-mail, and has yet to get. */

#include "core/events/event.h"

enum { OPEN_EMAILS_MAX = 10 };

typedef struct {
    int number; /* from 1 on its account */
    Date asked_on;
    EmailAsked asked;
    const char *failure; /* NULL while the outbox is still trying */
} OpenEmail;

typedef struct {
    int count; /* ever asked for */
    LIST(OpenEmail) open;
} Emails;

extern const Schema EMAILS_SCHEMA;

/* Takes any event into account. The list is replaced and never changed, so a copy of `emails` that
 * was made earlier stays as it was. */
void emails_fold(Arena *arena, Emails *emails, const Event *event);
/* NULL if it is settled, or was never asked for. */
const OpenEmail *emails_find(const Emails *emails, int number);
