/* What the desk and the centre both use. */
#include <signal.h>

#include "sync/wire/wire.h"

const Schema JOINING_SCHEMA = SCHEMA_OF(Joining, FIELD(Joining, code), FIELD(Joining, number));

const Schema WELCOME_SCHEMA = SCHEMA_OF(Welcome, FIELD(Welcome, number), FIELD(Welcome, name),
                                        FIELD(Welcome, training), FIELD(Welcome, authority));

static const Field HEX = {.kind = FIELD_BYTES};

const char *to_hex(Arena *arena, Bytes bytes) {
    return field_text(arena, &HEX, &bytes);
}

Bytes from_hex(Arena *arena, const char *hex) {
    Bytes bytes = {0};
    Error error;
    return hex && field_parse(arena, &HEX, &bytes, hex, &error) ? bytes : (Bytes){0};
}

Bytes head_as_body(Arena *arena, int64_t head) {
    Buffer body = {.arena = arena};
    pack_number(&body, (uint64_t)head);
    return buffer_bytes(&body);
}

int64_t head_in(Bytes body) {
    uint64_t head = 0;
    return unpack_number(&body, &head) ? (int64_t)(head & INT64_MAX) : 0;
}

bool start_quiet_thread(pthread_t *thread, void *(*run)(void *), void *context) {
    sigset_t all;
    sigset_t before;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    int result = pthread_create(thread, NULL, run, context);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    return result == 0;
}
