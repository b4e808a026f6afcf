/* Help for the screen beneath, and the keys, from the action table. */
#include "screens/actions/actions.h"

enum { KEY_WIDTH = 6 };

/* Two to a row, unless a title needs more room. Returns the column for the next. */
static int show_key(Page *page, int column, const Action *action, bool is_open) {
    int half = page->width / 2;
    bool is_long = text_width(action->title) > half - KEY_WIDTH - 2;
    if (is_long || column == 1) {
        page_row(page);
        column = 1;
    }
    page_text(page, column, 0, STYLE_KEY, "%s %s", key_name(action->key).text,
              key_name(action->typing_key).text);
    page_text(page, column + KEY_WIDTH, 0, is_open ? STYLE_PLAIN : STYLE_DIM, "%s", action->title);
    return column == 1 && !is_long ? half + 1 : 1;
}

static void build(App *app, View *view, Page *page) {
    Group group = GROUP_COUNT;
    int column = 1;
    page_rule(page, "This screen");
    page_line(page, STYLE_PLAIN, "%s", view > app->views ? text_or(view[-1].screen->help, "") : "");
    page_line(page, STYLE_DIM, "The F keys below also work while typing. Esc always goes back.");
    EACH (action, app->actions) {
        if (!action->key)
            continue;
        if (action->group != group) {
            page_rule(page, group_title(group = action->group));
            column = 1;
        }
        column = show_key(page, column, action, action_is_open(app, action, view->account));
    }
    page->hints = "PgDn|more|Esc|back";
}

const Screen HELP_SCREEN = {.build = build};
