#include "core/base/text.h"

#include <ctype.h>
#include <string.h>
#include <utf8proc.h>

enum { CARD_DIGITS_MIN = 13, CARD_DIGITS_MAX = 19, CARD_DIGITS_SHOWN = 4, CARD_GAP_MAX = 3 };

bool text_equal(const char *a, const char *b) {
    return a && b ? *a == *b && strcmp(a, b) == 0 : a == b;
}

const char *text_or(const char *text, const char *otherwise) {
    return text ? text : otherwise;
}

const char *text_plural(long count) {
    return count == 1 ? "" : "s";
}

const char *text_as_words(Arena *arena, const char *name) {
    char *words = arena_string(arena, name);
    for (char *at = words; (at = strpbrk(at, "_-.")) != NULL;)
        *at = ' ';
    *words = (char)toupper((unsigned char)*words);
    return words;
}

/* The length in bytes of the printable character at `text`, or 0. */
static size_t printable_length(const char *text) {
    if (*text >= ' ' && *text <= '~')
        return 1;
    utf8proc_int32_t code;
    utf8proc_ssize_t length =
        utf8proc_iterate((const utf8proc_uint8_t *)text, (utf8proc_ssize_t)strnlen(text, 4), &code);
    bool control = code < 0x20 || (code >= 0x7f && code < 0xa0);
    return length <= 0 || control ? 0 : (size_t)length;
}

bool text_is_printable(const char *text) {
    for (size_t length; *text; text += length) {
        length = printable_length(text);
        if (length == 0)
            return false;
    }
    return true;
}

void text_make_printable(char *text) {
    while (*text) {
        size_t length = printable_length(text);
        if (length == 0)
            *text = '?';
        text += length ? length : 1;
    }
}

static bool is_digit(char c) {
    return isdigit((unsigned char)c);
}

static bool passes_luhn(char *const *digits, int count) {
    int sum = 0;
    for (int i = 0; i < count; i++) {
        int digit = (*digits[count - 1 - i] - '0') * (i % 2 + 1);
        sum += digit > 9 ? digit - 9 : digit;
    }
    return sum % 10 == 0;
}

/* A card number may be typed in groups, and be followed by more digits such as its expiry. */
static void mask_card_at(char *text) {
    char *digits[CARD_DIGITS_MAX];
    int count = 0;
    int longest = 0;
    while (count < CARD_DIGITS_MAX && is_digit(*text)) {
        digits[count++] = text++;
        if (count >= CARD_DIGITS_MIN && !is_digit(*text) && passes_luhn(digits, count))
            longest = count;
        size_t gap = strspn(text, " -.");
        text += gap <= CARD_GAP_MAX ? gap : 0;
    }
    for (int i = 0; i < longest - CARD_DIGITS_SHOWN; i++)
        *digits[i] = '*';
}

void text_mask_cards(char *text) {
    for (char *at = text; *at; at++) {
        bool issuer_digit = *at >= '2' && *at <= '6';
        if (issuer_digit && (at == text || !is_digit(at[-1])))
            mask_card_at(at);
    }
}
