/* The event loop: the terminal, the screens and the background sync, wired together. */
#include <stdlib.h>
#include <unistd.h>

#include "cli/desk/desk.h"
#include "screens/screens.h"

/* The loop sleeps until a key, a write to the store, news of the centre, the lock or the hour. A
 * write shows only once it is committed, so it is looked for a few times. */
enum { SETTLE_MS = 100, SETTLE_LOOKS = 5, POLL_MS = 2000, SECONDS_AN_HOUR = 3600 };

typedef struct {
    App *app;
    Store *store;
    Background *background;
    int watch_fd;
    int looks_left;
    Canvas canvas;
} Loop;

static void pass_on_state(const Loop *loop) {
    SyncState state = background_state(loop->background);
    app_set_link(loop->app, &(Link){!state.tried   ? LINK_STARTING
                                    : state.online ? LINK_ONLINE
                                                   : LINK_OFFLINE,
                                    state.level_at, state.behind, state.error});
}

static int sleep_ms(Loop *loop) {
    char events[4096];
    int64_t now = store_now(loop->store);
    int64_t until = now - now % SECONDS_AN_HOUR + SECONDS_AN_HOUR;
    int64_t wakes_at = app_wakes_at(loop->app);
    while (loop->watch_fd >= 0 && read(loop->watch_fd, events, sizeof events) > 0)
        loop->looks_left = SETTLE_LOOKS;
    if (loop->looks_left > 0) {
        loop->looks_left--;
        return SETTLE_MS;
    }
    until = wakes_at > now && wakes_at < until ? wakes_at : until;
    return loop->watch_fd < 0 ? POLL_MS : (int)(until - now) * 1000;
}

/* While writes keep coming they are looked for on a timer, and do not each wake the loop. */
static Key next_key(Loop *loop) {
    int timeout_ms = sleep_ms(loop);
    int watched[] = {loop->background ? background_fd(loop->background) : -1,
                     timeout_ms == SETTLE_MS ? -1 : loop->watch_fd};
    return terminal_key(watched, timeout_ms);
}

static void paint(Loop *loop, int rows, int columns) {
    canvas_reset(&loop->canvas, rows, columns);
    app_draw(loop->app, &loop->canvas);
    terminal_paint(&loop->canvas);
}

static Key show_work(void *context) {
    int rows;
    int columns;
    terminal_size(&rows, &columns);
    paint(context, rows, columns);
    return terminal_key((const int[]){-1, -1}, 0);
}

static void run_loop(Loop *loop) {
    app_set_display(loop->app, show_work, loop);
    do {
        int rows;
        int columns;
        if (loop->background)
            pass_on_state(loop);
        terminal_size(&rows, &columns);
        app_prepare(loop->app, columns);
        paint(loop, rows, columns);
        app_rest(loop->app);
        if (loop->background && app_wants_sync(loop->app))
            background_nudge(loop->background);
    } while (app_key(loop->app, next_key(loop)));
    canvas_finish(&loop->canvas);
}

bool desk_run(Cli *cli) {
    Background *background = NULL;
    if (store_is_desk(cli->store) &&
        !(background = background_start(store_path(cli->store), &cli->error)))
        return false;
    bool opened = terminal_open(!text_equal(getenv("METERDESK_MOUSE"), "no"));
    if (opened) {
        Loop loop = {app_create(cli->store, cli_user(cli)), cli->store, background,
                     store_watch(cli->store)};
        run_loop(&loop);
        app_destroy(loop.app);
        if (loop.watch_fd >= 0)
            close(loop.watch_fd);
        terminal_close();
    }
    if (background)
        background_stop(background);
    return opened || FAIL(&cli->error, ERROR_INPUT,
                          "the desk needs a terminal that TERM names; scripts use `apply`");
}

const Subcommand DESK_SUBCOMMAND = {"desk", "", "Open the desk, which is the default",
                                    .needs = NEEDS_STORE, .run = desk_run};
