#pragma once

/* Taking money, and giving it back. */

#include "core/procedures/procedures.h"

typedef struct {
    const char *payment; /* its command's id, or its receipt */
    const char *reason;
} ReturnFields;

/* Each sum in suspense is an account of the office's own, whose name starts so. */
#define SUSPENSE_PREFIX "@suspense-"

typedef struct {
    Money fee;
} FeeFigures;

typedef struct {
    FeeKind fee;
    const char *reason;
    Date charged_on; /* of the fee; unset: the latest */
    Money amount;    /* unset: all of it */
} WaiveFields;
