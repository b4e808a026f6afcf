/* An invitation is URL/#FINGERPRINT:CODE. It ends in :named if the fingerprint is that of the
 * authority behind the utility's own certificate. */
#include <errno.h>
#include <fcntl.h>
#include <sodium.h>
#include <string.h>
#include <unistd.h>

#include "sync/centre/internal.h"
#include "sync/desk/desk.h"
#include "sync/desk/internal.h"
#include "sync/joining/joining.h"
#include "sync/wire/wire.h"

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
    const char *named = text_or(store_setting(centre, arena, "named-authority"), "");
    const char *anchor = *named ? named : authority.certificate;
    Bytes pem = {(const uint8_t *)anchor, strlen(anchor)};
    if (!authority_fingerprint(arena, pem, &fingerprint, &certificate, error) ||
        !store_invite(centre, desk, code, error))
        return NULL;
    return arena_format(arena, "https://%s/#%s:%s%s", address, to_hex(arena, fingerprint),
                        to_hex(arena, (Bytes){code, sizeof code}), *named ? ":named" : "");
}

static bool call_once(Arena *arena, const StoreSetup *setup, const Call *call, Bytes *body,
                      Error *error) {
    Transport *transport =
        https_create(setup->centre_url, (Trust){setup->named_authority, setup->authority}, error);
    bool answered = transport && call_centre(transport, arena, call, body, error);
    https_destroy(transport);
    return answered;
}

/* The one call made before the centre is trusted. It sends nothing secret, and what comes back is
 * kept only if it has the invitation's fingerprint. */
static bool fetch_authority(Arena *arena, StoreSetup *setup, Bytes expected, bool named,
                            Error *error) {
    Bytes pem;
    Bytes fingerprint;
    const char *certificate;
    if (!call_once(arena, setup, &(Call){.path = named ? PATH_NAMED_AUTHORITY : PATH_AUTHORITY},
                   &pem, error) ||
        !authority_fingerprint(arena, pem, &fingerprint, &certificate, error))
        return false;
    *(named ? &setup->named_authority : &setup->authority) = certificate;
    return bytes_equal(fingerprint, expected) ||
           FAIL(error, ERROR_NETWORK,
                "the server at %s is not the center that made this invitation: "
                "its certificate has another fingerprint",
                setup->centre_url);
}

/* The credential is on disk before the centre hears of it. A join that is cut off can then show it
 * again, and the centre takes that as the same join. */
static bool choose_credential(const char *note, uint8_t credential[KEY_BYTES], Error *error) {
    int file = open(note, O_RDWR | O_CREAT | O_NOFOLLOW | O_CLOEXEC, 0600);
    bool kept = file >= 0 && read(file, credential, KEY_BYTES) == KEY_BYTES;
    if (file >= 0 && !kept) {
        randombytes_buf(credential, KEY_BYTES);
        errno = ENOSPC;
        kept = pwrite(file, credential, KEY_BYTES, 0) == KEY_BYTES && fsync(file) == 0;
    }
    if (!kept)
        error_set(error, ERROR_STORE, "%s: %s", note, strerror(errno));
    if (file >= 0)
        close(file);
    return kept;
}

static bool join_again(Arena *arena, Store *desk, const StoreSetup *setup, Error *error) {
    if (!store_begin(desk, error))
        return false;
    store_set_setting(desk, "centre-url", setup->centre_url, error);
    store_set_setting(desk, "desk-name", setup->desk_name, error);
    store_set_setting(desk, "credential", to_hex(arena, setup->credential), error);
    store_set_setting(desk, "invitation", setup->invitation, error);
    store_settle_in(desk, error);
    return store_commit(desk, error);
}

static bool ask_to_join(Arena *arena, StoreSetup *setup, const Joining *joining, Error *error) {
    Bytes body;
    Call call = {PATH_JOIN, setup->credential, record_pack(arena, &JOINING_SCHEMA, joining)};
    if (!call_once(arena, setup, &call, &body, error))
        return false;
    const Welcome *welcome = record_unpack(arena, &WELCOME_SCHEMA, body);
    if (!welcome || welcome->number <= 0 || !welcome->name || !welcome->authority)
        return FAIL(error, ERROR_NETWORK,
                    "the center's answer is malformed, or from a later release");
    setup->training = welcome->training;
    setup->desk_number = welcome->number;
    setup->desk_name = welcome->name;
    setup->authority = welcome->authority;
    return true;
}

/* `desk` is the cache that is already at `path`, or NULL. It must not be let into another centre.
 */
static bool join(Arena *arena, const char *path, Store *desk, const char *invitation,
                 Error *error) {
    char *rest = arena_text(arena, invitation, strcspn(invitation, " \r\n"));
    const char *url = strsep(&rest, "#");
    Bytes fingerprint = from_hex(arena, strsep(&rest, ":"));
    Joining joining = {from_hex(arena, strsep(&rest, ":")), desk ? store_desk_number(desk) : 0};
    if (fingerprint.size != KEY_BYTES || joining.code.size != KEY_BYTES)
        return FAIL(error, ERROR_INPUT,
                    "that is not a whole invitation: use the line that `invite` printed");
    uint8_t credential[KEY_BYTES];
    StoreSetup setup = {.centre_url = url,
                        .authority = desk ? store_setting(desk, arena, "authority") : NULL,
                        .credential = {credential, sizeof credential},
                        .invitation = to_hex(arena, store_digest(arena, joining.code))};
    const char *note = arena_format(arena, "%s.joining-%.8s", path, setup.invitation);
    bool joined = desk && text_equal(store_setting(desk, arena, "invitation"), setup.invitation);
    if (!joined)
        joined =
            (desk ||
             fetch_authority(arena, &setup, fingerprint, text_equal(rest, "named"), error)) &&
            choose_credential(note, credential, error) &&
            ask_to_join(arena, &setup, &joining, error) &&
            (desk ? join_again(arena, desk, &setup, error) : store_create(path, &setup, error));
    if (joined || error->code == ERROR_DENIED)
        unlink(note);
    return joined;
}

bool sync_join(const char *path, const char *invitation, Error *error) {
    if (sodium_init() < 0)
        return FAIL(error, ERROR_STORE, "there is no source of randomness");
    if (strstr(path, "://"))
        return FAIL(error, ERROR_INPUT, "a desk's cache is a file");
    Arena arena = {0};
    bool exists = access(path, F_OK) == 0;
    Store *desk = exists ? store_open(path, error) : NULL;
    bool joined = !exists || (desk && store_is_desk(desk))
                      ? join(&arena, path, desk, invitation, error)
                      : FAIL(error, ERROR_STORE, "%s: there is already a file of that name", path);
    store_close(desk);
    arena_finish(&arena);
    return joined;
}
