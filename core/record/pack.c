/* The stored form of a record: a bitmap of the fields that are set, then their values. */
#include <string.h>

#include "core/record/schema.h"

typedef unsigned __int128 Wide;

enum { MORE = 0x80, WIDE_BYTES_MAX = 19 };

static inline size_t spell_number(uint8_t *bytes, Wide value) {
    size_t count = 0;
    for (; value > UINT64_MAX; value >>= 7)
        bytes[count++] = (uint8_t)(value | MORE);
    uint64_t narrow = (uint64_t)value;
    for (; narrow >= MORE; narrow >>= 7)
        bytes[count++] = (uint8_t)(narrow | MORE);
    bytes[count++] = (uint8_t)narrow;
    return count;
}

static inline void put_number(Buffer *buffer, Wide value) {
    if (buffer->capacity - buffer->size < WIDE_BYTES_MAX)
        buffer_reserve(buffer, WIDE_BYTES_MAX);
    buffer->size += spell_number(buffer->data + buffer->size, value);
}

void pack_number(Buffer *buffer, Wide value) {
    put_number(buffer, value);
}

/* The sign goes in the lowest bit, so that small numbers of either sign are short. */
static void put_wide(Buffer *buffer, __int128 value) {
    put_number(buffer, value < 0 ? ((Wide)(-(value + 1)) << 1) | 1 : (Wide)value << 1);
}

/* Each of these returns whether the value is set, and writes nothing if it is not. */

static inline bool put_signed(Buffer *buffer, int64_t value) {
    if (value)
        put_number(buffer, value < 0 ? ((uint64_t)(-(value + 1)) << 1) | 1 : (uint64_t)value << 1);
    return value != 0;
}

static bool put_bytes(Buffer *buffer, const void *data, size_t size) {
    put_number(buffer, size);
    buffer_append(buffer, data, size);
    return true;
}

static bool put_record(Buffer *buffer, const Schema *schema, const void *record);

static bool put_list(Buffer *buffer, const Field *field, AnyList list) {
    if (list.count)
        put_number(buffer, (Wide)list.count);
    for (int i = 0; i < list.count; i++)
        put_record(buffer, field->items, list_item(field, list, i));
    return list.count != 0;
}

static bool put_exact(Buffer *buffer, const Exact *value) {
    if (!value->numerator)
        return false;
    Exact lowest = exact_reduce(*value);
    put_wide(buffer, lowest.numerator);
    put_wide(buffer, lowest.denominator);
    return true;
}

/* Most embedded records are all zeros, which is far quicker to see than that no field is set. */
static bool put_embedded(Buffer *buffer, const Schema *schema, const uint8_t *record) {
    size_t start = buffer->size;
    bool is_blank = !record[0] && memcmp(record, record + 1, schema->size - 1) == 0;
    if (!is_blank && put_record(buffer, schema, record))
        return true;
    buffer->size = start;
    return false;
}

static bool put_optional(Buffer *buffer, const Schema *schema, const void *record) {
    if (record)
        put_record(buffer, schema, record);
    return record != NULL;
}

static bool put_custom(Buffer *buffer, const Field *field, const void *record) {
    bool is_set = field_is_set(field, record);
    if (is_set)
        field->codec->pack(buffer, (const char *)record + field->offset);
    return is_set;
}

static inline bool put_field(Buffer *buffer, const Field *field, const void *record) {
    const void *at = (const char *)record + field->offset;
    const char *const *text = at;
    const Bytes *bytes = at;
    switch (field->kind) {
    case FIELD_BOOL:
        return *(const bool *)at;
    case FIELD_COUNT:
    case FIELD_CHOICE:
    case FIELD_FLAGS:
    case FIELD_DATE:
        return put_signed(buffer, *(const int32_t *)at);
    case FIELD_TEXT:
        return *text && put_bytes(buffer, *text, strlen(*text));
    case FIELD_BYTES:
        return bytes->size && put_bytes(buffer, bytes->data, bytes->size);
    case FIELD_LIST:
        return put_list(buffer, field, field_list(field, record));
    case FIELD_EXACT:
        return put_exact(buffer, at);
    case FIELD_EMBEDDED:
        return put_embedded(buffer, field->items, at);
    case FIELD_OPTIONAL:
        return put_optional(buffer, field->items, *(const void *const *)at);
    case FIELD_CUSTOM:
        return put_custom(buffer, field, record);
    default:
        return put_signed(buffer, *(const int64_t *)at);
    }
}

/* The bitmap is known only once the values are written, so they are moved up if it needs more than
 * the one byte that was left for it. Returns whether any field is set. */
static bool put_record(Buffer *buffer, const Schema *schema, const void *record) {
    size_t start = buffer->size;
    uint64_t set = 0;
    put_number(buffer, 0);
    const Field *fields = schema->fields;
    for (int i = 0, count = schema->count; i < count; i++)
        if (put_field(buffer, &fields[i], record))
            set |= UINT64_C(1) << i;
    if (set >= MORE) {
        size_t more = (size_t)(63 - __builtin_clzll(set)) / 7;
        buffer_reserve(buffer, more);
        memmove(buffer->data + start + more, buffer->data + start, buffer->size - start);
        buffer->size += more;
    }
    spell_number(buffer->data + start, set);
    return set != 0;
}

void pack_record(Buffer *buffer, const Schema *schema, const void *record) {
    put_record(buffer, schema, record);
}

Bytes record_pack(Arena *arena, const Schema *schema, const void *record) {
    Buffer buffer = {.arena = arena};
    put_record(&buffer, schema, record);
    return buffer_bytes(&buffer);
}

static inline bool take_number(Bytes *rest, uint64_t *value) {
    if (rest->size && rest->data[0] < MORE) {
        *value = *rest->data++;
        rest->size--;
        return true;
    }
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
