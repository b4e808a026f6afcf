#pragma once

/* The tables that this release wants, and whether a file has them. */

#include "db/store/store.h"

/* The two folders of db/schema/. */
typedef enum { TABLES_LASTING, TABLES_DERIVED } Tables;

/* Makes them in the store's main database. */
void tables_create(Store *store, Tables tables);
/* Whether the file was stamped with them as they are in this release. */
bool tables_are_current(Store *store, Tables tables);
/* Marks the file as having this release's format and tables. */
void layout_stamp(Store *store);

/* Makes every table in a new file. */
void layout_create(Store *store);
/* Whether the file needs no upgrade. It fails the store if the file is not one, or is too new. */
bool layout_is_current(Store *store);
