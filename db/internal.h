#pragma once

/* What the files of this folder share. Failures are sticky: the first is kept in the Store, later
 * statements do nothing, and the public function reports it as it ends its transaction. */

#include <sodium.h>
#include <sqlite3.h>

#include "db/db.h"

enum {
    STORE_FORMAT = FORMAT_LATEST,
    APPLICATION_ID = 0x4d44534b,
    STATEMENTS_MAX = 512,
    DIGEST_BYTES = 12
};

/* A file that is being made. See draft.c. */
typedef struct {
    char path[4096]; /* empty: there is none */
    int lock;
} Draft;

struct Store {
    Directory directory;
    sqlite3 *db;
    const char *path;     /* of the file */
    const char *location; /* the same, or PostgreSQL's address, which may hold a password */
    struct pg_conn *postgres;
    int64_t mirrored_to;
    int64_t rewinds;
    bool large_cache;
    struct {
        int64_t pid;
        int64_t started;
    } backend;   /* our session in PostgreSQL */
    Draft draft; /* if the file is one, it goes when the store is closed */
    int64_t seen_head;
    Arena arena; /* the catalog's, and whatever else lasts as long as the store is open */
    Catalog catalog;
    int64_t catalog_seq;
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
    Patience patience;

    struct Redeciding *redeciding; /* see outbox.c; NULL unless with_pending is at work */

    int depth; /* of nested transactions */
    bool failed;
    Error error;

    int64_t head; /* the journal's last seq; known while writing */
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
/* Steps to the next row; at the end, resets. */
bool sql_row(Store *store, sqlite3_stmt *statement);
void sql_run(Store *store, sqlite3_stmt *statement);
/* The first column of the first row, or 0. */
int64_t sql_number(Store *store, sqlite3_stmt *statement);
/* The same as text in the arena, or NULL. */
const char *sql_string(Store *store, Arena *arena, sqlite3_stmt *statement);
const char *column_text(Arena *arena, sqlite3_stmt *statement, int column);
Bytes column_bytes(Arena *arena, sqlite3_stmt *statement, int column);

/* store.c */

Store *store_connect(const char *path, Error *error);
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
/* load_catalog, and the books' time zones. */
void refresh_catalog(Store *store);
/* See drawer_name. */
const char *store_place(const Store *store);

/* clock.c */

Date clock_date(const Store *store);
/* Store.directory's. */
Date find_clock_date(const Directory *directory);
/* Reads Store.jumped_to. */
void clock_recall_jump(Store *store);

/* take_back.c. Undoes, on every account, the days after the calendar. */
void take_back_days(Store *store, const char *by);

/* draft.c */

/* An empty store that is to be called `name`, which must be free. */
Store *draft_connect(const char *name, Error *error);
/* Gives it that name. Nothing more may be written through this Store. */
bool draft_publish(Store *store, Error *error);
void draft_drop(Draft *draft);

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

enum { BATCH_ACCOUNTS = 4000 };

/* SQLite's busy handler, given the Store. */
int wait_for_turn(void *context, int attempts);
void stop_waiting(Store *store);
bool store_is_stopping(const Store *store);
/* Whether a wait that began at `since` may go on. */
bool has_patience(const Store *store, double since);
/* Whether another writer waits, and this batch has done enough to be worth a commit. */
bool batch_should_end(Store *store, int accounts_done);
/* Commits, and if there is more to do, lets the writers that wait go first. */
bool end_batch(Store *store, bool more, Error *error);

/* journal.c */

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
/* Selects `seq` and `entry` of all that is recorded for account ?1. See entry_for. */
#define ENTRIES_OF_ACCOUNT                                                                         \
    "SELECT seq, entry FROM journal WHERE account = ?1 UNION ALL SELECT sides.seq, entry FROM "    \
    "sides CROSS JOIN journal USING (seq) WHERE sides.account = ?1 "
/* Derives what is looked up by entry, such as its ids. An upgrade calls it for every entry. */
void journal_index(Store *store, int64_t seq, const Entry *entry, bool in_bulk);
void journal_insert(Store *store, int64_t seq, const char *account, Bytes bytes, const Entry *entry,
                    bool in_bulk);
/* Adds the outcome's events, with `entry`'s other fields, and derives what follows from them. */
void journal_append(Store *store, Arena *arena, Entry entry, const Outcome *outcome);
/* The same with no rows derived, so that the caller must see to them. Returns whether an older desk
 * made it leave something out. */
bool journal_write(Store *store, Arena *arena, Entry entry, const char *account, Events events);
/* An entry of its own, which asks the supervisors to look at something; `account` may be NULL. */
void journal_ask_review(Store *store, Arena *arena, const char *account, const char *by,
                        const char *what);
void chain_add(crypto_generichash_state *chain, int64_t seq, const char *account, Bytes entry);
void chain_start(crypto_generichash_state *chain, Bytes previous);
void journal_close_batch(Store *store);
/* The entry of a command id or serial, and its account (NULL: none); NULL if unknown. */
const Entry *journal_find(Store *store, Arena *arena, const char *id, const char **account);

/* load.c */

void load_catalog(Store *store);
/* Never NULL: after a failure it is an account with no events. */
const Account *load_account(Store *store, Arena *arena, const char *number);
/* The same from its checkpoint, where that is current; a desk keeps none. Whatever is decided on it
 * is void if account_lacked_history says so afterwards. */
const Account *load_resumed(Store *store, Arena *arena, const char *number);
/* The account with its daily work done up to `today`. */
Outcome load_current(Store *store, Arena *arena, const char *number, Date today);

/* Store.directory's. Unless asked, it leaves out a desk's pending commands, which may be what is
 * asking. */
Others find_others(Directory *directory, Arena *arena, Lookup lookup, Date today);

/* derive.c and search.c */

/* The outcome's events must be just those that the journal has gained. */
void derive_account(Store *store, Arena *arena, const Outcome *outcome);
/* The same from all of the account's events. With none, its rows go. */
void derive_afresh(Store *store, Arena *arena, const Outcome *outcome);
/* What is wrong with the account's derived rows, or NULL. */
const char *derived_fault(Store *store, Arena *arena, const Outcome *outcome);
const char *search_words(Arena *arena, const Account *account);

/* 0 for no bytes. */
int64_t short_hash(Arena *arena, Bytes bytes);

/* filings.c */

void write_filings(Store *store, Arena *arena, const Account *account);
/* The first column of every row. */
AccountNames column_names(Store *store, Arena *arena, sqlite3_stmt *rows);
/* Store.directory's. */
AccountNames find_filed_under(Directory *directory, Arena *arena, const char *key, int limit);
const char *find_next_number(Directory *directory, Arena *arena, const char *after);
const char *find_account_of(Directory *directory, Arena *arena, const char *id);

/* facts.c. An account is given by its row's id. */

/* Facts that are alike but for their accounts, with their amounts added. */
typedef struct {
    Fact fact;
    int count;
} Sum;

typedef LIST(Sum) Sums;

int64_t hash_facts(Arena *arena, Facts facts);
void delete_facts(Store *store, int64_t account, int below_place);
void write_facts(Store *store, int64_t account, Facts facts);
Facts stored_facts(Store *store, Arena *arena, int64_t account);
bool store_sums(Store *store, Arena *arena, FactKind kind, Date from, Date to, Sums *sums,
                Error *error);
/* Store.directory's. */
const char *find_open_drawer(Directory *directory, Arena *arena, const char *name);
Money find_cash_taken(Directory *directory, const char *drawer);
ActTally find_acts_of(Directory *directory, const char *user, Date since);

/* apply.c and daily.c */

/* The first reply to this command's id, if that is known. */
bool find_first_reply(Store *store, Arena *arena, const Command *command, Reply *reply);
/* Does the daily work up to `day`, if the calendar is behind it. */
void advance_calendar(Store *store, Date day);
/* The same in batches, each its own transaction. */
bool work_up_to(Store *store, Date day, Error *error);
/* Brings every account's derived rows up to date with a new rule book. */
void revisit_accounts(Store *store);

/* follow.c */

extern const Schema SEAL_SCHEMA;

void mark_stale(Store *store, const char *account);
void mark_all_stale(Store *store);
void begin_bulk(Store *store);
bool is_in_bulk(Store *store);
void end_bulk(Store *store);
/* Adds the next entry, and returns it; NULL after a failure. */
const Entry *follow_row(Store *store, Arena *arena, const JournalRow *row, bool in_bulk);
void follow_seal(Store *store, const Seal *seal);
/* Forgets every entry after `seq`. */
void follow_rewind(Store *store, int64_t seq);
/* Derives the account's rows from its entries. */
void follow_account(Store *store, Arena *arena, const char *number);
/* Derives some stale accounts' rows, and returns whether there may be more. */
bool follow_refresh(Store *store, int limit);

/* centre/backup.c and centre/mirror.c */

bool is_postgres(const char *location);
/* A file in the user's cache folder. */
char *mirror_path(Arena *arena, const char *name);
Store *mirror_connect(const char *url, Error *error);
void mirror_disconnect(Store *store);
/* Makes a centre in an empty database from what the store has. With `moved_as`, which is given its
 * id, nobody can open it until mirror_finish_move. */
bool mirror_publish(Store *store, const char *url, const char **moved_as, Error *error);
bool mirror_finish_move(const char *url, const char *moved_as, Error *error);
bool mirror_is_behind(Store *store);
/* These go inside a transaction that writes the file. */
void mirror_begin(Store *store, bool to_write);
/* Returns whether PostgreSQL has stored a change. */
bool mirror_commit(Store *store);
void mirror_undo(Store *store);

/* centre/parcels.c, centre/held.c and centre/copies.c */

extern const Schema PARCEL_SCHEMA;

/* Decides a desk's command, or holds it. Either way it gets an entry. */
void parcel_take(Store *store, Arena *arena, const Desk *desk, const Parcel *parcel,
                 Download *download);
/* Decides one that was held, and was known as `serial`. */
void parcel_resume(Store *store, Arena *arena, const char *desk, const Parcel *parcel,
                   const char *serial, Download *download);

/* Keeps the parcel, and returns true, if it must wait for commands that a restore lost. */
bool held_keep(Store *store, Arena *arena, const Desk *desk, const Parcel *parcel,
               const Relayed *relayed);
/* Decides those that need wait no longer. */
void held_release(Store *store, Download *download);

/* Whether a number that is used up has come with another command than it had. */
bool copy_reuses_numbers(Store *store, Arena *arena, const Desk *desk, const Upload *upload,
                         int64_t applied);
/* Tags each serial in the command that has been given before, and tells the supervisors of a copy
 * that is new to them. Returns whether the command is from a copy. */
bool copy_tell_apart(Store *store, Arena *arena, const Desk *desk, const Parcel *parcel,
                     Relayed *relayed);
/* Gives the command the serial that copy_tell_apart chose for it, in its receipts as well. */
void copy_rename(Store *store, Arena *arena, const Parcel *parcel, Relayed *relayed,
                 const char *serial);

/* desk/lost.c */

/* Before a rewind to `shared`: notes the order of the desks' commands that the centre has lost. */
void lost_note(Store *store, int64_t shared);
/* Tells the centre, in the parcel, which of those came before it. */
void lost_add_to(Store *store, Arena *arena, Parcel *parcel, const char *account);

/* upgrade/ */

/* Makes every table in a new file. */
void layout_create(Store *store);
/* Whether the file needs no upgrade. It fails the store if the file is not one, or is too new. */
bool layout_is_current(Store *store);
/* Connects to a store's file, having brought its tables up to date. */
Store *upgrade_connect(const char *path, bool is_mirror, Error *error);
/* Queues what the new rules would post for the past. For a mirror, it follows connecting. */
bool upgrade_ask_for_reworks(Store *store, Error *error);

/* The book with the rules that are newer than it, as unconfirmed defaults. */
const WrittenBook *defaults_complete_book(Arena *arena, const WrittenBook *stored);

/* Brings Catalog.readers up to date. */
void readers_load(Store *store);
/* Notes the format that a desk says it reads (0: the first). Fails if the journal needs more. */
bool readers_admit(Store *store, const Desk *desk, int format, Error *error);
/* Finishes the answer to a desk that reads `format`; and at the desk, takes note of it. */
void readers_tell(Store *store, Arena *arena, int format, Download *download);
bool readers_hear(Store *store, const Download *download, Error *error);
/* Makes an entry of these events one that every desk can read, or fails the store. Returns whether
 * its events have changed. */
bool readers_fit(Store *store, Arena *arena, Entry *entry, Events events);

/* desk/outbox.c */

const Account *with_pending(Store *store, Arena *arena, const Account *account);
void outbox_add(Store *store, Arena *arena, const Session *session, const Situation *situation,
                const Command *command, const Outcome *outcome);
/* Marks as stale every account that a pending command changes. */
void mark_pending_stale(Store *store);
/* The pending command with this id or serial, and its account; NULL if there is none. */
const Relayed *outbox_find(Store *store, Arena *arena, const char *id, const char **account);
