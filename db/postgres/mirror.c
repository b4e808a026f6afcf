/* A centre in PostgreSQL. The journal, and the few tables that do not follow from it, are kept
 * there. Each server mirrors them in a SQLite file, where it derives the rest, and which it can
 * lose.
 *
 * Every writer locks the one row of meterdesk_centre, and catches up before it decides anything. So
 * entries are committed in the order of their numbers, whichever server made them. */
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "db/accounts/follow.h"
#include "db/files/internal.h"
#include "db/postgres/link.h"
#include "db/postgres/mirror.h"
#include "db/upgrade/internal.h"

enum { PAGE_ENTRIES = 20000, FIND_OUT_SECONDS = 20, RETRY_MS = 250 };

/* What the id of a centre starts with until its move is finished. */
static const char MOVING[] = "moving ";

static const char TABLES[] = "CREATE TABLE meterdesk_centre (id text NOT NULL, format bigint NOT "
                             "NULL, version bigint NOT NULL);"
                             "CREATE TABLE meterdesk_journal (seq bigint PRIMARY KEY, account text "
                             "NOT NULL, entry bytea NOT NULL);"
                             "CREATE TABLE meterdesk_batches (last_seq bigint PRIMARY KEY, at "
                             "bigint NOT NULL, hash bytea NOT NULL);"
                             "CREATE TABLE meterdesk_rows (kind bigint, key text, version bigint "
                             "NOT NULL, packed bytea, PRIMARY KEY (kind, key));"
                             "CREATE INDEX ON meterdesk_rows (version)";

/* PostgreSQL knows each by its place here. */
static const struct {
    const char *name;
    const char *key;
    const char *read;
    const char *write;
    const char *erase;
} SHARED[] = {
    {"settings", "name", "SELECT * FROM settings WHERE name = ?",
     "REPLACE INTO settings VALUES (?, ?)", "DELETE FROM settings WHERE name = ?"},
    {"desks", "number", "SELECT * FROM desks WHERE number = ?",
     "REPLACE INTO desks VALUES (?, ?, ?, ?, ?, ?, ?, ?)", "DELETE FROM desks WHERE number = ?"},
    {"deliveries", "id", "SELECT * FROM deliveries WHERE id = ?",
     "REPLACE INTO deliveries VALUES (?, ?, ?, ?, ?)", "DELETE FROM deliveries WHERE id = ?"},
    {"held", "serial", "SELECT * FROM held WHERE serial = ?",
     "REPLACE INTO held VALUES (?, ?, ?, ?, ?, ?)", "DELETE FROM held WHERE serial = ?"},
};

typedef struct {
    int type; /* SQLite's */
    int64_t number;
    Bytes bytes;
} Value;

static const Schema VALUE_SCHEMA =
    SCHEMA_OF(Value, FIELD(Value, type), FIELD(Value, number), FIELD(Value, bytes));

/* Has SQLite note the key of each shared row that changes; with `all`, of each there is. */
static void watch_rows(Store *store, Arena *arena, bool all) {
    static const char *const CHANGES[][2] = {
        {"INSERT", "new"}, {"UPDATE", "new"}, {"DELETE", "old"}};
    sql_script(store, "CREATE TEMP TABLE IF NOT EXISTS changed (kind INTEGER, key TEXT)");
    for (int i = 0; i < COUNT_OF(SHARED); i++) {
        if (all)
            sql_script(store, arena_format(arena, "INSERT INTO changed SELECT %d, %s FROM %s", i,
                                           SHARED[i].key, SHARED[i].name));
        for (int j = 0; !all && j < COUNT_OF(CHANGES); j++)
            sql_script(store, arena_format(arena,
                                           "CREATE TEMP TRIGGER watch_%d_%d AFTER %s ON %s BEGIN "
                                           "INSERT INTO changed VALUES (%d, %s.%s); END",
                                           i, j, CHANGES[j][0], SHARED[i].name, i, CHANGES[j][1],
                                           SHARED[i].key));
    }
}

/* No bytes for a row that has gone. */
static Bytes pack_row(Store *store, Arena *arena, int kind, const char *key) {
    Buffer packed = {.arena = arena};
    sqlite3_stmt *row = sql(store, SHARED[kind].read, "t", key);
    while (sql_row(store, row)) {
        for (int i = 0; i < sqlite3_column_count(row); i++) {
            Value value = {sqlite3_column_type(row, i)};
            if (value.type == SQLITE_INTEGER)
                value.number = sqlite3_column_int64(row, i);
            else
                value.bytes = column_bytes(arena, row, i);
            pack_record(&packed, &VALUE_SCHEMA, &value);
        }
    }
    return buffer_bytes(&packed);
}

/* A row from an earlier format lacks the last columns, to which REPLACE gives their defaults. */
static void unpack_row(Store *store, Arena *arena, int kind, Bytes packed) {
    sqlite3_stmt *row = sql(store, SHARED[kind].write, "");
    if (row)
        sqlite3_clear_bindings(row);
    for (int i = 1; row && packed.size; i++) {
        const Value *value = unpack_record(arena, &VALUE_SCHEMA, &packed);
        if (!value) {
            store_fail(store, ERROR_STORE, "PostgreSQL: a row of %s is damaged", SHARED[kind].name);
            return;
        }
        const char *data = value->bytes.size ? (const char *)value->bytes.data : "";
        if (value->type == SQLITE_INTEGER)
            sqlite3_bind_int64(row, i, value->number);
        else if (value->type == SQLITE_TEXT)
            sqlite3_bind_text(row, i, data, (int)value->bytes.size, SQLITE_STATIC);
        else
            sqlite3_bind_blob(row, i, value->type == SQLITE_BLOB ? data : NULL,
                              (int)value->bytes.size, SQLITE_STATIC);
    }
    sql_run(store, row);
}

/* Sends the entries after `after` and the rows that changed. Versions go by the clock,
 * so that one is not used again after PostgreSQL is restored. Returns the new one. */
static int64_t push(Store *store, PGconn *link, int64_t after) {
    Arena arena = {0};
    PGresult *centre =
        pg_query(store, link,
                 "UPDATE meterdesk_centre SET version = greatest(version + 1, (extract(epoch FROM "
                 "clock_timestamp()) * 1e6)::bigint) RETURNING version",
                 "");
    int64_t version = pg_number(centre, 0, 0);
    PQclear(centre);
    if (sql_number(store, sql(store, "SELECT max(seq) FROM journal", "")) > after) {
        pg_copy(store, link, "COPY meterdesk_journal FROM STDIN (FORMAT binary)",
                sql(store, "SELECT seq, account, entry FROM journal WHERE seq > ?", "l", after));
        pg_copy(
            store, link, "COPY meterdesk_batches FROM STDIN (FORMAT binary)",
            sql(store, "SELECT last_seq, at, hash FROM batches WHERE last_seq > ?", "l", after));
    }
    sqlite3_stmt *changed = sql(store, "SELECT DISTINCT kind, key FROM changed", "");
    while (sql_row(store, changed)) {
        int kind = sqlite3_column_int(changed, 0);
        const char *key = column_text(&arena, changed, 1);
        PQclear(pg_query(store, link,
                         "INSERT INTO meterdesk_rows VALUES ($1, $2, $3, $4) ON CONFLICT (kind, "
                         "key) DO UPDATE SET version = $3, packed = $4",
                         "ltlb", (int64_t)kind, key, version, pack_row(store, &arena, kind, key)));
    }
    sql_run(store, sql(store, "DELETE FROM changed", ""));
    arena_finish(&arena);
    return version;
}

static bool shares_history(Store *store, Arena *arena) {
    sqlite3_stmt *last =
        sql(store, "SELECT last_seq, hash FROM batches ORDER BY last_seq DESC LIMIT 1", "");
    bool shared = true;
    while (sql_row(store, last)) {
        PGresult *same =
            pg_query(store, store->postgres,
                     "SELECT 1 FROM meterdesk_batches WHERE last_seq = $1 AND hash = $2", "lb",
                     (int64_t)sqlite3_column_int64(last, 0), column_bytes(arena, last, 1));
        shared = PQntuples(same) == 1;
        PQclear(same);
    }
    return shared;
}

static void pull_rows(Store *store, Arena *arena, int64_t after) {
    PGresult *rows =
        pg_query(store, store->postgres,
                 "SELECT kind, key, packed FROM meterdesk_rows WHERE version > $1 ORDER BY version",
                 "l", after);
    for (int i = 0; i < PQntuples(rows); i++) {
        int64_t kind = pg_number(rows, i, 0);
        if (kind < 0 || kind >= COUNT_OF(SHARED))
            store_fail(store, ERROR_STORE, "PostgreSQL: the center is from a later release");
        else if (PQgetisnull(rows, i, 2))
            sql_run(store, sql(store, SHARED[kind].erase, "t", PQgetvalue(rows, i, 1)));
        else
            unpack_row(store, arena, (int)kind, pg_bytes(rows, i, 2));
    }
    PQclear(rows);
    sql_run(store, sql(store, "DELETE FROM changed", ""));
}

/* Returns whether there may be more. */
static bool pull_entries(Store *store, Arena *arena, bool in_bulk) {
    int64_t after = store->head;
    PGresult *rows =
        pg_query(store, store->postgres,
                 "SELECT * FROM meterdesk_journal WHERE seq > $1 ORDER BY seq LIMIT $2", "ll",
                 after, (int64_t)PAGE_ENTRIES);
    int count = PQntuples(rows);
    for (int i = 0; i < count; i++, arena_reset(arena))
        follow_row(
            store, arena,
            &(JournalRow){pg_number(rows, i, 0), PQgetvalue(rows, i, 1), pg_bytes(rows, i, 2)},
            in_bulk);
    PQclear(rows);
    rows = pg_query(store, store->postgres,
                    "SELECT * FROM meterdesk_batches WHERE last_seq > $1 AND last_seq <= $2", "ll",
                    after, store->head);
    for (int i = 0; i < PQntuples(rows); i++)
        follow_seal(store,
                    &(Seal){pg_number(rows, i, 0), pg_number(rows, i, 1), pg_bytes(rows, i, 2)});
    PQclear(rows);
    return count == PAGE_ENTRIES && !store->failed;
}

static int64_t mirrored_version(Store *store) {
    return sql_number(store, sql(store, "SELECT version FROM following", ""));
}

/* Clears the result. */
static int64_t version_in(PGresult *centre) {
    int64_t version = pg_number(centre, 0, 0);
    PQclear(centre);
    return version;
}

static void catch_up(Store *store, int64_t version) {
    Arena arena = {0};
    int64_t had = mirrored_version(store);
    if (version < had || !shares_history(store, &arena)) {
        follow_rewind(store, had = 0);
        for (int i = 0; i < COUNT_OF(SHARED); i++)
            sql_script(store, arena_format(&arena, "DELETE FROM %s", SHARED[i].name));
    }
    pull_rows(store, &arena, had);
    bool in_bulk = store->head == 0;
    if (in_bulk)
        begin_bulk(store);
    while (pull_entries(store, &arena, in_bulk))
        continue;
    if (in_bulk)
        end_bulk(store);
    read_mode(store);
    refresh_catalog(store);
    while (follow_refresh(store, BATCH_ACCOUNTS))
        continue;
    sql_run(store, sql(store, "UPDATE following SET version = ?", "l", version));
    arena_finish(&arena);
}

static bool mirror_is_behind(Store *store) {
    return version_in(pg_open_with(store, "SELECT version FROM meterdesk_centre")) !=
           mirrored_version(store);
}

static int64_t read_version(Store *store, bool to_write) {
    return version_in(pg_query(store, store->postgres,
                               to_write ? "SELECT version FROM meterdesk_centre FOR UPDATE"
                                        : "SELECT version FROM meterdesk_centre",
                               ""));
}

/* A server that has become a standby shows that only when it is asked for the lock. */
static int64_t begin_centrally(Store *store, bool to_write) {
    const char *begin = to_write ? "BEGIN" : "BEGIN ISOLATION LEVEL REPEATABLE READ";
    PQclear(pg_open_with(store, begin));
    if (store->failed)
        return 0;
    int64_t version = read_version(store, to_write);
    if (!store->failed || PQstatus(store->postgres) == CONNECTION_OK)
        return version;
    store->failed = false;
    PQclear(pg_open_with(store, begin));
    return read_version(store, to_write);
}

static void mirror_begin(Store *store, bool to_write) {
    int64_t version = begin_centrally(store, to_write);
    if (!store->failed && version != mirrored_version(store))
        catch_up(store, version);
    store->mirrored_to = store->head;
}

/* Taking the lock waits out the transaction in question, so what is found is final. */
static bool finds_commit(Store *store, int64_t version) {
    Arena arena = {0};
    begin_centrally(store, true);
    bool found;
    if (store->head > store->mirrored_to) {
        found = shares_history(store, &arena);
    } else {
        PGresult *rows = pg_query(store, store->postgres,
                                  "SELECT 1 FROM meterdesk_rows WHERE version = $1", "l", version);
        found = PQntuples(rows) > 0;
        PQclear(rows);
    }
    pg_roll_back(store->postgres);
    arena_finish(&arena);
    return found;
}

/* The link was lost after COMMIT was sent. The store stays failed unless the commit took place. */
static void find_out(Store *store, int64_t version) {
    Error lost = store->error;
    double since = monotonic_seconds();
    bool found;
    do {
        store->failed = false;
        found = finds_commit(store, version);
    } while (store->failed && monotonic_seconds() - since < FIND_OUT_SECONDS &&
             !store_is_stopping(store) && sqlite3_sleep(RETRY_MS));
    bool unknown = store->failed;
    store->failed = store->kept_waiting = false;
    if (unknown)
        store_fail(store, ERROR_STORE,
                   "the link was lost during a commit, so it is not known whether the change was "
                   "stored. Look before repeating it, unless it has an id. %s",
                   lost.message);
    else if (!found)
        store_fail(store, ERROR_STORE, "the link was lost, and the change was not stored. %s",
                   lost.message);
}

/* PostgreSQL commits first. If the mirror then does not, it catches up later. */
static bool mirror_commit(Store *store) {
    if (store->failed || PQtransactionStatus(store->postgres) == PQTRANS_IDLE)
        return false;
    if (store->head == store->mirrored_to &&
        !sql_number(store, sql(store, "SELECT count(*) FROM changed", ""))) {
        pg_roll_back(store->postgres);
        return false;
    }
    int64_t version = push(store, store->postgres, store->mirrored_to);
    sql_run(store, sql(store, "UPDATE following SET version = ?", "l", version));
    if (store->failed)
        return false;
    pg_script(store, store->postgres, "COMMIT");
    if (store->failed && PQstatus(store->postgres) != CONNECTION_OK)
        find_out(store, version);
    return !store->failed;
}

static void mirror_undo(Store *store) {
    pg_roll_back(store->postgres);
}

static void mirror_disconnect(Store *store) {
    PQfinish(store->postgres);
}

static const Mirror MIRROR = {mirror_is_behind, mirror_begin, mirror_commit, mirror_undo,
                              mirror_disconnect};

static bool has_centre(Store *store, PGconn *link) {
    PGresult *found =
        pg_query(store, link, "SELECT 1 WHERE to_regclass('meterdesk_centre') IS NOT NULL", "");
    bool has = PQntuples(found) == 1;
    PQclear(found);
    return has;
}

/* Stands for this centre in any copy of it: the hash of its first batch. */
static const char *origin_of(Store *store, Arena *arena) {
    return text_or(
        sql_string(store, arena,
                   sql(store, "SELECT hex(hash) FROM batches ORDER BY last_seq LIMIT 1", "")),
        "");
}

/* The only centre that may be replaced is this one's own copy, from a move that was cut off. */
static void make_room(Store *store, PGconn *link, const char *moving) {
    if (!has_centre(store, link))
        return;
    PGresult *unfinished =
        pg_query(store, link, "SELECT 1 FROM meterdesk_centre WHERE starts_with(id, $1) FOR UPDATE",
                 "t", moving);
    if (PQntuples(unfinished) != 1)
        store_fail(store, ERROR_STORE, "PostgreSQL: that database already has a center");
    PQclear(unfinished);
    pg_script(store, link,
              "DROP TABLE meterdesk_centre, meterdesk_journal, meterdesk_batches, meterdesk_rows");
}

bool mirror_publish(Store *store, const char *url, const char **moved_as, Error *error) {
    Arena arena = {0};
    uint64_t random[2];
    randombytes_buf(random, sizeof random);
    const char *id = arena_format(&store->arena, "%016" PRIx64 "%016" PRIx64, random[0], random[1]);
    begin_reading(store);
    const char *moving = arena_format(&arena, "%s%s ", MOVING, origin_of(store, &arena));
    PGconn *link = pg_connect(store, url);
    /* A killed attempt may take a moment to let go of its tables. */
    pg_script(store, link, "BEGIN; SET LOCAL lock_timeout = '10s'");
    make_room(store, link, moving);
    pg_script(store, link, TABLES);
    PQclear(pg_query(store, link, "INSERT INTO meterdesk_centre VALUES ($1, $2, 0)", "tl",
                     arena_format(&arena, "%s%s", moved_as ? moving : "", id),
                     (int64_t)STORE_FORMAT));
    watch_rows(store, &arena, true);
    push(store, link, 0);
    pg_script(store, link, "COMMIT");
    PQfinish(link);
    arena_finish(&arena);
    if (moved_as)
        *moved_as = id;
    return end_transaction(store, error);
}

bool mirror_finish_move(const char *url, const char *moved_as, Error *error) {
    Store caller = {0};
    PGconn *link = pg_connect(&caller, url);
    PGresult *centre =
        has_centre(&caller, link)
            ? pg_query(&caller, link,
                       "UPDATE meterdesk_centre SET id = $1 WHERE $1 <> '' AND right(id, "
                       "length($1)) = $1 RETURNING 1",
                       "t", moved_as)
            : NULL;
    if (PQntuples(centre) != 1)
        store_fail(&caller, ERROR_STORE, "PostgreSQL: that is not the database that it went to");
    PQclear(centre);
    PQfinish(link);
    if (caller.failed)
        *error = caller.error;
    return !caller.failed;
}

char *mirror_path(Arena *arena, const char *name) {
    const char *cache = getenv("XDG_CACHE_HOME");
    char *path = cache && *cache ? arena_format(arena, "%s/meterdesk/%s.db", cache, name)
                                 : arena_format(arena, "%s/.cache/meterdesk/%s.db",
                                                text_or(getenv("HOME"), "."), name);
    make_folders(path);
    return path;
}

/* It is made under another name and then linked, as another process may be doing the same. */
static bool make_mirror(Arena *arena, const char *path, Error *error) {
    const char *draft = arena_format(arena, "%s.%08" PRIx32, path, randombytes_random());
    if (access(path, F_OK) == 0)
        return true;
    if (!store_create_file(draft, &(StoreSetup){.mirror = true}, error))
        return false;
    bool made = link(draft, path) == 0 || access(path, F_OK) == 0;
    unlink(draft);
    return made || FAIL(error, ERROR_STORE, "%s cannot be made", path);
}

Store *mirror_connect(const char *url, Error *error) {
    Store caller = {0};
    PGconn *link = pg_connect(&caller, url);
    if (!has_centre(&caller, link))
        store_fail(&caller, ERROR_STORE,
                   "PostgreSQL: that database has no center. Make one with `init` or `move`");
    PGresult *centre = pg_query(
        &caller, link,
        "SELECT id, format FROM meterdesk_centre WHERE id ~ '^[0-9a-f]+$' OR starts_with(id, $1)",
        "t", MOVING);
    if (PQntuples(centre) == 1 && strncmp(PQgetvalue(centre, 0, 0), MOVING, strlen(MOVING)) == 0)
        store_fail(&caller, ERROR_STORE,
                   "PostgreSQL: a `move` into that database was cut off. The same one finishes it");
    if (PQntuples(centre) != 1 || pg_number(centre, 0, 1) > STORE_FORMAT)
        store_fail(&caller, ERROR_STORE,
                   "PostgreSQL: the center is from a later release; this one reads up to format %d",
                   STORE_FORMAT);
    const char *path = caller.failed ? NULL : mirror_path(&caller.arena, PQgetvalue(centre, 0, 0));
    Store *store =
        path && make_mirror(&caller.arena, path, error) ? upgrade_connect(path, true, error) : NULL;
    if (store) {
        store->postgres = link;
        store->mirror = &MIRROR;
        store->location = arena_string(&store->arena, url);
        sql_script(store, "PRAGMA synchronous = NORMAL; PRAGMA temp_store = MEMORY");
        watch_rows(store, &caller.arena, false);
        if (pg_number(centre, 0, 1) < STORE_FORMAT && upgrade_ask_for_reworks(store, error))
            PQclear(pg_query(store, link, "UPDATE meterdesk_centre SET format = $1", "l",
                             (int64_t)STORE_FORMAT));
    } else {
        *error = caller.failed ? caller.error : *error;
        PQfinish(link);
    }
    PQclear(centre);
    arena_finish(&caller.arena);
    return store;
}
