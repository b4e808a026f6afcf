/* The stack of views. */
#include "screens/frame/app.h"

View *app_top(App *app) {
    return &app->views[app->depth - 1];
}

static void keep(App *app, View *view) {
    if (view->screen->keep)
        view->screen->keep(app, view);
}

void app_keep(App *app) {
    for (int i = 0; i < app->depth; i++)
        keep(app, &app->views[i]);
    app->unkept = false;
}

/* The view's memory stays until its place is used again, as the caller may be running in it. */
void app_back(App *app) {
    keep(app, app_top(app));
    app->depth -= app->depth > 1;
}

void app_clear(App *app) {
    app_keep(app);
    app->depth = 0;
}

View *app_open_with(App *app, const Screen *screen, const char *account, Arena arena, void *state) {
    app->depth += app->depth < VIEWS_MAX;
    View *view = app_top(app);
    View old = *view;
    *view = (View){.screen = screen, .arena = arena, .state = state};
    view->account = arena_string(&view->arena, account);
    if (screen->reason && text_equal(view->account, app->call.account))
        app->call.looked_for = screen->reason;
    arena_finish(&old.arena);
    arena_finish(&old.scratch);
    app->stale = true;
    return view;
}

View *app_open(App *app, const Screen *screen, const char *account, int number) {
    View *view = app_open_with(app, screen, account, (Arena){0}, NULL);
    view->number = number;
    return view;
}

void app_say(App *app, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    app->message.code = ERROR_NONE;
    vsnprintf(app->message.message, sizeof app->message.message, format, arguments);
    va_end(arguments);
}

const RuleBook *app_book(const App *app, const Account *account) {
    return book_on(catalog_book(store_catalog(app->store), account->opened->rulebook), app->today);
}

bool app_account(App *app, View *view, Page *page, Outcome *account) {
    Error error;
    if (!store_view(app->store, page->arena, view->account, account, &error))
        page_line(page, STYLE_ALERT, "%s", error.message);
    else if (!account->standing)
        page_line(page, STYLE_ALERT, "Account %s is not open. Its balance is %s.", view->account,
                  USD(account->account->balance));
    else
        return true;
    return false;
}

Reply app_preview(App *app, Arena *arena, Command command) {
    Reply reply;
    Error error;
    command.preview = true;
    if (store_apply(app->store, arena, &app->session, &command, &reply, &error))
        return reply;
    return reply_invalid(arena, "store", error.message);
}

bool app_keep_working(App *app) {
    View *view = app_top(app);
    arena_reset(&view->scratch);
    view->page = (Page){.arena = &view->scratch, .width = app->width, .cursor_row = -1};
    view->side = (Page){0};
    view->screen->build(app, view, &view->page);
    Key key = app->show ? app->show(app->show_context) : PRESS_NONE;
    app->quit |= key == PRESS_HANGUP;
    return !app->quit && key != PRESS_ESCAPE;
}
