/* A rule book as YAML that rulebook_read takes back. */
#include <yaml.h>

#include "formats/rulebooks/rulebooks.h"

/* A document being built. Node 0 is libyaml's way to say that it could not add one. */
typedef struct {
    yaml_document_t document;
    bool failed;
} Writer;

static int add_text(Writer *writer, const char *text) {
    return yaml_document_add_scalar(&writer->document, NULL, (const yaml_char_t *)text, -1,
                                    *text ? YAML_ANY_SCALAR_STYLE
                                          : YAML_SINGLE_QUOTED_SCALAR_STYLE);
}

static int add_mapping(Writer *writer) {
    return yaml_document_add_mapping(&writer->document, NULL, YAML_BLOCK_MAPPING_STYLE);
}

static int put_node(Writer *writer, int mapping, const char *name, int value) {
    int key = add_text(writer, name);
    writer->failed |= !mapping || !key || !value ||
                      !yaml_document_append_mapping_pair(&writer->document, mapping, key, value);
    return value;
}

static void put_text(Writer *writer, int mapping, const char *name, const char *text) {
    if (text)
        put_node(writer, mapping, name, add_text(writer, text));
}

static void put_book(Writer *writer, const WrittenBook *book) {
    int top = add_mapping(writer);
    put_text(writer, top, "rulebook", book->rulebook);
    put_text(writer, top, "utility", book->utility);
    int rules = put_node(writer, top, "rules", add_mapping(writer));
    EACH (rule, book->rules) {
        int one = put_node(writer, rules, rule->key, add_mapping(writer));
        put_text(writer, one, "value", rule->value);
        put_text(writer, one, "clause", rule->clause);
        put_text(writer, one, "summary", rule->summary);
        put_text(writer, one, "confirm", rule->confirm ? "true" : NULL);
    }
}

/* Lines are never folded, so that each value can be found and edited on its own line. */
bool rulebook_write(FILE *file, const WrittenBook *book, Error *error) {
    Writer writer = {0};
    yaml_emitter_t emitter = {0};
    bool written = yaml_document_initialize(&writer.document, NULL, NULL, NULL, 1, 1) &&
                   yaml_emitter_initialize(&emitter);
    if (written) {
        put_book(&writer, book);
        yaml_emitter_set_output_file(&emitter, file);
        yaml_emitter_set_unicode(&emitter, 1);
        yaml_emitter_set_width(&emitter, -1);
        written = !writer.failed && yaml_emitter_dump(&emitter, &writer.document) &&
                  yaml_emitter_close(&emitter);
    }
    yaml_emitter_delete(&emitter);
    yaml_document_delete(&writer.document);
    return written ||
           FAIL(error, ERROR_STORE, "the rule book %s could not be written", book->rulebook);
}
