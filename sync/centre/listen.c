/* The server's socket and certificates. */
#include <errno.h>
#include <netdb.h>
#include <string.h>
#include <unistd.h>

#include "sync/centre/internal.h"
#include "sync/centre/server.h"
#include "sync/wire/wire.h"

enum { BACKLOG = 256 };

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

int listen_on(Arena *arena, const char *where, int *bound_port, Error *error) {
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
    struct sockaddr_in6 bound = {0}; /* the port is in the same place in IPv4's address */
    if (fd >= 0)
        getsockname(fd, (struct sockaddr *)&bound, &(socklen_t){sizeof bound});
    *bound_port = ntohs(bound.sin6_port);
    return fd;
}

static bool add_identity(Server *server, Identity identity, Error *error) {
    gnutls_datum_t certificate =
        tls_datum(&server->arena, identity.certificate, strlen(identity.certificate));
    gnutls_datum_t key = tls_datum(&server->arena, identity.key, strlen(identity.key));
    int result = gnutls_certificate_set_x509_key_mem(server->credentials, &certificate, &key,
                                                     GNUTLS_X509_FMT_PEM);
    return result >= 0 || FAIL(error, ERROR_INPUT, "the certificate and its key cannot be used: %s",
                               gnutls_strerror(result));
}

static const char *last_certificate(const char *chain) {
    const char *last = chain;
    for (const char *at = chain; (at = strstr(at, "-----BEGIN CERTIFICATE-----")) != NULL; at++)
        last = at;
    return last;
}

/* GnuTLS serves the one with the name that the caller asked for, or else the first. */
bool load_credentials(Server *server, Store *centre, Error *error) {
    Identity authority;
    Identity own;
    Bytes fingerprint;
    const char *anchor = "";
    if (gnutls_certificate_allocate_credentials(&server->credentials) < 0)
        return FAIL(error, ERROR_NETWORK, "cannot start TLS");
    if (server->setup.certificate) {
        const char *last = last_certificate(server->setup.certificate);
        if (!add_identity(server, (Identity){server->setup.certificate, server->setup.key},
                          error) ||
            !authority_fingerprint(&server->arena, (Bytes){(const uint8_t *)last, strlen(last)},
                                   &fingerprint, &anchor, error))
            return false;
    }
    return authority_of(centre, &server->arena, &authority, error) &&
           authority_issue(&server->arena, &authority, CENTRE_NAME, store_catalog(centre)->calendar,
                           &own, error) &&
           add_identity(server, own, error) &&
           (text_equal(store_setting(centre, &server->arena, "named-authority"), anchor) ||
            store_set_setting(centre, "named-authority", anchor, error));
}
