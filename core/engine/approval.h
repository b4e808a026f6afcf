#pragma once

#include "core/engine/commands.h"

/* The fields of approve, deny and close-conflict. */
typedef struct {
    const char *request;
    const char *note;
    Money amount; /* to approve, in place of what was asked */
} AnswerFields;
