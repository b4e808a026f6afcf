/* Rounds on a thread of their own, with their own connection to the cache. */
#include <errno.h>
#include <poll.h>
#include <pthread.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/eventfd.h>
#include <unistd.h>

#include "sync/internal.h"

enum { ONLINE_PAUSE_MS = 900, OFFLINE_PAUSE_MS = 3000 };

struct Background {
    Store *store;
    Transport *transport;
    pthread_t thread;
    bool running;
    _Atomic bool stopping;
    int nudge_fd;
    int news_fd;
    pthread_mutex_t lock; /* over `state` */
    SyncState state;
};

static void publish(Background *background, bool online, const Progress *progress,
                    const Error *error) {
    pthread_mutex_lock(&background->lock);
    SyncState *state = &background->state;
    bool news = progress->fetched || !progress->level || !state->online;
    state->tried = true;
    state->online = online;
    state->behind = progress->behind;
    state->error = *error;
    if (progress->level)
        state->level_at = store_now(background->store);
    pthread_mutex_unlock(&background->lock);
    if (news)
        eventfd_write(background->news_fd, 1);
}

static void *keep_level(void *context) {
    Background *background = context;
    while (!background->stopping) {
        Progress progress = {0};
        Error error = {0};
        bool online = sync_round(background->store, background->transport, &progress, &error);
        publish(background, online, &progress, &error);
        struct pollfd nudge = {.fd = background->nudge_fd, .events = POLLIN};
        eventfd_t count;
        poll(&nudge, 1, !online ? OFFLINE_PAUSE_MS : progress.level ? ONLINE_PAUSE_MS : 0);
        eventfd_read(background->nudge_fd, &count);
    }
    return NULL;
}

/* Signals are the event loop's business, so the thread starts with all of them blocked. */
static bool launch(Background *background, Error *error) {
    if (background->nudge_fd < 0 || background->news_fd < 0)
        return FAIL(error, ERROR_STORE, "cannot start syncing: %s", strerror(errno));
    sigset_t all;
    sigset_t before;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    int result = pthread_create(&background->thread, NULL, keep_level, background);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    background->running = result == 0;
    return background->running ||
           FAIL(error, ERROR_STORE, "cannot start syncing: %s", strerror(result));
}

Background *background_start(const char *path, Error *error) {
    Background *background = calloc(1, sizeof *background);
    if (!background)
        abort();
    pthread_mutex_init(&background->lock, NULL);
    background->nudge_fd = eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK);
    background->news_fd = eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK);
    background->store = store_open(path, error);
    if (background->store)
        background->transport = https_for_desk(background->store, &background->stopping, error);
    if (background->transport && launch(background, error))
        return background;
    background_stop(background);
    return NULL;
}

int background_fd(const Background *background) {
    return background->news_fd;
}

SyncState background_state(Background *background) {
    eventfd_t count;
    eventfd_read(background->news_fd, &count);
    pthread_mutex_lock(&background->lock);
    SyncState state = background->state;
    pthread_mutex_unlock(&background->lock);
    return state;
}

void background_nudge(Background *background) {
    eventfd_write(background->nudge_fd, 1);
}

void background_stop(Background *background) {
    background->stopping = true;
    background_nudge(background);
    if (background->running)
        pthread_join(background->thread, NULL);
    https_destroy(background->transport);
    store_close(background->store);
    close(background->nudge_fd);
    close(background->news_fd);
    pthread_mutex_destroy(&background->lock);
    free(background);
}
