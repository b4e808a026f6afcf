/* What is around every page: the header, the line of hints or news, and the key bar. */
#include "screens/shell/key_bar.h"

enum { FRAME_ROWS = 3 };

static const char *link_text(const App *app, Arena *arena) {
    const char *waiting = app->pending ? arena_format(arena, ", %d to send", app->pending) : "";
    if (app->surprises)
        return arena_format(arena, "! %d answer%s changed: F4", app->surprises,
                            text_plural(app->surprises));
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
    page_draw(&view->page, &view->place, canvas, 1, height);
    if (!app->message.message[0] && (view->filtering || view->filter.text[0]))
        draw_filter(view, canvas);
    else if (!app->message.message[0])
        draw_hints(app, canvas, view);
    if (view->side.width)
        draw_side(view, canvas, height);
    draw_key_bar(app, canvas, view);
}
