/* The call in hand: whose account it is, and what has been done on it. */
#include "screens/frame/app.h"

void call_turn_to(App *app, const char *account) {
    if (text_equal(app->call.account, account))
        return;
    app->call = (CallInHand){0};
    snprintf(app->call.account, sizeof app->call.account, "%s", account);
}

void call_add(App *app, const char *account, CallReason reason, const char *line) {
    Arena arena = {0};
    call_turn_to(app, account);
    app->call.reason = app->call.reason ? app->call.reason : reason;
    editor_set(&app->call.done, arena_format(&arena, "%s%s\n", app->call.done.text, line));
    arena_finish(&arena);
}

Language caller_language(const Account *account) {
    return account->preferences.language ? account->preferences.language : LANGUAGE_ENGLISH;
}
