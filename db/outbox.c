/* A desk's side of sync: its pending commands, and the centre's entries as they arrive. */
#include <inttypes.h>

#include "db/internal.h"

enum { UPLOAD_PARCELS_MAX = 500, UPLOAD_BYTES_MAX = 1 << 20, REFRESH_ACCOUNTS = 500 };

static const Schema PARCEL_SCHEMA =
    SCHEMA_OF(Parcel, FIELD(Parcel, number), FIELD(Parcel, relayed), FIELD(Parcel, signature));

const Schema UPLOAD_SCHEMA = SCHEMA_OF(Upload, FIELD(Upload, after), FIELD(Upload, digest),
                                       FIELD(Upload, parcels, .items = &PARCEL_SCHEMA));

static const Relayed *column_relayed(Store *store, Arena *arena, sqlite3_stmt *row, int column,
                                     Command *command) {
    const Relayed *relayed =
        record_unpack(arena, &RELAYED_SCHEMA, column_bytes(arena, row, column));
    if (relayed && command_unpack(arena, relayed->command, command))
        return relayed;
    store_fail(store, ERROR_STORE, "%s: a pending command is damaged", store->path);
    return NULL;
}

/* Each is decided again over the centre's latest events, just as the centre will. */
const Account *with_pending(Store *store, Arena *arena, const Account *account) {
    sqlite3_stmt *rows = sql(store, "SELECT relayed FROM outbox WHERE account = ? ORDER BY number",
                             "t", account->number);
    while (sql_row(store, rows)) {
        Command command;
        const Relayed *relayed = column_relayed(store, arena, rows, 0, &command);
        if (!relayed || command.type->centre_only)
            continue;
        Situation situation = {
            &store->catalog, account, date_latest(relayed->on, store->catalog.calendar),
            catalog_user(&store->catalog, relayed->by), .directory = &store->directory};
        Outcome outcome = decide_relayed(arena, situation, relayed, "this desk", NULL);
        Events events = {0};
        EACH (event, outcome.events) {
            event->pending = true;
            if (event->kind != EVENT_CONFLICT)
                LIST_PUSH(arena, events, *event);
        }
        account = account_extend(arena, account, events);
    }
    return account;
}

static int64_t next_number(Store *store) {
    return 1 + sql_number(store,
                          sql(store, "SELECT seq FROM sqlite_sequence WHERE name = 'outbox'", ""));
}

const char *next_desk_serial(Store *store, Arena *arena) {
    return arena_format(arena, "D%d-%" PRId64, store->desk_number, next_number(store));
}

void outbox_add(Store *store, Arena *arena, const Session *session, const Situation *situation,
                const Command *command, const Outcome *outcome) {
    Relayed relayed = relay(arena, situation, command, outcome);
    Bytes bytes = record_pack(arena, &RELAYED_SCHEMA, &relayed);
    Bytes signature = {0};
    if (!store_is_training(store)) {
        uint8_t *made = arena_alloc(arena, crypto_sign_BYTES);
        crypto_sign_detached(made, NULL, bytes.data, bytes.size, session->secret_key);
        signature = (Bytes){made, crypto_sign_BYTES};
    }
    sql_run(store, sql(store, "INSERT INTO outbox VALUES (NULL, ?, ?, ?, ?, ?, ?, ?)", "tttilbb",
                       relayed.serial, command->id, text_or(relayed.account, ""), relayed.on.day,
                       store_now(store), bytes, signature));
}

const Relayed *outbox_find(Store *store, Arena *arena, const char *id, const char **account) {
    sqlite3_stmt *row =
        store_is_desk(store)
            ? sql(store, "SELECT relayed FROM outbox WHERE id = ?1 OR serial = ?1", "t", id)
            : NULL;
    if (!row || !sql_row(store, row))
        return NULL;
    Command command;
    const Relayed *relayed = column_relayed(store, arena, row, 0, &command);
    sqlite3_reset(row);
    *account = relayed ? relayed->account : NULL;
    return relayed;
}

bool store_upload(Store *store, Arena *arena, Upload *upload, Error *error) {
    *upload = (Upload){0};
    begin_reading(store);
    sqlite3_stmt *last = sql(store, "SELECT seq, entry FROM journal ORDER BY seq DESC LIMIT 1", "");
    while (sql_row(store, last)) {
        upload->after = sqlite3_column_int64(last, 0);
        upload->digest = digest_of(arena, column_bytes(arena, last, 1));
    }
    size_t size = 0;
    sqlite3_stmt *rows =
        sql(store, "SELECT number, relayed, signature FROM outbox ORDER BY number LIMIT ?", "i",
            UPLOAD_PARCELS_MAX);
    while (size < UPLOAD_BYTES_MAX && sql_row(store, rows)) {
        LIST_PUSH(arena, upload->parcels,
                  (Parcel){sqlite3_column_int64(rows, 0), column_bytes(arena, rows, 1),
                           column_bytes(arena, rows, 2)});
        size += LIST_LAST(upload->parcels)->relayed.size;
    }
    sqlite3_reset(rows);
    return end_transaction(store, error);
}

static void mark_stale(Store *store, const char *account) {
    if (account)
        sql_run(store, sql(store, "INSERT OR IGNORE INTO stale VALUES (?)", "t", account));
}

/* If the entry is the centre's answer to one of ours, that one is no longer pending. */
static void take_answer(Store *store, Arena *arena, const Entry *entry) {
    const char *account;
    const Relayed *ours = entry->serial ? outbox_find(store, arena, entry->serial, &account) : NULL;
    Command command;
    Reply told;
    Reply decided;
    if (!ours || !command_unpack(arena, ours->command, &command))
        return;
    sql_run(store, sql(store, "DELETE FROM outbox WHERE serial = ?", "t", ours->serial));
    mark_stale(store, account);
    if (!reply_unpack(arena, ours->told, &told) || !reply_unpack(arena, entry->reply, &decided) ||
        reply_agrees(arena, &told, &decided))
        return;
    const Check *reason = reply_reason(&decided);
    sql_run(store,
            sql(store, "REPLACE INTO surprises VALUES (?, ?, ?, ?, ?)", "ttttl", ours->serial,
                text_or(account, ""), command.type->name,
                reason && decided.status != told.status ? reason->text
                                                        : "Its figures came out differently.",
                store_now(store)));
}

static void take_row(Store *store, Arena *arena, const JournalRow *row) {
    if (row->seq <= store->head)
        return; /* another terminal on this cache fetched it first */
    if (row->seq != store->head + 1)
        store_fail(store, ERROR_NETWORK, "the centre skipped entry %" PRId64, store->head + 1);
    const Entry *entry = entry_unpack(store, arena, row->seq, row->entry);
    if (!entry)
        return;
    journal_insert(store, row->seq, text_or(row->account, ""), row->entry, entry);
    take_answer(store, arena, entry);
    if (entry->events.size)
        mark_stale(store, row->account);
    if (entry->events.size && entry->events.data[0] == EVENT_RULES_SET)
        sql_run(store, sql(store, "INSERT OR IGNORE INTO stale SELECT number FROM accounts", ""));
}

/* Returns whether there may be more. */
static bool refresh_some(Store *store, Arena *arena) {
    for (int i = 0; i < REFRESH_ACCOUNTS; i++) {
        arena_reset(arena);
        const char *number =
            sql_string(store, arena, sql(store, "SELECT account FROM stale LIMIT 1", ""));
        if (!number)
            return false;
        Outcome outcome = load_current(store, arena, number, store_today(store));
        derive_account(store, arena, &outcome);
        sql_run(store, sql(store, "DELETE FROM stale WHERE account = ?", "t", number));
    }
    return true;
}

/* Derived rows wait until the last page, so that a first sync reads each account only once. */
bool store_download(Store *store, const Download *download, bool *level, Error *error) {
    begin_reading(store);
    bool stale = sql_number(store, sql(store, "SELECT EXISTS (SELECT 1 FROM stale)", ""));
    *level = !sql_number(store, sql(store, "SELECT EXISTS (SELECT 1 FROM outbox)", ""));
    if (!end_transaction(store, error))
        return false;
    if (!download->rows.count && !stale)
        return true;
    Arena arena = {0};
    begin_writing(store);
    EACH (row, download->rows) {
        take_row(store, &arena, row);
        arena_reset(&arena);
    }
    load_catalog(store);
    /* The daily work posts nothing for some of what it finds, such as a notice falling due. */
    sql_run(store, sql(store,
                       "INSERT OR IGNORE INTO stale SELECT number FROM accounts WHERE next_change "
                       "> 0 AND next_change <= ?",
                       "i", store->catalog.calendar.day));
    *level = store->head >= download->head && !refresh_some(store, &arena) &&
             !sql_number(store, sql(store, "SELECT EXISTS (SELECT 1 FROM outbox)", ""));
    arena_finish(&arena);
    return end_transaction(store, error);
}

bool store_outbox(Store *store, Arena *arena, const char *account, OutboxRows *rows, Error *error) {
    begin_reading(store);
    sqlite3_stmt *found = sql(
        store, "SELECT relayed, at FROM outbox WHERE ?1 IS NULL OR account = ?1 ORDER BY number",
        "t", account);
    while (sql_row(store, found)) {
        Command command;
        const Relayed *relayed = column_relayed(store, arena, found, 0, &command);
        if (relayed && command.type != &RECORD_LOOK)
            LIST_PUSH(arena, *rows,
                      (OutboxRow){relayed->serial, relayed->account, command.type->name, NULL,
                                  sqlite3_column_int64(found, 1)});
    }
    return end_transaction(store, error);
}

bool store_surprises(Store *store, Arena *arena, OutboxRows *rows, Error *error) {
    begin_reading(store);
    sqlite3_stmt *found = sql(
        store,
        "SELECT serial, nullif(account, ''), command, text, at FROM surprises ORDER BY rowid", "");
    while (sql_row(store, found))
        LIST_PUSH(arena, *rows,
                  (OutboxRow){column_text(arena, found, 0), column_text(arena, found, 1),
                              column_text(arena, found, 2), column_text(arena, found, 3),
                              sqlite3_column_int64(found, 4)});
    return end_transaction(store, error);
}

bool store_clear_surprises(Store *store, Error *error) {
    begin_writing(store);
    sql_run(store, sql(store, "DELETE FROM surprises", ""));
    return end_transaction(store, error);
}
