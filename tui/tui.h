#pragma once

/* A terminal toolkit that knows no customers.
 *
 *   canvas.c    a grid of cells, and the one filter for all text that reaches it
 *   editor.c    a line of input          chart.c     bars
 *   terminal.c  ncurses: signals, and a canvas out        keys.c  keys and the mouse in
 */

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* A character's code point, or one of these. */
typedef int32_t Key;

enum {
    PRESS_NONE = 0x110000, /* time passed, the size changed, or the watched file became readable */
    PRESS_HANGUP,          /* the terminal is gone, or the program was told to stop */
    PRESS_ENTER,
    PRESS_ESCAPE,
    PRESS_TAB,
    PRESS_BACK_TAB,
    PRESS_BACKSPACE,
    PRESS_DELETE,
    PRESS_UP,
    PRESS_DOWN,
    PRESS_LEFT,
    PRESS_RIGHT,
    PRESS_HOME,
    PRESS_END,
    PRESS_PAGE_UP,
    PRESS_PAGE_DOWN,
    PRESS_F1,                 /* to F12, in order */
    PRESS_PASTED = 0x200000,  /* added to a character that was pasted, not typed */
    PRESS_CLICK = 0x40000000, /* see click_at */
};

#define PRESS_F(n) (PRESS_F1 + (n)-1)
#define PRESS_CONTROL(letter) ((letter)&0x1f)

static inline Key click_at(int row, int column) {
    return PRESS_CLICK | (row & 0x3ff) << 10 | (column & 0x3ff);
}
static inline int click_row(Key click) {
    return click >> 10 & 0x3ff;
}
static inline int click_column(Key click) {
    return click & 0x3ff;
}

typedef enum {
    STYLE_PLAIN,
    STYLE_DIM,
    STYLE_BOLD,
    STYLE_BAR,
    STYLE_KEY,
    STYLE_GOOD,
    STYLE_ALERT,
    STYLE_CAUTION,
    STYLE_FIELD,
    STYLE_SELECTED,
    STYLE_COUNT,
} Style;

enum { CELL_CODES = 3 };

typedef struct {
    int32_t codes[CELL_CODES]; /* a character and its marks; none in a wide one's second cell */
    Style style;
} Cell;

typedef struct {
    int rows;
    int columns;
    Cell *cells;
    int cursor_row; /* -1: hidden */
    int cursor_column;
} Canvas;

/* Blanks the canvas, at a new size if need be. A zeroed Canvas may be passed. */
void canvas_reset(Canvas *canvas, int rows, int columns);
void canvas_finish(Canvas *canvas);
/* Writes at most `width` cells, ending in an ellipsis if the text is cut, and returns how many.
 * Control characters and bad UTF-8 are shown as a replacement character. */
int canvas_put(Canvas *canvas, int row, int column, int width, Style style, const char *text);
void canvas_fill(Canvas *canvas, int row, int column, int width, Style style, const char *glyph);
void canvas_restyle(Canvas *canvas, int row, int column, int width, Style style);
/* Copies all of `from` onto the canvas, as far as it fits. */
void canvas_paste(Canvas *canvas, int row, int column, const Canvas *from);
/* A row as UTF-8, without trailing spaces. */
void canvas_row_text(const Canvas *canvas, int row, char *text, size_t size);

/* In cells. */
int text_width(const char *text);
/* The bytes of `text` that fit in `width` cells, ending at a space if there is one. */
size_t text_line_length(const char *text, int width);

enum { EDITOR_BYTES = 1024 };

typedef struct {
    char text[EDITOR_BYTES];
    size_t cursor;
    bool fresh; /* the text was offered, so typing replaces it */
} Editor;

/* Replaces the text, cut to fit at a whole character, and puts the cursor at its end. */
void editor_set(Editor *editor, const char *text);
/* Edits as a shell does. False if the key means nothing to it. */
bool editor_key(Editor *editor, Key key);
/* Starts a new line at the cursor. */
void editor_break_line(Editor *editor);
/* What to show in `width` cells so that the cursor is among them, and at which. */
const char *editor_window(const Editor *editor, int width, int *cursor);

/* One cell of a bar that is `height` rows tall at `top`. Row 0 is the lowest. */
const char *chart_glyph(int64_t value, int64_t top, int row, int height);

/* False if there is no terminal that can be drawn on. */
bool terminal_open(bool with_mouse);
void terminal_close(void);
void terminal_size(int *rows, int *columns);
void terminal_paint(const Canvas *canvas);
/* Waits for a key, for either of `watched` (or -1) to be readable, or for `timeout_ms`. */
Key terminal_key(const int watched[2], int timeout_ms);
