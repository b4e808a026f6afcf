#pragma once

/* A desk's rounds: over HTTPS, one at a time or in the background. */

#include "sync/wire/call.h"

/* Whom a desk takes for its centre. Each is an authority as PEM, or NULL. */
typedef struct {
    const char *named; /* vouches for the host's own name, and is tried first */
    const char *own;   /* the centre's, which vouches for the centre at any address */
} Trust;

/* Trusts those and nothing else. */
Transport *https_create(const char *url, Trust trust, Error *error);
Transport *https_for_desk(Store *desk, Error *error);
/* From any thread: makes the call in progress, and all later ones, give up. */
void https_cancel(Transport *transport);
void https_destroy(Transport *transport);

/* One bounded exchange. It may be cut off, and repeated, at any point. */
bool sync_round(Store *desk, Transport *transport, Progress *progress, Error *error);
bool sync_until_level(Store *desk, Transport *transport, Progress *progress, Error *error);

typedef struct Background Background;

typedef struct {
    bool tried;
    bool online;
    int64_t level_at; /* seconds since 1970; 0: never */
    int64_t behind;
    Error error; /* why it is not online */
} SyncState;

/* Keeps a desk's cache level from threads of its own, which sleep until there is news. */
Background *background_start(const char *path, Error *error);
/* Becomes readable when the state or the cache has changed; background_state clears it. */
int background_fd(const Background *background);
SyncState background_state(Background *background);
/* Asks for a round now. */
void background_nudge(Background *background);
void background_stop(Background *background);
