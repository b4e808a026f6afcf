#include <stdlib.h>
#include <string.h>
#include <utf8proc.h>

#include "tui/tui.h"

enum { REPLACEMENT = 0xfffd, ELLIPSIS = 0x2026 };

/* Takes the next character, as it may be shown, and gives its width. */
static int32_t next_glyph(const char **text, int *width) {
    int32_t code;
    utf8proc_ssize_t length =
        utf8proc_iterate((const uint8_t *)*text, (utf8proc_ssize_t)strnlen(*text, 4), &code);
    *text += length > 0 ? length : 1;
    utf8proc_category_t category = length > 0 ? utf8proc_category(code) : UTF8PROC_CATEGORY_CC;
    if (category == UTF8PROC_CATEGORY_CC || category == UTF8PROC_CATEGORY_CF ||
        category == UTF8PROC_CATEGORY_ZL || category == UTF8PROC_CATEGORY_ZP)
        code = REPLACEMENT;
    *width = utf8proc_charwidth(code);
    return code;
}

int text_width(const char *text) {
    int total = 0;
    for (int width; *text; total += width)
        next_glyph(&text, &width);
    return total;
}

size_t text_line_length(const char *text, int width) {
    const char *at = text;
    const char *space = NULL;
    while (*at) {
        const char *before = at;
        int cells;
        if (next_glyph(&at, &cells) == ' ' && before > text)
            space = before;
        width -= cells;
        if (width < 0 && before > text)
            return (size_t)((space ? space : before) - text);
    }
    return (size_t)(at - text);
}

void canvas_reset(Canvas *canvas, int rows, int columns) {
    size_t count = (size_t)rows * (size_t)columns;
    Cell *cells = realloc(canvas->cells, sizeof *cells * (count + 1));
    if (!cells)
        abort();
    *canvas = (Canvas){rows, columns, cells, -1, 0};
    for (size_t i = 0; i < count; i++)
        cells[i] = (Cell){{' '}, STYLE_PLAIN};
}

void canvas_finish(Canvas *canvas) {
    free(canvas->cells);
    *canvas = (Canvas){0};
}

/* The cells from `column`, with `*width` cut to the canvas; NULL if there are none. */
static Cell *span(const Canvas *canvas, int row, int column, int *width) {
    if (*width > canvas->columns - column)
        *width = canvas->columns - column;
    if (row < 0 || row >= canvas->rows || column < 0 || *width <= 0)
        return NULL;
    return &canvas->cells[(size_t)row * (size_t)canvas->columns + (size_t)column];
}

static void add_mark(Cell *cell, int32_t code) {
    for (int i = 1; i < CELL_CODES; i++) {
        if (!cell->codes[i]) {
            cell->codes[i] = code;
            return;
        }
    }
}

int canvas_put(Canvas *canvas, int row, int column, int width, Style style, const char *text) {
    Cell *cells = span(canvas, row, column, &width);
    if (!cells)
        return 0;
    bool cut = text_width(text) > width;
    int used = 0;
    Cell *last = NULL;
    while (*text) {
        int size;
        int32_t code = next_glyph(&text, &size);
        if (used + size > width - cut)
            break;
        if (size == 0 && last)
            add_mark(last, code);
        for (int i = 0; i < size; i++)
            cells[used + i] = (Cell){{i ? 0 : code}, style};
        last = size ? &cells[used] : last;
        used += size;
    }
    if (cut)
        cells[used++] = (Cell){{ELLIPSIS}, style};
    return used;
}

void canvas_fill(Canvas *canvas, int row, int column, int width, Style style, const char *glyph) {
    Cell *cells = span(canvas, row, column, &width);
    int size;
    int32_t code = next_glyph(&glyph, &size);
    for (int i = 0; cells && i < width; i++)
        cells[i] = (Cell){{code}, style};
}

void canvas_restyle(Canvas *canvas, int row, int column, int width, Style style) {
    Cell *cells = span(canvas, row, column, &width);
    for (int i = 0; cells && i < width; i++)
        cells[i].style = style;
}

void canvas_row_text(const Canvas *canvas, int row, char *text, size_t size) {
    int width = canvas->columns;
    const Cell *cells = span(canvas, row, 0, &width);
    size_t length = 0;
    for (int i = 0; cells && i < width; i++)
        for (int j = 0; j < CELL_CODES && cells[i].codes[j] && length + 5 <= size; j++)
            length += (size_t)utf8proc_encode_char(cells[i].codes[j], (uint8_t *)text + length);
    while (length > 0 && text[length - 1] == ' ')
        length--;
    text[length] = '\0';
}

void canvas_paste(Canvas *canvas, int row, int column, const Canvas *from) {
    for (int down = 0; down < from->rows && row + down < canvas->rows; down++)
        for (int across = 0; across < from->columns && column + across < canvas->columns; across++)
            canvas->cells[(row + down) * canvas->columns + column + across] =
                from->cells[down * from->columns + across];
}
