#pragma once

#include "core/drafting/drafting.h"

/* What the account's history says of a mandate, a draft or a refund's check; NULL for any other
 * event. */
const char *bank_history_text(Arena *arena, const Event *event);
