#pragma once

/* A document as plain text. */

#include "documents/template/document.h"

enum { TEXT_COLUMNS = 78, NARROW_COLUMNS = 40 };

/* Lines that each end in a newline; NULL if a template is faulty. */
const char *document_text(Arena *arena, Templates *templates, const Document *document, bool narrow,
                          Error *error);
