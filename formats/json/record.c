#include <stdlib.h>
#include <string.h>

#include "formats/json/json.h"

static bool is_shallow(const char *text, size_t length) {
    int depth = 0;
    bool quoted = false;
    for (size_t i = 0; i < length && depth <= JSON_DEPTH_MAX; i++) {
        if (quoted && text[i] == '\\')
            i++;
        else if (text[i] == '"')
            quoted = !quoted;
        else if (!quoted)
            depth += (text[i] == '[' || text[i] == '{') - (text[i] == ']' || text[i] == '}');
    }
    return depth <= JSON_DEPTH_MAX;
}

static json_t *read_with(const char *text, size_t length, size_t flags, Error *error) {
    if (!is_shallow(text, length)) {
        error_set(error, ERROR_INPUT, "JSON nested more than %d deep", JSON_DEPTH_MAX);
        return NULL;
    }
    json_error_t fault;
    json_t *value = json_loadb(text, length, JSON_REJECT_DUPLICATES | flags, &fault);
    if (!value && fault.line > 1)
        error_set(error, ERROR_INPUT, "line %d: not JSON: %s", fault.line, fault.text);
    else if (!value)
        error_set(error, ERROR_INPUT, "not JSON at column %d: %s", fault.column, fault.text);
    return value;
}

json_t *json_read(const char *text, size_t length, Error *error) {
    return read_with(text, length, 0, error);
}

json_t *json_read_reals(const char *text, size_t length, Error *error) {
    return read_with(text, length, JSON_DECODE_INT_AS_REAL, error);
}

const char *json_number_text(Arena *arena, const json_t *number) {
    if (json_is_integer(number))
        return arena_format(arena, "%" JSON_INTEGER_FORMAT, json_integer_value(number));
    const char *text = arena_format(arena, "%.15g", json_real_value(number));
    return strchr(text, 'e') ? arena_format(arena, "%.15f", json_real_value(number)) : text;
}

static const char *flags_text(Arena *arena, const json_t *names, Error *error) {
    const char *text = "";
    for (size_t i = 0; i < json_array_size(names); i++) {
        const char *name = json_string_value(json_array_get(names, i));
        if (!name || i >= 32) {
            error_set(error, ERROR_INPUT, "must be a short list of names");
            return NULL;
        }
        text = arena_format(arena, "%s,%s", text, name);
    }
    return text;
}

/* Money and prices must be strings, as a JSON number may already have been rounded. */
static const char *plain_text(Arena *arena, const Field *field, const json_t *value, Error *error) {
    bool exact = field->kind == FIELD_MONEY || field->kind == FIELD_PRICE;
    bool numeric = field->kind == FIELD_COUNT || field->kind == FIELD_SERIAL ||
                   field->kind == FIELD_QUANTITY || field->kind == FIELD_RATIO ||
                   (field->traits & IDENTIFIER);
    if (field->kind == FIELD_BOOL && json_is_boolean(value))
        return json_is_true(value) ? "yes" : "no";
    if (field->kind == FIELD_FLAGS && json_is_array(value))
        return flags_text(arena, value, error);
    if (field->kind != FIELD_BOOL && json_is_string(value))
        return json_string_value(value);
    if (numeric && json_is_number(value))
        return json_number_text(arena, value);
    error_set(error, ERROR_INPUT, "must be %s",
              exact                        ? "a decimal string, such as \"12.50\""
              : field->kind == FIELD_BOOL  ? "true or false"
              : field->kind == FIELD_FLAGS ? "a list of names"
              : numeric                    ? "a number or a string"
                                           : "a string");
    return NULL;
}

static bool take_value(Arena *arena, const Field *field, json_t *value, void *record, Error *error);

/* {"3": 900} is short for [{"bill": 3, "usage": 900}]. */
static bool take_pairs(Arena *arena, const Field *field, json_t *object, AnyList list,
                       Error *error) {
    const Field *pair = field->items->fields;
    void *member = json_object_iter(object);
    for (int i = 0; member; i++, member = json_object_iter_next(object, member)) {
        void *item = list_item(field, list, i);
        if (!field_parse(arena, &pair[0], item, json_object_iter_key(member), error) ||
            !take_value(arena, &pair[1], json_object_iter_value(member), item, error))
            return FAIL_AT(error, "%.40s", json_object_iter_key(member));
    }
    return true;
}

static bool take_list(Arena *arena, const Field *field, json_t *value, void *record, Error *error) {
    bool pairs = (field->traits & KEYED) && json_is_object(value);
    size_t count = pairs ? json_object_size(value) : json_array_size(value);
    if (!pairs && !json_is_array(value))
        return FAIL(error, ERROR_INPUT, "must be a list");
    if (count > LIST_ITEMS_MAX)
        return FAIL(error, ERROR_INPUT, "has more than %d items", LIST_ITEMS_MAX);
    AnyList list = field_make_list(arena, field, record, (int)count);
    if (pairs)
        return take_pairs(arena, field, value, list, error);
    for (int i = 0; i < list.count; i++) {
        json_t *item = json_array_get(value, (size_t)i);
        bool taken = json_is_object(item) ? record_take(arena, field->items, item,
                                                        list_item(field, list, i), error) &&
                                                json_is_spent(arena, item, field->items, error)
                                          : FAIL(error, ERROR_INPUT, "must be an object");
        if (!taken)
            return FAIL_AT(error, "item %d", i + 1);
    }
    return true;
}

static bool take_value(Arena *arena, const Field *field, json_t *value, void *record,
                       Error *error) {
    if (!value || json_is_null(value))
        return !(field->traits & REQUIRED) || FAIL(error, ERROR_INPUT, "is needed");
    if (field->kind == FIELD_LIST)
        return take_list(arena, field, value, record, error);
    const char *text = plain_text(arena, field, value, error);
    return text && field_parse(arena, field, record, text, error);
}

/* A field named "channels.sms" is the member sms of the object channels. */
bool record_take(Arena *arena, const Schema *schema, json_t *object, void *record, Error *error) {
    for (int i = 0; i < schema->count; i++) {
        const Field *field = &schema->fields[i];
        const char *dot = strchr(field->name, '.');
        const char *group =
            dot ? arena_text(arena, field->name, (size_t)(dot - field->name)) : NULL;
        json_t *parent = dot ? json_object_get(object, group) : object;
        if (!take_value(arena, field, json_object_get(parent, dot ? dot + 1 : field->name), record,
                        error))
            return FAIL_AT(error, "%s", field->name);
        json_object_del(parent, dot ? dot + 1 : field->name);
        if (dot && json_is_object(parent) && json_object_size(parent) == 0)
            json_object_del(object, group);
    }
    return true;
}

bool json_is_spent(Arena *arena, json_t *object, const Schema *schema, Error *error) {
    if (json_object_size(object) == 0)
        return true;
    const char *names = schema->count ? schema->fields[0].name : "none";
    for (int i = 1; i < schema->count; i++)
        names = arena_format(arena, "%s, %s", names, schema->fields[i].name);
    return FAIL(error, ERROR_INPUT, "%.40s: there is no such field here; there are: %s",
                json_object_iter_key(json_object_iter(object)), names);
}

static json_t *list_json(Arena *arena, const Field *field, AnyList list) {
    json_t *array = json_array();
    for (int i = 0; i < list.count; i++) {
        json_t *item = json_object();
        record_put(arena, field->items, list_item(field, list, i), item);
        json_array_append_new(array, item);
    }
    return array;
}

static json_t *flags_json(const Field *field, Flags flags) {
    json_t *array = json_array();
    for (unsigned i = 0; field->choices[i]; i++)
        if (flags_have(flags, i + 1))
            json_array_append_new(array, json_string(field->choices[i]));
    return array;
}

static json_t *inner_json(Arena *arena, const Field *field, const void *record) {
    const void *at = (const char *)record + field->offset;
    json_t *object = json_object();
    record_put(arena, field->items, field->kind == FIELD_OPTIONAL ? *(const void *const *)at : at,
               object);
    return object;
}

static json_t *field_json(Arena *arena, const Field *field, const void *record) {
    switch (field->kind) {
    case FIELD_BOOL:
        return json_boolean(field_number(field, record));
    case FIELD_COUNT:
    case FIELD_SERIAL:
        return json_integer(field_number(field, record));
    case FIELD_FLAGS:
        return flags_json(field, (Flags){(uint32_t)field_number(field, record)});
    case FIELD_LIST:
        return list_json(arena, field, field_list(field, record));
    case FIELD_EMBEDDED:
    case FIELD_OPTIONAL:
        return field_is_set(field, record) ? inner_json(arena, field, record) : NULL;
    default:
        return json_string(field_text(arena, field, record));
    }
}

void record_put(Arena *arena, const Schema *schema, const void *record, json_t *object) {
    for (int i = 0; i < schema->count; i++) {
        json_t *value = field_json(arena, &schema->fields[i], record);
        if (value)
            json_object_set_new_nocheck(object, schema->fields[i].name, value);
    }
}

const char *json_write(Arena *arena, json_t *value) {
    char *dumped = json_dumps(value, JSON_COMPACT);
    if (!dumped)
        abort();
    const char *text = arena_string(arena, dumped);
    free(dumped);
    json_decref(value);
    return text;
}

const char *record_write(Arena *arena, const Schema *schema, const void *record) {
    json_t *object = json_object();
    record_put(arena, schema, record, object);
    return json_write(arena, object);
}
