#pragma once

/* Days that a wrong clock brought, and an administrator took back. The journal keeps all that was
 * recorded under them, followed on each account by an EVENT_DAYS_TAKEN_BACK. An account's events
 * go through here before they are folded, so nothing else needs to know. */

#include "core/events/event.h"

/* Changes the list in place. What the passing of those days brought is left out, such as late
 * charges, defaults, daily estimates and notices of termination. What people did is kept, and is
 * dated the day that the calendar went back to. */
void events_take_back(Arena *arena, Events *events, Date day);

/* The EVENT_REPOSTED that do the same to the general ledger, which is read from the journal entry
 * by entry. Each is to be recorded on its own date, before the EVENT_DAYS_TAKEN_BACK. */
Events events_repost(Arena *arena, Events events, Date day);

/* Whether something was done after `day` that may rest on the wrong date, such as a read, a bill or
 * a plan. The daily work before it is then corrected by new entries, and a person should look. */
bool events_rest_on_days_after(Events events, Date day);
