/* What is around every page: the header, the line of hints or news, and the key bar. */
#include <string.h>

#include "screens/frame/app.h"

enum { FRAME_ROWS = 3 };

static const char *link_text(const App *app, Arena *arena) {
    const char *waiting = app->pending ? arena_format(arena, ", %d to send", app->pending) : "";
    if (app->surprises)
        return arena_format(arena, "! centre changed %d: F4", app->surprises);
    switch (app->link.state) {
    case LINK_NONE:
        return "";
    case LINK_STARTING:
        return arena_format(arena, "○ connecting%s", waiting);
    case LINK_OFFLINE:
        return arena_format(arena, "○ offline%s", waiting);
    default:
        return app->pending || app->link.behind ? arena_format(arena, "● syncing%s", waiting)
                                                : "● synced";
    }
}

static void draw_header(const App *app, Canvas *canvas) {
    Arena arena = {0};
    const char *link = link_text(app, &arena);
    const char *right = arena_format(&arena, "%s %s%s%s", weekday_name(date_weekday(app->today)),
                                     DAY(app->today), *link ? "   " : "", link);
    int right_at = canvas->columns - 1 - text_width(right);
    canvas_fill(canvas, 0, 0, canvas->columns, STYLE_BAR, " ");
    canvas_put(canvas, 0, 1, right_at - 2, STYLE_BAR,
               arena_format(&arena, "meterdesk  %s%s",
                            store_is_training(app->store) ? "TRAINING · " : "",
                            text_or(app->session.user, "not signed in")));
    canvas_put(canvas, 0, right_at, canvas->columns, STYLE_BAR, right);
    arena_finish(&arena);
}

static int draw_key(Canvas *canvas, int row, int column, const char *key, const char *word,
                    bool open) {
    column +=
        canvas_put(canvas, row, column, canvas->columns, open ? STYLE_KEY : STYLE_DIM, key) + 1;
    return column +
           canvas_put(canvas, row, column, canvas->columns, open ? STYLE_PLAIN : STYLE_DIM, word) +
           2;
}

static void draw_hints(Canvas *canvas, int row, const char *hints) {
    char pairs[256];
    char *rest = pairs;
    snprintf(pairs, sizeof pairs, "%s", hints);
    for (int column = 1; rest;) {
        const char *key = strsep(&rest, "|");
        column = draw_key(canvas, row, column, key, text_or(strsep(&rest, "|"), ""), true);
    }
}

static void draw_key_bar(App *app, Canvas *canvas, const View *view) {
    int column = 1;
    for (const Action *action = ACTIONS; action->title; action++)
        if (action->word)
            column =
                draw_key(canvas, canvas->rows - 1, column, key_name(action->key).text, action->word,
                         !view->screen->types && action_is_open(app, action, view->account));
}

/* News takes the hints' place, and a second row if it needs one. Returns the rows that it took. */
static int draw_message(const App *app, Canvas *canvas) {
    const char *text = app->message.message;
    Style style = app->message.code ? STYLE_ALERT : STYLE_GOOD;
    char first[sizeof app->message.message];
    size_t length = text_line_length(text, canvas->columns - 2);
    int rows = text[length] ? 2 : 1;
    snprintf(first, sizeof first, "%.*s", (int)length, text);
    canvas_put(canvas, canvas->rows - 1 - rows, 1, canvas->columns - 2, style, first);
    if (rows == 2)
        canvas_put(canvas, canvas->rows - 2, 1, canvas->columns - 2, style,
                   text + length + (text[length] == ' '));
    return rows;
}

void app_draw(App *app, Canvas *canvas) {
    View *view = app_top(app);
    if (canvas->columns < COLUMNS_MIN || canvas->rows < ROWS_MIN) {
        canvas_put(canvas, 0, 0, canvas->columns, STYLE_PLAIN, "The desk needs 80x24.");
        return;
    }
    int height = canvas->rows - FRAME_ROWS;
    draw_header(app, canvas);
    if (app->message.message[0])
        height -= draw_message(app, canvas) - 1;
    else
        draw_hints(canvas, canvas->rows - 2, text_or(view->page.hints, "↑↓|move|Esc|back"));
    page_draw(&view->page, &view->place, canvas, 1, height);
    draw_key_bar(app, canvas, view);
}
