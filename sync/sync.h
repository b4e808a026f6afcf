#pragma once

/* Desks and the centre, over HTTPS. docs/sync.md has the protocol.
 *
 *   authority.c   the centre's certificates     invitation.c  inviting a desk, and joining
 *   protocol.c    requests and their answers    client.c      a desk's rounds
 *   server.c      HTTPS in                      https.c       HTTPS out
 *   background.c  rounds beside the event loop  courier.c     the outbox of notices
 *   carriers.c    SMTP and the webhook
 */

#include "db/db.h"

enum { REQUEST_BYTES_MAX = 4 << 20, RESPONSE_BYTES_MAX = 16 << 20 };

typedef struct {
    const char *path;
    Bytes credential; /* may be empty */
    Bytes body;
} Call;

typedef struct {
    int status; /* as in HTTP; other than 200, the body is a message */
    Bytes body;
} Response;

/* How the centre answers a call, whatever carried it. */
Response protocol_answer(Store *centre, Arena *arena, const Call *call);

/* How a desk's calls travel. It fails only if there was no response at all. */
typedef struct Transport {
    bool (*send)(struct Transport *transport, Arena *arena, const Call *call, Response *response,
                 Error *error);
} Transport;

/* Trusts `authority` (PEM) and nothing else. A call gives up soon after `*cancel` is set. */
Transport *https_create(const char *url, const char *authority, const _Atomic bool *cancel,
                        Error *error);
Transport *https_for_desk(Store *desk, const _Atomic bool *cancel, Error *error);
void https_destroy(Transport *transport);

typedef struct {
    int64_t fetched; /* entries */
    int64_t behind;  /* entries still to fetch */
    bool level;
} Progress;

/* One bounded exchange. It may be cut off, and repeated, at any point. */
bool sync_round(Store *desk, Transport *transport, Progress *progress, Error *error);
bool sync_until_level(Store *desk, Transport *transport, Progress *progress, Error *error);

/* The line that lets one desk join, once. */
const char *sync_invite(Store *centre, Arena *arena, const char *desk, const char *url,
                        Error *error);
/* Makes an empty cache at `path` for the desk that was invited. */
bool sync_join(const char *path, const char *invitation, Error *error);

typedef struct Server Server;

/* Serves the store from a thread of its own. `listen` is HOST:PORT, and port 0 takes a free one. */
Server *server_start(const char *path, const char *listen, Error *error);
int server_port(const Server *server);
void server_stop(Server *server);

typedef struct Background Background;

typedef struct {
    bool tried;
    bool online;
    int64_t level_at; /* seconds since 1970; 0: never */
    int64_t behind;
    Error error; /* why it is not online */
} SyncState;

/* Keeps a desk's cache level from a thread of its own. */
Background *background_start(const char *path, Error *error);
/* Becomes readable when the state or the cache has changed; background_state clears it. */
int background_fd(const Background *background);
SyncState background_state(Background *background);
/* Asks for a round now. */
void background_nudge(Background *background);
void background_stop(Background *background);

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
} Round;

/* Tries each notice in the outbox once, and records on its account those that are settled. */
bool courier_round(Store *centre, const Carriers *carriers, Round *round, Error *error);
