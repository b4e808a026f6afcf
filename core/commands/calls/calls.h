#pragma once

/* The call itself: who is on the line, what it was about, and what to say in an emergency. */

#include "core/commands/commands.h"

/* `pin` is what the caller said. It becomes `hash` before the command is decided, so only a preview
 * ever sees it, and a preview does not say whether it is right. */
typedef struct {
    const char *pin;
    Bytes hash;
    Proof proof;
    bool remove;
} PinFields;

typedef struct {
    bool verified;
    int tries_left;
} VerifyFigures;
