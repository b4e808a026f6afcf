#pragma once

/* Desks and the centre: what crosses the wire, which docs/sync.md describes, and what each side
 * does with it. Included at the end of db/db.h. */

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
    int64_t fetched; /* entries */
    int64_t behind;  /* entries still to fetch */
    int64_t head;
    int64_t stale; /* accounts still to be listed */
    bool rewound;  /* the centre had gone back in time */
    bool level;
} Progress;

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

/* The first 12 bytes of the BLAKE2b hash. */
Bytes store_digest(Arena *arena, Bytes bytes);

/* At a desk: the next round's request, and what came back. */
bool store_upload(Store *store, Arena *arena, Upload *upload, Error *error);
bool store_download(Store *store, const Upload *upload, const Download *download,
                    Progress *progress, Error *error);
/* Replaces the way that a cache knows whether it is a copy: by its machine and its inode. */
void store_set_whereabouts(Store *store, Bytes (*find)(Arena *arena));
/* Takes the cache for the original, wherever it now is. */
bool store_settle_in(Store *store, Error *error);
/* Replaces a cache by an empty one with the same identity and outbox. The old is kept as .damaged.
 */
bool store_rebuild(const char *path, Error *error);

typedef struct {
    const char *serial;
    const char *account;
    const char *command;
    const char *text; /* of a surprise: what the centre said */
    int64_t at;       /* seconds since 1970 */
} OutboxRow;

typedef LIST(OutboxRow) OutboxRows;

/* What has yet to reach the centre, for one account or (NULL) all. */
bool store_outbox(Store *store, Arena *arena, const char *account, OutboxRows *rows, Error *error);
/* Commands that the centre answered otherwise than this desk had, until they are marked as seen. */
bool store_surprises(Store *store, Arena *arena, OutboxRows *rows, Error *error);
bool store_clear_surprises(Store *store, Error *error);

/* At the centre. An invitation's code works once, for a week. */
bool store_invite(Store *store, const char *name, uint8_t code[KEY_BYTES], Error *error);
/* `number` is that of a desk which is joining again, or 0. */
bool store_admit(Store *store, Arena *arena, Bytes code, Bytes credential, int number, Desk *desk,
                 Error *error);
bool store_identify(Store *store, Arena *arena, Bytes credential, Desk *desk, Error *error);
bool store_revoke(Store *store, const char *name, Error *error);
/* Decides the desk's new commands, once each, and gives it the next entries that it lacks. */
bool store_exchange(Store *store, Arena *arena, const Desk *desk, const Upload *upload,
                    Download *download, Error *error);

bool store_desks(Store *store, Arena *arena, Desks *desks, Error *error);

/* Decides the commands that have waited long enough for other desks since a restore. */
bool store_release_held(Store *store, Error *error);

/* Each of these may be cut off at any point, and then run again. Nothing is under the new name, or
 * can be opened at the new address, until it is whole. */

bool store_back_up(Store *store, const char *path, Error *error);
/* A private copy of a backup, which need not be writable, upgraded and ready to be looked at and
 * restored to `location`. It goes when it is closed. */
Store *store_open_backup(const char *path, const char *location, Error *error);
/* Makes that copy the centre. It can then only be closed. */
bool store_restore(Store *backup, const char *location, Error *error);
/* What a restore does to a centre, so that no serial or desk number is given twice. `seed` must be
 * new each time. */
bool store_begin_era(Store *store, Bytes seed, Error *error);
/* The file can never be used again. */
bool store_move(Store *store, const char *url, Error *error);
/* If the file was closed by a move, sets `moved` and does whatever of that move is left. */
bool store_finish_move(const char *path, const char *url, bool *moved, Error *error);
