#include <sodium.h>
#include <string.h>

#include "screens/frame/app.h"

enum { LABEL_AT = 22, BOX_AT = 33, BOX_WIDTH = 26 };

typedef struct {
    Editor user;
    Editor password;
    bool on_password;
} SignIn;

static void build(App *app, View *view, Page *page) {
    const SignIn *state = view->state;
    Editor stars = {0};
    for (int i = 0; i < text_width(state->password.text); i++)
        editor_key(&stars, '*');
    for (int i = 0; i < 7; i++)
        page_row(page);
    page_text(page, LABEL_AT, 0, STYLE_BOLD, "Sign in");
    page_row(page);
    page_row(page);
    page_text(page, LABEL_AT, 0, STYLE_PLAIN, "User");
    show_editor(page, BOX_AT, BOX_WIDTH, &state->user, !state->on_password);
    page_row(page);
    if (store_is_training(app->store)) {
        page_text(page, LABEL_AT, 0, STYLE_DIM, "rep, clerk, supervisor or trainer");
    } else {
        page_text(page, LABEL_AT, 0, STYLE_PLAIN, "Password");
        show_editor(page, BOX_AT, BOX_WIDTH, &stars, state->on_password);
    }
    page->hints = "Enter|sign in|Tab|next|F10|quit";
}

static bool key(App *app, View *view, Key pressed) {
    SignIn *state = view->state;
    bool live = !store_is_training(app->store);
    if (pressed == PRESS_F(10)) {
        app->quit = true;
    } else if (pressed == PRESS_ENTER && (state->on_password || !live)) {
        bool known = store_sign_in(app->store, state->user.text, state->password.text,
                                   &app->session, &app->message);
        sodium_memzero(&state->password, sizeof state->password);
        if (known)
            find_open(app);
    } else if (pressed == PRESS_ENTER || pressed == PRESS_TAB || pressed == PRESS_UP ||
               pressed == PRESS_DOWN) {
        state->on_password = live && !state->on_password;
    } else {
        editor_key(state->on_password ? &state->password : &state->user, pressed);
    }
    return true;
}

const Screen SIGN_IN_SCREEN = {.build = build, .key = key, .types = true};

void sign_in_open(App *app, const char *user) {
    sodium_memzero(&app->session, sizeof app->session);
    app_clear(app);
    View *view = app_open(app, &SIGN_IN_SCREEN, NULL, 0);
    SignIn *state = view->state = ARENA_NEW(&view->arena, SignIn);
    editor_set(&state->user, user);
    state->user.fresh = true;
}
