/* Help for the screen beneath, and the keys, from the action table. */
#include "screens/frame/app.h"

static void build(App *app, View *view, Page *page) {
    int count = 0;
    page_rule(page, "This screen");
    page_line(page, STYLE_PLAIN, "%s", view > app->views ? text_or(view[-1].screen->help, "") : "");
    page_rule(page, "Keys (the F keys also work while typing; Esc always goes back)");
    EACH (action, app->actions) {
        if (!action->key)
            continue;
        int column = count++ % 2 ? page->width / 2 : 1;
        if (column == 1)
            page_row(page);
        page_text(page, column, 0, STYLE_KEY, "%s %s", key_name(action->key).text,
                  key_name(action->typing_key).text);
        page_text(page, column + 6, page->width / 2 - 7,
                  action_is_open(app, action, view->account) ? STYLE_PLAIN : STYLE_DIM, "%s",
                  action->title);
    }
}

const Screen HELP_SCREEN = {.build = build};
