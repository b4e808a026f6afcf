/* A file being loaded, and then all that the import had to say. */
#include <string.h>

#include "screens/loading/loading.h"

enum { NEWS_KEPT = 500, THOUSAND = 1000, PERCENT_WIDTH = 6 };

typedef struct {
    App *app;
    View *view;
    const char *path;
    int thousandths;
    bool ended;
    ImportEnding ending;
    Error error;
    Remarks heard[2]; /* by NewsKind */
    long unkept;
} Loading;

static void show_bar(Page *page, int thousandths) {
    int width = page->width - 2 - PERCENT_WIDTH;
    int filled = width * thousandths / THOUSAND;
    page_row(page);
    page_fill(page, 1, width, STYLE_DIM, "░");
    if (filled)
        page_fill(page, 1, filled, STYLE_GOOD, "█");
    page_right(page, page->width - 1, STYLE_BOLD, "%d%%", thousandths / 10);
}

/* It reads nothing from the store, which is in the middle of a batch until the import ends. */
static void build(App *app, View *view, Page *page) {
    (void)app;
    const Loading *loading = view->state;
    page_line(page, STYLE_BOLD, "%s %s",
              !loading->ended                     ? "Loading"
              : loading->ending == IMPORT_WHOLE   ? "Loaded all of"
              : loading->ending == IMPORT_PARTIAL ? "Loaded only part of"
                                                  : "Did not finish loading",
              loading->path);
    show_bar(page, loading->thousandths);
    page->hints = loading->ended ? "Esc|back" : "Esc|stop";
    if (!loading->ended)
        return;
    if (loading->ending == IMPORT_FAILED)
        page_line(page, STYLE_ALERT, "%s", in_desk_words(page->arena, loading->error.message));
    EACH (result, loading->heard[NEWS_RESULT])
        page_line(page, STYLE_PLAIN, "%s", *result);
    if (loading->heard[NEWS_REMARK].count)
        page_rule(page, "Remarks");
    EACH (remark, loading->heard[NEWS_REMARK])
        page_line(page, STYLE_PLAIN, "%s", in_desk_words(page->arena, *remark));
    if (loading->unkept)
        page_line(page, STYLE_DIM,
                  "%ld more are not shown. The file of rejects has every rejected row.",
                  loading->unkept);
}

static const Screen LOAD_SCREEN = {
    "What became of the file. Rejected rows are saved beside it: fix them there, and load that "
    "file. Loading a file again adds nothing, so one that was stopped can be finished.",
    build};

/* The summary comes last, so results are kept however many there are. */
static void hear(void *context, NewsKind kind, const char *text) {
    Loading *loading = context;
    Arena *arena = &loading->view->arena;
    if (kind == NEWS_RESULT || loading->heard[kind].count < NEWS_KEPT)
        LIST_PUSH(arena, loading->heard[kind], arena_string(arena, text));
    else
        loading->unkept++;
}

static bool show_progress(void *context, int thousandths) {
    Loading *loading = context;
    loading->thousandths = thousandths;
    return app_keep_working(loading->app);
}

void load_open(App *app, const ImportOptions *options) {
    View *view = app_top(app);
    Loading *loading = ARENA_NEW(&view->arena, Loading);
    *loading = (Loading){app, view, options->path};
    view->screen = &LOAD_SCREEN;
    view->state = loading;
    view->place = (Place){0};
    app_keep_working(app);
    loading->ending = import_file(app->store, &app->session, options,
                                  (ImportListener){loading, hear, show_progress}, &loading->error);
    loading->thousandths = loading->ending == IMPORT_FAILED ? loading->thousandths : THOUSAND;
    loading->ended = true;
    app->last_key_at = store_now(app->store);
    app->wants_sync = true;
}
