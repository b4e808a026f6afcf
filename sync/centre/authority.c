/* The centre's own certificate authority, and the server certificates that it issues. */
#include <gnutls/crypto.h>
#include <gnutls/x509.h>
#include <string.h>
#include <time.h>

#include "sync/centre/internal.h"

enum {
    DAY_SECONDS = 86400,
    AUTHORITY_DAYS = 30 * 365,
    SERVER_DAYS = 5 * 365,
    CLOCK_SLACK_DAYS = 365
};

/* GnuTLS's objects for one certificate, and the first of its calls that failed. */
typedef struct {
    gnutls_x509_crt_t certificate;
    gnutls_x509_privkey_t key;
    int result;
} Pair;

static void step(Pair *pair, int result) {
    pair->result = pair->result < 0 ? pair->result : result;
}

static Pair pair_create(void) {
    Pair pair = {0};
    step(&pair, gnutls_x509_crt_init(&pair.certificate));
    step(&pair, gnutls_x509_privkey_init(&pair.key));
    return pair;
}

static bool pair_destroy(Pair *pair, Error *error) {
    gnutls_x509_crt_deinit(pair->certificate);
    gnutls_x509_privkey_deinit(pair->key);
    return pair->result >= 0 ||
           FAIL(error, ERROR_NETWORK, "certificate: %s", gnutls_strerror(pair->result));
}

gnutls_datum_t tls_datum(Arena *arena, const void *data, size_t size) {
    return (gnutls_datum_t){arena_copy(arena, data, size), (unsigned)size};
}

static const char *keep(Arena *arena, gnutls_datum_t *made) {
    const char *text = arena_text(arena, (const char *)made->data, made->size);
    gnutls_free(made->data);
    return text;
}

static const char *certificate_pem(Arena *arena, Pair *pair) {
    gnutls_datum_t pem = {0};
    step(pair, gnutls_x509_crt_export2(pair->certificate, GNUTLS_X509_FMT_PEM, &pem));
    return keep(arena, &pem);
}

/* It is good both by the clock and by the calendar, as either may be wrong. */
static void draft(Pair *pair, const char *name, int days, Date calendar) {
    unsigned char serial[16];
    time_t now = time(NULL);
    time_t then = date_is_set(calendar) ? utc_midnight(calendar) : now;
    time_t from = (now < then ? now : then) - (time_t)CLOCK_SLACK_DAYS * DAY_SECONDS;
    time_t until = (now > then ? now : then) + (time_t)days * DAY_SECONDS;
    gnutls_x509_crt_t certificate = pair->certificate;
    step(pair, gnutls_rnd(GNUTLS_RND_NONCE, serial, sizeof serial));
    serial[0] = (serial[0] & 0x3f) | 0x40; /* positive, and with no leading zero */
    step(pair, gnutls_x509_privkey_generate(pair->key, GNUTLS_PK_ECDSA,
                                            GNUTLS_CURVE_TO_BITS(GNUTLS_ECC_CURVE_SECP256R1), 0));
    step(pair, gnutls_x509_crt_set_version(certificate, 3));
    step(pair, gnutls_x509_crt_set_serial(certificate, serial, sizeof serial));
    step(pair, gnutls_x509_crt_set_activation_time(certificate, from > 0 ? from : 0));
    step(pair, gnutls_x509_crt_set_expiration_time(certificate, until));
    step(pair, gnutls_x509_crt_set_dn_by_oid(certificate, GNUTLS_OID_X520_COMMON_NAME, 0, name,
                                             (unsigned)strlen(name)));
    step(pair, gnutls_x509_crt_set_key(certificate, pair->key));
}

static Identity sign(Arena *arena, Pair *pair, const Pair *issuer) {
    gnutls_datum_t key = {0};
    step(pair, issuer->result);
    if (pair->result < 0)
        return (Identity){0};
    step(pair, gnutls_x509_crt_sign2(pair->certificate, issuer->certificate, issuer->key,
                                     GNUTLS_DIG_SHA256, 0));
    step(pair, gnutls_x509_privkey_export2(pair->key, GNUTLS_X509_FMT_PEM, &key));
    return (Identity){certificate_pem(arena, pair), keep(arena, &key)};
}

static bool make_authority(Arena *arena, Date calendar, Identity *authority, Error *error) {
    Pair pair = pair_create();
    draft(&pair, "meterdesk centre authority", AUTHORITY_DAYS, calendar);
    step(&pair, gnutls_x509_crt_set_basic_constraints(pair.certificate, 1, 0));
    step(&pair, gnutls_x509_crt_set_key_usage(pair.certificate, GNUTLS_KEY_KEY_CERT_SIGN));
    *authority = sign(arena, &pair, &pair);
    return pair_destroy(&pair, error);
}

static Identity stored_authority(Store *centre, Arena *arena) {
    return (Identity){store_setting(centre, arena, "authority"),
                      store_setting(centre, arena, "authority-key")};
}

bool authority_of(Store *centre, Arena *arena, Identity *authority, Error *error) {
    if (store_is_desk(centre))
        return FAIL(error, ERROR_INPUT, "%s is a desk's cache, and cannot be a center",
                    store_name(centre));
    *authority = stored_authority(centre, arena);
    if (authority->certificate && authority->key)
        return true;
    if (!store_begin(centre, error))
        return false;
    *authority = stored_authority(centre, arena);
    if (authority->key ||
        (make_authority(arena, store_catalog(centre)->calendar, authority, error) &&
         store_set_setting(centre, "authority", authority->certificate, error) &&
         store_set_setting(centre, "authority-key", authority->key, error)))
        return store_commit(centre, error);
    store_rollback(centre);
    return false;
}

bool authority_issue(Arena *arena, const Identity *authority, const char *name, Date calendar,
                     Identity *server, Error *error) {
    Pair issuer = pair_create();
    Pair pair = pair_create();
    gnutls_datum_t certificate =
        tls_datum(arena, authority->certificate, strlen(authority->certificate));
    gnutls_datum_t key = tls_datum(arena, authority->key, strlen(authority->key));
    step(&issuer, gnutls_x509_crt_import(issuer.certificate, &certificate, GNUTLS_X509_FMT_PEM));
    step(&issuer, gnutls_x509_privkey_import(issuer.key, &key, GNUTLS_X509_FMT_PEM));
    draft(&pair, name, SERVER_DAYS, calendar);
    step(&pair, gnutls_x509_crt_set_basic_constraints(pair.certificate, 0, -1));
    step(&pair, gnutls_x509_crt_set_key_usage(pair.certificate, GNUTLS_KEY_DIGITAL_SIGNATURE));
    step(&pair, gnutls_x509_crt_set_key_purpose_oid(pair.certificate, GNUTLS_KP_TLS_WWW_SERVER, 0));
    step(&pair, gnutls_x509_crt_set_subject_alt_name(pair.certificate, GNUTLS_SAN_DNSNAME, name,
                                                     (unsigned)strlen(name), GNUTLS_FSAN_SET));
    *server = sign(arena, &pair, &issuer);
    pair_destroy(&issuer, error);
    return pair_destroy(&pair, error);
}

bool authority_fingerprint(Arena *arena, Bytes pem, Bytes *fingerprint, const char **certificate,
                           Error *error) {
    Pair pair = pair_create();
    gnutls_datum_t given = tls_datum(arena, pem.data, pem.size);
    uint8_t *hash = arena_alloc(arena, KEY_BYTES);
    *fingerprint = (Bytes){hash, KEY_BYTES};
    step(&pair, gnutls_x509_crt_import(pair.certificate, &given, GNUTLS_X509_FMT_PEM));
    if (pair.result >= 0) {
        step(&pair, gnutls_x509_crt_get_fingerprint(pair.certificate, GNUTLS_DIG_SHA256, hash,
                                                    &fingerprint->size));
        *certificate = certificate_pem(arena, &pair);
    }
    return pair_destroy(&pair, error);
}
