/* Any field as people type it. */
#include <ctype.h>
#include <string.h>
#include <strings.h>

#include "formats/typed/typed.h"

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

/* Whether each pair may be followed by a check's number, as in 100234=50#1041. */
static bool has_number(const Field *list) {
    return list->items->count == 3 && text_equal(list->items->fields[2].name, "reference");
}

static bool parse_pairs(Arena *arena, const Field *field, void *record, const char *text,
                        Habits habits, Error *error) {
    int count = 0;
    for (const char *at = text; (at = strchr(at, '=')) != NULL; at++)
        count++;
    AnyList list = field_make_list(arena, field, record, count);
    for (int i = 0; *(text += strspn(text, " ;\n")); i++) {
        char *key = arena_text(arena, text, strcspn(text, " ;\n"));
        char *value = strchr(key, '=');
        text += strlen(key);
        if (!value)
            return FAIL(error, ERROR_INPUT, "write pairs such as 3=900, with spaces between them");
        *value++ = '\0';
        void *item = list_item(field, list, i);
        char *number = has_number(field) ? strchr(value, '#') : NULL;
        if (number)
            *number++ = '\0';
        if (number && !typed_parse(arena, &field->items->fields[2], item, number, habits, error))
            return false;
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
