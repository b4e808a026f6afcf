/* Filtering and sorting any list, after its page is built. An item is a row that can be selected,
 * with the plain rows under it. Headings stay where they are. */
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "screens/frame/app.h"

bool filter_passes(const Editor *filter, const char *text) {
    Editor words = *filter;
    for (char *rest = words.text; rest;)
        if (!strcasestr(text, strsep(&rest, " ")))
            return false;
    return true;
}

typedef struct {
    const Row *first;
    int rows;
    const char *text; /* of the column that it is sorted by */
    bool is_number;
    int64_t number;
} ListItem;

typedef LIST(ListItem) Items;

static bool is_heading(const Row *row) {
    return !row->pieces.count || row->pieces.items[0].fills || row->pieces.items[0].column <= 1;
}

static bool passes(Arena *arena, const ListItem *item, const Editor *filter) {
    const char *text = "";
    for (const Row *row = item->first; row < item->first + item->rows; row++)
        EACH (piece, row->pieces)
            text = arena_format(arena, "%s %s", text, piece->text);
    return filter_passes(filter, text);
}

/* Amounts and dates go from the greatest down, and words from A. */
static void take_column(Arena *arena, ListItem *item, int column) {
    Error error;
    Date date;
    item->text = column < item->first->pieces.count ? item->first->pieces.items[column].text : "";
    const char *plain = typed_number(arena, item->text, QUANTITY_PLACES, (Habits){0}, &error);
    item->is_number =
        plain && decimal_parse(plain, QUANTITY_PLACES, INT64_MAX, &item->number, &error);
    if (!item->is_number &&
        (item->is_number = typed_date(item->text, (Habits){0}, &date, NULL, &error)))
        item->number = date.day;
}

static int by_column(const void *left, const void *right) {
    const ListItem *a = left;
    const ListItem *b = right;
    int order = a->is_number != b->is_number ? b->is_number - a->is_number
                : a->is_number               ? (b->number > a->number) - (b->number < a->number)
                                             : strcasecmp(a->text, b->text);
    return order ? order : (a->first > b->first) - (a->first < b->first);
}

static void put_items(Page *page, Items items, int sort) {
    if (sort > 1 && items.count) {
        EACH (item, items)
            take_column(page->arena, item, sort - 1);
        qsort(items.items, (size_t)items.count, sizeof(ListItem), by_column);
    }
    for (int i = 0; i < items.count; i++) {
        const ListItem *item = &items.items[sort == 1 ? items.count - 1 - i : i];
        for (int row = 0; row < item->rows; row++)
            LIST_PUSH(page->arena, page->rows, item->first[row]);
    }
}

void list_arrange(View *view) {
    Page *page = &view->page;
    Items items = {0};
    if ((!view->sort && !view->filter.text[0]) || !page->rows.count)
        return;
    const Row *built =
        arena_copy(page->arena, page->rows.items, sizeof(Row) * (size_t)page->rows.count);
    const Row *end = built + page->rows.count;
    page->rows.count = page->pinned;
    for (const Row *row = built + page->pinned; row < end;) {
        ListItem item = {row, 1};
        bool selectable = row_has_choice(row);
        while (selectable && row + item.rows < end && !row_has_choice(row + item.rows) &&
               !is_heading(row + item.rows))
            item.rows++;
        if (!selectable) {
            put_items(page, items, view->sort);
            items.count = 0;
            LIST_PUSH(page->arena, page->rows, *row);
        } else if (passes(page->arena, &item, &view->filter)) {
            LIST_PUSH(page->arena, items, item);
        }
        row += item.rows;
    }
    put_items(page, items, view->sort);
}

void list_filter(App *app) {
    app_top(app)->filtering = !app_top(app)->screen->types;
}

void list_sort(App *app) {
    View *view = app_top(app);
    int columns = 0;
    for (int i = view->page.pinned; i < view->page.rows.count; i++) {
        const Row *row = &view->page.rows.items[i];
        columns = row_has_choice(row) && row->pieces.count > columns ? row->pieces.count : columns;
    }
    view->sort = (view->sort + 1) % (columns + 1);
    view->place = (Place){0};
    if (view->sort > 1)
        app_say(app, "Sorted by column %d.", view->sort);
    else
        app_say(app, view->sort ? "In reverse order." : "In the usual order.");
}

bool list_key(View *view, Key key) {
    if (key == PRESS_ESCAPE && (view->filtering || view->filter.text[0]))
        editor_set(&view->filter, "");
    else if (!view->filtering || (key != PRESS_ENTER && !editor_key(&view->filter, key)))
        return false;
    view->filtering = key != PRESS_ESCAPE && key != PRESS_ENTER;
    view->place = key == PRESS_ENTER ? view->place : (Place){0};
    return true;
}
