/* The centre's HTTPS server, through libmicrohttpd. Its own thread only talks. */
#include <gnutls/abstract.h>
#include <poll.h>
#include <stdlib.h>
#include <sys/eventfd.h>
#include <unistd.h>

#include "sync/centre/server.h"
#include "sync/wire/wire.h"

enum { IDLE_SECONDS = 60, LOOK_MS = 100, LONGEST_SLEEP_MS = 1000 };

#define TLS_PRIORITIES "NORMAL:-VERS-ALL:+VERS-TLS1.3:+VERS-TLS1.2"

static int no_certificate(gnutls_session_t session, const gnutls_datum_t *issuers, int issuer_count,
                          const gnutls_pk_algorithm_t *algorithms, int algorithm_count,
                          gnutls_pcert_st **chain, unsigned *length, gnutls_privkey_t *key) {
    (void)session, (void)issuers, (void)issuer_count, (void)algorithms, (void)algorithm_count,
        (void)chain, (void)length, (void)key;
    return -1;
}

/* libmicrohttpd takes one certificate, so each session is given ours instead. */
static void on_connection(void *context, struct MHD_Connection *connection, void **state,
                          enum MHD_ConnectionNotificationCode what) {
    (void)state;
    const Server *server = context;
    if (what == MHD_CONNECTION_NOTIFY_STARTED)
        gnutls_credentials_set(
            MHD_get_connection_info(connection, MHD_CONNECTION_INFO_GNUTLS_SESSION)->tls_session,
            GNUTLS_CRD_CERTIFICATE, server->credentials);
}

static void take_turn(Server *server, int longest_ms) {
    struct pollfd fds[] = {
        {MHD_get_daemon_info(server->daemon, MHD_DAEMON_INFO_EPOLL_FD)->epoll_fd, POLLIN, 0},
        {server->workers.done_fd, POLLIN, 0},
        {server->stopping ? -1 : server->stop_fd, POLLIN, 0}};
    longest_ms = server->resumed ? 0 : longest_ms;
    server->resumed = false;
    MHD_UNSIGNED_LONG_LONG wanted = (unsigned)longest_ms;
    MHD_get_timeout(server->daemon, &wanted);
    poll(fds, COUNT_OF(fds), wanted < (unsigned)longest_ms ? (int)wanted : longest_ms);
    if (fds[2].revents)
        server->stopping = true;
    workers_collect(server);
    listeners_attend(server);
    health_attend(server);
    MHD_run(server->daemon);
}

/* Once told to stop, it takes no new call, and answers those that it has. */
static void *serve(void *context) {
    Server *server = context;
    while (!server->stopping)
        take_turn(server, server->listeners.count || server->health.askers.count
                              ? LOOK_MS
                              : LONGEST_SLEEP_MS);
    do {
        take_turn(server, server->workers.unfinished ? LOOK_MS : 0);
    } while (server->workers.unfinished);
    return NULL;
}

static bool start(Server *server, Error *error) {
    int fd = load_credentials(server, server->workers.all[WORKER_WRITER].store, error)
                 ? listen_on(&server->arena, server->setup.listen, &server->port, error)
                 : -1;
    if (fd < 0)
        return false;
    server->daemon = MHD_start_daemon(
        MHD_USE_TLS | MHD_USE_EPOLL | MHD_ALLOW_SUSPEND_RESUME, 0, NULL, NULL, on_request, server,
        MHD_OPTION_LISTEN_SOCKET, fd, MHD_OPTION_HTTPS_CERT_CALLBACK, no_certificate,
        MHD_OPTION_HTTPS_PRIORITIES, TLS_PRIORITIES, MHD_OPTION_CONNECTION_LIMIT,
        (unsigned)CONNECTIONS_MAX, MHD_OPTION_CONNECTION_TIMEOUT, (unsigned)IDLE_SECONDS,
        MHD_OPTION_NOTIFY_CONNECTION, on_connection, server, MHD_OPTION_NOTIFY_COMPLETED,
        on_completed, NULL, MHD_OPTION_END);
    server->running = server->daemon && server->stop_fd >= 0 &&
                      start_quiet_thread(&server->thread, serve, server);
    return server->running ||
           FAIL(error, ERROR_NETWORK, "cannot start the HTTPS server on %s", server->setup.listen);
}

Server *server_start(const char *path, ServerSetup setup, Error *error) {
    Server *server = calloc(1, sizeof *server);
    if (!server)
        abort();
    server->setup = setup;
    server->stop_fd = eventfd(0, EFD_CLOEXEC);
    if (workers_start(server, path, error) && start(server, error))
        return server;
    server_stop(server);
    return NULL;
}

int server_port(const Server *server) {
    return server->port;
}

void server_stop(Server *server) {
    eventfd_write(server->stop_fd, 1);
    if (server->running)
        pthread_join(server->thread, NULL);
    if (server->daemon)
        MHD_stop_daemon(server->daemon);
    if (server->credentials)
        gnutls_certificate_free_credentials(server->credentials);
    close(server->stop_fd);
    workers_stop(server);
    arena_finish(&server->health.arena);
    arena_finish(&server->arena);
    free(server);
}
