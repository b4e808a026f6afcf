/* The threads that use the store on the server's behalf. */
#include <sys/eventfd.h>
#include <unistd.h>

#include "sync/centre/server.h"
#include "sync/wire/wire.h"

enum { STALE_SECONDS = 30 };

/* How long a job may wait for another writer, counted from when it was given. */
static const double PATIENCE_SECONDS[WORKER_COUNT] = {
    [WORKER_READER] = 5, [WORKER_WRITER] = 20, [WORKER_PROBER] = 1};

static void jobs_add(Jobs *jobs, Job *job) {
    job->next = NULL;
    *(jobs->first ? &jobs->last->next : &jobs->first) = job;
    jobs->last = job;
}

/* NULL once the workers are dismissed. */
static Job *next_job(Workers *workers, Worker *worker) {
    pthread_mutex_lock(&workers->lock);
    while (!worker->waiting.first && !workers->dismissed)
        pthread_cond_wait(&worker->wake, &workers->lock);
    Job *job = worker->waiting.first;
    if (job)
        worker->waiting.first = job->next;
    pthread_mutex_unlock(&workers->lock);
    return job;
}

static void *work(void *context) {
    Worker *worker = context;
    Server *server = worker->server;
    Workers *workers = &server->workers;
    bool stalled = false;
    for (Job *job; (job = next_job(workers, worker)) != NULL;) {
        double began = monotonic_seconds();
        double waited = began - job->given_at;
        double patience = PATIENCE_SECONDS[worker - workers->all] - waited;
        store_set_patience(worker->store, (Patience){(int)(patience * 1000), &server->stopping});
        job->run(job, waited > STALE_SECONDS || stalled ? NULL : worker->store);
        stalled |= server->stopping && monotonic_seconds() - began > 1;
        pthread_mutex_lock(&workers->lock);
        jobs_add(&workers->done, job);
        pthread_mutex_unlock(&workers->lock);
        eventfd_write(workers->done_fd, 1);
    }
    return NULL;
}

bool workers_start(Server *server, const char *path, Error *error) {
    Workers *workers = &server->workers;
    pthread_mutex_init(&workers->lock, NULL);
    workers->done_fd = eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK);
    for (int i = 0; i < WORKER_COUNT; i++)
        pthread_cond_init(&workers->all[i].wake, NULL);
    for (int i = 0; i < WORKER_COUNT; i++) {
        Worker *worker = &workers->all[i];
        worker->server = server;
        worker->store = store_open(path, error);
        if (!worker->store)
            return false;
        store_watch_clock(worker->store, server->setup.clock_watch);
        worker->running =
            workers->done_fd >= 0 && start_quiet_thread(&worker->thread, work, worker);
        if (!worker->running)
            return FAIL(error, ERROR_NETWORK, "cannot start the server's threads");
    }
    return true;
}

void workers_give(Server *server, WorkerKind kind, Job *job) {
    Workers *workers = &server->workers;
    job->given_at = monotonic_seconds();
    workers->unfinished++;
    pthread_mutex_lock(&workers->lock);
    jobs_add(&workers->all[kind].waiting, job);
    pthread_cond_signal(&workers->all[kind].wake);
    pthread_mutex_unlock(&workers->lock);
}

void workers_collect(Server *server) {
    Workers *workers = &server->workers;
    eventfd_read(workers->done_fd, &(eventfd_t){0});
    pthread_mutex_lock(&workers->lock);
    Job *job = workers->done.first;
    workers->done.first = NULL;
    pthread_mutex_unlock(&workers->lock);
    for (Job *next; job; job = next) {
        next = job->next;
        workers->unfinished--;
        job->finish(job, server);
    }
}

void workers_stop(Server *server) {
    Workers *workers = &server->workers;
    pthread_mutex_lock(&workers->lock);
    workers->dismissed = true;
    pthread_mutex_unlock(&workers->lock);
    for (int i = 0; i < WORKER_COUNT; i++) {
        Worker *worker = &workers->all[i];
        pthread_cond_signal(&worker->wake);
        if (worker->running)
            pthread_join(worker->thread, NULL);
        pthread_cond_destroy(&worker->wake);
        store_close(worker->store);
    }
    close(workers->done_fd);
    pthread_mutex_destroy(&workers->lock);
}
