#pragma once

/* A centre in PostgreSQL, which each program works on through a file that mirrors it. */

#include "db/store/store.h"

/* A file in the user's cache folder. */
char *mirror_path(Arena *arena, const char *name);
/* Opens the file that mirrors the centre at `url`, making it if need be. */
Store *mirror_connect(const char *url, Error *error);
/* Makes a centre in an empty database from what the store has. With `moved_as`, which is given its
 * id, nobody can open it until mirror_finish_move. */
bool mirror_publish(Store *store, const char *url, const char **moved_as, Error *error);
bool mirror_finish_move(const char *url, const char *moved_as, Error *error);
