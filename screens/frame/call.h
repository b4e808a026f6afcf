#pragma once

/* The call in hand. */

#include "screens/screens.h"

typedef struct {
    char account[IDENTIFIER_BYTES_MAX + 1]; /* empty: none yet */
    bool verified;
    CallReason reason;     /* going by what has been done; unset: nothing has */
    CallReason looked_for; /* likewise, by what has been looked at */
    Editor done;           /* a line for each thing, as the start of a note */
} CallInHand;

/* Makes the account the call's. On another than before, the call starts afresh. */
void call_turn_to(App *app, const char *account);
/* Adds a line to what has been done on the account. The first reason given stands. */
void call_add(App *app, const char *account, CallReason reason, const char *line);
/* The language that the customer prefers. */
Language caller_language(const Account *account);
