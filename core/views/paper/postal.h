#pragma once

/* An address that was typed as one line, as it goes on an envelope. */

#include "core/base/text.h"

typedef struct {
    LIST(const char *) lines; /* the street's, and then the city, state and ZIP code */
    const char *zip;          /* its five or nine digits; NULL if it has none */
} PostalAddress;

/* Lines end at commas, and in an address with too few of those, after the street. Every word is
 * kept, in its order and as it was typed. NULL has no lines. */
PostalAddress postal_address(Arena *arena, const char *text);
