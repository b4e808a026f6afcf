/* A desk's rounds. */
#include "sync/desk/desk.h"
#include "sync/desk/internal.h"
#include "sync/wire/wire.h"

enum { MESSAGE_BYTES_MAX = 300 };

bool call_centre(Transport *transport, Arena *arena, const Call *call, Bytes *body, Error *error) {
    Response response = {0};
    if (!transport->send(transport, arena, call, &response, error))
        return false;
    *body = response.body;
    size_t length = body->size < MESSAGE_BYTES_MAX ? body->size : MESSAGE_BYTES_MAX;
    return response.status == HTTP_OK ||
           FAIL(error, response.status == HTTP_FORBIDDEN ? ERROR_DENIED : ERROR_NETWORK,
                "the center answered %d: %s", response.status,
                arena_text(arena, (const char *)body->data, length));
}

static bool exchange(Store *desk, Arena *arena, Transport *transport, Progress *progress,
                     Error *error) {
    Upload upload;
    Bytes body;
    if (!store_upload(desk, arena, &upload, error))
        return false;
    Call call = {PATH_SYNC, from_hex(arena, store_setting(desk, arena, "credential")),
                 record_pack(arena, &UPLOAD_SCHEMA, &upload)};
    if (!call_centre(transport, arena, &call, &body, error))
        return false;
    const Download *download = record_unpack(arena, &DOWNLOAD_SCHEMA, body);
    if (!download)
        return FAIL(error, ERROR_NETWORK,
                    "the center's answer is malformed, or from a later release");
    return store_download(desk, &upload, download, progress, error);
}

bool sync_round(Store *desk, Transport *transport, Progress *progress, Error *error) {
    Arena arena = {0};
    progress->level = false;
    bool done = exchange(desk, &arena, transport, progress, error);
    arena_finish(&arena);
    return done;
}

bool sync_until_level(Store *desk, Transport *transport, Progress *progress, Error *error) {
    do {
        if (!sync_round(desk, transport, progress, error))
            return false;
    } while (!progress->level);
    return true;
}
