#pragma once

#include <pthread.h>

#include "formats/formats.h"
#include "sync/sync.h"

/* The name in every centre's certificate. A desk trusts only its own centre's authority, so the
 * name need not change with the address at which the centre is reached. */
#define CENTRE_NAME "centre.meterdesk.invalid"

#define PATH_AUTHORITY "/v1/authority"
#define PATH_JOIN "/v1/join"
#define PATH_SYNC "/v1/sync"
#define PATH_WAIT "/v1/wait"
#define PATH_NAMED_AUTHORITY "/v1/named-authority"
#define PATH_HEALTH "/health"
#define PATH_METRICS "/metrics"

enum {
    HTTP_OK = 200,
    HTTP_BAD_REQUEST = 400,
    HTTP_FORBIDDEN = 403,
    HTTP_NOT_FOUND = 404,
    HTTP_CONFLICT = 409,
    HTTP_TOO_LARGE = 413,
    HTTP_UNDELIVERABLE = 422,
    HTTP_TOO_MANY = 429,
    HTTP_UNAVAILABLE = 503,
};

typedef struct {
    int number;
    const char *name;
    bool training;
    const char *authority; /* the centre's own */
} Welcome;

typedef struct {
    Bytes code;
    int number; /* of a desk that is joining again */
} Joining;

extern const Schema WELCOME_SCHEMA;
extern const Schema JOINING_SCHEMA;

/* Whether answering the call takes a turn to write. */
bool protocol_writes(Arena *arena, const Call *call);

Response say(Arena *arena, int status, const char *text);
Response failure(Arena *arena, const Error *error);

/* Both as PEM. */
typedef struct {
    const char *certificate;
    const char *key;
} Identity;

/* The centre's certificate authority, which is made when it is first needed. */
bool authority_of(Store *centre, Arena *arena, Identity *authority, Error *error);
/* A new server certificate from it. */
bool authority_issue(Arena *arena, const Identity *authority, const char *name, Date calendar,
                     Identity *server, Error *error);
/* SHA-256 of the one certificate in `pem`, and that certificate alone as PEM. */
bool authority_fingerprint(Arena *arena, Bytes pem, Bytes *fingerprint, const char **certificate,
                           Error *error);

/* Whether it is https://HOST[:PORT]; if so, gives HOST:PORT. */
const char *https_address(Arena *arena, const char *url, Error *error);
/* Sends the call, and fails with the centre's message unless it was answered with 200. */
bool call_centre(Transport *transport, Arena *arena, const Call *call, Bytes *body, Error *error);

const char *to_hex(Arena *arena, Bytes bytes);
/* Empty if it is not hexadecimal. */
Bytes from_hex(Arena *arena, const char *hex);

/* The body of a wait, and of its answer. */
Bytes head_as_body(Arena *arena, int64_t head);
int64_t head_in(Bytes body);
/* Signals are the main thread's business, so this one has all of them blocked. */
bool start_quiet_thread(pthread_t *thread, void *(*run)(void *), void *context);
