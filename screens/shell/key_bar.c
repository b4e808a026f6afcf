#include "screens/shell/key_bar.h"
#include "screens/actions/actions.h"

#include <stdlib.h>
#include <string.h>

enum { GAP = 2 };

typedef struct {
    const char *key;
    const char *word;
} Hint;

typedef LIST(Hint) Hints;

static Key key_named(const char *name) {
    static const struct {
        const char *name;
        Key key;
    } NAMES[] = {{"Enter", PRESS_ENTER},    {"Esc", PRESS_ESCAPE}, {"Tab", PRESS_TAB},
                 {"PgDn", PRESS_PAGE_DOWN}, {"Del", PRESS_DELETE}, {"←→", PRESS_RIGHT}};
    for (int i = 0; i < COUNT_OF(NAMES); i++)
        if (text_equal(NAMES[i].name, name))
            return NAMES[i].key;
    return strlen(name) == 1 ? *name
           : *name == 'F'    ? PRESS_F((int)strtol(name + 1, NULL, 10))
                             : PRESS_NONE;
}

static int hint_width(const Hint *hint) {
    return text_width(hint->key) + 1 + text_width(hint->word) + GAP;
}

/* The last, which is the way out or the way to the rest, always has its room. */
static void draw_row(App *app, Canvas *canvas, int row, Hints hints) {
    int column = 1;
    EACH (hint, hints) {
        int reserved = hint == LIST_LAST(hints) ? 0 : hint_width(LIST_LAST(hints));
        KeySpot spot = {row, column, column + hint_width(hint) - GAP, key_named(hint->key)};
        if (spot.to + reserved > canvas->columns)
            continue;
        column += canvas_put(canvas, row, column, canvas->columns, STYLE_KEY, hint->key) + 1;
        canvas_put(canvas, row, column, canvas->columns, STYLE_PLAIN, hint->word);
        column = spot.to + GAP;
        if (app->spot_count < SPOTS_MAX)
            app->spots[app->spot_count++] = spot;
    }
}

static Hints hints_of(Arena *arena, const View *view) {
    Hints hints = {0};
    for (char *rest = arena_string(arena, text_or(view->page.hints, "↑↓|move|Esc|back")); rest;) {
        const char *key = strsep(&rest, "|");
        LIST_PUSH(arena, hints, (Hint){key, text_or(strsep(&rest, "|"), "")});
    }
    return hints;
}

static bool works_here(App *app, const View *view, const Action *action) {
    return !app->lender.user && action_is_open(app, action, view->account) &&
           (action->screen != view->screen || action->run);
}

/* A screen with keys of its own may give a letter another meaning, so it is taken at its word. */
static bool hint_works(App *app, const View *view, Key key) {
    const Page *page = &view->page;
    if (key == PRESS_PAGE_DOWN)
        return page->rows.count > view->place.pinned + view->place.height;
    if (key == PRESS_ENTER && (!view->screen->key || view->screen == &FIND_SCREEN))
        return page_selected(page, &view->place);
    EACH (action, app->actions)
        if (key == action->key && !view->screen->key)
            return works_here(app, view, action);
    return true;
}

void draw_hints(App *app, Canvas *canvas, const View *view) {
    Arena arena = {0};
    Hints all = hints_of(&arena, view);
    Hints working = {0};
    EACH (hint, all)
        if (hint_works(app, view, key_named(hint->key)))
            LIST_PUSH(&arena, working, *hint);
    draw_row(app, canvas, canvas->rows - 2, working);
    arena_finish(&arena);
}

static bool is_hinted(Hints hints, const char *key) {
    EACH (hint, hints)
        if (text_equal(hint->key, key))
            return true;
    return false;
}

/* With no account in view there is room for what has a function key, under its title's first
 * word. */
static const char *word_of(Arena *arena, const Action *action, const View *view) {
    if (action->word || view->account || !action->typing_key)
        return action->word;
    char *word = arena_text(arena, action->title, strcspn(action->title, " :,"));
    *word |= 'a' - 'A';
    return action->group == GROUP_OFFICE || action->group == GROUP_DESK ? word : NULL;
}

void draw_key_bar(App *app, Canvas *canvas, const View *view) {
    Arena arena = {0};
    Hints own = hints_of(&arena, view);
    Hints hints = {0};
    Hint menu = {0};
    EACH (action, app->actions) {
        Key key = view->screen->types ? action->typing_key : action->key;
        Hint hint = {arena_string(&arena, key_name(key).text), word_of(&arena, action, view)};
        bool works = works_here(app, view, action) || key == PRESS_F(12);
        if (!key || !hint.word || !works || is_hinted(own, hint.key))
            continue;
        if (action->screen == &MENU_SCREEN)
            menu = hint;
        else
            LIST_PUSH(&arena, hints, hint);
    }
    if (menu.key)
        LIST_PUSH(&arena, hints, menu);
    draw_row(app, canvas, canvas->rows - 1, hints);
    arena_finish(&arena);
}
