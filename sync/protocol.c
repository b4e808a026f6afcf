/* The centre's three routes. */
#include <string.h>

#include "sync/internal.h"

const Schema WELCOME_SCHEMA =
    SCHEMA_OF(Welcome, FIELD(Welcome, number), FIELD(Welcome, name), FIELD(Welcome, training));

static const Field HEX = {.kind = FIELD_BYTES};

const char *to_hex(Arena *arena, Bytes bytes) {
    return field_text(arena, &HEX, &bytes);
}

Bytes from_hex(Arena *arena, const char *hex) {
    Bytes bytes = {0};
    Error error;
    return hex && field_parse(arena, &HEX, &bytes, hex, &error) ? bytes : (Bytes){0};
}

static Response say(Arena *arena, int status, const char *text) {
    return (Response){status, {(const uint8_t *)arena_string(arena, text), strlen(text)}};
}

static Response failure(Arena *arena, const Error *error) {
    int status = error->code == ERROR_DENIED  ? HTTP_FORBIDDEN
                 : error->code == ERROR_INPUT ? HTTP_BAD_REQUEST
                                              : HTTP_UNAVAILABLE;
    return say(arena, status, error->message);
}

/* The desk chooses its credential, and the body is its invitation's code. */
static Response answer_join(Store *centre, Arena *arena, const Call *call) {
    Desk desk;
    Error error;
    if (call->credential.size != KEY_BYTES)
        return say(arena, HTTP_BAD_REQUEST, "a credential is 32 bytes");
    if (!store_admit(centre, arena, call->body, call->credential, &desk, &error))
        return failure(arena, &error);
    Welcome welcome = {desk.number, desk.name, store_is_training(centre)};
    return (Response){HTTP_OK, record_pack(arena, &WELCOME_SCHEMA, &welcome)};
}

static Response answer_sync(Store *centre, Arena *arena, const Call *call) {
    Desk desk;
    Download download;
    Error error;
    if (!store_identify(centre, arena, call->credential, &desk, &error))
        return failure(arena, &error);
    const Upload *upload = record_unpack(arena, &UPLOAD_SCHEMA, call->body);
    if (!upload)
        return say(arena, HTTP_BAD_REQUEST, "the request is malformed, or from a later release");
    if (!store_exchange(centre, arena, &desk, upload, &download, &error))
        return failure(arena, &error);
    return (Response){HTTP_OK, record_pack(arena, &DOWNLOAD_SCHEMA, &download)};
}

Response protocol_answer(Store *centre, Arena *arena, const Call *call) {
    if (text_equal(call->path, PATH_SYNC))
        return answer_sync(centre, arena, call);
    if (text_equal(call->path, PATH_JOIN))
        return answer_join(centre, arena, call);
    if (text_equal(call->path, PATH_AUTHORITY))
        return say(arena, HTTP_OK, text_or(store_setting(centre, arena, "authority"), ""));
    return say(arena, HTTP_NOT_FOUND, "this centre has no such route; it speaks version 1");
}
