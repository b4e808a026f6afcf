#pragma once

/* The journal and what is derived from it, in one SQLite file.
 *
 *   schema/     the tables, each explained        sql.c       cached statements
 *   store.c     opening, transactions, settings   create.c    a new store
 *   journal.c   entries and their hash chain      load.c      an account from its entries
 *   derive.c    the account list and the queue    search/     finding a customer
 *   facts.c     what reports add up               reports.c   the supervisor's reports
 *   apply.c     running a command                 daily.c     the daily work
 *   bill_run.c  billing everyone                  records.c   the journal as it is
 *   users.c     passwords and signing keys        check.c     verifying everything
 *   follow.c    following another journal         turns.c     taking turns to write
 *   clock.c     today, and doubting the clock     take_back.c undoing a wrong date
 *   serials.c   receipt numbers, and their tags   draft.c     a file that is whole or absent
 *   collecting/ the collections lists
 *   desk/       the outbox, a round, rebuilding
 *   upgrade/    bringing an older file up to date
 *   centre/     desks, a round, notices, backups, PostgreSQL
 *
 * A Store belongs to one thread. Any number may be open on one file.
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

/* Makes a store that only its owner can read, and refuses to touch a file that is there. Here and
 * below, `path` may be a postgresql:// address. */
bool store_create(const char *path, const StoreSetup *setup, Error *error);
/* A store from an earlier release is upgraded first. */
Store *store_open(const char *path, Error *error);
void store_close(Store *store);

/* Makes the folders that `path` is in, for their owner alone. */
void make_folders(char *path);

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
/* Commits, lets any other writer have a turn, and begins again. */
bool store_next_batch(Store *store, Error *error);
void store_rollback(Store *store);

/* Decides the command and records its outcome. False only if the store failed: a command that is
 * refused or invalid has a reply. */
bool store_apply(Store *store, Arena *arena, const Session *session, const Command *command,
                 Reply *reply, Error *error);

/* The account as of today, with a desk's pending commands. `view->standing` is NULL if it has not
 * been opened. */
bool store_view(Store *store, Arena *arena, const char *number, Outcome *view, Error *error);

typedef struct {
    const char *account;
    const char *name;
    Task task;
} QueueRow;

typedef LIST(QueueRow) QueueRows;

/* Tasks of the given kinds, soonest first. */
bool store_queue(Store *store, Arena *arena, Flags kinds, int limit, QueueRows *rows, Error *error);

/* The id of the drawer that the user has open here, or NULL. */
const char *store_open_drawer(Store *store, Arena *arena, const char *user);

/* Who may read reports and the audit trail. */
#define OVERSEEING_ROLES                                                                           \
    ((Flags){FLAG(ROLE_SUPERVISOR) | FLAG(ROLE_ADMINISTRATOR) | FLAG(ROLE_AUDITOR)})

typedef enum {
    REPORT_TAKINGS = 1,
    REPORT_DRAWERS,
    REPORT_ARREARS,
    REPORT_WAIVERS,
    REPORT_PLANS,
    REPORT_DISPUTES,
    REPORT_EXCEPTIONS,
    REPORT_CALLS,
    REPORT_LAST = REPORT_CALLS
} ReportKind;

extern const char *const REPORT_NAMES[];

typedef struct {
    const char *group;
    const char *item;
    int count;
    Money amount;
} ReportRow;

typedef struct {
    const char *title;
    const char *const *headings; /* of a row's group, item and count */
    Date from;                   /* unset if it is of today's standing */
    Date to;
    LIST(ReportRow) rows;
    bool counts_only; /* its rows have no amounts */
} Report;

/* How many days it usually covers; 0 if it is of today's standing. */
int report_days(ReportKind kind);
/* `from` and `to` are both included. Unset, they give the report's usual days, up to today. */
bool store_report(Store *store, Arena *arena, ReportKind kind, Date from, Date to, Report *report,
                  Error *error);

/* An entry of the journal. */
typedef struct {
    int64_t seq;
    const char *account; /* NULL: the whole store */
    Date on;
    int64_t at;     /* seconds since 1970; at a desk, unset for the centre's imports and runs */
    const char *by; /* NULL: the daily work */
    const char *id;
    const char *serial; /* of a desk's command */
    Events events;
    const char *words; /* unset until store_word_records */
} Record;

typedef LIST(Record) Records;

/* Oldest first. */
bool store_records(Store *store, Arena *arena, int64_t after, int limit, Records *records,
                   Error *error);
/* Newest first, of one account or (NULL) all. */
bool store_latest_records(Store *store, Arena *arena, const char *account, int limit,
                          Records *records, Error *error);
/* Gives each record its words: what was done, and for a change the old value and the new. */
bool store_word_records(Store *store, Arena *arena, Records records, Error *error);
/* Any receipt, as an event of the kind EVENT_RECEIPT. */
bool store_receipt(Store *store, Arena *arena, const char *number, Event *found, Error *error);

/* How often `key` has been given since the store was opened, this time included. */
int store_tally(Store *store, const char *key);

typedef struct {
    int64_t bills;
    Money billed;
    int64_t set_aside;
    /* Called for each account that cannot be billed. */
    void (*on_set_aside)(const char *account, const char *why);
    /* Called after each batch, with the accounts done and how many there were to bill. */
    void (*on_progress)(int64_t done, int64_t total);
} BillRun;

/* The daily work up to `on` (unset: today), then bills for every account with an unbilled read. It
 * commits as it goes, so it can be stopped and started again. */
bool store_run(Store *store, const Session *session, Date on, BillRun *run, Error *error);
/* Only the daily work, up to today. */
bool store_do_daily_work(Store *store, Error *error);

typedef struct {
    int64_t entries;
    int64_t accounts;
    int64_t faults;
    Money receivable;
    void (*on_fault)(const char *text);
} Audit;

/* Verifies the file, the chain, every account and all that is derived. */
bool store_check(Store *store, Audit *audit, Error *error);

/* Gives `user` a new salt, and the key that the password yields with it. */
bool user_set_password(Arena *arena, User *user, const char *password, Error *error);
/* A training store needs no password. After three failures in a row, a name must wait before each
 * further try, twice as long each time. */
bool store_sign_in(Store *store, const char *user, const char *password, Session *session,
                   Error *error);

typedef enum { DELIVERY_WAITING, DELIVERY_SENT, DELIVERY_FAILED } DeliveryState;

/* One notice's progress with one address. Its id is the notice's, a slash and the channel. */
typedef struct {
    DeliveryState state;
    int attempts;
    int64_t next_at; /* seconds since 1970 */
    const char *why; /* the last attempt failed */
} Delivery;

bool store_delivery(Store *store, Arena *arena, const char *id, Delivery *delivery, Error *error);
bool store_set_delivery(Store *store, const char *id, const Delivery *delivery, Error *error);
bool store_forget_deliveries(Store *store, const char *notice, Error *error);
/* Of the servers that share a centre, one at a time sends notices. 0 seconds lets go. */
bool store_lease_outbox(Store *store, int64_t holder, int seconds, bool *held, Error *error);

#include "db/bank/bank.h"
#include "db/books/books.h"
#include "db/clock.h"
#include "db/collecting/worklists.h"
#include "db/exchange.h"
#include "db/paper/paper.h"
#include "db/rosters.h"
#include "db/search/search.h"
#include "db/transfer/transfer.h"
#include "db/upgrade/upgrade.h"
