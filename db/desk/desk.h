#pragma once

/* A desk's cache, and its side of a round.
 *
 *   round.c  what is sent, and what comes back     lost.c  commands that a restore lost
 *   rebuild.c  replacing a damaged cache
 */

#include "db/exchange/exchange.h"

typedef struct {
    int64_t fetched; /* entries */
    int64_t behind;  /* entries still to fetch */
    int64_t head;
    int64_t stale; /* accounts still to be listed */
    bool rewound;  /* the centre had gone back in time */
    bool level;
} Progress;

/* At a desk: the next round's request, and what came back. */
bool store_upload(Store *store, Arena *arena, Upload *upload, Error *error);
bool store_download(Store *store, const Upload *upload, const Download *download,
                    Progress *progress, Error *error);
/* Replaces a cache by an empty one with the same identity and outbox. The old is kept as .damaged.
 */
bool store_rebuild(const char *path, Error *error);
