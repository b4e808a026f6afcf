#pragma once

/* One open store: what kind it is, its settings and its transactions. A Store belongs to one
 * thread, and any number may be open on one file.
 *
 *   sql.c       cached statements              transactions.c  beginning, committing and undoing
 *   entries.c   entries and their hash chain   catalog.c       the store's own entries
 *   turns.c     taking turns to write          clock.c         today, and doubting the clock
 *   serials.c   receipt numbers                settings.c      what is local to the file
 *   defaults.c  new rules for old books        readers.c       desks that are not yet upgraded
 *   sharing.c   work for a second thread
 */

#include "core/core.h"

typedef struct Store Store;

enum { KEY_BYTES = 32, SECRET_KEY_BYTES = 64, PASSWORD_BYTES_MIN = 8 };

/* Who is at work. */
typedef struct {
    const char *user;
    uint8_t secret_key[SECRET_KEY_BYTES]; /* signs what a live desk sends */
    bool money_taken;                     /* its payments were taken elsewhere, as in an import */
    bool drops_refusals; /* what is not done leaves no trace, so its id can be tried again */
    bool courier;        /* it is the outbox, and no user */
} Session;

/* To open it by, which may hold a password; and to call it by, which does not. */
const char *store_path(const Store *store);
const char *store_name(const Store *store);
/* An inotify descriptor, the caller's to close, that is readable shortly before anyone commits; -1
 * if the store must be polled. */
int store_watch(const Store *store);
/* The number of the journal's last entry. */
bool store_head(Store *store, int64_t *head, Error *error);
bool store_is_training(const Store *store);
bool store_is_desk(const Store *store);
int store_desk_number(const Store *store);
/* As of the last read or change. The pointer is good until the store is closed. */
const Catalog *store_catalog(const Store *store);
/* Catches up with other writers. `changed` may be NULL. */
bool store_refresh(Store *store, bool *changed, Error *error);

/* Settings are local: they are not in the journal, and do not sync. NULL if unset. */
const char *store_setting(Store *store, Arena *arena, const char *name);
bool store_set_setting(Store *store, const char *name, const char *value, Error *error);
/* A setting that is a record. NULL if it cannot be read; one that was never set is empty. */
const void *store_setting_record(Store *store, Arena *arena, const char *name,
                                 const Schema *schema);
bool store_set_setting_record(Store *store, const char *name, const Schema *schema,
                              const void *record, Error *error);

/* Groups changes into one durable batch. Without these, each change is its own. After any failure
 * inside a batch, commit rolls back and reports it. */
bool store_begin(Store *store, Error *error);
/* The same, for thousands of commands. From then on the store keeps a large cache, which slows
 * small transactions. */
bool store_begin_bulk(Store *store, Error *error);
/* False, at once, if another is writing. */
bool store_begin_if_free(Store *store);
bool store_commit(Store *store, Error *error);
/* Asked after each row or account of a batch: whether to commit now, for other writers' sake. */
bool store_batch_should_end(Store *store, int64_t done);
/* Commits, lets any other writer have a turn, and begins again. */
bool store_next_batch(Store *store, Error *error);
void store_rollback(Store *store);

/* The first 12 bytes of the BLAKE2b hash. */
Bytes store_digest(Arena *arena, Bytes bytes);

/* Replaces the way that a cache knows whether it is a copy: by its machine and its inode. */
void store_set_whereabouts(Store *store, Bytes (*find)(Arena *arena));
/* Takes the cache for the original, wherever it now is. */
bool store_settle_in(Store *store, Error *error);
/* What a restore does to a centre, so that no serial or desk number is given twice. `seed` must be
 * new each time. */
bool store_begin_era(Store *store, Bytes seed, Error *error);
