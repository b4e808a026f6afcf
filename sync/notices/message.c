/* A letter as an e-mail message, by RFC 5322. */
#include <sodium.h>
#include <string.h>
#include <time.h>

#include "sync/notices/post.h"
#include "sync/wire/wire.h"

enum { BASE64_LINE_BYTES = 57, SUBJECT_WORD_BYTES = 42 };

static void put(Buffer *message, const char *text) {
    buffer_append(message, text, strlen(text));
}

static const char *base64(Arena *arena, const void *data, size_t length) {
    size_t size = sodium_base64_ENCODED_LEN(length, sodium_base64_VARIANT_ORIGINAL);
    return sodium_bin2base64(arena_alloc(arena, size), size, data, length,
                             sodium_base64_VARIANT_ORIGINAL);
}

/* The same on every attempt, so that a mailbox which gets two copies can drop one. */
static const char *message_id(Arena *arena, const char *from, const Letter *letter) {
    const char *what = arena_format(arena, "%s\n%s\n%s", letter->id, letter->to, from);
    const char *at = strrchr(from, '@');
    return arena_format(
        arena, "<%s@%s>",
        to_hex(arena, store_digest(arena, (Bytes){(const uint8_t *)what, strlen(what)})),
        at ? at + 1 : CENTRE_NAME);
}

static void put_subject(Buffer *message, const char *subject) {
    Arena *arena = message->arena;
    put(message, "Subject:");
    for (const char *rest = subject; *rest;) {
        size_t length = strnlen(rest, SUBJECT_WORD_BYTES);
        while (((unsigned char)rest[length] & 0xc0) == 0x80)
            length--;
        put(message, arena_format(arena, " =?UTF-8?B?%s?=\r\n", base64(arena, rest, length)));
        rest += length;
    }
}

static Bytes with_crlf(Arena *arena, const char *text) {
    Buffer lines = {.arena = arena};
    while (*text) {
        size_t length = strcspn(text, "\r\n");
        buffer_append(&lines, text, length);
        put(&lines, "\r\n");
        text += length;
        text += *text == '\r';
        text += *text == '\n';
    }
    return buffer_bytes(&lines);
}

static void put_encoded(Buffer *message, Bytes body) {
    for (size_t at = 0; at < body.size; at += BASE64_LINE_BYTES) {
        size_t left = body.size - at;
        put(message, base64(message->arena, body.data + at,
                            left < BASE64_LINE_BYTES ? left : BASE64_LINE_BYTES));
        put(message, "\r\n");
    }
}

Bytes mail_message(Arena *arena, const char *from, const Letter *letter) {
    Buffer message = {.arena = arena};
    char date[64];
    time_t now = time(NULL);
    struct tm utc;
    strftime(date, sizeof date, "%a, %d %b %Y %H:%M:%S +0000", gmtime_r(&now, &utc));
    put(&message, arena_format(arena, "Date: %s\r\nMessage-ID: %s\r\nFrom: <%s>\r\nTo: <%s>\r\n",
                               date, message_id(arena, from, letter), from, letter->to));
    put_subject(&message, letter->subject);
    put(&message, "MIME-Version: 1.0\r\nContent-Type: text/plain; charset=UTF-8\r\n"
                  "Content-Transfer-Encoding: base64\r\n\r\n");
    put_encoded(&message, with_crlf(arena, letter->body));
    return buffer_bytes(&message);
}
