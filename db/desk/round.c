/* A desk's side of a round: what it sends, and what it does with the answer. */
#include <inttypes.h>

#include "db/accounts/follow.h"
#include "db/accounts/internal.h"
#include "db/desk/desk.h"
#include "db/desk/internal.h"

enum {
    UPLOAD_PARCELS_MAX = 500,
    UPLOAD_BYTES_MAX = 1 << 20,
    REFRESH_ACCOUNTS = 500,
    BULK_FROM_ENTRIES = 5000,
    SEALS_APART = 4,
    SENT_KEPT_DAYS = 90,
    SENT_KEPT_LEAST = 10000
};

static void add_seals(Store *store, Arena *arena, Upload *upload) {
    int64_t seq = upload->after;
    for (int64_t step = 1; seq > 0; step *= SEALS_APART) {
        sqlite3_stmt *row = sql(
            store, "SELECT last_seq, hash FROM batches WHERE last_seq <= ? ORDER BY 1 DESC LIMIT 1",
            "l", seq);
        for (seq = 0; sql_row(store, row); seq -= step) {
            seq = sqlite3_column_int64(row, 0);
            LIST_PUSH(arena, upload->seals, (Seal){seq, .hash = column_bytes(arena, row, 1)});
        }
    }
}

bool store_upload(Store *store, Arena *arena, Upload *upload, Error *error) {
    begin_reading(store);
    *upload = (Upload){.rewinds = store->rewinds, .format = FORMAT_LATEST};
    sqlite3_stmt *last = sql(store, "SELECT seq, entry FROM journal ORDER BY seq DESC LIMIT 1", "");
    while (sql_row(store, last)) {
        upload->after = sqlite3_column_int64(last, 0);
        upload->digest = store_digest(arena, column_bytes(arena, last, 1));
    }
    add_seals(store, arena, upload);
    size_t size = 0;
    sqlite3_stmt *rows =
        sql(store, "SELECT number, relayed, signature, account FROM outbox ORDER BY number LIMIT ?",
            "i", UPLOAD_PARCELS_MAX);
    while (size < UPLOAD_BYTES_MAX && sql_row(store, rows)) {
        LIST_PUSH(arena, upload->parcels,
                  (Parcel){sqlite3_column_int64(rows, 0), column_bytes(arena, rows, 1),
                           column_bytes(arena, rows, 2)});
        lost_add_to(store, arena, LIST_LAST(upload->parcels), column_text(arena, rows, 3));
        size += LIST_LAST(upload->parcels)->relayed.size;
    }
    sqlite3_reset(rows);
    return end_transaction(store, error);
}

static void note_surprise(Store *store, Arena *arena, const Relayed *ours, const Entry *entry) {
    Command command;
    Reply told;
    Reply decided;
    if (!command_unpack(arena, ours->command, &command) ||
        !reply_unpack(arena, ours->told, &told) || !reply_unpack(arena, entry->reply, &decided) ||
        reply_agrees(arena, &told, &decided))
        return;
    const Check *reason = reply_reason(&decided);
    sql_run(store,
            sql(store, "REPLACE INTO surprises VALUES (?, ?, ?, ?, ?)", "ttttl", ours->serial,
                text_or(ours->account, ""), command.type->name,
                reason && decided.status != told.status ? reason->text
                                                        : "Its figures came out differently.",
                store_now(store)));
}

/* The centre's date and this machine's clock must both say that a command is old, and as both may
 * be wrong together, the latest are kept whatever they say. */
static void forget_old_commands(Store *store, const Entry *answer, int64_t number) {
    sql_run(store, sql(store, "DELETE FROM sent WHERE number <= ? AND answered_on < ? AND at < ?",
                       "lil", number - SENT_KEPT_LEAST, answer->on.day - SENT_KEPT_DAYS,
                       store_now(store) - (int64_t)SENT_KEPT_DAYS * MINUTES_A_DAY * 60));
    if (sqlite3_changes(store->db))
        sql_run(store, sql(store,
                           "DELETE FROM outbox_sides WHERE serial NOT IN (SELECT serial FROM sent "
                           "UNION ALL SELECT serial FROM outbox)",
                           ""));
}

/* The centre held one of ours after a restore, and has now decided it. */
static void take_late_answer(Store *store, Arena *arena, const Entry *entry, int64_t number) {
    sqlite3_stmt *row = sql(store, "SELECT relayed FROM sent WHERE number >= ? AND serial = ?",
                            "lt", number, entry->given);
    while (sql_row(store, row)) {
        const Relayed *ours = record_unpack(arena, &RELAYED_SCHEMA, column_bytes(arena, row, 0));
        if (ours)
            note_surprise(store, arena, ours, entry);
    }
}

/* If the entry is the centre's answer to one of ours, that one is no longer pending. */
static void take_answer(Store *store, Arena *arena, const Entry *entry) {
    Serial serial;
    if (!serial_parse(text_or(entry->serial, text_or(entry->given, "")), &serial) ||
        serial.desk != store->desk_number)
        return;
    int64_t number = serial.number;
    if (!entry->serial) {
        take_late_answer(store, arena, entry, number);
        return;
    }
    sqlite3_stmt *row =
        sql(store, "SELECT relayed, account FROM outbox WHERE number = ?", "l", number);
    if (!sql_row(store, row))
        return;
    Bytes bytes = column_bytes(arena, row, 0);
    const char *account = column_text(arena, row, 1);
    sqlite3_reset(row);
    if (!bytes_equal(entry->parcel, store_digest(arena, bytes)))
        return;
    const Relayed *ours = record_unpack(arena, &RELAYED_SCHEMA, bytes);
    sql_run(store, sql(store, "REPLACE INTO sent SELECT *, ?, ? FROM outbox WHERE number = ?",
                       "ill", entry->on.day, store->head, number));
    sql_run(store, sql(store, "DELETE FROM outbox WHERE number = ?", "l", number));
    forget_old_commands(store, entry, number);
    mark_stale(store, account);
    if (!ours)
        return;
    sql_run(store,
            sql(store,
                "INSERT OR IGNORE INTO stale SELECT account FROM outbox_sides WHERE serial = ?",
                "t", ours->serial));
    note_surprise(store, arena, ours, entry);
}

/* The centre went back in time. Each command whose answer is forgotten is pending again, even if
 * the centre has it now, as it may be restored once more before that answer is fetched. */
static void go_back(Store *store, const Download *download) {
    lost_note(store, download->shared);
    follow_rewind(store, download->shared);
    sql_run(store, sql(store,
                       "INSERT OR IGNORE INTO outbox SELECT number, serial, id, account, day, at, "
                       "relayed, signature FROM sent WHERE answer_seq > ?",
                       "l", download->shared));
    sql_run(store, sql(store, "DELETE FROM sent WHERE answer_seq > ?", "l", download->shared));
    mark_pending_stale(store);
}

/* A copy of a cache gives out numbers that the centre has already had. The centre then takes none
 * of its commands, and all of them move up to new numbers, in their order. */
static void skip_used_numbers(Store *store, int64_t applied) {
    Arena arena = {0};
    sql_run(store,
            sql(store, "UPDATE sqlite_sequence SET seq = ?1 WHERE name = 'outbox' AND seq < ?1",
                "l", applied));
    sqlite3_stmt *first =
        sql(store,
            "SELECT (SELECT seq FROM sqlite_sequence WHERE name = 'outbox') + 1 - number, relayed "
            "FROM outbox WHERE number <= ? ORDER BY number LIMIT 1",
            "l", applied);
    if (sql_row(store, first)) {
        int64_t shift = sqlite3_column_int64(first, 0);
        Bytes seed = column_bytes(&arena, first, 1);
        sqlite3_reset(first);
        if (!store_setting(store, &arena, "copy-tag"))
            mark_as_copy(store, &arena, seed);
        sql_run(store, sql(store, "UPDATE outbox SET number = number + ?", "l", shift));
        sql_run(store, sql(store,
                           "UPDATE sqlite_sequence SET seq = (SELECT max(number) FROM outbox) "
                           "WHERE name = 'outbox'",
                           ""));
    }
    arena_finish(&arena);
}

static void take_rows(Store *store, const Download *download) {
    Arena arena = {0};
    if (store->head == 0 && download->head >= BULK_FROM_ENTRIES)
        begin_bulk(store);
    bool in_bulk = is_in_bulk(store);
    EACH (row, download->rows) {
        /* Another terminal on this cache may have fetched it first. */
        const Entry *entry =
            row->seq > store->head ? follow_row(store, &arena, row, in_bulk) : NULL;
        if (entry)
            take_answer(store, &arena, entry);
        arena_reset(&arena);
    }
    arena_finish(&arena);
    EACH (seal, download->seals)
        follow_seal(store, seal);
    refresh_catalog(store);
    if (store->head < download->head)
        return;
    if (in_bulk)
        end_bulk(store);
    skip_used_numbers(store, download->applied);
    sql_run(store, sql(store, "DELETE FROM lost WHERE NOT EXISTS (SELECT 1 FROM outbox)", ""));
    follow_refresh(store, REFRESH_ACCOUNTS);
}

static void measure(Store *store, const Download *download, Progress *progress) {
    int64_t head = sql_number(store, sql(store, "SELECT max(seq) FROM journal", ""));
    progress->head = download->head;
    progress->behind = download->head > head ? download->head - head : 0;
    progress->stale = sql_number(store, sql(store, "SELECT count(*) FROM stale", ""));
    progress->level = !download->diverged && !progress->behind && !progress->stale &&
                      !sql_number(store, sql(store, "SELECT EXISTS (SELECT 1 FROM outbox)", ""));
}

bool store_download(Store *store, const Upload *upload, const Download *download,
                    Progress *progress, Error *error) {
    begin_reading(store);
    measure(store, download, progress);
    if (!end_transaction(store, error) || !readers_hear(store, download, error))
        return false;
    if (progress->level && !download->rows.count)
        return true;
    begin_writing(store);
    /* If another terminal has rewound the cache, this answer is to a question that no longer
     * stands. */
    if (upload->rewinds == store->rewinds && download->diverged)
        go_back(store, download);
    else if (upload->rewinds == store->rewinds)
        take_rows(store, download);
    measure(store, download, progress);
    progress->fetched += download->rows.count;
    progress->rewound |= download->diverged;
    return end_transaction(store, error);
}
