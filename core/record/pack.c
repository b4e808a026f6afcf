/* The stored form of a record: a bitmap of the fields that are set, then their values. */
#include <string.h>

#include "core/record/schema.h"

typedef unsigned __int128 Wide;

enum { MORE = 0x80, WIDE_BYTES_MAX = 19 };

void pack_number(Buffer *buffer, Wide value) {
    uint8_t bytes[WIDE_BYTES_MAX];
    size_t count = 0;
    for (; value >= MORE; value >>= 7)
        bytes[count++] = (uint8_t)(value | MORE);
    bytes[count++] = (uint8_t)value;
    buffer_append(buffer, bytes, count);
}

/* The sign goes in the lowest bit, so that small numbers of either sign are short. */
static void pack_signed(Buffer *buffer, __int128 value) {
    pack_number(buffer, value < 0 ? ((Wide)(-(value + 1)) << 1) | 1 : (Wide)value << 1);
}

static void pack_bytes(Buffer *buffer, const void *data, size_t size) {
    pack_number(buffer, size);
    buffer_append(buffer, data, size);
}

static void pack_list(Buffer *buffer, const Field *field, AnyList list) {
    pack_number(buffer, (Wide)list.count);
    for (int i = 0; i < list.count; i++)
        pack_record(buffer, field->items, list_item(field, list, i));
}

static void pack_exact(Buffer *buffer, Exact value) {
    Exact lowest = exact_reduce(value);
    pack_signed(buffer, lowest.numerator);
    pack_signed(buffer, lowest.denominator);
}

static void pack_field(Buffer *buffer, const Field *field, const void *record) {
    const void *at = (const char *)record + field->offset;
    switch (field->kind) {
    case FIELD_BOOL:
        break;
    case FIELD_TEXT:
        pack_bytes(buffer, *(const char *const *)at, strlen(*(const char *const *)at));
        break;
    case FIELD_BYTES:
        pack_bytes(buffer, ((const Bytes *)at)->data, ((const Bytes *)at)->size);
        break;
    case FIELD_LIST:
        pack_list(buffer, field, field_list(field, record));
        break;
    case FIELD_EXACT:
        pack_exact(buffer, *(const Exact *)at);
        break;
    case FIELD_EMBEDDED:
        pack_record(buffer, field->items, at);
        break;
    case FIELD_OPTIONAL:
        pack_record(buffer, field->items, *(const void *const *)at);
        break;
    case FIELD_CUSTOM:
        field->codec->pack(buffer, at);
        break;
    default:
        pack_signed(buffer, field_number(field, record));
    }
}

void pack_record(Buffer *buffer, const Schema *schema, const void *record) {
    uint64_t set = 0;
    for (int i = 0; i < schema->count; i++)
        set |= (uint64_t)field_is_set(&schema->fields[i], record) << i;
    pack_number(buffer, set);
    for (; set; set &= set - 1)
        pack_field(buffer, &schema->fields[__builtin_ctzll(set)], record);
}

Bytes record_pack(Arena *arena, const Schema *schema, const void *record) {
    Buffer buffer = {.arena = arena};
    pack_record(&buffer, schema, record);
    return buffer_bytes(&buffer);
}

static inline bool take_number(Bytes *rest, uint64_t *value) {
    uint64_t sum = 0;
    for (size_t i = 0; i < rest->size && i < 10; i++) {
        sum |= (uint64_t)(rest->data[i] & (MORE - 1)) << (7 * i);
        if (rest->data[i] < MORE) {
            *rest = (Bytes){rest->data + i + 1, rest->size - i - 1};
            *value = sum;
            return true;
        }
    }
    return false;
}

bool unpack_number(Bytes *rest, uint64_t *value) {
    return take_number(rest, value);
}

static bool take_wide(Bytes *rest, __int128 *value) {
    Wide sum = 0;
    for (size_t i = 0; i < rest->size && i < WIDE_BYTES_MAX - 1; i++) {
        sum |= (Wide)(rest->data[i] & (MORE - 1)) << (7 * i);
        if (rest->data[i] < MORE) {
            *rest = (Bytes){rest->data + i + 1, rest->size - i - 1};
            *value = sum & 1 ? -(__int128)(sum >> 1) - 1 : (__int128)(sum >> 1);
            return true;
        }
    }
    return false;
}

static bool take_bytes(Bytes *rest, Bytes *bytes) {
    uint64_t size;
    if (!take_number(rest, &size) || size > rest->size)
        return false;
    *bytes = (Bytes){rest->data, size};
    *rest = (Bytes){rest->data + size, rest->size - size};
    return true;
}

static bool take_scalar(const Field *field, void *record, Bytes *rest) {
    uint64_t folded;
    if (!take_number(rest, &folded))
        return false;
    int64_t value = folded & 1 ? -(int64_t)(folded >> 1) - 1 : (int64_t)(folded >> 1);
    if (field->kind == FIELD_SERIAL || field->kind >= FIELD_MONEY) {
        memcpy((char *)record + field->offset, &value, sizeof value);
        return true;
    }
    int32_t narrow = (int32_t)value;
    memcpy((char *)record + field->offset, &narrow, sizeof narrow);
    return narrow == value && (field->kind != FIELD_CHOICE || choice_name(field->choices, value));
}

static bool take_fields(Arena *arena, const Schema *schema, void *record, Bytes *rest);

static bool take_list(Arena *arena, const Field *field, void *record, Bytes *rest) {
    uint64_t count;
    if (!take_number(rest, &count) || count > rest->size || count > COUNT_MAX)
        return false;
    AnyList list = field_make_list(arena, field, record, (int)count);
    for (int i = 0; i < list.count; i++)
        if (!take_fields(arena, field->items, list_item(field, list, i), rest))
            return false;
    return true;
}

static bool take_field(Arena *arena, const Field *field, void *record, Bytes *rest) {
    void *at = (char *)record + field->offset;
    Bytes text;
    switch (field->kind) {
    case FIELD_BOOL:
        *(bool *)at = true;
        return true;
    case FIELD_TEXT:
        if (!take_bytes(rest, &text))
            return false;
        *(const char **)at = arena_text(arena, (const char *)text.data, text.size);
        return true;
    case FIELD_BYTES:
        return take_bytes(rest, at);
    case FIELD_LIST:
        return take_list(arena, field, record, rest);
    case FIELD_EXACT:
        return take_wide(rest, &((Exact *)at)->numerator) &&
               take_wide(rest, &((Exact *)at)->denominator);
    case FIELD_EMBEDDED:
        return take_fields(arena, field->items, at, rest);
    case FIELD_OPTIONAL:
        *(const void **)at = unpack_record(arena, field->items, rest);
        return *(const void **)at != NULL;
    case FIELD_CUSTOM:
        return field->codec->unpack(arena, at, rest);
    default:
        return take_scalar(field, record, rest);
    }
}

static bool take_fields(Arena *arena, const Schema *schema, void *record, Bytes *rest) {
    uint64_t set;
    if (!take_number(rest, &set) || (schema->count < FIELDS_MAX && set >> schema->count))
        return false;
    for (; set; set &= set - 1)
        if (!take_field(arena, &schema->fields[__builtin_ctzll(set)], record, rest))
            return false;
    return true;
}

void *unpack_record(Arena *arena, const Schema *schema, Bytes *rest) {
    void *record = arena_alloc(arena, schema->size);
    return take_fields(arena, schema, record, rest) ? record : NULL;
}

void *record_unpack(Arena *arena, const Schema *schema, Bytes bytes) {
    void *record = unpack_record(arena, schema, &bytes);
    return bytes.size == 0 ? record : NULL;
}
