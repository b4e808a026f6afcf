/* An account's PIN or passphrase, and checking who is calling. */
#include <ctype.h>
#include <sodium.h>
#include <stdlib.h>
#include <string.h>
#include <utf8proc.h>

#include "core/commands/calls/calls.h"
#include "core/decision/decision.h"

enum { PIN_LENGTH_MIN = 4, TRIES_A_DAY = 5 };
enum { HASH_BYTES = 24, HASH_PASSES = 2, HASH_MEMORY_BYTES = 8 << 20 };

static const Schema SET_FIELDS =
    SCHEMA_OF(PinFields, FIELD(PinFields, pin), FIELD(PinFields, remove), FIELD(PinFields, hash));

static const Schema VERIFY_FIELDS =
    SCHEMA_OF(PinFields, FIELD(PinFields, pin), FIELD(PinFields, proof, .choices = PROOF_NAMES),
              FIELD(PinFields, hash));

static const Schema VERIFY_FIGURES =
    SCHEMA_OF(VerifyFigures, FIELD(VerifyFigures, verified), FIELD(VerifyFigures, tries_left));

/* Only its letters and digits, in lower case and without accents, since a rep types what they hear.
 */
static char *as_spoken(Arena *arena, const char *pin) {
    uint8_t *folded = NULL;
    utf8proc_map((const uint8_t *)pin, 0, &folded,
                 UTF8PROC_NULLTERM | UTF8PROC_DECOMPOSE | UTF8PROC_CASEFOLD | UTF8PROC_STRIPMARK);
    char *spoken = arena_string(arena, text_or((const char *)folded, ""));
    char *out = spoken;
    free(folded);
    for (const char *at = spoken; *at; at++)
        if (isalnum((unsigned char)*at) || (unsigned char)*at >= 0x80)
            *out++ = *at;
    *out = '\0';
    return spoken;
}

/* Argon2id. The salt comes from the account's number, so that a command sent twice is the same
 * command, and the centre can compare hashes without ever having the PIN. */
static const void *conceal_pin(Arena *arena, const char *account, const void *record) {
    PinFields *fields = arena_copy(arena, record, sizeof *fields);
    const char *spoken = as_spoken(arena, text_or(fields->pin, ""));
    if (strlen(spoken) < PIN_LENGTH_MIN)
        return fields;
    const char *seed = arena_format(arena, "meterdesk PIN of %s", account);
    uint8_t salt[crypto_pwhash_SALTBYTES];
    uint8_t *hash = arena_alloc(arena, HASH_BYTES);
    crypto_generichash(salt, sizeof salt, (const uint8_t *)seed, strlen(seed), NULL, 0);
    if (crypto_pwhash(hash, HASH_BYTES, spoken, strlen(spoken), salt, HASH_PASSES,
                      HASH_MEMORY_BYTES, crypto_pwhash_ALG_ARGON2ID13) != 0)
        abort(); /* out of memory, as in an arena */
    fields->pin = NULL;
    fields->hash = (Bytes){hash, HASH_BYTES};
    return fields;
}

/* The messages do not repeat what was typed. */
static bool require_pin(Decision *decision, const PinFields *fields) {
    if (fields->pin ? strlen(as_spoken(decision->arena, fields->pin)) >= PIN_LENGTH_MIN
                    : fields->hash.size == HASH_BYTES)
        return true;
    reject(decision, "malformed", "pin: is at least %d letters or digits", PIN_LENGTH_MIN);
    return false;
}

static Bytes stored_hash(const Account *account) {
    const Event *set = account_latest(account, EVENT_PIN_SET);
    return set ? set->pin_set->hash : (Bytes){0};
}

/* Today's, since the caller was last verified or the PIN was set. */
static int wrong_tries(const Decision *decision) {
    int wrong = 0;
    EACH (event, decision->account->events) {
        if (event->kind == EVENT_PIN_SET)
            wrong = 0;
        else if (event->kind == EVENT_CALLER_CHECKED && date_equal(event->on, decision->today))
            wrong = event->caller_checked->verified ? 0 : wrong + 1;
    }
    return wrong;
}

static void check_pin(Decision *decision, const PinFields *fields) {
    VerifyFigures *figures = decision->figures;
    Bytes stored = stored_hash(decision->account);
    figures->tries_left = TRIES_A_DAY - wrong_tries(decision);
    if (!stored.size) {
        refuse(decision, "no-pin", NO_RULE, "This account has no PIN.");
    } else if (figures->tries_left <= 0) {
        refuse(decision, "pin-locked", NO_RULE,
               "The PIN has been wrong %d times today. It can be tried again tomorrow, or with "
               "photo ID at the counter.",
               TRIES_A_DAY);
    } else if (require_pin(decision, fields) && !fields->pin) {
        figures->verified = bytes_equal(stored, fields->hash);
        figures->tries_left = figures->verified ? TRIES_A_DAY : figures->tries_left - 1;
        emit(decision, EVENT_CALLER_CHECKED, &(CallerChecked){PROOF_PIN, figures->verified});
    }
}

static void decide_verify_caller(Decision *decision) {
    const PinFields *fields = decision->fields;
    if (!fields->proof || fields->proof == PROOF_PIN) {
        check_pin(decision, fields);
    } else if (fields->pin || fields->hash.size) {
        reject(decision, "malformed", "pin: does not go with another proof");
    } else if (fields->proof == PROOF_DETAILS && stored_hash(decision->account).size) {
        refuse(decision, "pin", NO_RULE, "This account has a PIN, so its details are not enough.");
    } else {
        *(VerifyFigures *)decision->figures = (VerifyFigures){true, TRIES_A_DAY};
        emit(decision, EVENT_CALLER_CHECKED, &(CallerChecked){fields->proof, true});
    }
}

static bool is_caller_verified(const Decision *decision) {
    bool verified = false;
    EACH (event, decision->account->events) {
        if (event->kind == EVENT_CALLER_CHECKED)
            verified = event->caller_checked->verified && date_equal(event->on, decision->today) &&
                       text_equal(event->by, decision->asked_by);
        else if (event->kind == EVENT_PIN_SET || event->kind == EVENT_CALL)
            verified = false;
    }
    return verified;
}

static void decide_set_pin(Decision *decision) {
    const PinFields *fields = decision->fields;
    bool has_one = stored_hash(decision->account).size > 0;
    if (fields->remove && (fields->pin || fields->hash.size))
        reject(decision, "malformed", "pin: give a new one, or remove the old, but not both");
    else if (fields->remove && !has_one)
        refuse(decision, "no-pin", NO_RULE, "This account has no PIN.");
    else if (!fields->remove && !require_pin(decision, fields))
        return;
    if (has_one && !is_caller_verified(decision))
        escalate(decision, "unverified", NO_RULE,
                 "The caller has not given the old PIN or shown photo ID.");
    emit(decision, EVENT_PIN_SET, &(PinSet){fields->hash});
}

const CommandType VERIFY_CALLER = {.name = "verify-caller",
                                   .summary = "Check a caller's PIN, or record another proof",
                                   .scope = SCOPE_ACCOUNT,
                                   .roles = DESK_ROLES,
                                   .fields = &VERIFY_FIELDS,
                                   .figures = &VERIFY_FIGURES,
                                   .decide = decide_verify_caller,
                                   .conceal = conceal_pin,
                                   .since = 2};

const CommandType SET_PIN = {.name = "set-pin",
                             .summary = "Set, change or remove the PIN or passphrase",
                             .scope = SCOPE_ACCOUNT,
                             .roles = DESK_ROLES,
                             .fields = &SET_FIELDS,
                             .decide = decide_set_pin,
                             .conceal = conceal_pin,
                             .since = 2};
