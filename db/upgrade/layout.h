#pragma once

/* What the files of this folder share. */

#include "db/internal.h"

/* The two folders of db/schema/. */
typedef enum { TABLES_LASTING, TABLES_DERIVED } Tables;

/* Makes them in the store's main database. */
void tables_create(Store *store, Tables tables);
/* Whether the file was stamped with them as they are in this release. */
bool tables_are_current(Store *store, Tables tables);
/* Marks the file as having this release's format and tables. */
void layout_stamp(Store *store);

/* Gives the file this release's tables, within the caller's transaction. If it empties the derived
 * ones, it sets layout.rebuilt_to. */
void reshape(Store *store);
