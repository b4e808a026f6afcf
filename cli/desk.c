/* The event loop: the terminal, the screens and the background sync, wired together. */
#include "cli/cli.h"
#include "screens/screens.h"

/* With nothing else to wake it, the loop looks this often for other terminals' work. */
enum { LOOK_AGAIN_MS = 2000 };

static void pass_on_state(App *app, Background *background) {
    SyncState state = background_state(background);
    app_set_link(app, &(Link){!state.tried   ? LINK_STARTING
                              : state.online ? LINK_ONLINE
                                             : LINK_OFFLINE,
                              state.level_at, state.behind, state.error});
}

static void loop(App *app, Background *background) {
    Canvas canvas = {0};
    do {
        int rows;
        int columns;
        if (background)
            pass_on_state(app, background);
        terminal_size(&rows, &columns);
        app_prepare(app, columns);
        canvas_reset(&canvas, rows, columns);
        app_draw(app, &canvas);
        terminal_paint(&canvas);
        app_rest(app);
        if (background && app_wants_sync(app))
            background_nudge(background);
    } while (
        app_key(app, terminal_key(background ? background_fd(background) : -1, LOOK_AGAIN_MS)));
    canvas_finish(&canvas);
}

bool desk_run(Cli *cli) {
    Background *background = NULL;
    if (store_is_desk(cli->store) &&
        !(background = background_start(store_path(cli->store), &cli->error)))
        return false;
    bool opened = terminal_open();
    if (opened) {
        App *app = app_create(cli->store, cli_user(cli));
        loop(app, background);
        app_destroy(app);
        terminal_close();
    }
    if (background)
        background_stop(background);
    return opened || FAIL(&cli->error, ERROR_INPUT,
                          "the desk needs a terminal that TERM names; scripts use `apply`");
}

const Subcommand DESK_SUBCOMMAND = {"desk", "", "Open the desk, which is the default",
                                    .needs = NEEDS_STORE, .run = desk_run};
