#pragma once

/* A call from a desk to its centre, and what carries it. */

#include "db/db.h"

enum { REQUEST_BYTES_MAX = 4 << 20, RESPONSE_BYTES_MAX = 16 << 20 };

typedef struct {
    const char *path;
    Bytes credential; /* may be empty */
    Bytes body;
    Upload *upload; /* at the centre: the body of a sync, once it has been read and found sound */
} Call;

typedef struct {
    int status; /* as in HTTP; other than 200, the body is a message */
    Bytes body;
    bool is_text;
    const char *news; /* for the centre's log; may be NULL */
} Response;

/* How a desk's calls travel. It fails only if there was no response at all. */
typedef struct Transport {
    bool (*send)(struct Transport *transport, Arena *arena, const Call *call, Response *response,
                 Error *error);
} Transport;
