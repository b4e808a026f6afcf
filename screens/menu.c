/* Any action, found by its name. */
#include <string.h>

#include "screens/frame/app.h"

static void choose(App *app, const Choice *choice) {
    const Action *action = choice->data;
    app_back(app);
    action_run(app, action, app_top(app)->account);
}

static void build(App *app, View *view, Page *page) {
    if (!view->state)
        view->state = ARENA_NEW(&view->arena, Editor);
    const Editor *filter = view->state;
    page_row(page);
    page_text(page, 1, 0, STYLE_BOLD, "Do");
    show_editor(page, 7, page->width - 8, filter, true);
    page_pin(page);
    for (const Action *action = ACTIONS; action->title; action++) {
        if (!action_is_open(app, action, view->account) || action->screen == &MENU_SCREEN ||
            !strcasestr(action->title, filter->text))
            continue;
        page_row(page);
        page_choice(page, (Choice){choose, .data = action});
        page_text(page, 2, 0, STYLE_KEY, "%s", key_name(action->key).text);
        page_text(page, 7, 0, STYLE_PLAIN, "%s", action->title);
    }
    page->hints = "Type|to narrow|Enter|do it|Esc|back";
}

static bool key(App *app, View *view, Key pressed) {
    (void)app;
    if (!editor_key(view->state, pressed))
        return false;
    view->place = (Place){0};
    return true;
}

const Screen MENU_SCREEN = {"Everything that you can do from here. Type part of an action's name.",
                            build, key, true};
