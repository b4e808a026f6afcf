/* One HTTP request: its limits, and holding a desk's wait until there is news. */
#include <netinet/in.h>
#include <sodium.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "sync/centre/server.h"

enum {
    STRANGERS_BYTES_MAX = 1024,
    HOLD_SECONDS = 45,
    BURST_SECONDS = 10,
    STRANGERS_CALLS_A_SECOND = 10,
    DESKS_CALLS_A_SECOND = 200
};

double monotonic_seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

static enum MHD_Result respond(Server *server, struct MHD_Connection *connection,
                               Response response) {
    struct MHD_Response *made = MHD_create_response_from_buffer(
        response.body.size, (void *)response.body.data, MHD_RESPMEM_MUST_COPY);
    if (!made)
        return MHD_NO;
    server->tally.responses[response.status / 100 % STATUS_CLASSES]++;
    MHD_add_response_header(made, MHD_HTTP_HEADER_CONTENT_TYPE,
                            response.is_text ? "text/plain; charset=utf-8"
                                             : "application/octet-stream");
    enum MHD_Result result = MHD_queue_response(connection, (unsigned)response.status, made);
    MHD_destroy_response(made);
    return result;
}

static const char *header(struct MHD_Connection *connection, const char *name) {
    return text_or(MHD_lookup_connection_value(connection, MHD_HEADER_KIND, name), "");
}

static Bytes credential_of(Arena *arena, struct MHD_Connection *connection) {
    static const char BEARER[] = "Bearer ";
    const char *authorization = header(connection, MHD_HTTP_HEADER_AUTHORIZATION);
    return strncmp(authorization, BEARER, strlen(BEARER)) == 0
               ? from_hex(arena, authorization + strlen(BEARER))
               : (Bytes){0};
}

static unsigned address_hash(struct MHD_Connection *connection) {
    const struct sockaddr *address =
        MHD_get_connection_info(connection, MHD_CONNECTION_INFO_CLIENT_ADDRESS)->client_addr;
    Bytes bytes = {(const uint8_t *)&((const struct sockaddr_in *)address)->sin_addr,
                   sizeof(struct in_addr)};
    if (address->sa_family == AF_INET6)
        bytes = (Bytes){(const uint8_t *)&((const struct sockaddr_in6 *)address)->sin6_addr,
                        sizeof(struct in6_addr)};
    unsigned hash = 0;
    for (size_t i = 0; i < bytes.size; i++)
        hash = hash * 257 + bytes.data[i];
    return hash;
}

static bool is_within_rate(Bucket *bucket, int calls_a_second) {
    double now = monotonic_seconds();
    double owed = bucket->calls - (now - bucket->at) * calls_a_second;
    bool within = owed < calls_a_second * BURST_SECONDS;
    *bucket = (Bucket){(owed > 0 ? owed : 0) + within, now};
    return within;
}

/* Who is calling is settled from the headers, before any of the body is kept. */
static enum MHD_Result begin_request(Server *server, struct MHD_Connection *connection,
                                     Incoming *incoming) {
    Arena *arena = &incoming->arena;
    Bytes credential = credential_of(arena, connection);
    Desk desk = {0};
    Error error = {0};
    if (credential.size)
        store_identify(server->store, arena, credential, &desk, &error);
    Bucket *bucket = desk.number ? &server->buckets[1][desk.number % BUCKETS]
                                 : &server->buckets[0][address_hash(connection) % BUCKETS];
    incoming->limit = desk.number ? REQUEST_BYTES_MAX : STRANGERS_BYTES_MAX;
    if (!is_within_rate(bucket, desk.number ? DESKS_CALLS_A_SECOND : STRANGERS_CALLS_A_SECOND))
        return respond(server, connection,
                       say(arena, HTTP_TOO_MANY, "too many calls: wait a second"));
    if (strtoull(header(connection, MHD_HTTP_HEADER_CONTENT_LENGTH), NULL, 10) <= incoming->limit)
        return MHD_YES;
    return respond(server, connection,
                   error.code ? failure(arena, &error)
                              : say(arena, HTTP_TOO_LARGE,
                                    "a request is at most 4 MB from a desk, and 1 KB from others"));
}

static bool has_no_news(const Server *server, const Incoming *incoming, Response response) {
    return !server->stopping && !incoming->held_since && response.status == HTTP_OK &&
           bytes_equal(response.body, buffer_bytes(&incoming->body));
}

enum MHD_Result on_request(void *context, struct MHD_Connection *connection, const char *path,
                           const char *method, const char *version, const char *data, size_t *size,
                           void **state) {
    (void)method, (void)version;
    Server *server = context;
    Incoming *incoming = *state;
    if (!incoming) {
        if (!(incoming = *state = calloc(1, sizeof *incoming)))
            return MHD_NO;
        incoming->body.arena = &incoming->arena;
        incoming->connection = connection;
        return begin_request(server, connection, incoming);
    }
    if (*size) {
        buffer_append(&incoming->body, data, *size);
        *size = 0;
        return incoming->body.size <= incoming->limit ? MHD_YES : MHD_NO;
    }
    Call call = {path, credential_of(&incoming->arena, connection), buffer_bytes(&incoming->body)};
    server->tally.waiting = server->held_count;
    Response response = protocol_answer(server->store, &incoming->arena, &call, &server->tally);
    if (response.news && server->setup.log)
        server->setup.log(response.news);
    if (!text_equal(path, PATH_WAIT) || !has_no_news(server, incoming, response) ||
        server->held_count == CONNECTIONS_MAX)
        return respond(server, connection, response);
    incoming->held_since = 1 + (int64_t)monotonic_seconds();
    incoming->after = head_in(response.body);
    server->held[server->held_count++] = incoming;
    MHD_suspend_connection(connection);
    return MHD_YES;
}

void on_completed(void *context, struct MHD_Connection *connection, void **state,
                  enum MHD_RequestTerminationCode why) {
    (void)context, (void)connection, (void)why;
    Incoming *incoming = *state;
    if (incoming)
        arena_finish(&incoming->arena);
    free(incoming);
    *state = NULL;
}

void release_held(Server *server) {
    int64_t head = -1;
    int64_t now = (int64_t)monotonic_seconds();
    int kept = 0;
    if (server->held_count && !server->stopping)
        store_head(server->store, &head, &(Error){0});
    for (int i = 0; i < server->held_count; i++) {
        Incoming *incoming = server->held[i];
        if (incoming->after == head && now - incoming->held_since < HOLD_SECONDS)
            server->held[kept++] = incoming;
        else
            MHD_resume_connection(incoming->connection);
    }
    server->held_count = kept;
}
