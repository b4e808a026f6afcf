#pragma once

/* What the store's own events say about who holds power over whom. It is part of the catalog. */

#include "core/events/event.h"

/* A request about the whole store, such as the review of a password reset. */
typedef struct {
    Event asked;
    Event answer; /* its body is NULL while the request is open */
} StoreRequest;

typedef struct {
    const char *user;
    const char *by;
    Date on;
} PasswordReset;

typedef struct {
    LIST(StoreRequest) requests;
    LIST(PasswordReset) resets;
    Events acts;
} Oversight;

/* `known` is the user as they were before an EVENT_USER_SET, or NULL. */
void oversight_apply(Arena *arena, Oversight *oversight, const Event *event, const User *known);
/* Whether giving `user` in place of `known` lets `by` know another person's password. */
bool oversight_is_reset(const User *known, const User *user, const char *by);
/* The last day on which `by` reset the password of `user`; unset if they never have. */
Date oversight_reset_on(const Oversight *oversight, const char *user, const char *by);
