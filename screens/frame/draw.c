/* What is around every page: the header, the line of hints or news, and the key bar. */
#include <stdlib.h>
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

static Key key_named(const char *name) {
    static const struct {
        const char *name;
        Key key;
    } NAMES[] = {{"Enter", PRESS_ENTER},
                 {"Esc", PRESS_ESCAPE},
                 {"Tab", PRESS_TAB},
                 {"PgDn", PRESS_PAGE_DOWN},
                 {"←→", PRESS_RIGHT}};
    for (int i = 0; i < COUNT_OF(NAMES); i++)
        if (text_equal(NAMES[i].name, name))
            return NAMES[i].key;
    return strlen(name) == 1 ? *name
           : *name == 'F'    ? PRESS_F((int)strtol(name + 1, NULL, 10))
                             : PRESS_NONE;
}

static int draw_key(App *app, Canvas *canvas, int row, int column, const char *key,
                    const char *word, bool open) {
    KeySpot spot = {row, column, .key = key_named(key)};
    column +=
        canvas_put(canvas, row, column, canvas->columns, open ? STYLE_KEY : STYLE_DIM, key) + 1;
    spot.to = column + canvas_put(canvas, row, column, canvas->columns,
                                  open ? STYLE_PLAIN : STYLE_DIM, word);
    if (open && app->spot_count < SPOTS_MAX)
        app->spots[app->spot_count++] = spot;
    return spot.to + 2;
}

static void draw_filter(const View *view, Canvas *canvas) {
    int row = canvas->rows - 2;
    int column =
        2 + canvas_put(canvas, row, 1, canvas->columns, STYLE_KEY, "Only rows with (Esc clears):");
    column += canvas_put(canvas, row, column, canvas->columns - column - 1, STYLE_FIELD,
                         view->filter.text);
    if (view->filtering) {
        canvas->cursor_row = row;
        canvas->cursor_column = column;
    }
}

static void draw_side(const View *view, Canvas *canvas, int height) {
    Canvas side = {0};
    canvas_reset(&side, height, view->side.width);
    page_draw(&view->side, &(Place){0}, &side, 0, height);
    for (int row = 0; row < height; row++)
        canvas_put(&side, row, 0, 1, STYLE_DIM, "│");
    canvas_paste(canvas, 1, view->page.width, &side);
    canvas_finish(&side);
}

static void draw_hints(App *app, Canvas *canvas, int row, const char *hints) {
    char pairs[256];
    char *rest = pairs;
    snprintf(pairs, sizeof pairs, "%s", hints);
    for (int column = 1; rest;) {
        const char *key = strsep(&rest, "|");
        column = draw_key(app, canvas, row, column, key, text_or(strsep(&rest, "|"), ""), true);
    }
}

static void draw_key_bar(App *app, Canvas *canvas, const View *view) {
    int column = 1;
    EACH (action, app->actions)
        if (action->word)
            column = draw_key(app, canvas, canvas->rows - 1, column, key_name(action->key).text,
                              action->word,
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
    app->spot_count = 0;
    draw_header(app, canvas);
    if (app->message.message[0])
        height -= draw_message(app, canvas) - 1;
    else if (view->filtering || view->filter.text[0])
        draw_filter(view, canvas);
    else
        draw_hints(app, canvas, canvas->rows - 2, text_or(view->page.hints, "↑↓|move|Esc|back"));
    page_draw(&view->page, &view->place, canvas, 1, height);
    if (view->side.width)
        draw_side(view, canvas, height);
    draw_key_bar(app, canvas, view);
}
