/* Rounds on a thread of their own, with their own connection to the cache. A second thread keeps a
 * call open at the centre, and asks for a round when that is answered. */
#include <errno.h>
#include <poll.h>
#include <pthread.h>

#include <stdlib.h>
#include <string.h>
#include <sys/eventfd.h>
#include <unistd.h>

#include "sync/desk/desk.h"
#include "sync/desk/internal.h"
#include "sync/wire/wire.h"

enum { OFFLINE_PAUSE_MS = 3000, NEWS_PAUSE_MS = 250 };

struct Background {
    Store *store;
    Transport *transport;
    Transport *listening;
    Arena arena;
    Bytes credential;
    pthread_t threads[2];
    int running;
    int stop_fd;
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

    state->tried = true;
    state->online = online;
    state->behind = progress->behind;
    state->error = *error;
    if (progress->level)
        state->level_at = store_now(background->store);
    pthread_mutex_unlock(&background->lock);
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
        poll(&nudge, 1, !online ? OFFLINE_PAUSE_MS : progress.level ? -1 : 0);
        eventfd_read(background->nudge_fd, &count);
    }
    return NULL;
}

/* The pause lets news gather when the centre is busy. */
static void *listen_for_news(void *context) {
    Background *background = context;
    struct pollfd stop = {.fd = background->stop_fd, .events = POLLIN};
    int64_t head = 0;
    for (int pause = 0; poll(&stop, 1, pause) == 0;) {
        Arena arena = {0};
        Bytes body = {0};
        bool answered =
            call_centre(background->listening, &arena,
                        &(Call){PATH_WAIT, background->credential, head_as_body(&arena, head)},
                        &body, &(Error){0});
        head = answered ? head_in(body) : 0;
        pause = answered ? NEWS_PAUSE_MS : OFFLINE_PAUSE_MS;
        background_nudge(background);
        arena_finish(&arena);
    }
    return NULL;
}

static bool launch(Background *background, Error *error) {
    if (background->nudge_fd < 0 || background->news_fd < 0 || background->stop_fd < 0)
        return FAIL(error, ERROR_STORE, "cannot start syncing: %s", strerror(errno));
    background->credential = from_hex(
        &background->arena, store_setting(background->store, &background->arena, "credential"));
    while (background->running < 2 &&
           start_quiet_thread(&background->threads[background->running],
                              background->running ? listen_for_news : keep_level, background))
        background->running++;
    return background->running == 2 ||
           FAIL(error, ERROR_STORE, "cannot start a thread for syncing");
}

Background *background_start(const char *path, Error *error) {
    Background *background = calloc(1, sizeof *background);
    if (!background)
        abort();
    pthread_mutex_init(&background->lock, NULL);
    background->nudge_fd = eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK);
    background->news_fd = eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK);
    background->store = store_open(path, error);
    background->stop_fd = eventfd(0, EFD_CLOEXEC);
    if (background->store &&
        (background->transport = https_for_desk(background->store, error)) != NULL)
        background->listening = https_for_desk(background->store, error);
    if (background->listening && launch(background, error))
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
    eventfd_write(background->stop_fd, 1);
    if (background->running) {
        https_cancel(background->transport);
        https_cancel(background->listening);
    }
    for (int i = 0; i < background->running; i++)
        pthread_join(background->threads[i], NULL);
    https_destroy(background->transport);
    https_destroy(background->listening);
    arena_finish(&background->arena);
    close(background->stop_fd);
    store_close(background->store);
    close(background->nudge_fd);
    close(background->news_fd);
    pthread_mutex_destroy(&background->lock);
    free(background);
}
