/* Starting the desk, and where each key goes. */
#include <stdlib.h>

#include "screens/actions/actions.h"

App *app_create(Store *store, const char *user) {
    App *app = calloc(1, sizeof *app);
    if (!app)
        abort();
    app->store = store;
    app->actions = actions_all(&app->arena);
    app->width = COLUMNS_MIN;
    app->last_key_at = store_now(store);
    app->link.state = store_is_desk(store) ? LINK_STARTING : LINK_NONE;
    if (store_is_training(store) && store_sign_in(store, user, "", &app->session, &app->message))
        find_open(app);
    else
        sign_in_open(app, user);
    return app;
}

void app_destroy(App *app) {
    app_sign_out(app);
    for (int i = 0; i < VIEWS_MAX; i++) {
        arena_finish(&app->views[i].arena);
        arena_finish(&app->views[i].scratch);
    }
    arena_finish(&app->arena);
    free(app);
}

static void count_pending(App *app, Arena *arena) {
    OutboxRows pending = {0};
    OutboxRows surprises = {0};
    if (store_is_desk(app->store) && store_outbox(app->store, arena, NULL, &pending, &app->message))
        store_surprises(app->store, arena, &surprises, &app->message);
    app->wants_sync |= pending.count > app->pending;
    app->pending = pending.count;
    app->surprises = surprises.count;
}

void app_prepare(App *app, int columns) {
    bool changed = false;
    store_refresh(app->store, &changed, &app->message);
    if (app_locks_at(app) && app_locks_at(app) <= store_now(app->store))
        sign_in_lock(app);
    Date today = store_today(app->store);
    if (!app->stale && !changed && columns == app->width && date_equal(today, app->today))
        return;
    View *view = app_top(app);
    app->width = columns < COLUMNS_MIN ? COLUMNS_MIN : columns;
    app->today = today;
    app->stale = false;
    arena_reset(&view->scratch);
    count_pending(app, &view->scratch);
    int side = view->screen->beside && app->width >= 2 * COLUMNS_MIN ? COLUMNS_MIN : 0;
    view->page = (Page){.arena = &view->scratch, .width = app->width - side, .cursor_row = -1};
    view->side = (Page){.arena = &view->scratch, .width = side, .cursor_row = -1};
    view->screen->build(app, view, &view->page);
    list_arrange(view);
    if (side)
        view->screen->beside(app, view, &view->side);
}

static bool run_action(App *app, const View *view, Key key) {
    if (!app->session.user || app->lender.user)
        return false;
    EACH (action, app->actions) {
        if (key == action->typing_key || (key == action->key && !view->screen->types)) {
            action_run(app, action, view->account);
            return true;
        }
    }
    return false;
}

static void take_key(App *app, View *view, Key key) {
    const Choice *choice = page_selected(&view->page, &view->place);
    if (key == PRESS_F(12))
        emergency_open(app);
    else if (list_key(view, key) || (view->screen->key && view->screen->key(app, view, key)))
        return;
    else if (key == PRESS_ESCAPE)
        app_back(app);
    else if (key == PRESS_ENTER && choice)
        (choice->enter ? choice->enter : choice->why)(app, choice);
    else if (!run_action(app, view, key) && page_move(&view->page, &view->place, key))
        app->stale = view->side.width > 0;
}

/* A click on a named key presses it. One on a row selects it, and a second opens it. A screen is
 * given the row of its page. */
static Key clicked(App *app, View *view, Key click) {
    for (const KeySpot *spot = app->spots; spot < app->spots + app->spot_count; spot++)
        if (spot->row == click_row(click) && click_column(click) >= spot->from &&
            click_column(click) < spot->to)
            return spot->key;
    int row = click_column(click) < view->page.width
                  ? page_row_at(&view->page, &view->place, click_row(click) - 1)
                  : -1;
    if (page_select(&view->page, &view->place, row))
        return PRESS_ENTER;
    return row < 0 ? PRESS_NONE : click_at(row, click_column(click));
}

bool app_key(App *app, Key key) {
    if (key == PRESS_NONE || key == PRESS_HANGUP || key == 0)
        return key != PRESS_HANGUP;
    if (app->stale)
        app_prepare(app, app->width);
    app->message = (Error){0};
    app->stale = true;
    app->last_key_at = store_now(app->store);
    take_key(app, app_top(app), key & PRESS_CLICK ? clicked(app, app_top(app), key) : key);
    app_take_back(app);
    return !app->quit;
}

void app_set_link(App *app, const Link *link) {
    app->stale |= link->state != app->link.state || app_top(app)->screen == &SYNC_SCREEN;
    app->link = *link;
}

bool app_wants_sync(App *app) {
    bool wants = app->wants_sync;
    app->wants_sync = false;
    return wants;
}

void app_set_display(App *app, Key (*show)(void *context), void *context) {
    app->show = show;
    app->show_context = context;
}
