#pragma once

/* Making, opening, backing up, restoring and moving a store, in a file or in PostgreSQL. */

#include "db/files/files.h"

/* Makes a store that only its owner can read, and refuses to touch a file that is there. Here and
 * below, `path` may be a postgresql:// address. */
bool store_create(const char *path, const StoreSetup *setup, Error *error);
/* A store from an earlier release is upgraded first. */
Store *store_open(const char *path, Error *error);

/* Each of these may be cut off at any point, and then run again. Nothing is under the new name, or
 * can be opened at the new address, until it is whole. */

bool store_back_up(Store *store, const char *path, Error *error);
/* A private copy of a backup, which need not be writable, upgraded and ready to be looked at and
 * restored to `location`. It goes when it is closed. */
Store *store_open_backup(const char *path, const char *location, Error *error);
/* Makes that copy the centre. It can then only be closed. */
bool store_restore(Store *backup, const char *location, Error *error);
/* The file can never be used again. */
bool store_move(Store *store, const char *url, Error *error);
/* If the file was closed by a move, sets `moved` and does whatever of that move is left. */
bool store_finish_move(const char *path, const char *url, bool *moved, Error *error);
