#pragma once

/* What the files of the HTTPS server share. All of it belongs to the server's one thread. */

#include <gnutls/gnutls.h>
#include <microhttpd.h>
#include <pthread.h>

#include "sync/internal.h"

enum { CONNECTIONS_MAX = 1000, BUCKETS = 4096 };

typedef struct {
    double calls; /* that have been made and not yet paid off by time */
    double at;
} Bucket;

/* A call that is being read, or is held until there is news. */
typedef struct {
    Arena arena;
    Buffer body;
    size_t limit;
    struct MHD_Connection *connection;
    int64_t held_since; /* 0: not yet held */
    int64_t after;
} Incoming;

struct Server {
    Arena arena;
    Store *store;
    ServerSetup setup;
    gnutls_certificate_credentials_t credentials;
    struct MHD_Daemon *daemon;
    int port;
    int stop_fd;
    pthread_t thread;
    bool running;
    bool stopping;
    Incoming *held[CONNECTIONS_MAX];
    int held_count;
    Bucket buckets[2][BUCKETS]; /* by address, and by desk */
    Tally tally;
};

/* listen.c. A listening socket, or -1. */
int listen_on(Arena *arena, const char *where, int *port, Error *error);
/* Loads the certificates to serve, and keeps the authority behind the utility's own. */
bool load_credentials(Server *server, Error *error);

/* requests.c: libmicrohttpd's callbacks. */
enum MHD_Result on_request(void *context, struct MHD_Connection *connection, const char *path,
                           const char *method, const char *version, const char *data, size_t *size,
                           void **state);
void on_completed(void *context, struct MHD_Connection *connection, void **state,
                  enum MHD_RequestTerminationCode why);
/* Lets go of the held calls that have news, or have waited long enough. */
void release_held(Server *server);
double monotonic_seconds(void);
