/* Passwords. Argon2id turns one into the seed of an Ed25519 key, and only the public half is kept:
 * it both checks the password and lets the centre check what the user signed. */
#include <string.h>

#include "db/store/entries.h"
#include "db/users/users.h"

/* Changing either makes every stored key unreachable. */
enum { ARGON_PASSES = 2, ARGON_BYTES = 64 << 20 };
enum { FREE_FAILURES = 3, WAIT_DOUBLINGS_MAX = 9, FORGET_SECONDS = 86400 };

static bool derive_keys(const char *password, const uint8_t *salt, uint8_t *key, uint8_t *secret,
                        Error *error) {
    uint8_t seed[crypto_sign_SEEDBYTES];
    if (sodium_init() < 0 || crypto_pwhash(seed, sizeof seed, password, strlen(password), salt,
                                           ARGON_PASSES, ARGON_BYTES, crypto_pwhash_ALG_ARGON2ID13))
        return FAIL(error, ERROR_STORE, "there is not enough memory to check a password");
    crypto_sign_seed_keypair(key, secret, seed);
    sodium_memzero(seed, sizeof seed);
    return true;
}

bool user_set_password(Arena *arena, User *user, const char *password, Error *error) {
    if (strlen(password) < PASSWORD_BYTES_MIN)
        return FAIL(error, ERROR_INPUT, "a password has at least %d characters",
                    PASSWORD_BYTES_MIN);
    uint8_t *salt = arena_alloc(arena, crypto_pwhash_SALTBYTES);
    uint8_t *key = arena_alloc(arena, KEY_BYTES);
    uint8_t secret[SECRET_KEY_BYTES];
    randombytes_buf(salt, crypto_pwhash_SALTBYTES);
    user->salt = (Bytes){salt, crypto_pwhash_SALTBYTES};
    user->key = (Bytes){key, KEY_BYTES};
    bool derived = derive_keys(password, salt, key, secret, error);
    sodium_memzero(secret, sizeof secret);
    return derived;
}

/* An unknown name takes as long to refuse as a wrong password, and gets the same words. */
static bool check_password(const User *user, const char *password, Session *session, Error *error) {
    static const uint8_t NO_SALT[crypto_pwhash_SALTBYTES];
    bool has_salt = user && user->salt.size == sizeof NO_SALT;
    uint8_t key[KEY_BYTES];
    if (!derive_keys(password, has_salt ? user->salt.data : NO_SALT, key, session->secret_key,
                     error))
        return false;
    if (has_salt && !user->disabled && bytes_equal(user->key, (Bytes){key, sizeof key}))
        return true;
    sodium_memzero(session, sizeof *session);
    return FAIL(error, ERROR_DENIED, "the name or the password is wrong");
}

/* A name is kept as 16 bits of its hash, as a password is sometimes typed in the wrong box. */
static bool try_password(Store *store, Arena *arena, const char *name, const char *password,
                         Session *session, Error *error) {
    int64_t now = store_now(store);
    int64_t who = short_hash(arena, (Bytes){(const uint8_t *)name, strlen(name) + 1}) & UINT16_MAX;
    begin_reading(store);
    int64_t wait =
        sql_number(store, sql(store,
                              "SELECT at + (2 << min(count - ?1, ?2)) - ?3 FROM failed_sign_ins "
                              "WHERE who = ?4 AND count >= ?1 AND at <= ?3",
                              "iill", FREE_FAILURES, WAIT_DOUBLINGS_MAX, now, who));
    bool has_failed =
        sql_number(store, sql(store, "SELECT count FROM failed_sign_ins WHERE who = ?", "l", who));
    if (!end_transaction(store, error))
        return false;
    if (wait > 0)
        return FAIL(error, ERROR_DENIED, "too many failures: try again in %d seconds", (int)wait);
    bool right = check_password(catalog_user(&store->catalog, name), password, session, error);
    if (right && !has_failed)
        return true;
    begin_writing(store);
    sql_run(store, sql(store, "DELETE FROM failed_sign_ins WHERE at < ? OR (? AND who = ?)", "lil",
                       now - FORGET_SECONDS, (int)right, who));
    if (!right)
        sql_run(store, sql(store,
                           "INSERT INTO failed_sign_ins VALUES (?1, 1, ?2) ON CONFLICT DO UPDATE "
                           "SET count = count + 1, at = ?2",
                           "ll", who, now));
    return end_transaction(store, error) && right;
}

bool store_sign_in(Store *store, const char *name, const char *password, Session *session,
                   Error *error) {
    if (!store_refresh(store, NULL, error))
        return false;
    const User *user = catalog_user(&store->catalog, name);
    *session = (Session){.user = user ? user->user : NULL};
    if (store_is_training(store))
        return (user && !user->disabled) ||
               FAIL(error, ERROR_DENIED, user ? "the user %s is disabled" : "there is no user %s",
                    name);
    Arena arena = {0};
    bool known = try_password(store, &arena, name, password, session, error);
    arena_finish(&arena);
    return known;
}
