/* E-mail by SMTP, and texts and calls by an HTTPS webhook, both through libcurl. */
#include <curl/curl.h>
#include <stdlib.h>
#include <string.h>

#include "sync/notices/post.h"
#include "sync/wire/wire.h"

enum {
    CONNECT_SECONDS = 5,
    SEND_SECONDS = 30,
    ACCEPT_SECONDS = 600, /* for the reply to the final dot: RFC 5321, 4.5.3.2.6 */
    REFUSALS_MAX = 3,
    REPLY_BYTES_MAX = 200,
};

/* One letter's exchange with its carrier. */
typedef struct {
    Post *post;
    double deadline;
    Bytes unsent;
    enum { GREETING, ADDRESSING, HANDED_OVER } stage;
    char reply[REPLY_BYTES_MAX]; /* the mail server's last line */
} Attempt;

typedef struct {
    const char *id;
    const char *channel;
    const char *to;
    const char *subject;
    const char *text;
} Hook;

static const Schema HOOK_SCHEMA =
    SCHEMA_OF(Hook, FIELD(Hook, id), FIELD(Hook, channel), FIELD(Hook, to), FIELD(Hook, subject),
              FIELD(Hook, text));

static bool is_mail(const Letter *letter) {
    return text_equal(letter->channel, "email");
}

bool post_can_take(const Post *post, const Letter *letter) {
    const Carriers *carriers = post->carriers;
    return is_mail(letter) ? carriers->smtp_url && carriers->from && !post->mail.is_down
                           : carriers->webhook_url && !post->webhook.is_down;
}

static bool is_on_this_machine(const char *url) {
    return strncmp(url, "smtp://127.0.0.1:", strlen("smtp://127.0.0.1:")) == 0 && !strchr(url, '@');
}

static size_t discard(char *data, size_t size, size_t count, void *context) {
    (void)data, (void)context;
    return size * count;
}

static const char *trouble_of(CURLcode result) {
    return result == CURLE_ABORTED_BY_CALLBACK ? "it did not answer in time"
                                               : curl_easy_strerror(result);
}

static int on_progress(void *context, curl_off_t to_get, curl_off_t got, curl_off_t to_send,
                       curl_off_t sent) {
    (void)to_get, (void)got, (void)to_send, (void)sent;
    const Attempt *attempt = context;
    return monotonic_seconds() > attempt->deadline ||
           !attempt->post->carry_on(attempt->post->context);
}

static size_t give_message(char *data, size_t size, size_t count, void *context) {
    Attempt *attempt = context;
    size_t length = attempt->unsent.size < size * count ? attempt->unsent.size : size * count;
    memcpy(data, attempt->unsent.data, length);
    attempt->unsent = (Bytes){attempt->unsent.data + length, attempt->unsent.size - length};
    if (!attempt->unsent.size)
        attempt->stage = HANDED_OVER;
    attempt->deadline =
        monotonic_seconds() + (attempt->unsent.size ? SEND_SECONDS : ACCEPT_SECONDS);
    return length;
}

/* libcurl tells the conversation only to a tracer. What answers our QUIT is not about the letter.
 */
static int overhear(CURL *curl, curl_infotype kind, char *data, size_t size, void *context) {
    (void)curl;
    Attempt *attempt = context;
    bool is_refused = *attempt->reply == '4' || *attempt->reply == '5';
    if (kind == CURLINFO_HEADER_OUT && size >= 4 && memcmp(data, "RCPT", 4) == 0) {
        attempt->stage = ADDRESSING;
        *attempt->reply = '\0';
    }
    if (kind == CURLINFO_HEADER_IN && !(is_refused && attempt->stage != GREETING)) {
        snprintf(attempt->reply, sizeof attempt->reply, "%.*s", (int)size, data);
        attempt->reply[strcspn(attempt->reply, "\r\n")] = '\0';
        text_make_printable(attempt->reply);
    }
    return 0;
}

/* Servers put off their objections to a sender until RCPT. These are about our login, our address
 * or the server itself, by the codes of RFC 5321 and RFC 3463. */
static bool is_about_us(const char *reply, int code) {
    static const char *const SUBJECTS[] = {".7.", ".3.", ".5.", ".1.7", ".1.8"};
    const char *enhanced = strlen(reply) > strlen("550 5") ? reply + strlen("550 5") : "";
    for (int i = 0; i < COUNT_OF(SUBJECTS); i++)
        if (strncmp(enhanced, SUBJECTS[i], strlen(SUBJECTS[i])) == 0)
            return true;
    return code == 454 || code == 521 || code / 10 == 53 || (code / 10 == 50 && code != 501) ||
           (*enhanced != '.' && (strcasestr(reply, "relay") || strcasestr(reply, "sender")));
}

/* A server may refuse us for a few recipients only, and those must not keep the rest waiting. So it
 * is taken to be down once it has refused several letters that it had not refused before. */
static Carried judge_mail(Circuit *line, const Attempt *attempt, const Letter *letter) {
    int code = (int)strtol(attempt->reply, NULL, 10);
    if (attempt->stage == GREETING || code < 400 || code == 421) {
        line->is_down = true;
        return CARRIER_DOWN;
    }
    if (attempt->stage == HANDED_OVER ? code / 10 == 53 : is_about_us(attempt->reply, code)) {
        line->refusals += !letter->tried_before;
        line->is_down = line->refusals >= REFUSALS_MAX;
        return CARRIER_DOWN;
    }
    return code >= 500 ? BOUNCED : DEFERRED;
}

static Carried send_mail(Circuit *line, Attempt *attempt, Arena *arena, const Letter *letter,
                         Error *why) {
    CURL *curl = line->curl;
    const Carriers *carriers = attempt->post->carriers;
    struct curl_slist *recipients =
        curl_slist_append(NULL, arena_format(arena, "<%s>", letter->to));
    attempt->unsent = mail_message(arena, carriers->from, letter);
    curl_easy_setopt(curl, CURLOPT_URL, carriers->smtp_url);
    curl_easy_setopt(curl, CURLOPT_PROTOCOLS_STR, "smtp,smtps");
    curl_easy_setopt(
        curl, CURLOPT_USE_SSL,
        (long)(is_on_this_machine(carriers->smtp_url) ? CURLUSESSL_NONE : CURLUSESSL_ALL));
    curl_easy_setopt(curl, CURLOPT_USERPWD, carriers->smtp_login);
    curl_easy_setopt(curl, CURLOPT_MAIL_FROM, arena_format(arena, "<%s>", carriers->from));
    curl_easy_setopt(curl, CURLOPT_MAIL_RCPT, recipients);
    curl_easy_setopt(curl, CURLOPT_UPLOAD, 1L);
    curl_easy_setopt(curl, CURLOPT_READFUNCTION, give_message);
    curl_easy_setopt(curl, CURLOPT_READDATA, attempt);
    curl_easy_setopt(curl, CURLOPT_SERVER_RESPONSE_TIMEOUT, (long)ACCEPT_SECONDS);
    curl_easy_setopt(curl, CURLOPT_DEBUGFUNCTION, overhear);
    curl_easy_setopt(curl, CURLOPT_DEBUGDATA, attempt);
    curl_easy_setopt(curl, CURLOPT_VERBOSE, 1L);
    CURLcode result = curl_easy_perform(curl);
    curl_slist_free_all(recipients);
    if (result == CURLE_OK) {
        line->refusals = 0;
        return CARRIED;
    }
    error_set(why, ERROR_NETWORK, "the mail server: %s",
              *attempt->reply == '4' || *attempt->reply == '5' ? attempt->reply
                                                               : trouble_of(result));
    return judge_mail(line, attempt, letter);
}

static Carried send_hook(Circuit *line, Attempt *attempt, Arena *arena, const Letter *letter,
                         Error *why) {
    CURL *curl = line->curl;
    const Carriers *carriers = attempt->post->carriers;
    struct curl_slist *headers = curl_slist_append(NULL, "Content-Type: application/json");
    long status = 0;
    if (carriers->webhook_token)
        headers = curl_slist_append(
            headers, arena_format(arena, "Authorization: Bearer %s", carriers->webhook_token));
    curl_easy_setopt(curl, CURLOPT_URL, carriers->webhook_url);
    curl_easy_setopt(curl, CURLOPT_PROTOCOLS_STR, "https");
    curl_easy_setopt(curl, CURLOPT_HTTPHEADER, headers);
    curl_easy_setopt(curl, CURLOPT_POSTFIELDS,
                     record_write(arena, &HOOK_SCHEMA,
                                  &(Hook){letter->id, letter->channel, letter->to, letter->subject,
                                          letter->body}));
    CURLcode result = curl_easy_perform(curl);
    curl_easy_getinfo(curl, CURLINFO_RESPONSE_CODE, &status);
    curl_slist_free_all(headers);
    if (result == CURLE_OK && status / 100 == 2)
        return CARRIED;
    if (result == CURLE_OK)
        error_set(why, ERROR_NETWORK, "the webhook answered %ld", status);
    else
        error_set(why, ERROR_NETWORK, "the webhook: %s", trouble_of(result));
    if (status == HTTP_UNDELIVERABLE || status == HTTP_CONFLICT)
        return status == HTTP_CONFLICT ? DEFERRED : BOUNCED;
    /* An error that only one letter provokes must not keep the rest waiting. */
    line->is_down = result != CURLE_OK || !letter->tried_before;
    return CARRIER_DOWN;
}

Carried post_send(Post *post, Arena *arena, const Letter *letter, Error *why) {
    Circuit *line = is_mail(letter) ? &post->mail : &post->webhook;
    Attempt attempt = {post, monotonic_seconds() + SEND_SECONDS};
    CURL *curl = line->curl = line->curl ? line->curl : curl_easy_init();
    curl_easy_setopt(curl, CURLOPT_NOSIGNAL, 1L);
    curl_easy_setopt(curl, CURLOPT_PROXY, "");
    curl_easy_setopt(curl, CURLOPT_SSLVERSION, (long)CURL_SSLVERSION_TLSv1_2);
    curl_easy_setopt(curl, CURLOPT_CONNECTTIMEOUT, (long)CONNECT_SECONDS);
    curl_easy_setopt(curl, CURLOPT_WRITEFUNCTION, discard);
    curl_easy_setopt(curl, CURLOPT_XFERINFOFUNCTION, on_progress);
    curl_easy_setopt(curl, CURLOPT_XFERINFODATA, &attempt);
    curl_easy_setopt(curl, CURLOPT_NOPROGRESS, 0L);
    if (post->carriers->authority_path) {
        curl_easy_setopt(curl, CURLOPT_CAINFO, post->carriers->authority_path);
        curl_easy_setopt(curl, CURLOPT_CAPATH, NULL);
    }
    Carried carried = (is_mail(letter) ? send_mail : send_hook)(line, &attempt, arena, letter, why);
    curl_easy_reset(curl); /* which keeps the connection, and forgets `attempt` */
    return carried;
}

/* Closing would wait for the answer to QUIT, from a server that may have stalled. */
static void hang_up(Circuit *line) {
    curl_socket_t socket = CURL_SOCKET_BAD;
    if (line->curl && curl_easy_getinfo(line->curl, CURLINFO_ACTIVESOCKET, &socket) == CURLE_OK &&
        socket != CURL_SOCKET_BAD)
        shutdown(socket, SHUT_RD);
    curl_easy_cleanup(line->curl);
}

void post_finish(Post *post) {
    hang_up(&post->mail);
    hang_up(&post->webhook);
}
