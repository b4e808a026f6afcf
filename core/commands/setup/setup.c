/* Commands about the whole store: rates, rule books, users and the training calendar. */
#include <sodium.h>
#include <string.h>

#include "core/decision/decision.h"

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

/* A version never reaches into the past, so that old decisions stay as they were explained. */
static void decide_set_rules(Decision *decision) {
    const WrittenBook *book = decision->fields;
    const BookHistory *history = catalog_book(decision->catalog, book->rulebook);
    Date earliest = date_is_set(decision->catalog->calendar) ? decision->today : (Date){1};
    Error error;
    if (history)
        earliest = date_latest(earliest, (*LIST_LAST(history->versions))->written->from);
    RuleBook *compiled = rulebook_compile(decision->arena, book, false, &error);
    if (!compiled ||
        !rulebook_find_zone(decision->arena, compiled, decision->catalog->find_zone, &error))
        reject(decision, "malformed", "%s", error.message);
    else if (history && !date_is_set(book->from))
        reject(decision, "malformed", "from: a new version needs the date that it takes effect");
    else if (history && date_before(book->from, earliest))
        reject(decision, "malformed", "from: this version cannot take effect before %s",
               date_iso(earliest).text);
    emit(decision, EVENT_RULES_SET, book);
}

static void decide_set_factors(Decision *decision) {
    Factors factors = *(const Factors *)decision->fields;
    factors.month = date_month_start(factors.month);
    if (!catalog_book(decision->catalog, factors.rulebook))
        reject(decision, "unknown-rulebook", "There is no rule book %s.", factors.rulebook);
    emit(decision, EVENT_FACTORS_SET, &factors);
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
    if (strlen(user.user) > USER_NAME_BYTES_MAX)
        reject(decision, "malformed", "user: is longer than %d bytes", USER_NAME_BYTES_MAX);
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

const CommandType SET_RULES = {
    .name = "set-rules",
    .summary = "Add a rule book, or a version of one; `meterdesk rules load` reads it from YAML",
    .scope = SCOPE_STORE,
    .roles = {FLAG(ROLE_ADMINISTRATOR)},
    .fields = &WRITTEN_BOOK_SCHEMA,
    .decide = decide_set_rules,
    .centre_only = true};

const CommandType SET_FACTORS = {.name = "set-estimate-factors",
                                 .summary =
                                     "Give a month's temperature and season indexes, for estimates",
                                 .scope = SCOPE_STORE,
                                 .roles = MANAGING_ROLES,
                                 .fields = &FACTORS_SCHEMA,
                                 .decide = decide_set_factors,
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
