/* The centre's side of a round: a desk's commands in, and entries out. */
#include "db/centre/centre.h"
#include "db/centre/internal.h"
#include "db/store/entries.h"

enum {
    DOWNLOAD_ROWS_MAX = 20000,
    DOWNLOAD_BYTES_MAX = 2 << 20,
};

static void take_parcels(Store *store, const Desk *desk, const Upload *upload, Download *download) {
    Arena arena = {0};
    bool must_renumber = copy_reuses_numbers(store, &arena, desk, upload, download->applied);
    EACH (parcel, upload->parcels) {
        if (must_renumber || parcel->number <= download->applied)
            continue;
        parcel_take(store, &arena, desk, parcel, download);
        download->decided++;
        download->applied = parcel->number;
        arena_reset(&arena);
    }
    if (download->decided) {
        sql_run(store, sql(store, "UPDATE desks SET applied = ? WHERE number = ?", "li",
                           download->applied, desk->number));
        held_release(store, download);
    }
    journal_close_batch(store);
    arena_finish(&arena);
}

/* A batch's hash covers all that came before it, so the latest one in common is where the two part.
 */
static void compare_histories(Store *store, Arena *arena, const Upload *upload,
                              Download *download) {
    sqlite3_stmt *row = sql(store, "SELECT entry FROM journal WHERE seq = ?", "l", upload->after);
    download->diverged = upload->after != 0;
    while (sql_row(store, row))
        download->diverged =
            !bytes_equal(upload->digest, store_digest(arena, column_bytes(arena, row, 0)));
    EACH (seal, upload->seals) {
        download->shared = sql_number(
            store, sql(store, "SELECT last_seq FROM batches WHERE last_seq = ? AND hash = ?", "lb",
                       seal->seq, seal->hash));
        if (download->shared)
            return;
        download->diverged = true;
    }
}

static void add_rows(Store *store, Arena *arena, int64_t after, Download *download) {
    size_t size = 0;
    sqlite3_stmt *rows = sql(
        store,
        "SELECT seq, nullif(account, ''), entry FROM journal WHERE seq > ? ORDER BY seq LIMIT ?",
        "li", after, DOWNLOAD_ROWS_MAX);
    while (size < DOWNLOAD_BYTES_MAX && sql_row(store, rows)) {
        LIST_PUSH(arena, download->rows,
                  (JournalRow){sqlite3_column_int64(rows, 0), column_text(arena, rows, 1),
                               column_bytes(arena, rows, 2)});
        size += LIST_LAST(download->rows)->entry.size;
    }
    sqlite3_reset(rows);
    rows = sql(store, "SELECT last_seq, at, hash FROM batches WHERE last_seq > ? AND last_seq <= ?",
               "ll", after, after + download->rows.count);
    while (sql_row(store, rows))
        LIST_PUSH(arena, download->seals,
                  (Seal){sqlite3_column_int64(rows, 0), sqlite3_column_int64(rows, 1),
                         column_bytes(arena, rows, 2)});
}

bool store_exchange(Store *store, Arena *arena, const Desk *desk, const Upload *upload,
                    Download *download, Error *error) {
    if (!readers_admit(store, desk, upload->format, error))
        return false;
    (upload->parcels.count ? begin_writing : begin_reading)(store);
    *download = (Download){
        .applied = sql_number(
            store, sql(store, "SELECT applied FROM desks WHERE number = ?", "i", desk->number))};
    compare_histories(store, arena, upload, download);
    if (!download->diverged) {
        take_parcels(store, desk, upload, download);
        add_rows(store, arena, upload->after, download);
    }
    download->head = sql_number(store, sql(store, "SELECT max(seq) FROM journal", ""));
    readers_tell(store, arena, upload->format, download);
    return end_transaction(store, error);
}
