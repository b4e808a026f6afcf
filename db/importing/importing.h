#pragma once

/* What imports and exports ask of the journal. */

#include "db/search/search.h"
#include "formats/formats.h"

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

typedef LIST(const char *) CommandIds;

/* The ids of commands that start with `prefix`, pending ones too. It is for use inside a batch. */
CommandIds store_ids_from(Store *store, Arena *arena, const char *prefix);
/* Whether the first release may have put a file's row in suspense here. */
bool store_has_first_suspense(Store *store);

/* The accounts with a payment recorded on `since` or later. One that is zeroed may have any. These
 * are for use inside a batch. */
typedef struct {
    TextSieve accounts;
    Date since;
    int64_t head; /* of the journal, as far as it has been read */
} Payers;

/* If that would mean reading more than `entries_max`, it starts from a later day. */
Payers payers_since(Store *store, Arena *arena, Date since, int64_t entries_max);
/* False only if the account surely has no payment recorded on that day or later. */
bool payers_may_have(Store *store, Payers *payers, const char *account, Date since);
/* Follows payers_may_have, where all that has been written since is about that account. */
void payers_add(Store *store, Payers *payers, const char *account);
