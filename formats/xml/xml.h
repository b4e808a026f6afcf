#pragma once

/* XML as a stream of elements, with bounds on what a file can ask of us. */

#include "formats/files/files.h"

enum { XML_DEPTH_MAX = 32, XML_TAG_BYTES_MAX = 64 * 1024, XML_TEXT_BYTES_MAX = 8 * 1024 };

/* Names come without their prefixes. A handler that returns false has set the error. */
typedef struct {
    void *context;
    long (*read)(void *context, void *bytes, size_t size); /* below zero: it has set the error */
    bool (*start)(void *context, const char *name, const char **attributes);
    /* `text` is what came since the last tag; NULL if that was over XML_TEXT_BYTES_MAX. */
    bool (*end)(void *context, const char *name, char *text);
    const char *encoding; /* NULL: as the document says */
} XmlReader;

/* A document that declares entities is refused, so none is ever expanded. */
bool xml_read(const XmlReader *reader, Error *error);
const char *xml_attribute(const char **attributes, const char *name);
