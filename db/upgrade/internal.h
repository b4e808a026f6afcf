#pragma once

/* The steps of an upgrade. */

#include "db/store/store.h"

/* Connects to a store's file, having brought its tables up to date. */
Store *upgrade_connect(const char *path, bool is_mirror, Error *error);
/* Queues what the new rules would post for the past. For a mirror, it follows connecting. */
bool upgrade_ask_for_reworks(Store *store, Error *error);

/* Gives the file this release's tables, within the caller's transaction. If it empties the derived
 * ones, it sets layout.rebuilt_to. */
void reshape(Store *store);
