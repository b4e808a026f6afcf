#include "screens/frame/page.h"

#include <string.h>

enum { MARGIN = 1, LEAD_COLUMNS = 14, SCROLLING_ROWS_MIN = 3 };

#define FORMATTED(text)                                                                            \
    va_list arguments;                                                                             \
    va_start(arguments, format);                                                                   \
    const char *text = arena_vformat(page->arena, format, arguments); /* NOLINT */                 \
    va_end(arguments)

static int clamp(int value, int least, int most) {
    value = value > most ? most : value;
    return value < least ? least : value;
}

void page_row(Page *page) {
    LIST_PUSH(page->arena, page->rows, (Row){0});
}

static int add(Page *page, Piece piece) {
    int room = page->width - MARGIN - piece.column;
    piece.width = piece.width > 0 && piece.width < room ? piece.width : room;
    LIST_PUSH(page->arena, LIST_LAST(page->rows)->pieces, piece);
    return piece.column + clamp(text_width(piece.text), 0, piece.width);
}

int page_text(Page *page, int column, int width, Style style, const char *format, ...) {
    FORMATTED(text);
    return add(page, (Piece){column, width, style, text, false});
}

void page_right(Page *page, int end, Style style, const char *format, ...) {
    FORMATTED(text);
    add(page, (Piece){clamp(end - text_width(text), 0, end), 0, style, text, false});
}

void page_fill(Page *page, int column, int width, Style style, const char *glyph) {
    add(page, (Piece){column, width, style, glyph, true});
}

void page_choice(Page *page, Choice choice) {
    LIST_LAST(page->rows)->choice = choice;
}

static void wrap(Page *page, Piece piece) {
    piece.width = piece.width > 0 ? piece.width : page->width - MARGIN - piece.column;
    for (const char *rest = piece.text;; page_row(page)) {
        size_t length = text_line_length(rest, piece.width);
        piece.text = arena_text(page->arena, rest, length);
        add(page, piece);
        rest += length + strspn(rest + length, " ");
        if (!*rest)
            return;
    }
}

void page_wrap(Page *page, int column, int width, Style style, const char *format, ...) {
    FORMATTED(text);
    wrap(page, (Piece){column, width, style, text, false});
}

void page_line(Page *page, Style style, const char *format, ...) {
    FORMATTED(text);
    page_row(page);
    wrap(page, (Piece){MARGIN, 0, style, text, false});
}

void page_rule(Page *page, const char *title) {
    page_row(page);
    page_fill(page, MARGIN, 0, STYLE_DIM, "─");
    if (title)
        page_text(page, MARGIN + 1, 0, STYLE_BOLD, " %s ", title);
}

void page_pin(Page *page) {
    page->pinned = page->rows.count;
}

bool row_has_choice(const Row *row) {
    return row->choice.enter || row->choice.why;
}

/* The row of the selected choice, or of the last if there are not that many; -1 if none. */
static int selected_row(const Page *page, int selected) {
    int found = -1;
    for (int i = 0; i < page->rows.count && selected >= 0; i++) {
        if (row_has_choice(&page->rows.items[i])) {
            found = i;
            selected--;
        }
    }
    return found;
}

const Choice *page_selected(const Page *page, const Place *place) {
    int row = selected_row(page, place->selected);
    return row < 0 ? NULL : &page->rows.items[row].choice;
}

bool page_move(const Page *page, Place *place, Key key) {
    int far = page->rows.count;
    int leap = place->height > 1 ? place->height - 1 : 1;
    int step = key == PRESS_DOWN        ? 1
               : key == PRESS_UP        ? -1
               : key == PRESS_PAGE_DOWN ? leap
               : key == PRESS_PAGE_UP   ? -leap
               : key == PRESS_END       ? far
               : key == PRESS_HOME      ? -far
                                        : 0;
    int choices = 0;
    EACH (row, page->rows)
        choices += row_has_choice(row);
    int selected = clamp(clamp(place->selected, 0, choices - 1) + step, 0, choices - 1);
    place->moved = selected != place->selected;
    if (!place->moved)
        place->top += step;
    place->selected = selected;
    return step != 0;
}

int page_row_at(const Page *page, const Place *place, int at) {
    int row = at < place->pinned ? at : at + place->top;
    return at >= 0 && at < place->pinned + place->height && row < page->rows.count ? row : -1;
}

bool page_select(const Page *page, Place *place, int row) {
    if (row < 0 || !row_has_choice(&page->rows.items[row]))
        return false;
    bool was_selected = row == selected_row(page, place->selected);
    place->selected = 0;
    for (int i = 0; i < row; i++)
        place->selected += row_has_choice(&page->rows.items[i]);
    return was_selected;
}

/* Only what names the row is lit, so that moving the selection sends little down a slow line. */
static int lead_width(const Row *row) {
    int width = 1;
    EACH (piece, row->pieces) {
        int end = piece->column + clamp(text_width(piece->text), 0, piece->width);
        width = piece->column <= LEAD_COLUMNS && end > width ? end : width;
    }
    return width;
}

static void draw_row(const Page *page, int index, bool selected, Canvas *canvas, int at) {
    EACH (piece, page->rows.items[index].pieces) {
        if (piece->fills)
            canvas_fill(canvas, at, piece->column, piece->width, piece->style, piece->text);
        else
            canvas_put(canvas, at, piece->column, piece->width, piece->style, piece->text);
    }
    if (selected) {
        canvas_put(canvas, at, 0, 1, STYLE_SELECTED, "›");
        canvas_restyle(canvas, at, 0, lead_width(&page->rows.items[index]), STYLE_SELECTED);
    }
    if (index == page->cursor_row) {
        canvas->cursor_row = at;
        canvas->cursor_column = page->cursor_column;
    }
}

void page_draw(const Page *page, Place *place, Canvas *canvas, int first_row, int height) {
    int pinned = page->pinned <= height - SCROLLING_ROWS_MIN ? page->pinned : 0;
    int selected = selected_row(page, place->selected);
    place->height = height - pinned;
    place->pinned = pinned;
    if (place->moved && selected >= pinned)
        place->top = clamp(place->top, selected - pinned - place->height + 1, selected - pinned);
    if (place->moved && place->selected == 0 && selected - pinned < place->height)
        place->top = 0;
    place->moved = false;
    int hidden = page->rows.count - height;
    place->top = clamp(place->top, 0, hidden);
    for (int at = 0; at < height && at < page->rows.count; at++) {
        int index = at < pinned ? at : at + place->top;
        draw_row(page, index, index == selected, canvas, first_row + at);
    }
    if (place->top > 0)
        canvas_put(canvas, first_row + pinned, page->width - 1, 1, STYLE_KEY, "↑");
    if (place->top < hidden)
        canvas_put(canvas, first_row + height - 1, page->width - 1, 1, STYLE_KEY, "↓");
}
