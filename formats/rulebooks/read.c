/* Rule books from YAML. libyaml's events are read directly, as they carry the line numbers. */
#include <yaml.h>

#include "formats/rulebooks/rulebooks.h"
#include "formats/zones/zones.h"

typedef struct {
    Arena *arena;
    yaml_parser_t parser;
    yaml_event_type_t type; /* of the latest event */
    const char *text;
    int line;
    Error *error;
} Reader;

static bool next(Reader *reader) {
    yaml_event_t event;
    if (!yaml_parser_parse(&reader->parser, &event)) {
        reader->line = (int)reader->parser.problem_mark.line + 1;
        return FAIL(reader->error, ERROR_INPUT, "%s", text_or(reader->parser.problem, "not YAML"));
    }
    reader->type = event.type;
    reader->line = (int)event.start_mark.line + 1;
    if (event.type == YAML_SCALAR_EVENT)
        reader->text = arena_text(reader->arena, (const char *)event.data.scalar.value,
                                  event.data.scalar.length);
    yaml_event_delete(&event);
    return true;
}

static bool expect(Reader *reader, yaml_event_type_t type, const char *what) {
    return next(reader) &&
           (reader->type == type || FAIL(reader->error, ERROR_INPUT, "expected %s", what));
}

/* Leaves `*key` NULL at the end of the mapping. */
static bool next_key(Reader *reader, const char **key) {
    if (!next(reader))
        return false;
    *key = reader->type == YAML_SCALAR_EVENT ? reader->text : NULL;
    return *key || reader->type == YAML_MAPPING_END_EVENT ||
           FAIL(reader->error, ERROR_INPUT, "expected a name");
}

static bool read_field(Reader *reader, const Schema *schema, void *record, const char *key) {
    const Field *field = schema_field(schema, key);
    if (!field || text_equal(key, "key"))
        return FAIL(reader->error, ERROR_INPUT, "\"%.40s\" does not belong here", key);
    if (field_is_set(field, record))
        return FAIL(reader->error, ERROR_INPUT, "%s is given twice", key);
    return (expect(reader, YAML_SCALAR_EVENT, "a plain value") &&
            field_parse(reader->arena, field, record, reader->text, reader->error)) ||
           FAIL_AT(reader->error, "%s", key);
}

static bool read_rule(Reader *reader, WrittenRule *rule) {
    const Schema *schema = schema_field(&WRITTEN_BOOK_SCHEMA, "rules")->items;
    if (!expect(reader, YAML_MAPPING_START_EVENT, "the rule's value, clause and summary"))
        return false;
    for (const char *key; next_key(reader, &key);) {
        if (!key)
            return true;
        if (!read_field(reader, schema, rule, key))
            break;
    }
    return false;
}

static bool read_rules(Reader *reader, WrittenBook *book) {
    if (!expect(reader, YAML_MAPPING_START_EVENT, "the rules, each under its name"))
        return false;
    for (const char *key; next_key(reader, &key);) {
        if (!key)
            return true;
        LIST_PUSH(reader->arena, book->rules, (WrittenRule){.key = key, .line = reader->line});
        if (!read_rule(reader, LIST_LAST(book->rules)))
            break;
    }
    return false;
}

static bool read_book(Reader *reader, WrittenBook *book) {
    static const char WHAT[] = "a rule book, with rulebook, utility and rules";
    if (!expect(reader, YAML_STREAM_START_EVENT, WHAT) ||
        !expect(reader, YAML_DOCUMENT_START_EVENT, WHAT) ||
        !expect(reader, YAML_MAPPING_START_EVENT, WHAT))
        return false;
    for (const char *key; next_key(reader, &key);) {
        if (!key)
            return expect(reader, YAML_DOCUMENT_END_EVENT, "the end") &&
                   expect(reader, YAML_STREAM_END_EVENT, "one book to a file");
        if (!(text_equal(key, "rules") ? read_rules(reader, book)
                                       : read_field(reader, &WRITTEN_BOOK_SCHEMA, book, key)))
            break;
    }
    return false;
}

const WrittenBook *rulebook_read(Arena *arena, Bytes yaml, Error *error) {
    Reader reader = {.arena = arena, .error = error};
    WrittenBook *book = ARENA_NEW(arena, WrittenBook);
    yaml_parser_initialize(&reader.parser);
    yaml_parser_set_input_string(&reader.parser, yaml.size ? yaml.data : (const uint8_t *)"",
                                 yaml.size);
    bool read = read_book(&reader, book) || FAIL_AT(error, "line %d", reader.line);
    yaml_parser_delete(&reader.parser);
    RuleBook *compiled = read ? rulebook_compile(arena, book, false, error) : NULL;
    bool sound = compiled && rulebook_find_zone(arena, compiled, zone_find, error) &&
                 record_validate(&WRITTEN_BOOK_SCHEMA, book, error);
    return sound ? book : NULL;
}
