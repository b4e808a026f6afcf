#pragma once

/* What an auditor is told. */

#include "core/state/account.h"

/* Whether the words for one command's events depend on what went before them. */
bool audit_needs_earlier(Events events);
/* One command's events in a few words each: money with its sign on the balance, and each change
 * with its old and new values. `earlier` is all that the account, or the store, had before them; it
 * may be empty unless audit_needs_earlier. */
const char *audit_words(Arena *arena, Events earlier, Events events);

/* What one person can do while a store has fewer than two supervisors. */
extern const char AUDIT_ONE_SUPERVISOR[];
bool audit_lacks_second_supervisor(const Catalog *catalog);
