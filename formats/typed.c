/* Numbers and choices as people type them. */
#include <ctype.h>
#include <string.h>
#include <strings.h>

#include "formats/formats.h"

static const char DIGITS[] = "0123456789";

/* Whether it is digits in threes, such as 1,025 or 12.345.678. */
static bool is_grouped(const char *text, size_t length, char mark) {
    size_t first = strspn(text, DIGITS);
    if (first < 1 || first > 3 || first >= length || *text == '0')
        return false;
    for (size_t at = first; at < length; at += 4)
        if (at + 4 > length || text[at] != mark || strspn(text + at + 1, DIGITS) != 3)
            return false;
    return true;
}

static size_t decoration_length(const char *text) {
    static const char *const DECORATIONS[] = {"$", " ", "+", "USD", "US$", "\u00a0", "\u202f"};
    for (int i = 0; i < COUNT_OF(DECORATIONS); i++)
        if (strncmp(text, DECORATIONS[i], strlen(DECORATIONS[i])) == 0)
            return strlen(DECORATIONS[i]);
    return 0;
}

/* The digits and marks alone. */
static char *undecorate(Arena *arena, const char *text, bool *negative) {
    char *bare = arena_alloc(arena, strlen(text) + 1);
    char *end = bare;
    while (*text) {
        size_t skip = decoration_length(text);
        if (strncmp(text, "\u2212", 3) == 0) {
            *end++ = '-';
            skip = 3;
        } else if (!skip) {
            *end++ = *text;
        }
        text += skip ? skip : 1;
    }
    bool bracketed = end > bare + 1 && *bare == '(' && end[-1] == ')';
    bool trailing = end > bare + 1 && *bare != '-' && end[-1] == '-';
    *negative = bracketed || trailing || *bare == '-';
    if (bracketed || trailing)
        end[-1] = '\0';
    return bare + (bracketed || *bare == '-');
}

/* The decimal mark, or NULL if there is none. */
static bool find_decimal_mark(char *bare, int places, Habits habits, char **mark, Error *error) {
    char *point = strrchr(bare, '.');
    char *comma = strrchr(bare, ',');
    *mark = !point || (comma && comma > point) ? comma : point;
    if (!*mark || (point && comma) || !is_grouped(bare, strlen(bare), **mark))
        return true;
    bool repeated = strchr(bare, **mark) != *mark;
    if (comma && habits.decimal_mark == MARK_UNKNOWN && !repeated && places >= 3)
        return FAIL(error, ERROR_INPUT, "in %s, the comma could mark thousands or decimals", bare);
    bool decimal = comma ? habits.decimal_mark == MARK_COMMA : habits.decimal_mark != MARK_COMMA;
    if (repeated || !decimal)
        *mark = NULL;
    return true;
}

const char *typed_number(Arena *arena, const char *text, int places, Habits habits, Error *error) {
    bool negative;
    char *bare = undecorate(arena, text, &negative);
    char *mark;
    if (!find_decimal_mark(bare, places, habits, &mark, error))
        return NULL;
    size_t whole = mark ? (size_t)(mark - bare) : strlen(bare);
    if (strspn(bare, DIGITS) < whole && !is_grouped(bare, whole, ',') &&
        !is_grouped(bare, whole, '.')) {
        error_set(error, ERROR_INPUT, "\"%.40s\" is not a number", text);
        return NULL;
    }
    char *out = bare;
    for (const char *at = bare; *at; at++)
        if (at >= bare + whole || isdigit((unsigned char)*at))
            *out++ = (char)(at == mark ? '.' : *at);
    *out = '\0';
    return negative ? arena_format(arena, "-%s", bare) : bare;
}

void typed_observe(const char *text, Evidence *evidence) {
    size_t first = strspn(text, DIGITS);
    if (first >= 1 && first <= 2 && (text[first] == '/' || text[first] == '-')) {
        size_t second = strspn(text + first + 1, DIGITS);
        bool is_date = second >= 1 && second <= 2 && text[first + 1 + second] == text[first];
        evidence->day_first |= is_date && first == 2 && strncmp(text, "12", 2) > 0;
        evidence->month_first |= is_date && second == 2 && strncmp(text + first + 1, "12", 2) > 0;
    }
    text += strspn(text, "$(-+ ");
    size_t length = strspn(text, "0123456789.,");
    const char *mark = NULL;
    for (size_t i = 0; i < length; i++)
        mark = isdigit((unsigned char)text[i]) ? mark : text + i;
    if (!mark || text[length + strspn(text + length, ") $")] || strchr(text, *mark) != mark ||
        is_grouped(text, length, *mark))
        return;
    *(*mark == ',' ? &evidence->comma : &evidence->point) = true;
}

/* "Money Order" is money-order, and "KWH" is kWh. */
static const char *typed_choice(Arena *arena, const char *const *choices, const char *text) {
    char *joined = arena_alloc(arena, strlen(text) + 1);
    char *out = joined;
    for (const char *at = text; *at; at++)
        if (*at != '\'')
            *out++ = (char)(*at == ' ' || *at == '_' ? '-' : *at);
    for (; *choices; choices++)
        if (strcasecmp(*choices, joined) == 0)
            return *choices;
    return text;
}

static const char *lower_case(Arena *arena, const char *text) {
    char *lower = arena_string(arena, text);
    for (char *at = lower; *at; at++)
        *at = (char)(*at == ';' || *at == '|' ? ',' : tolower((unsigned char)*at));
    return lower;
}

static const char *typed_bool(Arena *arena, const char *text) {
    text = lower_case(arena, text);
    if (text_equal(text, "y") || text_equal(text, "1") || text_equal(text, "x"))
        return "yes";
    return text_equal(text, "n") || text_equal(text, "0") ? "no" : text;
}

static bool parse_pairs(Arena *arena, const Field *field, void *record, const char *text,
                        Habits habits, Error *error) {
    int count = 0;
    for (const char *at = text; (at = strchr(at, '=')) != NULL; at++)
        count++;
    AnyList list = field_make_list(arena, field, record, count);
    for (int i = 0; *(text += strspn(text, " ;")); i++) {
        char *key = arena_text(arena, text, strcspn(text, " ;"));
        char *value = strchr(key, '=');
        text += strlen(key);
        if (!value)
            return FAIL(error, ERROR_INPUT, "write pairs such as 3=900, with spaces between them");
        *value++ = '\0';
        void *item = list_item(field, list, i);
        if (!typed_parse(arena, &field->items->fields[0], item, key, habits, error) ||
            !typed_parse(arena, &field->items->fields[1], item, value, habits, error))
            return false;
    }
    return true;
}

const char *typed_text(Arena *arena, const Field *field, const void *record) {
    if (field->kind != FIELD_LIST)
        return field->kind == FIELD_BYTES ? "…" : text_or(field_text(arena, field, record), "");
    AnyList list = field_list(field, record);
    const char *text = "";
    if (field->items->count != 2)
        return arena_format(arena, "%d", list.count);
    for (int i = 0; i < list.count; i++)
        text = arena_format(arena, "%s%s%s=%s", text, i ? " " : "",
                            typed_text(arena, &field->items->fields[0], list_item(field, list, i)),
                            typed_text(arena, &field->items->fields[1], list_item(field, list, i)));
    return text;
}

bool typed_parse(Arena *arena, const Field *field, void *record, const char *text, Habits habits,
                 Error *error) {
    Date date;
    if (field->kind == FIELD_LIST)
        return parse_pairs(arena, field, record, text, habits, error);
    if (field->kind == FIELD_DATE) {
        if (!typed_date(text, habits, &date, NULL, error))
            return false;
        field_set_number(field, record, date.day);
        return true;
    }
    if (field->kind == FIELD_BOOL)
        text = typed_bool(arena, text);
    else if (field->kind == FIELD_CHOICE)
        text = typed_choice(arena, field->choices, text);
    else if (field->kind == FIELD_FLAGS)
        text = lower_case(arena, text);
    else if (field->kind <= FIELD_RATIO)
        text = typed_number(arena, text, field->kind > FIELD_MONEY ? QUANTITY_PLACES : 0, habits,
                            error);
    return text && field_parse(arena, field, record, text, error);
}
