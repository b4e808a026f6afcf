/* The list of the user's unfinished forms. */
#include "screens/calls/calls.h"

/* The row's memory goes when another screen opens, so the form is looked up again. */
static void resume(App *app, const Choice *choice) {
    Arena arena = {0};
    UnfinishedForms forms = unfinished_forms(app, &arena);
    if (choice->number < forms.count) {
        const Unfinished *unfinished = &forms.items[choice->number];
        if (unfinished->account && !text_equal(app_top(app)->account, unfinished->account))
            account_open(app, unfinished->account);
        unfinished_resume(app, unfinished);
    }
    arena_finish(&arena);
}

void show_unfinished(App *app, Page *page) {
    UnfinishedForms forms = unfinished_forms(app, page->arena);
    int shown = 0;
    EACH (unfinished, forms) {
        if (!unfinished_spec(app, unfinished))
            continue;
        if (shown++ == 0)
            page_rule(page, "Unfinished");
        page_row(page);
        page_choice(page,
                    (Choice){resume, .account = unfinished->account, .text = unfinished->title,
                             .number = (int)(unfinished - forms.items)});
        page_text(page, 1, 10, STYLE_PLAIN, "%s", text_or(unfinished->account, "-"));
        page_text(page, 12, 52, STYLE_BOLD, "%s", unfinished->title);
        page_right(page, page->width - 1, STYLE_DIM, "left %s",
                   date_short(unfinished->left_on).text);
    }
}

static void build(App *app, View *view, Page *page) {
    (void)view;
    show_unfinished(app, page);
    page->hints = page->rows.count ? "Enter|go on with it|Del|drop it|Esc|back" : "Esc|back";
    if (!page->rows.count)
        page_line(page, STYLE_DIM, "You have no unfinished forms.");
}

static bool key(App *app, View *view, Key pressed) {
    const Choice *choice = page_selected(&view->page, &view->place);
    if (pressed == PRESS_DELETE && choice)
        unfinished_drop(app, choice->text, choice->account);
    return pressed == PRESS_DELETE;
}

static const Screen UNFINISHED_SCREEN = {
    "Forms that you left with typing in them. Each is kept at this desk for a week, or until you "
    "save it. Nothing in them has been done.",
    build, key};

void unfinished_open(App *app) {
    Arena arena = {0};
    const char *account = app_top(app)->account;
    UnfinishedForms forms = unfinished_forms(app, &arena);
    const Unfinished *latest = NULL;
    EACH (unfinished, forms)
        if (!latest && account && text_equal(unfinished->account, account) &&
            unfinished_spec(app, unfinished))
            latest = unfinished;
    if (latest)
        unfinished_resume(app, latest);
    else if (app_top(app)->screen != &UNFINISHED_SCREEN)
        app_open(app, &UNFINISHED_SCREEN, NULL, 0);
    arena_finish(&arena);
}
