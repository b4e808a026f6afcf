/* Commands about the whole store: rates, users and the training calendar. */
#include <sodium.h>

#include "core/commands/decision.h"

static void decide_set_rate(Decision *decision) {
    const Rate *rate = decision->fields;
    const RateHistory *history = catalog_rate(decision->catalog, rate->rate);
    Error error;
    if (!rate_validate(rate, &error))
        reject(decision, "malformed", "%s", error.message);
    else if (history && history->versions.items[0]->unit != rate->unit)
        reject(decision, "malformed", "unit: rate %s is in %s, and a version cannot change that",
               rate->rate, unit_name(history->versions.items[0]->unit));
    emit(decision, EVENT_RATE_SET, rate);
}

static bool is_administrator(const User *user) {
    return !user->disabled && flags_have(user->roles, ROLE_ADMINISTRATOR);
}

/* A user who is not given a new key keeps the old one. */
static void decide_set_user(Decision *decision) {
    User user = *(const User *)decision->fields;
    const User *known = catalog_user(decision->catalog, user.user);
    if (known && !user.key.size) {
        user.key = known->key;
        user.salt = known->salt;
    }
    if (known && !user.roles.bits)
        user.roles = known->roles;
    bool has_key =
        user.key.size == crypto_sign_PUBLICKEYBYTES && user.salt.size == crypto_pwhash_SALTBYTES;
    if (!user.roles.bits)
        reject(decision, "malformed", "roles: are needed");
    if (!has_key && !decision->catalog->training)
        reject(decision, "malformed", "key: is needed; `meterdesk user` makes it from a password");
    bool one_is_left = is_administrator(&user);
    EACH (other, decision->catalog->users)
        one_is_left = one_is_left || (other != known && is_administrator(other));
    if (!one_is_left)
        refuse(decision, "role", NO_RULE, "That would leave the store with no administrator.");
    emit(decision, EVENT_USER_SET, &user);
}

/* Any command's `on` moves the calendar. This one does nothing else. */
static void decide_advance(Decision *decision) {
    if (!decision->catalog->training)
        reject(decision, "malformed", "Only a training store's calendar can be moved.");
}

const CommandType SET_RATE = {.name = "set-rate",
                              .summary = "Add a rate, or a version of one",
                              .scope = SCOPE_STORE,
                              .roles = MANAGING_ROLES,
                              .fields = &RATE_SCHEMA,
                              .decide = decide_set_rate,
                              .centre_only = true};

const CommandType SET_USER = {.name = "set-user",
                              .summary = "Add a user, change their roles, or disable them",
                              .scope = SCOPE_STORE,
                              .roles = {FLAG(ROLE_ADMINISTRATOR)},
                              .fields = &USER_SCHEMA,
                              .decide = decide_set_user,
                              .centre_only = true};

const CommandType ADVANCE = {.name = "advance",
                             .summary = "Move a training store's calendar to `on`",
                             .scope = SCOPE_STORE,
                             .roles = {UINT32_MAX},
                             .fields = &EMPTY_SCHEMA,
                             .decide = decide_advance,
                             .centre_only = true};
