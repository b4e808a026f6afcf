#pragma once

/* What imports and exports ask of the journal. */

#include "db/search/search.h"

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

/* The number of the account that is `number`; failing that, of the only one that differs from it by
 * zeros at the start; or else NULL. A failure sticks, and is reported when the batch ends. */
const char *store_account_alike(Store *store, Arena *arena, const char *number);
/* The account's events that were recorded on `since` or later, with a desk's pending ones, in no
 * certain order. It is for use inside a batch. */
Events store_events_since(Store *store, Arena *arena, const char *account, Date since);
/* False only if none of those is a payment. It is far quicker than reading them. */
bool store_may_have_paid(Store *store, const char *account, Date since);

typedef LIST(const char *) CommandIds;

/* The ids of commands that start with `prefix`, pending ones too. It is for use inside a batch. */
CommandIds store_ids_from(Store *store, Arena *arena, const char *prefix);
/* Whether the first release may have put a file's row in suspense here. */
bool store_has_first_suspense(Store *store);

/* An import starts with this. */
void store_clear_claims(Store *store);
/* True only the first time since then that it is given the id. */
bool store_claim(Store *store, const char *id);
