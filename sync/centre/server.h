#pragma once

/* What the files of the HTTPS server share. One thread talks to every caller and never touches the
 * store, so that nothing can stall it. It hands jobs to workers, each with a store of its own.
 *
 *   server.c    starting, the loop, stopping     requests.c  one call, from its headers to its
 * answer workers.c   the workers and their queues     health.c    /health listen.c    the socket
 * and certificates      protocol.c  the routes
 */

#include <gnutls/gnutls.h>
#include <microhttpd.h>
#include <pthread.h>

#include "sync/centre/centre.h"

enum { CONNECTIONS_MAX = 1000, BUCKETS = 4096 };

/* From `workers_give` until `finish` is called, a job and all that it uses are its worker's. */
typedef struct Job {
    /* On the worker's thread. `store` is NULL if the job has waited too long to be worth doing.
     * A writer's job is run again if the transaction that it shared with others fails. */
    void (*run)(struct Job *job, Store *store);
    /* Afterward, on the server's thread. */
    void (*finish)(struct Job *job, Server *server);
    double given_at;
    struct Job *next;
} Job;

typedef struct {
    Job *first;
    Job *last;
} Jobs;

/* A writer that must wait its turn holds up neither those who only fetch nor /health. */
typedef enum { WORKER_READER, WORKER_WRITER, WORKER_PROBER, WORKER_COUNT } WorkerKind;

typedef struct {
    Server *server;
    Store *store;
    pthread_t thread;
    bool running;
    pthread_cond_t wake;
    Jobs waiting;
    bool stalled; /* the server is stopping, and the store has been slow to answer */
} Worker;

typedef struct {
    Worker all[WORKER_COUNT];
    pthread_mutex_t lock; /* over the queues, and `dismissed` */
    bool dismissed;
    Jobs done;
    int done_fd;    /* readable while there are any */
    int unfinished; /* the server's thread's own count */
} Workers;

/* A call, from its headers until it is answered. Its connection is suspended while it waits. */
typedef struct {
    Job job;
    enum { CALL_NEW, CALL_IDENTIFIED, CALL_ARRIVING, CALL_ANSWERED } stage;
    Arena arena;
    struct MHD_Connection *connection;
    Call call;
    Buffer body;
    size_t limit;
    Desk desk; /* who is calling; no number for a stranger, and then `error` may say why */
    Error error;
    Tally tally; /* the server's when the call was handed over, for /metrics; then what it added */
    Response response;
    double held_since; /* 0: not yet held */
} Incoming;

/* Calls that are held until something happens. */
typedef struct {
    Incoming *items[CONNECTIONS_MAX];
    int count;
} HeldCalls;

/* Reading the journal's last entry, for the desks that wait for news. */
typedef struct {
    Job job;
    bool under_way;
    int64_t head; /* -1: the store failed */
} Look;

/* A trial write, for those who have asked for /health. */
typedef struct {
    Job job;
    bool under_way;
    HeldCalls askers;
    Arena arena;
    Response verdict;
    double judged_at;
    double blocked_since; /* 0: the last trial had its turn to write */
    int last_status;
} Health;

typedef struct {
    double calls; /* that have been made and not yet paid off by time */
    double at;
} Bucket;

struct Server {
    Arena arena;
    ServerSetup setup;
    gnutls_certificate_credentials_t credentials;
    struct MHD_Daemon *daemon;
    int port;
    int stop_fd;
    pthread_t thread;
    bool running;
    _Atomic bool stopping;
    bool resumed; /* a call, from within libmicrohttpd, which must then be run again at once */
    Workers workers;
    HeldCalls listeners; /* desks that wait for news */
    Look look;
    Health health;
    Bucket buckets[2][BUCKETS]; /* by address, and by desk */
    Tally tally;
};

/* listen.c. A listening socket, or -1. */
int listen_on(Arena *arena, const char *where, int *port, Error *error);
/* Loads the certificates to serve, and keeps the authority behind the utility's own. */
bool load_credentials(Server *server, Store *centre, Error *error);

/* workers.c. Whether or not they start, they must be stopped. */
bool workers_start(Server *server, const char *path, Error *error);
void workers_give(Server *server, WorkerKind kind, Job *job);
/* Finishes the jobs that have been run. */
void workers_collect(Server *server);
void workers_stop(Server *server);

/* requests.c: libmicrohttpd's callbacks. */
enum MHD_Result on_request(void *context, struct MHD_Connection *connection, const char *path,
                           const char *method, const char *version, const char *data, size_t *size,
                           void **state);
void on_completed(void *context, struct MHD_Connection *connection, void **state,
                  enum MHD_RequestTerminationCode why);
/* Gives a suspended call its answer, which must last as long as the call. */
void incoming_answer(Incoming *incoming, Response response);
/* Lets go of the listeners that have news, or have waited long enough. Called often. */
void listeners_attend(Server *server);

/* health.c. Takes a suspended call for /health, and answers it within five seconds. */
void health_ask(Server *server, Incoming *incoming);
/* Answers those who have waited too long. Called often. */
void health_attend(Server *server);
