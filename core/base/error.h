#pragma once

#include "core/base/arena.h"

typedef enum {
    ERROR_NONE,
    ERROR_INPUT,   /* what was typed, sent or loaded is wrong */
    ERROR_DENIED,  /* the user or desk is not who it must be */
    ERROR_STORE,   /* the store or another file cannot be read or written */
    ERROR_NETWORK, /* the centre cannot be reached, or is not trusted */
} ErrorCode;

/* Why something failed. The caller owns it; functions that take one return false or NULL. */
typedef struct {
    ErrorCode code;
    char message[512];
} Error;

/* The message is cut to fit, and made safe to print. */
void error_set(Error *error, ErrorCode code, const char *format, ...) PRINTF_LIKE(3);
/* Puts the place, and a colon, before the message. */
void error_prefix(Error *error, const char *format, ...) PRINTF_LIKE(2);

/* The same as expressions that are false: `return FAIL(error, ERROR_INPUT, "...")`. */
#define FAIL(...) (error_set(__VA_ARGS__), false)
#define FAIL_AT(...) (error_prefix(__VA_ARGS__), false)
