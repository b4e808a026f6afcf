/* A desk's calls, through libcurl. */
#include <curl/curl.h>
#include <errno.h>
#include <gnutls/gnutls.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <time.h>
#include <unistd.h>

#include "sync/desk/desk.h"
#include "sync/desk/internal.h"
#include "sync/wire/wire.h"

enum { CONNECT_SECONDS = 5, STALLED_SECONDS = 60 };

typedef struct {
    Transport transport;
    Arena arena;
    CURL *curl;
    CURLM *multi;
    struct curl_slist *route;
    int authority_fd;
    const char *address;
    Trust trust;
    bool by_name;
    _Atomic bool cancelled;
} Https;

static const char *url_part(Arena *arena, CURLU *url, CURLUPart part, unsigned flags) {
    char *text = NULL;
    curl_url_get(url, part, &text, flags);
    const char *copy = arena_string(arena, text);
    curl_free(text);
    return copy;
}

const char *https_address(Arena *arena, const char *url, Error *error) {
    CURLU *parts = curl_url();
    const char *address = NULL;
    if (curl_url_set(parts, CURLUPART_URL, url, 0) == CURLUE_OK &&
        text_equal(url_part(arena, parts, CURLUPART_SCHEME, 0), "https") &&
        text_equal(url_part(arena, parts, CURLUPART_PATH, 0), "/") && !strpbrk(url, "@?#"))
        address = arena_format(arena, "%s:%s", url_part(arena, parts, CURLUPART_HOST, 0),
                               url_part(arena, parts, CURLUPART_PORT, CURLU_DEFAULT_PORT));
    else
        error_set(error, ERROR_INPUT, "%.100s is not an address like https://HOST:PORT", url);
    curl_url_cleanup(parts);
    return address;
}

static size_t on_data(char *data, size_t size, size_t count, void *context) {
    Buffer *body = context;
    if (body->size + size * count > RESPONSE_BYTES_MAX)
        return 0;
    buffer_append(body, data, size * count);
    return size * count;
}

/* This libcurl takes authorities only from a file, and adds the system's unless told not to. */
static bool go_by(Https *https, bool name, Error *error) {
    const char *authority = name ? https->trust.named : https->trust.own;
    https->by_name = name;
    curl_easy_setopt(https->curl, CURLOPT_CAPATH, NULL);
    if (!authority) {
        curl_easy_setopt(https->curl, CURLOPT_CAINFO, NULL);
        curl_easy_setopt(https->curl, CURLOPT_SSL_VERIFYPEER, 0L);
        return true;
    }
    if (ftruncate(https->authority_fd, 0) != 0 ||
        pwrite(https->authority_fd, authority, strlen(authority), 0) < 0)
        return FAIL(error, ERROR_STORE, "cannot hold the center's certificate: %s",
                    strerror(errno));
    curl_easy_setopt(https->curl, CURLOPT_CAINFO,
                     arena_format(&https->arena, "/proc/self/fd/%d", https->authority_fd));
    return true;
}

/* Whether the last certificate was from the right authority, and turned down for its dates. */
static bool was_out_of_date(CURL *curl) {
    long status = 0;
    curl_easy_getinfo(curl, CURLINFO_SSL_VERIFYRESULT, &status);
    return (status & (GNUTLS_CERT_NOT_ACTIVATED | GNUTLS_CERT_EXPIRED)) &&
           !(status & (GNUTLS_CERT_SIGNER_NOT_FOUND | GNUTLS_CERT_SIGNATURE_FAILURE));
}

static CURLcode perform(Https *https, Arena *arena, const char *path) {
    int running = 1;
    curl_easy_setopt(
        https->curl, CURLOPT_URL,
        arena_format(arena, "https://%s%s", https->by_name ? https->address : CENTRE_NAME, path));
    curl_multi_add_handle(https->multi, https->curl);
    while (!https->cancelled && curl_multi_perform(https->multi, &running) == CURLM_OK && running)
        curl_multi_poll(https->multi, NULL, 0, STALLED_SECONDS * 1000, NULL);
    const CURLMsg *done = running ? NULL : curl_multi_info_read(https->multi, &running);
    CURLcode result = done ? done->data.result : CURLE_ABORTED_BY_CALLBACK;
    curl_multi_remove_handle(https->multi, https->curl);
    return result;
}

static bool send_call(Transport *transport, Arena *arena, const Call *call, Response *response,
                      Error *error) {
    Https *https = (Https *)transport;
    CURL *curl = https->curl;
    Buffer body = {.arena = arena};
    struct curl_slist *headers = curl_slist_append(NULL, "Content-Type: application/octet-stream");
    headers = curl_slist_append(headers, "Expect:");
    if (call->credential.size)
        headers = curl_slist_append(headers, arena_format(arena, "Authorization: Bearer %s",
                                                          to_hex(arena, call->credential)));

    curl_easy_setopt(curl, CURLOPT_HTTPHEADER, headers);
    curl_easy_setopt(curl, CURLOPT_POSTFIELDSIZE, (long)call->body.size);
    curl_easy_setopt(curl, CURLOPT_POSTFIELDS,
                     call->body.size ? (const char *)call->body.data : "");
    /* Watching the speed wakes the thread each second, which a wait can do without. */
    bool waits = text_equal(call->path, PATH_WAIT);
    curl_easy_setopt(curl, CURLOPT_TIMEOUT, waits ? (long)STALLED_SECONDS : 0L);
    curl_easy_setopt(curl, CURLOPT_LOW_SPEED_LIMIT, waits ? 0L : 1L);
    curl_easy_setopt(curl, CURLOPT_LOW_SPEED_TIME, (long)STALLED_SECONDS);
    curl_easy_setopt(curl, CURLOPT_WRITEDATA, &body);
    CURLcode result = perform(https, arena, call->path);
    /* The utility's certificate has run out, or is now from another authority. */
    if (result == CURLE_PEER_FAILED_VERIFICATION && https->by_name && https->trust.own &&
        go_by(https, false, error))
        result = perform(https, arena, call->path);
    long status = 0;
    curl_easy_getinfo(curl, CURLINFO_RESPONSE_CODE, &status);
    curl_easy_setopt(curl, CURLOPT_HTTPHEADER, NULL);
    curl_slist_free_all(headers);
    *response = (Response){(int)status, buffer_bytes(&body)};
    if (result == CURLE_PEER_FAILED_VERIFICATION && was_out_of_date(curl))
        return FAIL(error, ERROR_NETWORK,
                    "check this machine's clock: it says %s, when the center's certificate is not "
                    "valid. If that is right, it is the center's clock that is wrong",
                    clock_label(time(NULL)).text);
    if (result == CURLE_PEER_FAILED_VERIFICATION)
        return FAIL(error, ERROR_NETWORK,
                    "the server at %s does not have this center's certificate", https->address);
    return result == CURLE_OK || FAIL(error, ERROR_NETWORK, "cannot reach the center at %s: %s",
                                      https->address, curl_easy_strerror(result));
}

static void configure(Https *https) {
    CURL *curl = https->curl;
    https->route = curl_slist_append(NULL, arena_format(&https->arena, "::%s", https->address));
    curl_easy_setopt(curl, CURLOPT_CONNECT_TO, https->route);
    curl_easy_setopt(curl, CURLOPT_PROXY, "");
    curl_easy_setopt(curl, CURLOPT_SSLVERSION, (long)CURL_SSLVERSION_TLSv1_2);
    curl_easy_setopt(curl, CURLOPT_NOSIGNAL, 1L);
    curl_easy_setopt(curl, CURLOPT_CONNECTTIMEOUT, (long)CONNECT_SECONDS);

    curl_easy_setopt(curl, CURLOPT_WRITEFUNCTION, on_data);
}

/* With no authority, nothing is verified: that is only for fetching the authority itself. */
Transport *https_create(const char *url, Trust trust, Error *error) {
    Https *https = calloc(1, sizeof *https);
    if (!https)
        abort();
    https->transport.send = send_call;
    https->curl = curl_easy_init();
    https->multi = curl_multi_init();
    https->authority_fd = memfd_create("authority", MFD_CLOEXEC);
    https->trust =
        (Trust){arena_string(&https->arena, trust.named), arena_string(&https->arena, trust.own)};
    https->address = https_address(&https->arena, url, error);
    if (!https->address || !go_by(https, trust.named != NULL, error)) {
        https_destroy(&https->transport);
        return NULL;
    }
    configure(https);
    return &https->transport;
}

Transport *https_for_desk(Store *desk, Error *error) {
    Arena arena = {0};
    const char *url = store_setting(desk, &arena, "centre-url");
    Trust trust = {store_setting(desk, &arena, "named-authority"),
                   store_setting(desk, &arena, "authority")};
    trust.named = trust.named && *trust.named ? trust.named : NULL;
    Transport *transport = url && trust.own ? https_create(url, trust, error) : NULL;
    if (!url || !trust.own)
        error_set(error, ERROR_INPUT, "%s is not a desk's cache, so it has no center",
                  store_name(desk));
    arena_finish(&arena);
    return transport;
}

void https_cancel(Transport *transport) {
    Https *https = (Https *)transport;
    https->cancelled = true;
    curl_multi_wakeup(https->multi);
}

void https_destroy(Transport *transport) {
    Https *https = (Https *)transport;
    if (!https)
        return;
    curl_easy_cleanup(https->curl);
    curl_multi_cleanup(https->multi);
    curl_slist_free_all(https->route);
    if (https->authority_fd >= 0)
        close(https->authority_fd);
    arena_finish(&https->arena);
    free(https);
}
