#pragma once

/* Desks and the centre, over HTTPS. docs/sync.md has the protocol.
 *
 *   desk/     rounds, HTTPS out, and both beside the event loop
 *   centre/   the routes, HTTPS in, certificates
 *   notices/  the outbox of notices, SMTP and the webhook
 *   invitation.c  inviting a desk, and joining      wire.c  what both sides use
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
    bool is_text;
    const char *news; /* for the centre's log; may be NULL */
} Response;

enum { STATUS_CLASSES = 6 };

/* What a server has done since it started. */
typedef struct {
    int64_t decided;
    int64_t differed;
    int64_t rewinds;
    int64_t copied; /* commands that showed a cache to be a copy */
    int64_t held;   /* commands that had to wait for other desks, after a restore */
    int64_t waiting;
    int64_t responses[STATUS_CLASSES];
} Tally;

/* How the centre answers a call, whatever carried it. */
Response protocol_answer(Store *centre, Arena *arena, const Call *call, Tally *tally);

/* How a desk's calls travel. It fails only if there was no response at all. */
typedef struct Transport {
    bool (*send)(struct Transport *transport, Arena *arena, const Call *call, Response *response,
                 Error *error);
} Transport;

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

/* The line that lets one desk join, once. */
const char *sync_invite(Store *centre, Arena *arena, const char *desk, const char *url,
                        Error *error);
/* Makes an empty cache at `path` for the desk that was invited. A cache that is already there joins
 * again, with its number and its outbox. */
bool sync_join(const char *path, const char *invitation, Error *error);

typedef struct Server Server;

typedef struct {
    const char *listen;      /* HOST:PORT; port 0 takes a free one */
    const char *certificate; /* the utility's own chain and its key, as PEM; may be NULL */
    const char *key;
    void (*log)(const char *line); /* may be NULL */
    ClockWatch *clock_watch;       /* may be NULL */
} ServerSetup;

/* Serves the store from threads of its own. */
Server *server_start(const char *path, ServerSetup setup, Error *error);
int server_port(const Server *server);
/* Answers the calls that it has, and waits for no other writer. */
void server_stop(Server *server);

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
