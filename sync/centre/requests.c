/* One HTTP request: its limits, and holding a desk's wait until there is news. */
#include <netinet/in.h>
#include <sodium.h>
#include <stdlib.h>
#include <string.h>

#include "sync/centre/internal.h"
#include "sync/centre/server.h"
#include "sync/wire/wire.h"

static const double LOOK_SECONDS = 0.1;

enum {
    STRANGERS_BYTES_MAX = 1024,
    HOLD_SECONDS = 45,
    BURST_SECONDS = 10,
    STRANGERS_CALLS_A_SECOND = 10,
    DESKS_CALLS_A_SECOND = 200
};

static enum MHD_Result respond(Server *server, struct MHD_Connection *connection,
                               Response response) {
    void *body = malloc(response.body.size + 1);
    if (body && response.body.size)
        memcpy(body, response.body.data, response.body.size);
    struct MHD_Response *made =
        body ? MHD_create_response_from_buffer(response.body.size, body, MHD_RESPMEM_MUST_FREE)
             : NULL;
    if (!made) {
        free(body);
        return MHD_NO;
    }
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

static Response too_busy(Arena *arena) {
    return failure(arena, &(Error){ERROR_STORE, "the store does not answer"});
}

static void identify(Job *job, Store *store) {
    Incoming *incoming = (Incoming *)job;
    if (store)
        store_identify(store, &incoming->arena, incoming->call.credential, &incoming->desk,
                       &incoming->error);
    else
        error_set(&incoming->error, ERROR_STORE, "the store does not answer");
}

static void go_on(Job *job, Server *server) {
    (void)server;
    MHD_resume_connection(((Incoming *)job)->connection);
}

/* Who is calling is settled from the headers, before any of the body is kept. */
static enum MHD_Result admit(Server *server, Incoming *incoming) {
    Arena *arena = &incoming->arena;
    struct MHD_Connection *connection = incoming->connection;
    int desk = incoming->desk.number;
    Bucket *bucket = desk ? &server->buckets[1][desk % BUCKETS]
                          : &server->buckets[0][address_hash(connection) % BUCKETS];
    incoming->stage = CALL_ARRIVING;
    incoming->limit = desk ? REQUEST_BYTES_MAX : STRANGERS_BYTES_MAX;
    if (!is_within_rate(bucket, desk ? DESKS_CALLS_A_SECOND : STRANGERS_CALLS_A_SECOND))
        return respond(server, connection,
                       say(arena, HTTP_TOO_MANY, "too many calls: wait a second"));
    if (strtoull(header(connection, MHD_HTTP_HEADER_CONTENT_LENGTH), NULL, 10) <= incoming->limit)
        return MHD_YES;
    return respond(server, connection,
                   incoming->error.code
                       ? failure(arena, &incoming->error)
                       : say(arena, HTTP_TOO_LARGE,
                             "a request is at most 4 MB from a desk, and 1 KB from others"));
}

static enum MHD_Result begin_request(Server *server, Incoming *incoming, const char *path) {
    Arena *arena = &incoming->arena;
    incoming->call = (Call){arena_string(arena, path), credential_of(arena, incoming->connection)};
    if (!incoming->call.credential.size || text_equal(path, PATH_HEALTH))
        return admit(server, incoming);
    incoming->stage = CALL_IDENTIFIED;
    incoming->job = (Job){identify, go_on};
    MHD_suspend_connection(incoming->connection);
    workers_give(server, WORKER_READER, &incoming->job);
    return MHD_YES;
}

void incoming_answer(Incoming *incoming, Response response) {
    incoming->response = response;
    incoming->stage = CALL_ANSWERED;
    MHD_resume_connection(incoming->connection);
}

static void work_out_answer(Job *job, Store *store) {
    Incoming *incoming = (Incoming *)job;
    if (text_equal(incoming->call.path, PATH_SYNC))
        incoming->tally = (Tally){0};
    incoming->response =
        store ? protocol_answer(store, &incoming->arena, &incoming->call, &incoming->tally)
              : too_busy(&incoming->arena);
}

static bool has_no_news(const Server *server, const Incoming *incoming) {
    return text_equal(incoming->call.path, PATH_WAIT) && !server->stopping &&
           !incoming->held_since && incoming->response.status == HTTP_OK &&
           bytes_equal(incoming->response.body, incoming->call.body);
}

static void take_answer(Job *job, Server *server) {
    Incoming *incoming = (Incoming *)job;
    if (text_equal(incoming->call.path, PATH_SYNC)) {
        server->tally.decided += incoming->tally.decided;
        server->tally.differed += incoming->tally.differed;
        server->tally.rewinds += incoming->tally.rewinds;
        server->tally.held += incoming->tally.held;
        server->tally.copied += incoming->tally.copied;
    }
    if (incoming->response.news && server->setup.log)
        server->setup.log(incoming->response.news);
    if (has_no_news(server, incoming)) {
        incoming->held_since = monotonic_seconds();
        server->listeners.items[server->listeners.count++] = incoming;
    } else {
        incoming_answer(incoming, incoming->response);
    }
}

static void prepare_answer(Job *job, Store *store) {
    Incoming *incoming = (Incoming *)job;
    if (store && incoming->desk.number)
        protocol_prepare(store, &incoming->arena, &incoming->call);
}

static void wait_to_write(Job *job, Server *server) {
    *job = (Job){work_out_answer, take_answer};
    workers_give(server, WORKER_WRITER, job);
}

/* The call is whole, and its connection suspended. */
static void hand_over(Server *server, Incoming *incoming) {
    if (text_equal(incoming->call.path, PATH_HEALTH)) {
        health_ask(server, incoming);
        return;
    }
    server->tally.waiting = server->listeners.count;
    incoming->tally = text_equal(incoming->call.path, PATH_METRICS) ? server->tally : (Tally){0};
    incoming->job = protocol_writes(&incoming->arena, &incoming->call)
                        ? (Job){prepare_answer, wait_to_write}
                        : (Job){work_out_answer, take_answer};
    workers_give(server, WORKER_READER, &incoming->job);
}

enum MHD_Result on_request(void *context, struct MHD_Connection *connection, const char *path,
                           const char *method, const char *version, const char *data, size_t *size,
                           void **state) {
    (void)method, (void)version;
    Server *server = context;
    Incoming *incoming = *state;
    if (incoming && incoming->stage == CALL_ANSWERED)
        return respond(server, connection, incoming->response);
    if (!incoming) {
        if (server->stopping || !(incoming = *state = calloc(1, sizeof *incoming)))
            return MHD_NO;
        incoming->body.arena = &incoming->arena;
        incoming->connection = connection;
        return begin_request(server, incoming, path);
    }
    if (incoming->stage == CALL_IDENTIFIED)
        return admit(server, incoming);
    if (*size) {
        buffer_append(&incoming->body, data, *size);
        *size = 0;
        return incoming->body.size <= incoming->limit ? MHD_YES : MHD_NO;
    }
    incoming->call.body = buffer_bytes(&incoming->body);
    MHD_suspend_connection(connection);
    hand_over(server, incoming);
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

static void read_head(Job *job, Store *store) {
    Look *look = (Look *)job;
    if (!store || !store_head(store, &look->head, &(Error){0}))
        look->head = -1;
}

/* A listener that is let go is asked about afresh, as its desk may have been revoked. */
static void release_listeners(Server *server, int64_t head) {
    HeldCalls *listeners = &server->listeners;
    int kept = 0;
    for (int i = 0; i < listeners->count; i++) {
        Incoming *incoming = listeners->items[i];
        if (server->stopping)
            incoming_answer(incoming, incoming->response);
        else if (head_in(incoming->response.body) == head &&
                 monotonic_seconds() - incoming->held_since < HOLD_SECONDS)
            listeners->items[kept++] = incoming;
        else
            hand_over(server, incoming);
    }
    listeners->count = kept;
}

static void take_head(Job *job, Server *server) {
    Look *look = (Look *)job;
    look->under_way = false;
    release_listeners(server, look->head);
}

/* Other processes write to the store too, so it is looked at while any desk waits for news. */
void listeners_attend(Server *server) {
    Look *look = &server->look;
    if (server->stopping) {
        release_listeners(server, -1);
    } else if (server->listeners.count && !look->under_way &&
               monotonic_seconds() - look->job.given_at >= LOOK_SECONDS) {
        *look = (Look){{read_head, take_head}, .under_way = true};
        workers_give(server, WORKER_READER, &look->job);
    }
}
