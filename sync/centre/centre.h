#pragma once

/* The centre: how it answers a call, and its HTTPS server. */

#include "sync/wire/call.h"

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
