#pragma once

/* Calling the centre. */

#include "sync/wire/call.h"

/* Whether it is https://HOST[:PORT]; if so, gives HOST:PORT. */
const char *https_address(Arena *arena, const char *url, Error *error);
/* Sends the call, and fails with the centre's message unless it was answered with 200. */
bool call_centre(Transport *transport, Arena *arena, const Call *call, Bytes *body, Error *error);
