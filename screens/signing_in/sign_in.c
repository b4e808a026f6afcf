/* Signing in: at the start, after the idle lock, and as a supervisor at someone else's terminal. */
#include <sodium.h>
#include <string.h>

#include "screens/supervising/supervising.h"

enum { LABEL_AT = 22, BOX_AT = 33, BOX_WIDTH = 26 };

typedef enum { STARTING, LOCKED, LENDING } Occasion;

typedef struct {
    Occasion occasion;
    const char *before;  /* who was at work when it locked */
    const char *request; /* to be decided */
    Editor user;
    Editor password;
    bool on_password;
} SignIn;

static void build(App *app, View *view, Page *page) {
    static const char *const TITLES[] = {"Sign in", "Locked. Sign in to go on where you were",
                                         "A supervisor signs in, for this one request"};
    const SignIn *state = view->state;
    Editor stars = {0};
    for (int i = 0; i < text_width(state->password.text); i++)
        editor_key(&stars, '*');
    for (int i = 0; i < 7; i++)
        page_row(page);
    page_text(page, LABEL_AT, 0, STYLE_BOLD, "%s", TITLES[state->occasion]);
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
    page->hints = state->occasion == LENDING ? "Enter|sign in|Tab|next|Esc|back"
                                             : "Enter|sign in|Tab|next|F10|quit";
}

static void go_on(App *app, const View *view, const Session *session) {
    const SignIn *state = view->state;
    if (state->occasion == LENDING) {
        app_back(app);
        app_lend(app, session);
        form_open(app, &ANSWER_FORM, view->account, state->request);
        return;
    }
    app->session = *session;
    if (state->occasion == LOCKED && text_equal(state->before, session->user)) {
        app_back(app);
        return;
    }
    find_open(app);
    guide_offer(app);
}

static bool key(App *app, View *view, Key pressed) {
    SignIn *state = view->state;
    bool live = !store_is_training(app->store);
    if (pressed == PRESS_F(10)) {
        app->quit = true;
    } else if (pressed == PRESS_ESCAPE && state->occasion == LENDING) {
        sodium_memzero(&state->password, sizeof state->password);
        app_back(app);
    } else if (pressed == PRESS_ENTER && (state->on_password || !live)) {
        Session session;
        bool known = store_sign_in(app->store, state->user.text, state->password.text, &session,
                                   &app->message);
        sodium_memzero(&state->password, sizeof state->password);
        if (known)
            go_on(app, view, &session);
        sodium_memzero(&session, sizeof session);
    } else if (pressed == PRESS_ENTER || pressed == PRESS_TAB || pressed == PRESS_UP ||
               pressed == PRESS_DOWN) {
        state->on_password = live && !state->on_password;
    } else {
        editor_key(state->on_password ? &state->password : &state->user, pressed);
    }
    return true;
}

const Screen SIGN_IN_SCREEN = {.build = build, .key = key, .types = true};

static SignIn *open_for(App *app, Occasion occasion, const char *user, const char *account) {
    View *view = app_open(app, &SIGN_IN_SCREEN, account, 0);
    SignIn *state = view->state = ARENA_NEW(&view->arena, SignIn);
    state->occasion = occasion;
    state->before = arena_string(&view->arena, user);
    editor_set(&state->user, user);
    state->user.fresh = true;
    state->on_password = *user && !store_is_training(app->store);
    return state;
}

void sign_in_open(App *app, const char *user) {
    app_sign_out(app);
    app_clear(app);
    open_for(app, STARTING, user, NULL);
}

void sign_in_lock(App *app) {
    const char *user = text_or(app->lender.user, app->session.user);
    app_sign_out(app);
    open_for(app, LOCKED, user, NULL);
}

void sign_in_to_approve(App *app) {
    Arena arena = {0};
    Outcome current;
    const char *request = NULL;
    if (store_view(app->store, &arena, app_top(app)->account, &current, &app->message))
        EACH (question, current.account->requests)
            if (!question->closed && (!request || !request_is_review(question->opened->request)))
                request = question->opened->request->request;
    if (request) {
        SignIn *state = open_for(app, LENDING, "", app_top(app)->account);
        state->request = arena_string(&app_top(app)->arena, request);
    } else if (!app->message.code) {
        error_set(&app->message, ERROR_INPUT, "Nothing on this account waits for approval.");
    }
    arena_finish(&arena);
}
