/* The centre's HTTPS server, through libmicrohttpd. One thread answers every call in turn. */
#include <errno.h>
#include <microhttpd.h>
#include <netdb.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "sync/internal.h"

enum { CONNECTIONS_MAX = 1000, IDLE_SECONDS = 60, BACKLOG = 256 };

#define TLS_PRIORITIES "NORMAL:-VERS-ALL:+VERS-TLS1.3:+VERS-TLS1.2"

struct Server {
    Arena arena;
    Store *store;
    struct MHD_Daemon *daemon;
    int port;
};

typedef struct {
    Arena arena;
    Buffer body;
} Incoming;

static enum MHD_Result respond(struct MHD_Connection *connection, Response response) {
    struct MHD_Response *made = MHD_create_response_from_buffer(
        response.body.size, (void *)response.body.data, MHD_RESPMEM_MUST_COPY);
    if (!made)
        return MHD_NO;
    MHD_add_response_header(made, MHD_HTTP_HEADER_CONTENT_TYPE,
                            response.status == HTTP_OK ? "application/octet-stream"
                                                       : "text/plain; charset=utf-8");
    enum MHD_Result result = MHD_queue_response(connection, (unsigned)response.status, made);
    MHD_destroy_response(made);
    return result;
}

static const char *header(struct MHD_Connection *connection, const char *name) {
    return text_or(MHD_lookup_connection_value(connection, MHD_HEADER_KIND, name), "");
}

static enum MHD_Result begin_request(struct MHD_Connection *connection, void **state) {
    static const char TOO_LARGE[] = "a request is at most 4 MB";
    if (strtoull(header(connection, MHD_HTTP_HEADER_CONTENT_LENGTH), NULL, 10) > REQUEST_BYTES_MAX)
        return respond(connection, (Response){HTTP_TOO_LARGE,
                                              {(const uint8_t *)TOO_LARGE, sizeof TOO_LARGE - 1}});
    Incoming *incoming = calloc(1, sizeof *incoming);
    if (!incoming)
        return MHD_NO;
    incoming->body.arena = &incoming->arena;
    *state = incoming;
    return MHD_YES;
}

static enum MHD_Result on_request(void *context, struct MHD_Connection *connection,
                                  const char *path, const char *method, const char *version,
                                  const char *data, size_t *size, void **state) {
    (void)method, (void)version;
    static const char BEARER[] = "Bearer ";
    Server *server = context;
    Incoming *incoming = *state;
    if (!incoming)
        return begin_request(connection, state);
    if (*size) {
        buffer_append(&incoming->body, data, *size);
        *size = 0;
        return incoming->body.size <= REQUEST_BYTES_MAX ? MHD_YES : MHD_NO;
    }
    const char *authorization = header(connection, MHD_HTTP_HEADER_AUTHORIZATION);
    Call call = {.path = path, .body = buffer_bytes(&incoming->body)};
    if (strncmp(authorization, BEARER, strlen(BEARER)) == 0)
        call.credential = from_hex(&incoming->arena, authorization + strlen(BEARER));
    return respond(connection, protocol_answer(server->store, &incoming->arena, &call));
}

static void on_completed(void *context, struct MHD_Connection *connection, void **state,
                         enum MHD_RequestTerminationCode why) {
    (void)context, (void)connection, (void)why;
    Incoming *incoming = *state;
    if (incoming)
        arena_finish(&incoming->arena);
    free(incoming);
    *state = NULL;
}

static int bind_to(const struct addrinfo *address) {
    int fd = socket(address->ai_family, SOCK_STREAM | SOCK_CLOEXEC | SOCK_NONBLOCK, 0);
    int on = 1;
    if (fd < 0 ||
        (setsockopt(fd, SOL_SOCKET, SO_REUSEADDR, &on, sizeof on) == 0 &&
         bind(fd, address->ai_addr, address->ai_addrlen) == 0 && listen(fd, BACKLOG) == 0))
        return fd;
    int cause = errno;
    close(fd);
    errno = cause;
    return -1;
}

static int listen_on(Arena *arena, const char *where, Error *error) {
    char *host = arena_string(arena, where);
    char *port = strrchr(host, ':');
    int64_t number;
    if (!port || port == host || !decimal_parse(port + 1, 0, UINT16_MAX, &number, error) ||
        number < 0) {
        error_set(error, ERROR_INPUT, "--listen: %.100s is not HOST:PORT", where);
        return -1;
    }
    *port++ = '\0';
    if (*host == '[' && port[-2] == ']') {
        port[-2] = '\0';
        host++;
    }
    struct addrinfo *found = NULL;
    int result = getaddrinfo(host, port, &(struct addrinfo){.ai_socktype = SOCK_STREAM}, &found);
    int fd = result == 0 ? bind_to(found) : -1;
    if (fd < 0)
        error_set(error, ERROR_NETWORK, "cannot listen on %s: %s", where,
                  result ? gai_strerror(result) : strerror(errno));
    if (found)
        freeaddrinfo(found);
    return fd;
}

static bool start(Server *server, const char *where, Error *error) {
    Identity authority;
    Identity identity;
    if (!authority_of(server->store, &server->arena, &authority, error) ||
        !authority_issue(&server->arena, &authority, CENTRE_NAME, &identity, error))
        return false;
    int fd = listen_on(&server->arena, where, error);
    if (fd < 0)
        return false;
    struct sockaddr_in6 bound = {0}; /* the port is in the same place in IPv4's address */
    getsockname(fd, (struct sockaddr *)&bound, &(socklen_t){sizeof bound});
    server->port = ntohs(bound.sin6_port);
    server->daemon = MHD_start_daemon(
        MHD_USE_TLS | MHD_USE_POLL_INTERNAL_THREAD | MHD_USE_ITC, 0, NULL, NULL, on_request, server,
        MHD_OPTION_LISTEN_SOCKET, fd, MHD_OPTION_HTTPS_MEM_KEY, identity.key,
        MHD_OPTION_HTTPS_MEM_CERT, identity.certificate, MHD_OPTION_HTTPS_PRIORITIES,
        TLS_PRIORITIES, MHD_OPTION_CONNECTION_LIMIT, (unsigned)CONNECTIONS_MAX,
        MHD_OPTION_CONNECTION_TIMEOUT, (unsigned)IDLE_SECONDS, MHD_OPTION_NOTIFY_COMPLETED,
        on_completed, NULL, MHD_OPTION_END);
    return server->daemon ||
           FAIL(error, ERROR_NETWORK, "cannot start the HTTPS server on %s", where);
}

Server *server_start(const char *path, const char *listen, Error *error) {
    Server *server = calloc(1, sizeof *server);
    if (!server)
        abort();
    server->store = store_open(path, error);
    if (server->store && start(server, listen, error))
        return server;
    server_stop(server);
    return NULL;
}

int server_port(const Server *server) {
    return server->port;
}

void server_stop(Server *server) {
    if (server->daemon)
        MHD_stop_daemon(server->daemon);
    store_close(server->store);
    arena_finish(&server->arena);
    free(server);
}
