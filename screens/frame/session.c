/* Who is at the terminal: the idle lock, a supervisor borrowing it, and the record of what they
 * looked at. */
#include <sodium.h>
#include <string.h>

#include "screens/frame/app.h"

enum { LIVE_IDLE_MINUTES = 15, SECONDS_A_MINUTE = 60, PAUSE_SECONDS = 2 };

const User *app_user(const App *app) {
    return catalog_user(store_catalog(app->store), app->session.user);
}

/* Ends the transaction that the caller began. */
static void commit_looks(App *app) {
    Arena arena = {0};
    Reply reply;
    for (int i = 0; i < app->look_count; i++)
        store_apply(app->store, &arena, &app->session,
                    &(Command){&RECORD_LOOK, .account = app->looks[i], .fields = ""}, &reply,
                    &app->message);
    app->wants_sync |= store_commit(app->store, &app->message) && app->look_count;
    app->look_count = 0;
    arena_finish(&arena);
}

static void write_looks(App *app) {
    if (app->look_count && store_begin(app->store, &app->message))
        commit_looks(app);
    app->look_count = 0;
}

void app_note_look(App *app, const char *account) {
    if (app->look_count == LOOKS_MAX)
        write_looks(app);
    snprintf(app->looks[app->look_count++], sizeof app->looks[0], "%s", account);
}

void app_rest(App *app) {
    if ((!app->look_count && !app->unkept) ||
        store_now(app->store) < app->last_key_at + PAUSE_SECONDS ||
        !store_begin_if_free(app->store))
        return;
    app_keep(app);
    commit_looks(app);
}

void app_lend(App *app, const Session *borrower) {
    write_looks(app);
    app->lender = app->session;
    app->lent_at_depth = app->depth;
    app->session = *borrower;
}

void app_take_back(App *app) {
    if (!app->lender.user || app->depth > app->lent_at_depth)
        return;
    app->session = app->lender;
    sodium_memzero(&app->lender, sizeof app->lender);
}

void app_sign_out(App *app) {
    app_keep(app);
    app->call = (CallInHand){0};
    write_looks(app);
    if (app->lender.user)
        app->depth = app->lent_at_depth;
    sodium_memzero(&app->lender, sizeof app->lender);
    sodium_memzero(&app->session, sizeof app->session);
}

int64_t app_locks_at(const App *app) {
    const User *user = app_user(app);
    if (!user)
        return 0;
    int minutes = catalog_limits(store_catalog(app->store), user).idle_minutes;
    minutes = minutes || store_is_training(app->store) ? minutes : LIVE_IDLE_MINUTES;
    return user->disabled ? 1
           : minutes      ? app->last_key_at + (int64_t)minutes * SECONDS_A_MINUTE
                          : 0;
}

int64_t app_wakes_at(const App *app) {
    return app->look_count || app->unkept ? store_now(app->store) + PAUSE_SECONDS
                                          : app_locks_at(app);
}
