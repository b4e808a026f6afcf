/* The threads that use the store on the server's behalf. */
#include <sys/eventfd.h>
#include <unistd.h>

#include "sync/centre/server.h"
#include "sync/wire/wire.h"

enum { STALE_SECONDS = 30, WRITTEN_TOGETHER_MAX = 64 };

/* How long a job may wait for another writer, counted from when it was given. */
static const double PATIENCE_SECONDS[WORKER_COUNT] = {
    [WORKER_READER] = 5, [WORKER_WRITER] = 20, [WORKER_PROBER] = 1};

static void jobs_add(Jobs *jobs, Job *job) {
    job->next = NULL;
    *(jobs->first ? &jobs->last->next : &jobs->first) = job;
    jobs->last = job;
}

/* The first `most` that wait. None once the workers are dismissed. */
static Jobs next_jobs(Workers *workers, Worker *worker, int most) {
    Jobs jobs = {0};
    pthread_mutex_lock(&workers->lock);
    while (!worker->waiting.first && !workers->dismissed)
        pthread_cond_wait(&worker->wake, &workers->lock);
    for (Job *job; most-- > 0 && (job = worker->waiting.first) != NULL;) {
        worker->waiting.first = job->next;
        jobs_add(&jobs, job);
    }
    pthread_mutex_unlock(&workers->lock);
    return jobs;
}

/* Returns whether the job is still worth doing. */
static bool set_patience(const Worker *worker, const Job *job) {
    Server *server = worker->server;
    double waited = monotonic_seconds() - job->given_at;
    double patience = PATIENCE_SECONDS[worker - server->workers.all] - waited;
    store_set_patience(worker->store, (Patience){(int)(patience * 1000), &server->stopping});
    return waited <= STALE_SECONDS && !worker->stalled;
}

/* One commit serves them all. If any of them fails, none has happened. */
static bool run_together(const Worker *worker, Jobs jobs) {
    Error error;
    if (jobs.first == jobs.last || !set_patience(worker, jobs.first) ||
        !store_begin(worker->store, &error))
        return false;
    for (Job *job = jobs.first; job; job = job->next)
        job->run(job, worker->store);
    return store_commit(worker->store, &error);
}

static void hand_back(Workers *workers, Job *job) {
    pthread_mutex_lock(&workers->lock);
    jobs_add(&workers->done, job);
    pthread_mutex_unlock(&workers->lock);
    eventfd_write(workers->done_fd, 1);
}

/* A server that is stopping waits out only one slow job. */
static void note_stall(Worker *worker, double began) {
    worker->stalled |= worker->server->stopping && monotonic_seconds() - began > 1;
}

static void *work(void *context) {
    Worker *worker = context;
    Server *server = worker->server;
    Workers *workers = &server->workers;
    int most = worker == &workers->all[WORKER_WRITER] ? WRITTEN_TOGETHER_MAX : 1;
    for (Jobs jobs; (jobs = next_jobs(workers, worker, most)).first != NULL;) {
        double began = monotonic_seconds();
        bool done = run_together(worker, jobs);
        note_stall(worker, began);
        for (Job *job = jobs.first, *next; job; job = next) {
            next = job->next;
            began = monotonic_seconds();
            if (!done)
                job->run(job, set_patience(worker, job) ? worker->store : NULL);
            note_stall(worker, began);
            hand_back(workers, job);
        }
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
