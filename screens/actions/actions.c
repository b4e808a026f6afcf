/* The action table. */
#include "screens/actions/actions.h"

Actions actions_all(Arena *arena) {
    static const Action *const SUBJECTS[] = {
#define SUBJECT(rows) rows,
#include "screens/actions/subjects.def"
#undef SUBJECT
    };
    Actions all = {0};
    for (Group group = 0; group < GROUP_COUNT; group++)
        for (int i = 0; i < COUNT_OF(SUBJECTS); i++)
            for (const Action *action = SUBJECTS[i]; action->title; action++)
                if (action->group == group)
                    LIST_PUSH(arena, all, *action);
    return all;
}

const char *group_title(Group group) {
    static const char *const TITLES[GROUP_COUNT] = {
        [GROUP_CALL] = "This call",
        [GROUP_PAYMENTS] = "Payments and fees",
        [GROUP_BEHIND] = "Trouble paying",
        [GROUP_BILLS] = "Questions about a bill",
        [GROUP_PLANS] = "Ways to pay",
        [GROUP_MOVING] = "Starting, stopping and moving",
        [GROUP_CUSTOMER] = "The customer's details",
        [GROUP_METERS] = "Usage, meters and rates",
        [GROUP_COUNTER] = "The counter",
        [GROUP_OFFICE] = "The office",
        [GROUP_DESK] = "This desk",
    };
    return TITLES[group];
}

bool action_suits_store(App *app, const Action *action) {
    return action->where != (store_is_training(app->store) ? IN_LIVE_STORE : IN_TRAINING);
}

bool action_is_open(App *app, const Action *action, const char *account) {
    const User *user = app_user(app);
    if (!user || (action->where == ON_ACCOUNT && !account) || !action_suits_store(app, action))
        return false;
    uint32_t roles = action->form ? action->form->type->roles.bits : action->roles;
    return !roles || (roles & user->roles.bits);
}

void action_run(App *app, const Action *action, const char *account) {
    if (!action_is_open(app, action, account))
        error_set(&app->message, ERROR_DENIED, "%s: %s.", action->title,
                  action->where == ON_ACCOUNT && !account ? "find a customer first"
                                                          : "that is not open to you here");
    else if (action->run)
        action->run(app);
    else if (action->form)
        form_open(app, action->form, action->where == ON_ACCOUNT ? account : NULL, NULL);
    else if (app_top(app)->screen != action->screen)
        app_open(app, action->screen, account, 0);
}

Label key_name(Key key) {
    Label name = {{(char)(key < PRESS_NONE ? key : 0)}};
    if (key >= PRESS_F1)
        snprintf(name.text, sizeof name.text, "F%d", key - PRESS_F(0));
    return name;
}

KeyHelps desk_keys(Arena *arena) {
    KeyHelps keys = {0};
    Actions actions = actions_all(arena);
    EACH (action, actions)
        if (action->key)
            LIST_PUSH(arena, keys,
                      (KeyHelp){arena_format(arena, "%s%s%s", key_name(action->key).text,
                                             action->typing_key ? " or " : "",
                                             key_name(action->typing_key).text),
                                action->title});
    return keys;
}
