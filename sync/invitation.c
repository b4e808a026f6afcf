/* An invitation is URL/#FINGERPRINT:CODE. */
#include <sodium.h>
#include <string.h>
#include <unistd.h>

#include "sync/internal.h"

const char *sync_invite(Store *centre, Arena *arena, const char *desk, const char *url,
                        Error *error) {
    Identity authority;
    Bytes fingerprint;
    const char *certificate;
    uint8_t code[KEY_BYTES];
    if (!*desk || strlen(desk) > IDENTIFIER_BYTES_MAX || !text_is_printable(desk)) {
        error_set(error, ERROR_INPUT, "a desk's name is 1 to %d bytes of text",
                  IDENTIFIER_BYTES_MAX);
        return NULL;
    }
    const char *address = https_address(arena, url, error);
    if (!address || !authority_of(centre, arena, &authority, error))
        return NULL;
    Bytes pem = {(const uint8_t *)authority.certificate, strlen(authority.certificate)};
    if (!authority_fingerprint(arena, pem, &fingerprint, &certificate, error) ||
        !store_invite(centre, desk, code, error))
        return NULL;
    return arena_format(arena, "https://%s/#%s:%s", address, to_hex(arena, fingerprint),
                        to_hex(arena, (Bytes){code, sizeof code}));
}

static bool call_once(Arena *arena, const StoreSetup *setup, const Call *call, Bytes *body,
                      Error *error) {
    Transport *transport = https_create(setup->centre_url, setup->authority, NULL, error);
    bool answered = transport && call_centre(transport, arena, call, body, error);
    https_destroy(transport);
    return answered;
}

/* The one call made before the centre is trusted. It sends nothing secret, and what comes back is
 * kept only if it has the invitation's fingerprint. */
static bool fetch_authority(Arena *arena, StoreSetup *setup, Bytes expected, Error *error) {
    Bytes pem;
    Bytes fingerprint;
    const char *certificate;
    if (!call_once(arena, setup, &(Call){.path = PATH_AUTHORITY}, &pem, error) ||
        !authority_fingerprint(arena, pem, &fingerprint, &certificate, error))
        return false;
    setup->authority = certificate;
    return bytes_equal(fingerprint, expected) ||
           FAIL(error, ERROR_NETWORK,
                "the server at %s is not the centre that made this invitation: "
                "its certificate has another fingerprint",
                setup->centre_url);
}

static bool join(Arena *arena, const char *path, const char *invitation, Error *error) {
    char *url = arena_text(arena, invitation, strcspn(invitation, " \r\n"));
    char *secret = strchr(url, '#');
    char *code = secret ? strchr(secret, ':') : NULL;
    if (code)
        *secret++ = *code++ = '\0';
    if (!code || from_hex(arena, secret).size != KEY_BYTES ||
        from_hex(arena, code).size != KEY_BYTES)
        return FAIL(error, ERROR_INPUT,
                    "that is not a whole invitation: use the line that `invite` printed");
    if (access(path, F_OK) == 0)
        return FAIL(error, ERROR_STORE, "%s: there is already a file of that name", path);
    uint8_t credential[KEY_BYTES];
    randombytes_buf(credential, sizeof credential);
    StoreSetup setup = {.centre_url = url, .credential = {credential, sizeof credential}};
    Bytes body;
    if (!fetch_authority(arena, &setup, from_hex(arena, secret), error) ||
        !call_once(arena, &setup, &(Call){PATH_JOIN, setup.credential, from_hex(arena, code)},
                   &body, error))
        return false;
    const Welcome *welcome = record_unpack(arena, &WELCOME_SCHEMA, body);
    if (!welcome || welcome->number <= 0 || !welcome->name)
        return FAIL(error, ERROR_NETWORK,
                    "the centre's answer is malformed, or from a later release");
    setup.training = welcome->training;
    setup.desk_number = welcome->number;
    setup.desk_name = welcome->name;
    return store_create(path, &setup, error);
}

bool sync_join(const char *path, const char *invitation, Error *error) {
    Arena arena = {0};
    bool joined = sodium_init() >= 0 ? join(&arena, path, invitation, error)
                                     : FAIL(error, ERROR_STORE, "there is no source of randomness");
    arena_finish(&arena);
    return joined;
}
