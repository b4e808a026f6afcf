#pragma once

/* A store's file.
 *
 *   connect.c  opening and closing it     layout.c  the tables that this release wants
 *   create.c   a new one                  draft.c   a file that is whole or absent
 */

#include "db/store/store.h"

typedef struct {
    bool training;
    const User *administrator; /* of a live store */
    /* A desk's cache starts empty, and has these. */
    int desk_number;
    const char *desk_name;
    const char *centre_url;
    const char *authority;       /* the centre's certificate authority, as PEM */
    const char *named_authority; /* behind the utility's own certificate; may be NULL */
    Bytes credential;
    const char *invitation; /* a digest of the one that it joined by; may be NULL */
    bool mirror;            /* of a centre in PostgreSQL, from which it will be filled */
} StoreSetup;

/* It does nothing for NULL. */
void store_close(Store *store);

/* Makes the folders that `path` is in, for their owner alone. */
void make_folders(char *path);
