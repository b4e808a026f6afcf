/* A desk's calls, through libcurl. */
#include <curl/curl.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "sync/internal.h"

enum { CONNECT_SECONDS = 5, STALLED_SECONDS = 60 };

typedef struct {
    Transport transport;
    Arena arena;
    CURL *curl;
    struct curl_slist *route;
    int authority_fd;
    const char *address;
    const _Atomic bool *cancel;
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

static int on_progress(void *context, curl_off_t to_get, curl_off_t got, curl_off_t to_send,
                       curl_off_t sent) {
    (void)to_get, (void)got, (void)to_send, (void)sent;
    const Https *https = context;
    return https->cancel && *https->cancel;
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
    curl_easy_setopt(curl, CURLOPT_URL,
                     arena_format(arena, "https://" CENTRE_NAME "%s", call->path));
    curl_easy_setopt(curl, CURLOPT_HTTPHEADER, headers);
    curl_easy_setopt(curl, CURLOPT_POSTFIELDSIZE, (long)call->body.size);
    curl_easy_setopt(curl, CURLOPT_POSTFIELDS,
                     call->body.size ? (const char *)call->body.data : "");
    curl_easy_setopt(curl, CURLOPT_WRITEDATA, &body);
    CURLcode result = curl_easy_perform(curl);
    long status = 0;
    curl_easy_getinfo(curl, CURLINFO_RESPONSE_CODE, &status);
    curl_easy_setopt(curl, CURLOPT_HTTPHEADER, NULL);
    curl_slist_free_all(headers);
    *response = (Response){(int)status, buffer_bytes(&body)};
    if (result == CURLE_PEER_FAILED_VERIFICATION)
        return FAIL(error, ERROR_NETWORK,
                    "the server at %s does not have this centre's certificate", https->address);
    return result == CURLE_OK || FAIL(error, ERROR_NETWORK, "cannot reach the centre at %s: %s",
                                      https->address, curl_easy_strerror(result));
}

/* This libcurl takes authorities only from a file, and adds the system's unless told not to. */
static bool trust(Https *https, const char *authority, Error *error) {
    curl_easy_setopt(https->curl, CURLOPT_CAPATH, NULL);
    if (!authority) {
        curl_easy_setopt(https->curl, CURLOPT_CAINFO, NULL);
        curl_easy_setopt(https->curl, CURLOPT_SSL_VERIFYPEER, 0L);
        return true;
    }
    https->authority_fd = memfd_create("authority", MFD_CLOEXEC);
    if (https->authority_fd < 0 || write(https->authority_fd, authority, strlen(authority)) < 0)
        return FAIL(error, ERROR_STORE, "cannot hold the centre's certificate: %s",
                    strerror(errno));
    curl_easy_setopt(https->curl, CURLOPT_CAINFO,
                     arena_format(&https->arena, "/proc/self/fd/%d", https->authority_fd));
    return true;
}

static void configure(Https *https) {
    CURL *curl = https->curl;
    https->route = curl_slist_append(NULL, arena_format(&https->arena, "::%s", https->address));
    curl_easy_setopt(curl, CURLOPT_CONNECT_TO, https->route);
    curl_easy_setopt(curl, CURLOPT_PROXY, "");
    curl_easy_setopt(curl, CURLOPT_SSLVERSION, (long)CURL_SSLVERSION_TLSv1_2);
    curl_easy_setopt(curl, CURLOPT_NOSIGNAL, 1L);
    curl_easy_setopt(curl, CURLOPT_CONNECTTIMEOUT, (long)CONNECT_SECONDS);
    curl_easy_setopt(curl, CURLOPT_LOW_SPEED_LIMIT, 1L);
    curl_easy_setopt(curl, CURLOPT_LOW_SPEED_TIME, (long)STALLED_SECONDS);
    curl_easy_setopt(curl, CURLOPT_WRITEFUNCTION, on_data);
    curl_easy_setopt(curl, CURLOPT_NOPROGRESS, 0L);
    curl_easy_setopt(curl, CURLOPT_XFERINFOFUNCTION, on_progress);
    curl_easy_setopt(curl, CURLOPT_XFERINFODATA, https);
}

/* With no authority, nothing is verified: that is only for fetching the authority itself. */
Transport *https_create(const char *url, const char *authority, const _Atomic bool *cancel,
                        Error *error) {
    Https *https = calloc(1, sizeof *https);
    if (!https)
        abort();
    *https = (Https){.transport.send = send_call,
                     .curl = curl_easy_init(),
                     .authority_fd = -1,
                     .cancel = cancel};
    https->address = https_address(&https->arena, url, error);
    if (!https->address || !trust(https, authority, error)) {
        https_destroy(&https->transport);
        return NULL;
    }
    configure(https);
    return &https->transport;
}

Transport *https_for_desk(Store *desk, const _Atomic bool *cancel, Error *error) {
    Arena arena = {0};
    const char *url = store_setting(desk, &arena, "centre-url");
    const char *authority = store_setting(desk, &arena, "authority");
    Transport *transport = url && authority ? https_create(url, authority, cancel, error) : NULL;
    if (!url || !authority)
        error_set(error, ERROR_INPUT, "%s is not a desk's cache, so it has no centre",
                  store_path(desk));
    arena_finish(&arena);
    return transport;
}

void https_destroy(Transport *transport) {
    Https *https = (Https *)transport;
    if (!https)
        return;
    curl_easy_cleanup(https->curl);
    curl_slist_free_all(https->route);
    if (https->authority_fd >= 0)
        close(https->authority_fd);
    arena_finish(&https->arena);
    free(https);
}
