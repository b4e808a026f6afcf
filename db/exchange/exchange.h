#pragma once

/* What crosses the wire between a desk and its centre, which docs/sync.md describes.
 *
 *   messages.c  the field tables      formats.c  desks of an earlier release
 */

#include "db/store/store.h"

typedef struct {
    int64_t desk;
    int64_t number;
} ParcelName;

typedef struct {
    int64_t number; /* counts up at each desk */
    Bytes relayed;
    Bytes signature;
    /* After a restore: its place in the history that was lost, and each other desk's last command
     * before it there that it may rest on. */
    int64_t lost_seq;
    LIST(ParcelName) after;
    Bytes signed_with; /* a key that the signature has been verified with; not sent */
} Parcel;

/* The end of a batch of entries. */
typedef struct {
    int64_t seq;
    int64_t at;
    Bytes hash;
} Seal;

typedef struct {
    int64_t after; /* the last entry that the desk has */
    Bytes digest;  /* of that entry, so that the centre can tell if their histories differ */
    LIST(Parcel) parcels;
    LIST(Seal) seals; /* the desk's latest, then ever older ones */
    int64_t rewinds;  /* of the cache; not sent */
    int format;       /* the latest that the desk reads; unset: the first */
} Upload;

typedef struct {
    int64_t seq;
    const char *account;
    Bytes entry;
} JournalRow;

typedef struct {
    int64_t head; /* the centre's last entry */
    LIST(JournalRow) rows;
    LIST(Seal) seals;
    int64_t applied;    /* the number of the desk's last parcel that was decided */
    bool diverged;      /* the desk has entries that the centre does not, and nothing was decided */
    int64_t shared;     /* the last entry that they are then known to have in common */
    int decided;        /* parcels, in this round; not sent */
    int differed;       /* of those, from what the desk had said; not sent */
    int held;           /* of those, not yet decided; not sent */
    int copied;         /* of those, from a copied cache; not sent */
    int readers_format; /* these two are the centre's Catalog.readers */
    const char *readers_desks;
} Download;

typedef struct {
    int number;
    const char *name;
    int64_t applied; /* this and the rest only in a list */
    const char *state;
    int format;
    int held; /* commands that wait for other desks, after a restore */
} Desk;

typedef LIST(Desk) Desks;

extern const Schema UPLOAD_SCHEMA;
extern const Schema DOWNLOAD_SCHEMA;
extern const Schema PARCEL_SCHEMA;
extern const Schema SEAL_SCHEMA;

/* Notes the format that a desk says it reads (0: the first). Fails if the journal needs more. */
bool readers_admit(Store *store, const Desk *desk, int format, Error *error);
/* Finishes the answer to a desk that reads `format`; and at the desk, takes note of it. */
void readers_tell(Store *store, Arena *arena, int format, Download *download);
bool readers_hear(Store *store, const Download *download, Error *error);
