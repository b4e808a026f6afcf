#pragma once

/* What the desk and the centre both use. */

#include <pthread.h>

#include "formats/formats.h"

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

const char *to_hex(Arena *arena, Bytes bytes);
/* Empty if it is not hexadecimal. */
Bytes from_hex(Arena *arena, const char *hex);

/* The body of a wait, and of its answer. */
Bytes head_as_body(Arena *arena, int64_t head);
int64_t head_in(Bytes body);
/* Signals are the main thread's business, so this one has all of them blocked. */
bool start_quiet_thread(pthread_t *thread, void *(*run)(void *), void *context);
