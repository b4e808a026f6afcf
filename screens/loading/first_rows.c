/* A file's first rows as they will be read, or what stops them from being read. */
#include "screens/loading/loading.h"

enum { LINE_END = 5, VALUES_AT = 7, VALUE_WIDTH_MAX = 22, GAP = 2 };

static const char *value_at(const PreviewRow *row, int place) {
    return place < row->values.count ? text_or(row->values.items[place], "") : "";
}

static int width_of(const ImportPreview *preview, int place) {
    int width = text_width(preview->fields.items[place]);
    EACH (row, preview->rows)
        width = text_width(value_at(row, place)) > width ? text_width(value_at(row, place)) : width;
    return width < VALUE_WIDTH_MAX ? width : VALUE_WIDTH_MAX;
}

/* With no row, the fields' names. */
static void show_values(Page *page, const ImportPreview *preview, const PreviewRow *row) {
    int column = VALUES_AT;
    for (int place = 0; place < preview->fields.count && column < page->width - GAP; place++) {
        int room = page->width - 1 - column;
        int width = width_of(preview, place);
        Style style = !row ? STYLE_DIM : row->unknown && !place ? STYLE_CAUTION : STYLE_PLAIN;
        page_text(page, column, width < room ? width : room, style, "%s",
                  row ? value_at(row, place)
                      : text_as_words(page->arena, preview->fields.items[place]));
        column += width + GAP;
    }
}

static void show_rows(Page *page, const ImportPreview *preview) {
    const PreviewRow *unknown = NULL;
    page_row(page);
    page_right(page, LINE_END, STYLE_DIM, "line");
    show_values(page, preview, NULL);
    EACH (row, preview->rows) {
        page_row(page);
        page_right(page, LINE_END, STYLE_DIM, "%ld", row->line);
        if (row->fault)
            page_text(page, VALUES_AT, 0, STYLE_ALERT, "Rejected: %s",
                      in_desk_words(page->arena, row->fault));
        else
            show_values(page, preview, row);
        unknown = !unknown && row->unknown ? row : unknown;
    }
    if (unknown)
        page_line(page, STYLE_CAUTION, "Line %ld is for no account that is here.", unknown->line);
}

void show_first_rows(Page *page, const ImportPreview *preview) {
    int end = page->rows.count + FIRST_ROWS_HEIGHT;
    if (preview->question)
        page_line(page, STYLE_ALERT, "It cannot be loaded yet: %s",
                  in_desk_words(page->arena, preview->question));
    else if (preview->rows.count)
        show_rows(page, preview);
    else if (!preview->results.count)
        page_line(page, STYLE_CAUTION, "The file has no rows under its headings.");
    for (int i = 0; !preview->question && i < preview->results.count; i++)
        page_line(page, STYLE_PLAIN, "%s", preview->results.items[i]);
    while (page->rows.count < end)
        page_row(page);
    page->rows.count = end;
}
