/* Any action, found by its name. */

#include "screens/frame/app.h"

static void choose(App *app, const Choice *choice) {
    const Action *action = choice->data;
    app_back(app);
    action_run(app, action, app_top(app)->account);
}

static void build(App *app, View *view, Page *page) {
    const Editor *filter = show_filter(view, page, "Do");
    page_pin(page);
    EACH (action, app->actions) {
        if (!action_is_open(app, action, view->account) || action->screen == &MENU_SCREEN ||
            !filter_passes(filter, action->title))
            continue;
        page_row(page);
        page_choice(page, (Choice){choose, .data = action});
        page_text(page, 2, 0, STYLE_KEY, "%s", key_name(action->key).text);
        page_text(page, 7, 0, STYLE_PLAIN, "%s", action->title);
    }
    page->hints = "Type|to narrow|Enter|do it|Esc|back";
}

const Screen MENU_SCREEN = {"Everything that you can do from here. Type part of an action's name.",
                            build, filter_key, true};
