/* Users, and who is at the terminal: the rows of the action table. */
#include "screens/actions/actions.h"
#include "screens/signing_in/signing_in.h"

static void change_user(App *app) {
    sign_in_open(app, "");
}

static void quit(App *app) {
    app->quit = true;
}

const Action SIGNING_IN_ACTIONS[] = {
    {"Users, passwords and limits", GROUP_OFFICE, "staff roles reset authority", .where = ANYWHERE,
     .screen = &STAFF_SCREEN, .roles = OVERSEERS},
    {"Move the training calendar", GROUP_DESK, "date advance", .key = 't', .where = IN_TRAINING,
     .form = &ADVANCE_FORM},
    {"Change user", GROUP_DESK, "sign out in log", .key = 'U', .where = ANYWHERE,
     .run = change_user},
    {"Lock this terminal", GROUP_DESK, "break away", .where = ANYWHERE, .run = sign_in_lock},
    {"Quit", GROUP_DESK, "exit", .key = 'q', .typing_key = PRESS_F(10), .where = ANYWHERE,
     .run = quit},
    {0},
};
