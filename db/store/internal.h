#pragma once

/* What the folders of db/ know of a store. Failures are sticky: the first is kept in the Store,
 * later statements do nothing, and the public function reports it as it ends its transaction. */

#include <sodium.h>
#include <sqlite3.h>

#include "db/store/clock.h"

enum {
    STORE_FORMAT = FORMAT_LATEST,
    APPLICATION_ID = 0x4d44534b,
    STATEMENTS_MAX = 512,
    SPELLED_KEPT = 1024,
    DIGEST_BYTES = 12
};

/* A file that is being made. See db/files/draft.c. */
typedef struct {
    char path[4096]; /* empty: there is none */
    int lock;
} Draft;

/* How a file that mirrors PostgreSQL takes part in transactions. */
typedef struct {
    bool (*is_behind)(Store *store);
    /* These three go inside a transaction that writes the file. */
    void (*begin)(Store *store, bool to_write);
    bool (*commit)(Store *store); /* returns whether PostgreSQL has stored a change */
    void (*undo)(Store *store);
    void (*disconnect)(Store *store);
} Mirror;

struct Store {
    Directory directory;
    sqlite3 *db;
    const char *path;     /* of the file */
    const char *location; /* the same, or PostgreSQL's address, which may hold a password */
    struct pg_conn *postgres;
    const Mirror *mirror; /* NULL unless the centre is in PostgreSQL */
    int64_t mirrored_to;
    int64_t rewinds;
    bool large_cache;
    int64_t unindexed_from;         /* see index_new_accounts; 0: there are none */
    int64_t highest_new;            /* of their numbers, as `numbering` has it */
    uint64_t spelled[SPELLED_KEPT]; /* hashes of some words that `spellings` has no need of */
    bool indexing_in_bulk;          /* see follow_refresh */
    struct {
        int64_t pid;
        int64_t started;
    } backend;   /* our session in PostgreSQL */
    Draft draft; /* if the file is one, it goes when the store is closed */
    int64_t seen_head;
    Arena arena; /* the catalog's, and whatever else lasts as long as the store is open */
    Catalog catalog;
    int64_t catalog_seq;
    int journal_format; /* that it takes to read every entry */
    int desk_number;
    const char *place;
    int64_t (*clock)(void);
    Bytes (*whereabouts)(Arena *arena);
    ClockWatch *watch;
    int64_t jumped_to; /* the moment that a server saw the clock jump to, or 0 */
    int64_t data_version;

    int wal_fd; /* for turns.c; -1 until it is needed */
    bool waiting;
    double waiting_since;
    bool kept_waiting;
    double locked_at;     /* when this transaction began to write */
    double crowded_until; /* another writer was at work lately; 0: not */
    Patience patience;

    struct Redeciding *redeciding; /* see outbox.c; NULL unless with_pending is at work */

    const struct Listing *listing; /* see listing.c; NULL if none is kept */
    Arena listing_arena;

    int depth; /* of nested transactions */
    bool failed;
    Error error;

    int64_t head; /* the journal's last seq; known while writing */
    struct {
        bool is_known; /* in this transaction */
        int number;
        Date began;
    } volume; /* the journal's latest */
    bool chaining;
    crypto_generichash_state chain;

    struct {
        const char *text;
        sqlite3_stmt *statement;
    } statements[STATEMENTS_MAX];
    int statement_count;
};

/* sql.c */

void store_fail(Store *store, ErrorCode code, const char *format, ...) PRINTF_LIKE(3);
void sql_script(Store *store, const char *script);
/* Prepares a literal once, and binds one argument for each letter of `types`: t a text (or NULL),
 * b Bytes, i an int, l an int64_t. The arguments must outlast the stepping. NULL after a failure.
 */
sqlite3_stmt *sql(Store *store, const char *text, const char *types, ...);
/* A statement of its own for any text, which the caller binds and finalizes. NULL after a failure.
 */
sqlite3_stmt *sql_uncached(Store *store, const char *text);
/* Steps to the next row; at the end, resets. */
bool sql_row(Store *store, sqlite3_stmt *statement);
void sql_run(Store *store, sqlite3_stmt *statement);
/* The first column of the first row, or 0. */
int64_t sql_number(Store *store, sqlite3_stmt *statement);
/* The same as text in the arena, or NULL. */
const char *sql_string(Store *store, Arena *arena, sqlite3_stmt *statement);
/* The same as bytes in the arena, or none. */
Bytes sql_bytes(Store *store, Arena *arena, sqlite3_stmt *statement);
const char *column_text(Arena *arena, sqlite3_stmt *statement, int column);
Bytes column_bytes(Arena *arena, sqlite3_stmt *statement, int column);

/* transactions.c and catalog.c */

/* Reads whether the store is for training. */
void read_mode(Store *store);
/* The same, and whether it is a desk's cache. */
void read_kind(Store *store);
/* For work on many accounts. A desk's own cache is small, to keep its memory down. */
void use_large_cache(Store *store);
/* Each begin is matched by one end, which commits if it is the outermost. */
void begin_reading(Store *store);
void begin_writing(Store *store);
bool end_transaction(Store *store, Error *error);
/* New accounts join the search index and the numbering together, which takes half the time: at the
 * commit, or when this is called before either is read or changed. */
void index_new_accounts(Store *store);
/* Brings the catalog up to date with the journal. */
void refresh_catalog(Store *store);
/* See drawer_name. */
const char *store_place(const Store *store);

/* clock.c */

Date clock_date(const Store *store);
/* Store.directory's. */
Date find_clock_date(const Directory *directory);
/* Reads Store.jumped_to. */
void clock_recall_jump(Store *store);

/* serials.c */

typedef struct {
    int64_t desk; /* 0: the centre */
    int64_t number;
    const char *tag; /* may be empty */
} Serial;

bool serial_parse(const char *text, Serial *serial);
/* A hyphen and four letters. */
const char *serial_tag(Arena *arena, Bytes seed);
const char *next_centre_serial(Store *store, Arena *arena);
const char *next_desk_serial(Store *store, Arena *arena);
/* Reads Catalog.era. */
void era_recall(Store *store);
/* From now on this desk's serials have a tag, which `seed` chooses. */
void mark_as_copy(Store *store, Arena *arena, Bytes seed);

/* turns.c */

/* The most in one batch; and how long the write-ahead log grows before it is copied to the file. */
enum { BATCH_ACCOUNTS = 4000, LOG_PAGES = 8000 };

/* SQLite's busy handler, given the Store. */
int wait_for_turn(void *context, int attempts);
void stop_waiting(Store *store);
bool store_is_stopping(const Store *store);
/* Whether a wait that began at `since` may go on. */
bool has_patience(const Store *store, double since);
/* Commits, and if there is more to do, lets the writers that wait go first. */
bool end_batch(Store *store, bool more, Error *error);

/* defaults.c and readers.c */

/* The book with the rules that are newer than it, as unconfirmed defaults. */
const WrittenBook *defaults_complete_book(Arena *arena, const WrittenBook *stored);

bool same_readers(Readers a, Readers b);
/* Brings Store.journal_format and Catalog.readers up to date. */
void readers_load(Store *store);
