/* Forms for users, their limits, and the training calendar. */
#include <sodium.h>

#include "screens/signing_in/signing_in.h"

enum { PASSWORD_INPUT = 3, AGAIN_INPUT };

/* Making a key is slow on purpose, so the preview has a stand-in for it. */
static void stand_in_for_key(const Form *form, Command *command, void *fields) {
    static const uint8_t ZEROS[KEY_BYTES];
    User *user = fields;
    (void)command;
    if (!form->editors[PASSWORD_INPUT].text[0] && !form->editors[AGAIN_INPUT].text[0])
        return;
    user->key = (Bytes){ZEROS, sizeof ZEROS};
    user->salt = (Bytes){ZEROS, crypto_pwhash_SALTBYTES};
}

static bool make_key(const Form *form, Arena *arena, Command *command, const Reply *preview,
                     Error *error) {
    const char *password = form->editors[PASSWORD_INPUT].text;
    User *user = arena_copy(arena, command->fields, sizeof *user);
    (void)preview;
    command->fields = user;
    if (!text_equal(password, form->editors[AGAIN_INPUT].text))
        return FAIL(error, ERROR_INPUT, "the two passwords differ");
    return !*password || user_set_password(arena, user, password, error);
}

const FormSpec USER_FORM = {
    "Add or change a user",
    &SET_USER,
    "User saved.",
    .adjust = stand_in_for_key,
    .inputs = {{"user", "User"},
               {"disabled", "Disabled"},
               {"roles", "Roles", "rep, clerk, supervisor, administrator, auditor", true},
               [PASSWORD_INPUT] = {NULL, "New password", "as it is", .secret = true},
               [AGAIN_INPUT] = {NULL, "Again", .secret = true}},
    .seal = make_key};

const FormSpec LIMITS_FORM = {"Limits for a role", &SET_LIMITS, "Limits set.",
                              .inputs = {{"role", "Role"},
                                         {"alone", "Alone, up to", "by the book"},
                                         {"approves", "Approves up to", "anything"},
                                         {"shortage", "Shortage over", "5.00"},
                                         {"idle_minutes", "Idle minutes", "15"}}};

const FormSpec ADVANCE_FORM = {"Move the training calendar", &ADVANCE, "The calendar has moved.",
                               .inputs = {{"on", "To", "a later date"}}};
