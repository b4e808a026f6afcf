#pragma once

/* Passwords, signing in and the keys that sign commands. */

#include "db/store/store.h"

/* Gives `user` a new salt, and the key that the password yields with it. */
bool user_set_password(Arena *arena, User *user, const char *password, Error *error);
/* A training store needs no password. After three failures in a row, a name must wait before each
 * further try, twice as long each time. */
bool store_sign_in(Store *store, const char *user, const char *password, Session *session,
                   Error *error);
