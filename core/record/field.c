/* Reaching a record's fields through its table, and checking them. */
#include <string.h>

#include "core/record/schema.h"

const Schema EMPTY_SCHEMA = {.size = 1};

const Field *schema_field(const Schema *schema, const char *name) {
    for (int i = 0; i < schema->count; i++)
        if (text_equal(schema->fields[i].name, name))
            return &schema->fields[i];
    return NULL;
}

const char *choice_name(const char *const *choices, int64_t value) {
    for (int i = 0; choices[i]; i++)
        if (value == i + 1)
            return choices[i];
    return NULL;
}

int64_t field_number(const Field *field, const void *record) {
    const void *at = (const char *)record + field->offset;
    if (field->kind == FIELD_BOOL)
        return *(const bool *)at;
    if (field->kind == FIELD_SERIAL || field->kind >= FIELD_MONEY)
        return *(const int64_t *)at;
    return *(const int32_t *)at;
}

void field_set_number(const Field *field, void *record, int64_t value) {
    void *at = (char *)record + field->offset;
    if (field->kind == FIELD_BOOL)
        *(bool *)at = value != 0;
    else if (field->kind == FIELD_SERIAL || field->kind >= FIELD_MONEY)
        *(int64_t *)at = value;
    else
        *(int32_t *)at = (int32_t)value;
}

AnyList field_list(const Field *field, const void *record) {
    AnyList list;
    memcpy(&list, (const char *)record + field->offset, sizeof list);
    return list;
}

AnyList field_make_list(Arena *arena, const Field *field, void *record, int count) {
    AnyList list = {arena_alloc(arena, field->items->size * (size_t)count), count, count};
    memcpy((char *)record + field->offset, &list, sizeof list);
    return list;
}

void *list_item(const Field *field, AnyList list, int index) {
    return (char *)list.items + field->items->size * (size_t)index;
}

static bool any_is_set(const Schema *schema, const void *record) {
    for (int i = 0; i < schema->count; i++)
        if (field_is_set(&schema->fields[i], record))
            return true;
    return false;
}

bool field_is_set(const Field *field, const void *record) {
    const void *at = (const char *)record + field->offset;
    switch (field->kind) {
    case FIELD_EXACT:
        return ((const Exact *)at)->numerator != 0;
    case FIELD_TEXT:
        return *(const char *const *)at != NULL;
    case FIELD_BYTES:
        return ((const Bytes *)at)->size != 0;
    case FIELD_LIST:
        return field_list(field, record).count != 0;
    case FIELD_EMBEDDED:
        return any_is_set(field->items, at);
    case FIELD_OPTIONAL:
        return *(const void *const *)at != NULL;
    case FIELD_CUSTOM:
        return field->codec->is_set ? field->codec->is_set(at) : *(const void *const *)at != NULL;
    default:
        return field_number(field, record) != 0;
    }
}

static bool validate_text(const Field *field, const char *text, Error *error) {
    int limit = field->traits & IDENTIFIER ? IDENTIFIER_BYTES_MAX : TEXT_BYTES_MAX;
    if (strlen(text) > (size_t)limit)
        return FAIL(error, ERROR_INPUT, "is longer than %d bytes", limit);
    char flat[TEXT_BYTES_MAX + 1];
    memcpy(flat, text, strlen(text) + 1);
    for (char *at = flat; (field->traits & MULTILINE) && (at = strchr(at, '\n')) != NULL;)
        *at = ' ';
    if (!*text || !text_is_printable(flat))
        return FAIL(error, ERROR_INPUT, "must be UTF-8 text with no control characters");
    return true;
}

static bool validate_number(const Field *field, int64_t value, Error *error) {
    if (value < 0 && !(field->traits & SIGNED))
        return FAIL(error, ERROR_INPUT, "cannot be below zero");
    int64_t limit = field->kind == FIELD_MONEY    ? MONEY_MAX_CENTS
                    : field->kind == FIELD_COUNT  ? COUNT_MAX
                    : field->kind == FIELD_DATE   ? date_of(YEAR_MAX, 12, 31).day
                    : field->kind == FIELD_SERIAL ? INT64_MAX
                                                  : NANO_MAX;
    return (value <= limit && value >= -limit) || FAIL(error, ERROR_INPUT, "is out of range");
}

static bool validate_list(const Field *field, AnyList list, Error *error) {
    if (list.count > LIST_ITEMS_MAX)
        return FAIL(error, ERROR_INPUT, "has more than %d items", LIST_ITEMS_MAX);
    for (int i = 0; i < list.count; i++)
        if (!record_validate(field->items, list_item(field, list, i), error))
            return FAIL_AT(error, "item %d", i + 1);
    return true;
}

static bool validate_field(const Field *field, const void *record, Error *error) {
    if (!field_is_set(field, record)) {
        bool figure = field->kind >= FIELD_MONEY && field->kind <= FIELD_RATIO;
        bool zero_will_do = figure && !(field->traits & POSITIVE);
        return !(field->traits & REQUIRED) || zero_will_do || FAIL(error, ERROR_INPUT, "is needed");
    }
    switch (field->kind) {
    case FIELD_TEXT:
        return validate_text(field, *(const char *const *)((const char *)record + field->offset),
                             error);
    case FIELD_LIST:
        return validate_list(field, field_list(field, record), error);
    case FIELD_EXACT:
    case FIELD_BYTES:
    case FIELD_EMBEDDED:
    case FIELD_OPTIONAL:
    case FIELD_CUSTOM:
        return true;
    default:
        return validate_number(field, field_number(field, record), error);
    }
}

bool record_validate(const Schema *schema, const void *record, Error *error) {
    for (int i = 0; i < schema->count; i++)
        if (!validate_field(&schema->fields[i], record, error))
            return FAIL_AT(error, "%s", schema->fields[i].name);
    return true;
}
