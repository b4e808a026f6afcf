#pragma once

/* What the server asks of the routes, and the centre's certificates. */

#include <gnutls/gnutls.h>

#include "sync/wire/call.h"

/* Whether answering the call takes a turn to write. It sets the call's `upload`. */
bool protocol_writes(Arena *arena, Call *call);

/* Does what it can of such a call's work before that turn. */
void protocol_prepare(const Store *centre, Arena *arena, const Call *call);

Response say(Arena *arena, int status, const char *text);
Response failure(Arena *arena, const Error *error);

/* A copy of the bytes, as GnuTLS takes them. */
gnutls_datum_t tls_datum(Arena *arena, const void *data, size_t size);

/* Both as PEM. */
typedef struct {
    const char *certificate;
    const char *key;
} Identity;

/* The centre's certificate authority, which is made when it is first needed. */
bool authority_of(Store *centre, Arena *arena, Identity *authority, Error *error);
/* A new server certificate from it. */
bool authority_issue(Arena *arena, const Identity *authority, const char *name, Date calendar,
                     Identity *server, Error *error);
/* SHA-256 of the one certificate in `pem`, and that certificate alone as PEM. */
bool authority_fingerprint(Arena *arena, Bytes pem, Bytes *fingerprint, const char **certificate,
                           Error *error);
