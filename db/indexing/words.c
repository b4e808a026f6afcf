/* What an account is found by. Both what is indexed and what is typed are folded to plain lower
 * case. */
#include <ctype.h>
#include <string.h>
#include <utf8proc.h>

#include "db/indexing/indexing.h"

enum { LOCAL_PHONE_DIGITS = 7, FULL_PHONE_DIGITS = 10, PARTS_MAX = 24 };

/* Letters that Unicode does not split into a plain letter and a mark. */
static const char *plain_letter(int32_t code) {
    static const struct {
        int32_t code;
        const char *plain;
    } LETTERS[] = {{0xe6, "ae"}, {0xf0, "d"},  {0xf8, "o"},  {0xfe, "th"},  {0x111, "d"},
                   {0x127, "h"}, {0x131, "i"}, {0x142, "l"}, {0x153, "oe"}, {0x2019, "'"}};
    for (int i = 0; i < COUNT_OF(LETTERS); i++)
        if (LETTERS[i].code == code)
            return LETTERS[i].plain;
    return NULL;
}

static void fold_character(Buffer *out, int32_t code) {
    int32_t parts[PARTS_MAX];
    int unused = 0;
    utf8proc_ssize_t count = utf8proc_decompose_char(
        code, parts, PARTS_MAX,
        UTF8PROC_DECOMPOSE | UTF8PROC_COMPAT | UTF8PROC_CASEFOLD | UTF8PROC_STRIPMARK, &unused);
    for (int i = 0; i < count && i < PARTS_MAX; i++) {
        uint8_t bytes[4];
        const char *plain = plain_letter(parts[i]);
        if (plain)
            buffer_append(out, plain, strlen(plain));
        else
            buffer_append(out, bytes, (size_t)utf8proc_encode_char(parts[i], bytes));
    }
}

char *search_fold(Arena *arena, const char *text) {
    Buffer out = {.arena = arena};
    while (*text) {
        int32_t code = (unsigned char)*text;
        utf8proc_ssize_t length = 1;
        if (code < 0x80)
            buffer_append(&out, &(char){(char)tolower(code)}, 1);
        else if ((length = utf8proc_iterate((const uint8_t *)text, -1, &code)) > 0)
            fold_character(&out, code);
        text += length > 0 ? length : 1;
    }
    return arena_text(arena, (const char *)out.data, out.size);
}

static bool in_word(char c) {
    return isalnum((unsigned char)c) || (unsigned char)c >= 0x80;
}

const char *search_squeeze(Arena *arena, const char *text) {
    char *kept = arena_alloc(arena, strlen(text) + 1);
    for (char *out = kept; *text; text++)
        if (in_word(*text))
            *out++ = *text;
    return kept;
}

static void add_words(Buffer *words, const char *text) {
    buffer_append(words, text, strlen(text));
    buffer_append(words, " ", 1);
}

/* O'Brien is found as "brien" and as "obrien", and A-1007 as "1007" and as "a1007". */
static void add_text(Buffer *words, const char *text) {
    char *rest = search_fold(words->arena, text_or(text, ""));
    add_words(words, rest);
    for (const char *word; (word = strsep(&rest, " ")) != NULL;) {
        const char *joined = search_squeeze(words->arena, word);
        if (!strstr(word, joined))
            add_words(words, joined);
    }
}

static void add_phone(Buffer *words, const char *phone) {
    const char *folded = search_fold(words->arena, phone);
    const char *digits = search_squeeze(words->arena, folded);
    size_t length = strlen(digits);
    add_words(words, folded);
    add_words(words, digits);
    if (length > FULL_PHONE_DIGITS)
        add_words(words, digits + length - FULL_PHONE_DIGITS);
    if (length >= LOCAL_PHONE_DIGITS) {
        const char *local = digits + length - LOCAL_PHONE_DIGITS;
        add_words(words, local);
        add_words(words, local + 3);
        if (length >= FULL_PHONE_DIGITS)
            add_words(words, arena_text(words->arena, local - 3, 3));
    }
}

static void add_former_names(Buffer *words, const Account *account) {
    const char *last = account->contact.name;
    EACH (event, account->events) {
        const char *name = event->kind == EVENT_CONTACT ? event->contact->name : NULL;
        if (!name || text_equal(name, last) || text_equal(name, account->contact.name))
            continue;
        add_text(words, name);
        last = name;
    }
}

const char *search_words(Arena *arena, const Account *account) {
    Buffer words = {.arena = arena};
    add_text(&words, account->number);
    if (account->number[0] == '0')
        add_text(&words, account->number + strspn(account->number, "0"));
    add_text(&words, account->contact.name);
    add_text(&words, account->contact.address);
    if (account->contact.phone)
        add_phone(&words, account->contact.phone);
    if (account->contact.email)
        add_words(&words, search_squeeze(arena, search_fold(arena, account->contact.email)));
    add_former_names(&words, account);
    EACH (meter, account->meters)
        if (meter->serial)
            add_text(&words, meter->serial);
    return arena_text(arena, (const char *)words.data, words.size);
}

Words search_split(Arena *arena, const char *text) {
    Words words = {0};
    for (const char *at = search_fold(arena, text); *at;) {
        size_t length = strcspn(at, " ");
        if (!memchr(at, '@', length))
            for (length = 0; in_word(at[length]) || (length && at[length] == '\'');)
                length++;
        const char *word = search_squeeze(arena, arena_text(arena, at, length));
        if (*word)
            LIST_PUSH(arena, words, word);
        at += length ? length : 1;
    }
    return words;
}

static bool teaches(const Event *event) {
    return event->kind == EVENT_PAYMENT || event->kind == EVENT_CONTACT;
}

void search_learn(Store *store, Arena *arena, int64_t account, Events events) {
    EACH (event, events) {
        if (!teaches(event))
            continue;
        if (event->kind == EVENT_PAYMENT) {
            learn_check_number(store, arena, account, event);
        } else {
            learn_spellings(store, arena, event->contact->name);
            learn_spellings(store, arena, event->contact->address);
        }
    }
}

bool search_can_learn(Events events) {
    EACH (event, events)
        if (teaches(event))
            return true;
    return false;
}
