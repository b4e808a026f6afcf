/* Every table that format 1 stored or sent still packs to the same bytes. format-1/tables.txt was
 * written by the released program's own tables, and is never edited. */
#include "db/store/entries.h"
#include "sync/wire/wire.h"
#include "tests/support/test.h"

static const char *const FIRST_KINDS[] = {"flag",  "count", "serial", "choice", "flags",
                                          "date",  "money", "usage",  "price",  "ratio",
                                          "exact", "text",  "bytes",  "list"};

static void add(Buffer *text, const char *first, const char *second) {
    buffer_append(text, first, strlen(first));
    buffer_append(text, second, strlen(second));
}

static bool is_added(const Field *field, const char *name) {
    for (const AddedChoice *added = gate_narrowing(NULL, FORMAT_FIRST).choices; added->list;
         added++)
        if (added->list == field->choices && text_equal(added->name, name))
            return true;
    return false;
}

/* Names the table's fields and choices of format 1, and gives each field a value. */
static void fill(Buffer *text, const Schema *schema, void *record) {
    for (int i = 0; i < schema->count; i++) {
        const Field *field = &schema->fields[i];
        void *at = (char *)record + field->offset;
        if (field->since > FORMAT_FIRST)
            continue;
        add(text, " ", field->name);
        add(text, ":", field->kind <= FIELD_LIST ? FIRST_KINDS[field->kind] : "newer");
        for (const char *const *name = field->choices; name && *name; name++)
            add(text, "|", is_added(field, *name) ? "" : *name);
        while (text->data[text->size - 1] == '|')
            text->size--;
        if (field->kind <= FIELD_RATIO) {
            field_set_number(field, record, field->kind == FIELD_CHOICE ? 1 : 100 + i);
        } else if (field->kind == FIELD_EXACT) {
            *(Exact *)at = (Exact){-1, 2 + i};
        } else if (field->kind == FIELD_TEXT) {
            *(const char **)at = "t";
        } else if (field->kind == FIELD_BYTES) {
            *(Bytes *)at = (Bytes){(const uint8_t *)"b", 1};
        } else if (field->kind == FIELD_LIST) {
            add(text, " [", "");
            fill(text, field->items, field_make_list(text->arena, field, record, 1).items);
            add(text, " ]", "");
        }
    }
}

static const char *describe(Arena *arena, const char *name, const Schema *schema) {
    Buffer text = {.arena = arena};
    schema = schema ? schema : &EMPTY_SCHEMA;
    void *record = arena_alloc(arena, schema->size);
    add(&text, name, "");
    fill(&text, schema, record);
    add(&text, " = ", to_hex(arena, record_pack(arena, schema, record)));
    return arena_text(arena, (const char *)text.data, text.size);
}

typedef LIST(const char *) Descriptions;

static Descriptions describe_all(Arena *arena) {
    static const struct {
        const char *name;
        const Schema *schema;
    } OTHERS[] = {{"entry", &ENTRY_SCHEMA},     {"command", &COMMAND_SCHEMA},
                  {"check", &CHECK_SCHEMA},     {"relayed", &RELAYED_SCHEMA},
                  {"upload", &UPLOAD_SCHEMA},   {"download", &DOWNLOAD_SCHEMA},
                  {"joining", &JOINING_SCHEMA}, {"welcome", &WELCOME_SCHEMA}};
    Descriptions lines = {0};
    for (int i = 0; i < COUNT_OF(OTHERS); i++)
        LIST_PUSH(arena, lines, describe(arena, OTHERS[i].name, OTHERS[i].schema));
    for (EventKind kind = 0; kind < EVENT_KIND_COUNT; kind++) {
        const char *name = arena_format(arena, "event %u %s", kind, event_name(arena, kind));
        if (event_marks(kind)->since <= FORMAT_FIRST)
            LIST_PUSH(arena, lines, describe(arena, name, event_schema(kind)));
    }
    for (const CommandType *const *type = COMMAND_TYPES; *type; type++) {
        if ((*type)->since > FORMAT_FIRST)
            continue;
        const char *name = (*type)->name;
        LIST_PUSH(arena, lines,
                  describe(arena, arena_format(arena, "do %s", name), (*type)->fields));
        LIST_PUSH(arena, lines,
                  describe(arena, arena_format(arena, "reply %s", name), (*type)->figures));
    }
    for (RuleId id = 0; id < RULE_COUNT; id++)
        if (rule_since(rule_key(id)) == FORMAT_FIRST)
            LIST_PUSH(arena, lines, arena_format(arena, "rule %s", rule_key(id)));
    return lines;
}

TEST(the_tables_of_format_1_have_not_changed) {
    const char *pinned =
        arena_format(t->arena, "\n%s",
                     read_file(t, source_files(t, "tests/upgrade/format-1/tables.txt").items[0]));
    Descriptions lines = describe_all(t->arena);
    int pinned_count = -1;
    for (const char *at = pinned; *at; at++)
        pinned_count += *at == '\n';
    EACH (line, lines)
        if (!strstr(pinned, arena_format(t->arena, "\n%s\n", *line)))
            FAIL_TEST("This is not as format 1 had it. Mark what is new as docs/storage.md says, "
                      "and change nothing else:\n%s",
                      *line);
    assert_int_equal(lines.count, pinned_count);
}
