/* The centre's side of a round: a desk's commands in, and entries out. */
#include <inttypes.h>
#include <string.h>

#include "db/internal.h"

enum {
    DOWNLOAD_ROWS_MAX = 20000,
    DOWNLOAD_BYTES_MAX = 2 << 20,
    DESK_CLOCK_DAYS_MAX = 366, /* a desk's date that is further behind than this is not believed */
};

static const Schema ROW_SCHEMA = SCHEMA_OF(JournalRow, FIELD(JournalRow, seq),
                                           FIELD(JournalRow, account), FIELD(JournalRow, entry));

const Schema SEAL_SCHEMA = SCHEMA_OF(Seal, FIELD(Seal, seq), FIELD(Seal, at), FIELD(Seal, hash));

const Schema DOWNLOAD_SCHEMA =
    SCHEMA_OF(Download, FIELD(Download, head), FIELD(Download, rows, .items = &ROW_SCHEMA),
              FIELD(Download, seals, .items = &SEAL_SCHEMA), FIELD(Download, applied),
              FIELD(Download, diverged), FIELD(Download, shared),
              FIELD(Download, readers_format, .since = 2, .traits = DETAIL),
              FIELD(Download, readers_desks, .since = 2, .traits = DETAIL));

static bool is_signed_by(const Parcel *parcel, const User *user) {
    return user && user->key.size == crypto_sign_PUBLICKEYBYTES &&
           parcel->signature.size == crypto_sign_BYTES &&
           crypto_sign_verify_detached(parcel->signature.data, parcel->relayed.data,
                                       parcel->relayed.size, user->key.data) == 0;
}

static Date day_for(Store *store, Relayed *relayed) {
    Date today = store_is_training(store) ? date_latest(store->catalog.calendar, relayed->on)
                                          : store_today(store);
    if (days_between(relayed->on, today) > DESK_CLOCK_DAYS_MAX)
        relayed->on = today;
    return today;
}

/* Returns whether the desk was told the same. */
static bool decide_parcel(Store *store, Arena *arena, const Parcel *parcel, Relayed *relayed,
                          const Desk *desk, Entry entry) {
    Situation situation = {.catalog = &store->catalog,
                           .today = day_for(store, relayed),
                           .directory = &store->directory};
    if (date_before(store->catalog.calendar, situation.today))
        advance_calendar(store, situation.today);
    situation.user = catalog_user(&store->catalog, relayed->by);
    situation.now = store_is_training(store) ? 0 : store_now(store);
    Command command = {0};
    bool understood = command_unpack(arena, relayed->command, &command);
    if (relayed->account)
        situation.account = (understood && command.type->brief ? load_brief : load_account)(
            store, arena, relayed->account);
    entry.on = situation.today;
    entry.by = relayed->by;
    entry.at = relayed->now ? relayed->now : entry.at;
    Outcome outcome = {.account = situation.account};
    const char *objection = NULL;
    if (!store_is_training(store) && !is_signed_by(parcel, situation.user))
        objection = "The command is not signed with its user's current key.";
    bool id_is_known = understood && find_first_reply(store, arena, &command, &outcome.reply);
    if (id_is_known && !outcome.reply.repeated)
        objection = reply_reason(&outcome.reply)->text;
    if (!outcome.reply.repeated)
        outcome = decide_relayed(arena, situation, relayed, desk->name, objection);
    if (command.id && !id_is_known) {
        entry.id = command.id;
        entry.digest = store_digest(arena, relayed->command);
    }
    entry.reply = reply_pack(arena, &outcome.reply);
    journal_append(store, arena, entry, &outcome);
    Reply told;
    return reply_unpack(arena, relayed->told, &told) && reply_agrees(arena, &told, &outcome.reply);
}

/* Only a command under another number than it was signed with could have been decided before. */
static bool is_replayed(Store *store, Arena *arena, const Relayed *relayed, const Entry *entry) {
    if (text_equal(relayed->serial, entry->serial))
        return false;
    bool replayed = false;
    sqlite3_stmt *rows = sql(store, "SELECT seq, entry FROM journal WHERE account = ?", "t",
                             text_or(relayed->account, ""));
    while (sql_row(store, rows)) {
        const Entry *earlier =
            entry_unpack(store, arena, sqlite3_column_int64(rows, 0), column_bytes(arena, rows, 1));
        replayed |= earlier && bytes_equal(earlier->parcel, entry->parcel);
    }
    return replayed;
}

/* Every parcel gets an entry, whatever is decided, as that is how its desk learns of it. */
static bool take_parcel(Store *store, Arena *arena, const Desk *desk, const Parcel *parcel) {
    const char *place = arena_format(arena, "D%d-", desk->number);
    Entry entry = {.on = store->catalog.calendar,
                   .serial = arena_format(arena, "%s%" PRId64, place, parcel->number),
                   .at = store_now(store),
                   .parcel = store_digest(arena, parcel->relayed)};
    Relayed *relayed = record_unpack(arena, &RELAYED_SCHEMA, parcel->relayed);
    Error error;
    const char *fault = !relayed || !record_validate(&RELAYED_SCHEMA, relayed, &error)
                            ? "The command is malformed, or from a later release."
                        : strncmp(relayed->serial, place, strlen(place)) != 0
                            ? "The command was made at another desk."
                        : is_replayed(store, arena, relayed, &entry)
                            ? "The centre has had this command before."
                            : NULL;
    if (!fault)
        return decide_parcel(store, arena, parcel, relayed, desk, entry);
    Reply reply = reply_invalid(arena, "not-accepted", fault);
    entry.reply = reply_pack(arena, &reply);
    journal_append(store, arena, entry, &(Outcome){0});
    return false;
}

static void take_parcels(Store *store, const Desk *desk, const Upload *upload, Download *download) {
    Arena arena = {0};
    EACH (parcel, upload->parcels) {
        if (parcel->number <= download->applied)
            continue;
        download->differed += !take_parcel(store, &arena, desk, parcel);
        download->decided++;
        download->applied = parcel->number;
        arena_reset(&arena);
    }
    if (download->decided)
        sql_run(store, sql(store, "UPDATE desks SET applied = ? WHERE number = ?", "li",
                           download->applied, desk->number));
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
