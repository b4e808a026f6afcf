#include "formats/xml/xml.h"

#include <expat.h>
#include <stdlib.h>
#include <string.h>

enum { CHUNK_BYTES = 16384 };

typedef struct {
    const XmlReader *reader;
    XML_Parser parser;
    Error *error;
    bool failed;
    int depth;
    size_t unheard; /* bytes given to expat since it last had anything to say */
    size_t length;
    char text[XML_TEXT_BYTES_MAX + 1];
} Parse;

static void stop(Parse *parse) {
    parse->failed = true;
    XML_StopParser(parse->parser, XML_FALSE);
}

static const char *local_name(const char *name) {
    const char *colon = strrchr(name, ':');
    return colon ? colon + 1 : name;
}

const char *xml_attribute(const char **attributes, const char *name) {
    for (; *attributes; attributes += 2)
        if (text_equal(local_name(attributes[0]), name))
            return attributes[1];
    return NULL;
}

static void on_start(void *context, const char *name, const char **attributes) {
    Parse *parse = context;
    parse->length = parse->unheard = 0;
    if (parse->failed)
        return;
    bool sound =
        ++parse->depth <= XML_DEPTH_MAX ||
        FAIL(parse->error, ERROR_INPUT, "the file is nested more than %d deep", XML_DEPTH_MAX);
    if (!sound || !parse->reader->start(parse->reader->context, local_name(name), attributes))
        stop(parse);
}

static void on_text(void *context, const char *text, int length) {
    Parse *parse = context;
    if (parse->length + (size_t)length <= XML_TEXT_BYTES_MAX)
        memcpy(parse->text + parse->length, text, (size_t)length);
    parse->length += (size_t)length;
    parse->unheard = 0;
}

static void on_end(void *context, const char *name) {
    Parse *parse = context;
    bool fits = parse->length <= XML_TEXT_BYTES_MAX;
    parse->text[fits ? parse->length : 0] = '\0';
    if (!parse->failed &&
        !parse->reader->end(parse->reader->context, local_name(name), fits ? parse->text : NULL))
        stop(parse);
    parse->depth--;
    parse->length = parse->unheard = 0;
}

static void on_doctype(void *context, const char *name, const char *system, const char *public,
                       int has_subset) {
    (void)name, (void)system, (void)public;
    if (!has_subset)
        return;
    error_set(((Parse *)context)->error, ERROR_INPUT,
              "the file declares entities of its own, and those are never expanded");
    stop(context);
}

static void on_skipped_entity(void *context, const char *name, int is_parameter) {
    (void)is_parameter;
    error_set(((Parse *)context)->error, ERROR_INPUT, "the entity %.40s is not expanded", name);
    stop(context);
}

static bool feed(Parse *parse) {
    char chunk[CHUNK_BYTES];
    for (long size = 1; size > 0;) {
        size = parse->reader->read(parse->reader->context, chunk, sizeof chunk);
        if (size < 0)
            return false;
        if (parse->unheard > XML_TAG_BYTES_MAX)
            return FAIL(parse->error, ERROR_INPUT, "a tag or comment is over %d KB",
                        XML_TAG_BYTES_MAX / 1024);
        parse->unheard += (size_t)size;
        if (XML_Parse(parse->parser, chunk, (int)size, size == 0) != XML_STATUS_OK)
            return !parse->failed && FAIL(parse->error, ERROR_INPUT, "not XML: %s",
                                          XML_ErrorString(XML_GetErrorCode(parse->parser)));
    }
    return true;
}

bool xml_read(const XmlReader *reader, Error *error) {
    Parse parse = {reader, XML_ParserCreate(reader->encoding), error};
    if (!parse.parser)
        abort();
    XML_SetUserData(parse.parser, &parse);
    XML_SetElementHandler(parse.parser, on_start, on_end);
    XML_SetCharacterDataHandler(parse.parser, on_text);
    XML_SetStartDoctypeDeclHandler(parse.parser, on_doctype);
    XML_SetSkippedEntityHandler(parse.parser, on_skipped_entity);
    bool read = feed(&parse) || FAIL_AT(error, "line %lu", XML_GetCurrentLineNumber(parse.parser));
    XML_ParserFree(parse.parser);
    return read;
}
