#pragma once

/* Inviting a desk, and joining. */

/* The line that lets one desk join, once. */
const char *sync_invite(Store *centre, Arena *arena, const char *desk, const char *url,
                        Error *error);
/* Makes an empty cache at `path` for the desk that was invited. A cache that is already there joins
 * again, with its number and its outbox. */
bool sync_join(const char *path, const char *invitation, Error *error);
