#pragma once

/* The journal's entries and their hash chain. All of it goes inside a transaction. */

#include "db/store/internal.h"

/* An entry's events on one account. */
typedef struct {
    const char *account;
    Bytes events;
} Side;

typedef struct {
    Date on;
    const char *by;
    Bytes events;
    const char *id;
    Bytes digest; /* of the command, to tell a retry from another use of its id */
    Bytes reply;
    const char *serial; /* of a desk's command */
    int64_t at;         /* seconds since 1970; unset in an import or a run */
    Bytes parcel;       /* the digest of a desk's command, by which the desk knows its answer */
    /* The serial that the desk gave, unless `serial` is the same: it came from a copied cache, or
     * was held after a restore and is only now decided. */
    const char *given;
    Date done_on;     /* at the desk, if that was before `on` */
    LIST(Side) sides; /* on other accounts than the one that it is listed under */
} Entry;

extern const Schema ENTRY_SCHEMA;

/* Fails the store, and returns NULL, if the entry is malformed. */
const Entry *entry_unpack(Store *store, Arena *arena, int64_t seq, Bytes bytes);
/* Appends the entry's events. */
void entry_events(Store *store, Arena *arena, const Entry *entry, Events *events);
/* The entry with the events that it has for `account`, which is its own or that of a side. */
const Entry *entry_for(Arena *arena, const Entry *entry, const char *account);
/* `own`, and then the accounts of its sides. */
AccountNames entry_accounts(Arena *arena, const Entry *entry, const char *own);
/* A search of the journal by account needs this condition too, to use the index. */
#define IN_ANY_VOLUME "volume IN (SELECT number FROM volumes)"
/* Selects `seq` and `entry` of all that is recorded for account ?1. See entry_for. */
#define ENTRIES_OF_ACCOUNT                                                                         \
    "SELECT seq, entry, volume FROM journal WHERE account = ?1 AND " IN_ANY_VOLUME " UNION ALL "   \
    "SELECT sides.seq, entry, sides.volume FROM sides CROSS JOIN journal USING (seq) WHERE "       \
    "sides.account = ?1 "
#define OLDEST_FIRST "ORDER BY 3, 1"
#define NEWEST_FIRST "ORDER BY 3 DESC, 1 DESC"
/* Derives what is looked up by entry, such as its ids. An upgrade calls it for every entry. */
void journal_index(Store *store, int64_t seq, const Entry *entry, bool in_bulk);
/* Stores an entry that is already packed, and indexes it. */
void journal_insert(Store *store, int64_t seq, const char *account, Bytes bytes, const Entry *entry,
                    bool in_bulk);
/* Adds an entry of these events, and leaves the derived rows to the caller. Returns whether an
 * older desk made it leave something out. */
bool journal_write(Store *store, Arena *arena, Entry entry, const char *account, Events events);
/* The same for an entry that has its events, in a journal that is of the latest format. */
void journal_write_packed(Store *store, Arena *arena, const Entry *entry, const char *account);
/* A batch's hash: started from the one before, and given each entry in turn. */
void chain_add(crypto_generichash_state *chain, int64_t seq, const char *account, Bytes entry);
void chain_start(crypto_generichash_state *chain, Bytes previous);
/* Stores the hash of the entries written since it was last called, if there are any. */
void journal_close_batch(Store *store);
/* The entry of a command id or serial, and its account (NULL: none); NULL if unknown. */
const Entry *journal_find(Store *store, Arena *arena, const char *id, const char **account);
/* Appends an account's events, or with none the store's own after entry `after`. Returns the last
 * seq read. */
int64_t journal_read_events(Store *store, Arena *arena, const char *account, int64_t after,
                            Events *events);
/* Makes an entry of these events one that every desk can read, or fails the store. Returns whether
 * its events have changed. */
bool readers_fit(Store *store, Arena *arena, Entry *entry, Events events);

/* Eight bytes of store_digest; 0 for no bytes. */
int64_t short_hash(Arena *arena, Bytes bytes);
