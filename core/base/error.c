#include "core/base/error.h"

#include <stdio.h>

#include "core/base/text.h"

void error_set(Error *error, ErrorCode code, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    error->code = code;
    vsnprintf(error->message, sizeof error->message, format, arguments);
    va_end(arguments);
    /* Messages quote bad input, and may have been cut inside a character. */
    text_make_printable(error->message);
    text_mask_cards(error->message);
}

void error_prefix(Error *error, const char *format, ...) {
    char place[256];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(place, sizeof place, format, arguments);
    va_end(arguments);
    Error cause = *error;
    error_set(error, cause.code, "%s: %s", place, cause.message);
}
