/* E-mail by SMTP, and texts and calls by an HTTPS webhook, both through libcurl. */
#include <curl/curl.h>
#include <sodium.h>
#include <string.h>
#include <time.h>

#include "sync/internal.h"

enum { CONNECT_SECONDS = 5, SEND_SECONDS = 30, BASE64_LINE_BYTES = 57, SUBJECT_WORD_BYTES = 42 };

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

bool carriers_can_take(const Carriers *carriers, const Letter *letter) {
    return text_equal(letter->channel, "email") ? carriers->smtp_url && carriers->from
                                                : carriers->webhook_url != NULL;
}

static const char *base64(Arena *arena, const char *text, size_t length) {
    size_t size = sodium_base64_ENCODED_LEN(length, sodium_base64_VARIANT_ORIGINAL);
    return sodium_bin2base64(arena_alloc(arena, size), size, (const uint8_t *)text, length,
                             sodium_base64_VARIANT_ORIGINAL);
}

/* The subject and body are encoded whole, so nothing that a user typed can act as a header. */
static char *compose(Arena *arena, const Carriers *carriers, const Letter *letter) {
    char date[64];
    time_t now = time(NULL);
    struct tm utc;
    strftime(date, sizeof date, "%a, %d %b %Y %H:%M:%S +0000", gmtime_r(&now, &utc));
    char *text = arena_format(arena, "Date: %s\r\nFrom: <%s>\r\nTo: <%s>\r\nSubject:", date,
                              carriers->from, letter->to);
    for (const char *rest = letter->subject; *rest;) {
        size_t length = strnlen(rest, SUBJECT_WORD_BYTES);
        while (((unsigned char)rest[length] & 0xc0) == 0x80)
            length--;
        text = arena_format(arena, "%s =?UTF-8?B?%s?=\r\n", text, base64(arena, rest, length));
        rest += length;
    }
    text = arena_format(arena,
                        "%sMIME-Version: 1.0\r\nContent-Type: text/plain; "
                        "charset=UTF-8\r\nContent-Transfer-Encoding: base64\r\n\r\n",
                        text);
    for (const char *rest = letter->body; *rest; rest += strnlen(rest, BASE64_LINE_BYTES))
        text = arena_format(arena, "%s%s\r\n", text,
                            base64(arena, rest, strnlen(rest, BASE64_LINE_BYTES)));
    return text;
}

static bool is_on_this_machine(const char *url) {
    return strncmp(url, "smtp://127.0.0.1:", strlen("smtp://127.0.0.1:")) == 0 && !strchr(url, '@');
}

static size_t discard(char *data, size_t size, size_t count, void *context) {
    (void)data, (void)context;
    return size * count;
}

static Carried send_mail(CURL *curl, const Carriers *carriers, Arena *arena, const Letter *letter,
                         Error *why) {
    char *message = compose(arena, carriers, letter);
    FILE *upload = fmemopen(message, strlen(message), "r");
    struct curl_slist *recipients =
        curl_slist_append(NULL, arena_format(arena, "<%s>", letter->to));
    long code = 0;
    curl_easy_setopt(curl, CURLOPT_URL, carriers->smtp_url);
    curl_easy_setopt(curl, CURLOPT_PROTOCOLS_STR, "smtp,smtps");
    curl_easy_setopt(
        curl, CURLOPT_USE_SSL,
        (long)(is_on_this_machine(carriers->smtp_url) ? CURLUSESSL_NONE : CURLUSESSL_ALL));
    curl_easy_setopt(curl, CURLOPT_USERPWD, carriers->smtp_login);
    curl_easy_setopt(curl, CURLOPT_MAIL_FROM, arena_format(arena, "<%s>", carriers->from));
    curl_easy_setopt(curl, CURLOPT_MAIL_RCPT, recipients);
    curl_easy_setopt(curl, CURLOPT_UPLOAD, 1L);
    curl_easy_setopt(curl, CURLOPT_READDATA, upload);
    char detail[CURL_ERROR_SIZE] = "";
    curl_easy_setopt(curl, CURLOPT_ERRORBUFFER, detail);
    CURLcode result = upload ? curl_easy_perform(curl) : CURLE_OUT_OF_MEMORY;
    curl_easy_getinfo(curl, CURLINFO_RESPONSE_CODE, &code);
    curl_easy_setopt(curl, CURLOPT_ERRORBUFFER, NULL);
    curl_slist_free_all(recipients);
    if (upload)
        fclose(upload);
    if (result == CURLE_OK)
        return CARRIED;
    error_set(why, ERROR_NETWORK, "the mail server: %s",
              *detail ? detail : curl_easy_strerror(result));
    /* Only an answer about the recipient says anything of the customer's address. */
    if (strncmp(detail, "RCPT failed", strlen("RCPT failed")) != 0)
        return CARRIER_DOWN;
    return detail[strlen("RCPT failed: ")] == '5' ? BOUNCED : DEFERRED;
}

static Carried send_hook(CURL *curl, const Carriers *carriers, Arena *arena, const Letter *letter,
                         Error *why) {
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
        error_set(why, ERROR_NETWORK, "the webhook: %s", curl_easy_strerror(result));
    return status == HTTP_UNDELIVERABLE ? BOUNCED
           : status == HTTP_CONFLICT    ? DEFERRED
                                        : CARRIER_DOWN;
}

Carried carriers_send(const Carriers *carriers, Arena *arena, const Letter *letter, Error *why) {
    CURL *curl = curl_easy_init();
    curl_easy_setopt(curl, CURLOPT_NOSIGNAL, 1L);
    curl_easy_setopt(curl, CURLOPT_PROXY, "");
    curl_easy_setopt(curl, CURLOPT_SSLVERSION, (long)CURL_SSLVERSION_TLSv1_2);
    curl_easy_setopt(curl, CURLOPT_CONNECTTIMEOUT, (long)CONNECT_SECONDS);
    curl_easy_setopt(curl, CURLOPT_TIMEOUT, (long)SEND_SECONDS);
    curl_easy_setopt(curl, CURLOPT_WRITEFUNCTION, discard);
    if (carriers->authority_path) {
        curl_easy_setopt(curl, CURLOPT_CAINFO, carriers->authority_path);
        curl_easy_setopt(curl, CURLOPT_CAPATH, NULL);
    }
    Carried carried = (text_equal(letter->channel, "email") ? send_mail : send_hook)(
        curl, carriers, arena, letter, why);
    curl_easy_cleanup(curl);
    return carried;
}
