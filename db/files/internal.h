#pragma once

/* What the folders above this one do with a store's file. */

#include "db/files/files.h"
#include "db/store/internal.h"

/* Opens the file as it is, whatever its tables. */
Store *store_connect(const char *path, Error *error);
/* A new store, as a draft that is to be called `path`. */
Store *store_draft(const char *path, const StoreSetup *setup, Error *error);
/* The same, given its name and closed. */
bool store_create_file(const char *path, const StoreSetup *setup, Error *error);

/* An empty store that is to be called `name`, which must be free. */
Store *draft_connect(const char *name, Error *error);
/* Gives it that name. Nothing more may be written through this Store. */
bool draft_publish(Store *store, Error *error);
void draft_drop(Draft *draft);
