#pragma once

#include "core/base/date.h"
#include "core/base/number.h"

/* A record is a struct described by a table of its fields. JSON, the stored form, validation and
 * the desk's forms are all derived from that table. A field that is zero was not given.
 *
 * The stored form numbers fields and choices by position: add to the end of a table or a list of
 * choices, and never remove or reorder. A table has at most FIELDS_MAX fields. */

/* The stored format that this release writes. docs/storage.md says how to add to it. */
enum { FORMAT_FIRST = 1, FORMAT_LATEST = 2 };

enum { FIELDS_MAX = 64 };

/* Several choices at once: bit n stands for the choice whose value is n. */
typedef struct {
    uint32_t bits;
} Flags;

#define FLAG(choice) (UINT32_C(1) << (choice))

static inline bool flags_have(Flags flags, unsigned choice) {
    return (flags.bits & FLAG(choice)) != 0;
}

typedef enum {
    FIELD_BOOL,
    FIELD_COUNT,
    FIELD_SERIAL,
    FIELD_CHOICE,
    FIELD_FLAGS,
    FIELD_DATE,
    FIELD_MONEY,
    FIELD_QUANTITY,
    FIELD_PRICE,
    FIELD_RATIO,
    FIELD_EXACT,
    FIELD_TEXT,
    FIELD_BYTES,
    FIELD_LIST,
    /* These three are stored, and the first two are exported. None is ever typed or read as JSON.
     */
    FIELD_EMBEDDED,
    FIELD_OPTIONAL,
    FIELD_CUSTOM,
} FieldKind;

enum {
    REQUIRED = 1 << 0,
    POSITIVE = 1 << 1,   /* if given, more than zero */
    SIGNED = 1 << 2,     /* may be below zero */
    IDENTIFIER = 1 << 3, /* text that names something: short, and taken as it is */
    KEYED = 1 << 4,      /* a list of pairs, which JSON may give as an object */
    DETAIL = 1 << 5,     /* may be left out for a reader of a format before the field's */
    MULTILINE = 1 << 6,  /* text that keeps its line breaks */
};

enum { IDENTIFIER_BYTES_MAX = 64, TEXT_BYTES_MAX = 2000, LIST_ITEMS_MAX = 1200, COUNT_MAX = 99999 };

typedef struct Schema Schema;

/* The stored form of a member that no table can describe. Each function is given the member's
 * address. `unpack` takes what it reads off the front of `rest`, and fails if that is malformed. */
typedef struct {
    bool (*is_set)(const void *member); /* NULL: the member is a pointer, set unless it is NULL */
    void (*pack)(Buffer *buffer, const void *member);
    bool (*unpack)(Arena *arena, void *member, Bytes *rest);
} Codec;

typedef struct {
    const char *name;
    size_t offset;
    FieldKind kind;
    unsigned traits;
    const char *const *choices; /* the names of values 1, 2...; ends with NULL */
    const Schema *items;        /* of a list, or of an embedded or optional record */
    const Codec *codec;
    int since; /* the format that brought it to its table; unset if it came with the table */
} Field;

struct Schema {
    size_t size;
    const Field *fields;
    int count;
};

/* clang-format off */
#define FIELD_KIND_OF(member) _Generic((member), \
    bool: FIELD_BOOL, int: FIELD_COUNT, int64_t: FIELD_SERIAL, unsigned: FIELD_CHOICE, \
    Flags: FIELD_FLAGS, Date: FIELD_DATE, Money: FIELD_MONEY, Quantity: FIELD_QUANTITY, \
    Price: FIELD_PRICE, Ratio: FIELD_RATIO, Exact: FIELD_EXACT, const char *: FIELD_TEXT, \
    Bytes: FIELD_BYTES, default: FIELD_LIST)

/* A row of a table; the kind follows from the member's C type. */
#define FIELD_NAMED(label, Type, member, ...) \
    {.name = (label), .offset = offsetof(Type, member), \
     .kind = FIELD_KIND_OF(((Type *)0)->member), __VA_ARGS__}
#define FIELD(Type, member, ...) FIELD_NAMED(#member, Type, member, __VA_ARGS__)

/* An embedded struct, which is set when any of its fields is. */
#define FIELD_RECORD(Type, member, schema, ...) \
    {.name = #member, .offset = offsetof(Type, member), .kind = FIELD_EMBEDDED, \
     .items = (schema), __VA_ARGS__}
/* A pointer to a record, which is set unless it is NULL. */
#define FIELD_POINTER(Type, member, schema, ...) \
    {.name = #member, .offset = offsetof(Type, member), .kind = FIELD_OPTIONAL, \
     .items = (schema), __VA_ARGS__}
#define FIELD_CODEC(Type, member, functions) \
    {.name = #member, .offset = offsetof(Type, member), .kind = FIELD_CUSTOM, .codec = (functions)}

#define SCHEMA_OF(Type, ...) \
    {sizeof(Type), (const Field[]){__VA_ARGS__}, COUNT_OF(((const Field[]){__VA_ARGS__}))}
/* clang-format on */

/* A record with no fields. */
extern const Schema EMPTY_SCHEMA;

/* The layout that every LIST shares. */
typedef struct {
    void *items;
    int count;
    int capacity;
} AnyList;

/* NULL if it has none of that name. */
const Field *schema_field(const Schema *schema, const char *name);
bool field_is_set(const Field *field, const void *record);

/* The value of any kind from FIELD_BOOL to FIELD_RATIO, in its smallest unit. */
int64_t field_number(const Field *field, const void *record);
void field_set_number(const Field *field, void *record, int64_t value);
AnyList field_list(const Field *field, const void *record);
/* Gives a list field `count` zeroed items. */
AnyList field_make_list(Arena *arena, const Field *field, void *record, int count);
void *list_item(const Field *field, AnyList list, int index);

/* Sets any field but a list from its plain spelling; flags are separated by commas. Free text has
 * its card numbers masked. The error does not name the field. */
bool field_parse(Arena *arena, const Field *field, void *record, const char *text, Error *error);
/* The plain spelling of any field but a list; NULL for no text, date or choice. */
const char *field_text(Arena *arena, const Field *field, const void *record);

/* Checks every field against its traits and limits. The error names the field. */
bool record_validate(const Schema *schema, const void *record, Error *error);

/* The name of a choice; NULL for 0 or a value out of range. */
const char *choice_name(const char *const *choices, int64_t value);

/* The stored form, which docs/storage.md describes. */
void pack_number(Buffer *buffer, unsigned __int128 value);
void pack_record(Buffer *buffer, const Schema *schema, const void *record);
Bytes record_pack(Arena *arena, const Schema *schema, const void *record);

/* These take what they read off the front of `rest`, and fail on anything malformed or written by
 * a later release. Bytes fields point into the input; the rest is in the arena. */
bool unpack_number(Bytes *rest, uint64_t *value);
void *unpack_record(Arena *arena, const Schema *schema, Bytes *rest);
/* The record that is the whole of `bytes`, or NULL. */
void *record_unpack(Arena *arena, const Schema *schema, Bytes bytes);
