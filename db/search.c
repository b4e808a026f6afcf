/* Finding a customer. Both what is indexed and what is typed are folded to plain lower case. */
#include <ctype.h>
#include <string.h>
#include <utf8proc.h>

#include "db/internal.h"

enum { QUERY_WORDS_MAX = 8, LOCAL_PHONE_DIGITS = 7, FULL_PHONE_DIGITS = 10, PARTS_MAX = 24 };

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

static char *fold(Arena *arena, const char *text) {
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

/* Only the letters and digits of `text`, and its spaces if `spaced`. */
static const char *squeeze(Arena *arena, const char *text, bool spaced) {
    char *kept = arena_alloc(arena, strlen(text) + 1);
    for (char *out = kept; *text; text++)
        if (in_word(*text) || (spaced && *text == ' '))
            *out++ = *text;
    return kept;
}

static void add_words(Buffer *words, const char *text) {
    buffer_append(words, text, strlen(text));
    buffer_append(words, " ", 1);
}

/* O'Brien is found as "brien" and as "obrien", and A-1007 as "1007" and as "a1007". */
static void add_text(Buffer *words, const char *text) {
    const char *folded = fold(words->arena, text_or(text, ""));
    const char *joined = squeeze(words->arena, folded, true);
    add_words(words, folded);
    if (strcmp(joined, folded) != 0)
        add_words(words, joined);
}

static void add_phone(Buffer *words, const char *phone) {
    const char *folded = fold(words->arena, phone);
    const char *digits = squeeze(words->arena, folded, false);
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

const char *search_words(Arena *arena, const Account *account) {
    Buffer words = {.arena = arena};
    add_text(&words, account->number);
    if (account->number[0] == '0')
        add_text(&words, account->number + strspn(account->number, "0"));
    add_text(&words, account->contact.name);
    add_text(&words, account->contact.address);
    if (account->contact.phone)
        add_phone(&words, account->contact.phone);
    EACH (meter, account->meters)
        if (meter->serial)
            add_text(&words, meter->serial);
    return arena_text(arena, (const char *)words.data, words.size);
}

/* Each word as a quoted prefix, so that nothing typed is taken for FTS5's own syntax. */
static const char *match_expression(Arena *arena, const char *query) {
    const char *expression = "";
    const char *at = fold(arena, query);
    for (int words = 0; *at && words < QUERY_WORDS_MAX;) {
        int length = 0;
        while (in_word(at[length]) || (length && at[length] == '\''))
            length++;
        if (length) {
            const char *word = squeeze(arena, arena_text(arena, at, (size_t)length), false);
            expression = arena_format(arena, "%s\"%s\"* ", expression, word);
            words++;
        }
        at += length ? length : 1;
    }
    return expression;
}

static void read_rows(Store *store, Arena *arena, sqlite3_stmt *found, AccountRows *rows) {
    while (sql_row(store, found))
        LIST_PUSH(arena, *rows,
                  (AccountRow){column_text(arena, found, 0),
                               column_text(arena, found, 1),
                               column_text(arena, found, 2),
                               column_text(arena, found, 3),
                               {sqlite3_column_int64(found, 4)}});
}

#define SELECT_ROWS "SELECT number, name, address, phone, balance_cents FROM "

/* Hits come in the order that accounts were opened: sorting them all would be the slow part. */
bool store_search(Store *store, Arena *arena, const char *query, int limit, AccountRows *rows,
                  Error *error) {
    const char *expression = match_expression(arena, query);
    begin_reading(store);
    read_rows(store, arena,
              sql(store, SELECT_ROWS "accounts WHERE number = trim(?) AND words <> ''", "t", query),
              rows);
    if (*expression && rows->count < limit)
        read_rows(store, arena,
                  sql(store,
                      SELECT_ROWS "search JOIN accounts ON id = search.rowid "
                                  "WHERE search MATCH ? AND number <> trim(?) LIMIT ?",
                      "tti", expression, query, limit - rows->count),
                  rows);
    return end_transaction(store, error);
}

bool store_list(Store *store, Arena *arena, const char *after, int limit, AccountRows *rows,
                Error *error) {
    begin_reading(store);
    read_rows(store, arena,
              sql(store,
                  SELECT_ROWS "accounts WHERE number > ? AND words <> '' ORDER BY number LIMIT ?",
                  "ti", after, limit),
              rows);
    return end_transaction(store, error);
}
