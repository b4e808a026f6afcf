#pragma once

#include "core/state/account.h"

/* An event about a customer, a premises or an order, in a rep's words; NULL for any other. */
const char *tell_customer(Arena *arena, const Event *event);
