/* A field's value to and from its plain spelling. */
#include <sodium.h>
#include <string.h>

#include "core/record/schema.h"

typedef struct {
    int places;
    int least_places;
    int64_t limit;
} Scale;

static Scale scale_of(FieldKind kind) {
    switch (kind) {
    case FIELD_MONEY:
        return (Scale){MONEY_PLACES, MONEY_PLACES, MONEY_MAX_CENTS};
    case FIELD_QUANTITY:
        return (Scale){QUANTITY_PLACES, 0, QUANTITY_MAX_MILLI};
    case FIELD_PRICE:
        return (Scale){NANO_PLACES, MONEY_PLACES, NANO_MAX};
    case FIELD_RATIO:
        return (Scale){NANO_PLACES, 0, NANO_MAX};
    default:
        return (Scale){0, 0, kind == FIELD_SERIAL ? INT64_MAX : COUNT_MAX};
    }
}

static const char *join_choices(Arena *arena, const char *const *choices, Flags which) {
    const char *text = NULL;
    for (unsigned i = 0; choices[i]; i++)
        if (flags_have(which, i + 1))
            text = text ? arena_format(arena, "%s, %s", text, choices[i]) : choices[i];
    return text;
}

static bool parse_choice(Arena *arena, const Field *field, const char *text, int64_t *value,
                         Error *error) {
    for (*value = 1; field->choices[*value - 1]; ++*value)
        if (text_equal(field->choices[*value - 1], text))
            return true;
    return FAIL(error, ERROR_INPUT, "\"%.40s\" is not one of: %s", text,
                join_choices(arena, field->choices, (Flags){UINT32_MAX}));
}

static bool parse_flags(Arena *arena, const Field *field, const char *text, int64_t *value,
                        Error *error) {
    for (text += strspn(text, ", "); *text; text += strspn(text, ", ")) {
        size_t length = strcspn(text, ", ");
        int64_t choice;
        if (!parse_choice(arena, field, arena_text(arena, text, length), &choice, error))
            return false;
        *value |= FLAG(choice);
        text += length;
    }
    return true;
}

static bool parse_decimal(const Field *field, const char *text, int64_t *value, Error *error) {
    Scale scale = scale_of(field->kind);
    if (!decimal_parse(text, scale.places, scale.limit, value, error))
        return false;
    if (*value <= 0 && (field->traits & POSITIVE))
        return FAIL(error, ERROR_INPUT, "must be more than zero, not %.40s", text);
    if (*value < 0 && !(field->traits & SIGNED))
        return FAIL(error, ERROR_INPUT, "cannot be below zero, as %.40s is", text);
    return true;
}

static bool parse_number(Arena *arena, const Field *field, const char *text, int64_t *value,
                         Error *error) {
    Date date = NO_DATE;
    switch (field->kind) {
    case FIELD_BOOL:
        *value = text_equal(text, "true") || text_equal(text, "yes");
        return *value || text_equal(text, "false") || text_equal(text, "no") ||
               FAIL(error, ERROR_INPUT, "\"%.40s\" is not yes or no", text);
    case FIELD_CHOICE:
        return parse_choice(arena, field, text, value, error);
    case FIELD_FLAGS:
        return parse_flags(arena, field, text, value, error);
    case FIELD_DATE:
        if (!date_parse(text, &date, error))
            return false;
        *value = date.day;
        return true;
    default:
        return parse_decimal(field, text, value, error);
    }
}

static const char *parse_text(Arena *arena, const Field *field, const char *text) {
    text += strspn(text, " \t\r\n");
    size_t length = strlen(text);
    while (length > 0 && strchr(" \t\r\n", text[length - 1]))
        length--;
    if (length == 0)
        return NULL;
    char *copy = arena_text(arena, text, length);
    if (!(field->traits & IDENTIFIER)) {
        for (char *at = copy; (at = strpbrk(at, "\t\r\n")) != NULL;)
            *at = ' ';
        text_mask_cards(copy);
    }
    /* The breaks go back after masking, as a card's number may run over one. */
    for (size_t i = 0; (field->traits & MULTILINE) && i < length; i++)
        if (text[i] == '\n')
            copy[i] = '\n';
    return copy;
}

static bool parse_bytes(Arena *arena, const char *hex, Bytes *bytes, Error *error) {
    size_t room = strlen(hex) / 2 + 1;
    uint8_t *data = arena_alloc(arena, room);
    bytes->data = data;
    return sodium_hex2bin(data, room, hex, strlen(hex), NULL, &bytes->size, NULL) == 0 ||
           FAIL(error, ERROR_INPUT, "is not hexadecimal");
}

bool field_parse(Arena *arena, const Field *field, void *record, const char *text, Error *error) {
    void *at = (char *)record + field->offset;
    int64_t value = 0;
    switch (field->kind) {
    case FIELD_TEXT:
        *(const char **)at = parse_text(arena, field, text);
        return true;
    case FIELD_BYTES:
        return parse_bytes(arena, text, at, error);
    case FIELD_EXACT:
    case FIELD_LIST:
        return FAIL(error, ERROR_INPUT, "must be a list");
    default:
        if (!parse_number(arena, field, text, &value, error))
            return false;
        field_set_number(field, record, value);
        return true;
    }
}

static const char *number_text(Arena *arena, const Field *field, int64_t value) {
    Scale scale = scale_of(field->kind);
    switch (field->kind) {
    case FIELD_BOOL:
        return value ? "yes" : "no";
    case FIELD_CHOICE:
        return choice_name(field->choices, value);
    case FIELD_FLAGS:
        return join_choices(arena, field->choices, (Flags){(uint32_t)value});
    case FIELD_DATE:
        return value ? arena_string(arena, date_iso((Date){(int32_t)value}).text) : NULL;
    default:
        return arena_string(arena, decimal_label(value, scale.places, scale.least_places).text);
    }
}

const char *field_text(Arena *arena, const Field *field, const void *record) {
    const void *at = (const char *)record + field->offset;
    const Bytes *bytes = at;
    switch (field->kind) {
    case FIELD_TEXT:
        return *(const char *const *)at;
    case FIELD_BYTES:
        return sodium_bin2hex(arena_alloc(arena, bytes->size * 2 + 1), bytes->size * 2 + 1,
                              bytes->data, bytes->size);
    case FIELD_EXACT:
        return arena_string(
            arena,
            decimal_label(exact_to_quantity(*(const Exact *)at).milli, QUANTITY_PLACES, 0).text);
    case FIELD_LIST:
        return NULL;
    default:
        return number_text(arena, field, field_number(field, record));
    }
}
