/* A record as an earlier format has it. */
#include "core/record/narrow.h"

#include <assert.h>
#include <string.h>

void narrowing_drop(Narrowing *narrowing, const char *name, bool is_detail) {
    narrowing->changed = true;
    if (!is_detail && !narrowing->lacking)
        narrowing->lacking = name;
}

static void clear_field(const Field *field, void *record) {
    void *at = (char *)record + field->offset;
    assert(field->kind != FIELD_CUSTOM);
    if (field->kind <= FIELD_RATIO)
        field_set_number(field, record, 0);
    else
        memset(at, 0,
               field->kind == FIELD_EXACT      ? sizeof(Exact)
               : field->kind == FIELD_BYTES    ? sizeof(Bytes)
               : field->kind == FIELD_LIST     ? sizeof(AnyList)
               : field->kind == FIELD_EMBEDDED ? field->items->size
                                               : sizeof(void *));
}

static unsigned choice_value(const char *const *list, const char *name) {
    for (unsigned i = 0; list[i]; i++)
        if (text_equal(list[i], name))
            return i + 1;
    return 0;
}

static void narrow_choices(Narrowing *narrowing, const Field *field, void *record) {
    for (const AddedChoice *added = narrowing->choices; added && added->list; added++) {
        if (added->list != field->choices || added->since <= narrowing->format)
            continue;
        unsigned value = choice_value(added->list, added->name);
        unsigned instead = choice_value(added->list, added->instead);
        uint32_t stored = (uint32_t)field_number(field, record);
        if (field->kind == FIELD_CHOICE ? stored != value : !(stored & FLAG(value)))
            continue;
        narrowing_drop(narrowing, added->name, added->instead != NULL);
        field_set_number(field, record,
                         field->kind == FIELD_CHOICE
                             ? instead
                             : (stored & ~FLAG(value)) | (instead ? FLAG(instead) : 0));
    }
}

static void narrow_fields(Narrowing *narrowing, const Schema *schema, void *record);

static void narrow_list(Narrowing *narrowing, const Field *field, void *record) {
    AnyList was = field_list(field, record);
    AnyList list = field_make_list(narrowing->arena, field, record, was.count);
    memcpy(list.items, was.items, field->items->size * (size_t)was.count);
    for (int i = 0; i < list.count; i++)
        narrow_fields(narrowing, field->items, list_item(field, list, i));
}

static void narrow_fields(Narrowing *narrowing, const Schema *schema, void *record) {
    for (const Field *field = schema->fields; field < schema->fields + schema->count; field++) {
        void *at = (char *)record + field->offset;
        if (!field_is_set(field, record))
            continue;
        if (field->since > narrowing->format) {
            narrowing_drop(narrowing, field->name, field->traits & DETAIL);
            clear_field(field, record);
        } else if (field->kind == FIELD_CHOICE || field->kind == FIELD_FLAGS) {
            narrow_choices(narrowing, field, record);
        } else if (field->kind == FIELD_LIST) {
            narrow_list(narrowing, field, record);
        } else if (field->kind == FIELD_EMBEDDED) {
            narrow_fields(narrowing, field->items, at);
        } else if (field->kind == FIELD_OPTIONAL) {
            *(const void **)at = record_narrow(narrowing, field->items, *(const void **)at);
        }
    }
}

void *record_narrow(Narrowing *narrowing, const Schema *schema, const void *record) {
    if (!schema->count)
        return arena_alloc(narrowing->arena, schema->size);
    void *copy = arena_copy(narrowing->arena, record, schema->size);
    narrow_fields(narrowing, schema, copy);
    return copy;
}
