#include "core/events/oversight.h"

bool oversight_is_reset(const User *known, const User *user, const char *by) {
    return known && !text_equal(user->user, by) && !bytes_equal(known->key, user->key);
}

void oversight_apply(Arena *arena, Oversight *oversight, const Event *event, const User *known) {
    if (event->kind == EVENT_USER_SET && oversight_is_reset(known, event->user, event->by)) {
        LIST_PUSH(arena, oversight->resets, (PasswordReset){known->user, event->by, event->on});
    } else if (event->kind == EVENT_ACT) {
        LIST_PUSH(arena, oversight->acts, *event);
    } else if (event->kind == EVENT_REQUEST) {
        LIST_PUSH(arena, oversight->requests, (StoreRequest){*event});
    } else if (event->kind == EVENT_ANSWER) {
        EACH (request, oversight->requests)
            if (text_equal(request->asked.request->request, event->answer->request))
                request->answer = *event;
    }
}

Date oversight_reset_on(const Oversight *oversight, const char *user, const char *by) {
    Date on = NO_DATE;
    EACH (reset, oversight->resets)
        if (text_equal(reset->user, user) && text_equal(reset->by, by))
            on = reset->on;
    return on;
}
