#pragma once

/* An event that replaces a setting, told with the old value and the new. */

#include "core/state/account.h"

/* Whether the audit log spells out what this kind of event changed. */
bool change_is_told(EventKind kind);
/* Such as "Limits set rep: alone 10.00 → 25.00". `earlier` is all that the event's account, or the
 * store, had before it. No key or password's hash is ever shown. */
const char *change_words(Arena *arena, Events earlier, const Event *event);
