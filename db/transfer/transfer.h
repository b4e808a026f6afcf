#pragma once

/* What imports and exports ask of the journal. Included at the end of db/db.h. */

/* Shows `visit` every event of the entries from `since` on, newest first. */
bool store_visit_events(Store *store, Date since,
                        void (*visit)(void *context, const char *account, const Event *event),
                        void *context, Error *error);

/* The next accounts after `after` whose view may have events that the journal does not: daily work
 * still to do, or a desk's pending commands. Only their numbers are set. */
bool store_list_behind(Store *store, Arena *arena, const char *after, int limit, AccountRows *rows,
                       Error *error);

/* Until it is ended, everything read is of one moment. */
void store_begin_snapshot(Store *store);
bool store_end_snapshot(Store *store, Error *error);
