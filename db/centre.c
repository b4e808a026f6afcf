/* The centre's side of sync: its desks, and their commands. */
#include <inttypes.h>

#include "db/internal.h"

enum {
    INVITATION_SECONDS = 7 * 24 * 3600,
    DOWNLOAD_ROWS_MAX = 20000,
    DOWNLOAD_BYTES_MAX = 2 << 20,
    DESK_CLOCK_DAYS_MAX = 366, /* a desk's date that is further behind than this is not believed */
};

static const Schema ROW_SCHEMA = SCHEMA_OF(JournalRow, FIELD(JournalRow, seq),
                                           FIELD(JournalRow, account), FIELD(JournalRow, entry));

const Schema DOWNLOAD_SCHEMA =
    SCHEMA_OF(Download, FIELD(Download, head), FIELD(Download, rows, .items = &ROW_SCHEMA));

static Bytes hash_secret(Bytes secret, uint8_t hash[crypto_generichash_BYTES]) {
    crypto_generichash(hash, crypto_generichash_BYTES, secret.data, secret.size, NULL, 0);
    return (Bytes){hash, crypto_generichash_BYTES};
}

bool store_invite(Store *store, const char *name, uint8_t code[KEY_BYTES], Error *error) {
    uint8_t hash[crypto_generichash_BYTES];
    randombytes_buf(code, KEY_BYTES);
    begin_writing(store);
    sql_run(store, sql(store, "INSERT INTO desks (name, invitation, expires) VALUES (?, ?, ?)",
                       "tbl", name, hash_secret((Bytes){code, KEY_BYTES}, hash),
                       store_now(store) + INVITATION_SECONDS));
    return end_transaction(store, error);
}

bool store_identify(Store *store, Arena *arena, Bytes credential, Desk *desk, Error *error) {
    uint8_t hash[crypto_generichash_BYTES];
    *desk = (Desk){0};
    begin_reading(store);
    sqlite3_stmt *row =
        sql(store, "SELECT number, name FROM desks WHERE credential = ? AND NOT revoked", "b",
            hash_secret(credential, hash));
    while (sql_row(store, row))
        *desk = (Desk){sqlite3_column_int(row, 0), column_text(arena, row, 1)};
    return end_transaction(store, error) &&
           (desk->number || FAIL(error, ERROR_DENIED, "this desk is unknown, or has been revoked"));
}

bool store_admit(Store *store, Arena *arena, Bytes code, Bytes credential, Desk *desk,
                 Error *error) {
    uint8_t code_hash[crypto_generichash_BYTES];
    uint8_t credential_hash[crypto_generichash_BYTES];
    begin_writing(store);
    sql_run(store,
            sql(store,
                "UPDATE desks SET credential = ? WHERE invitation = ? AND credential IS NULL "
                "AND expires > ? AND NOT revoked",
                "bbl", hash_secret(credential, credential_hash), hash_secret(code, code_hash),
                store_now(store)));
    bool admitted = sqlite3_changes(store->db) == 1;
    if (!end_transaction(store, error))
        return false;
    return admitted ? store_identify(store, arena, credential, desk, error)
                    : FAIL(error, ERROR_DENIED, "this invitation is unknown, used or expired");
}

bool store_revoke(Store *store, const char *name, Error *error) {
    begin_writing(store);
    sql_run(store, sql(store, "UPDATE desks SET revoked = 1 WHERE name = ?", "t", name));
    bool found = sqlite3_changes(store->db) > 0;
    return end_transaction(store, error) &&
           (found || FAIL(error, ERROR_INPUT, "there is no desk %s", name));
}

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

/* Every parcel gets an entry, whatever is decided, as that is how its desk learns of it. */
static void decide_parcel(Store *store, Arena *arena, const Parcel *parcel, Relayed *relayed,
                          const Desk *desk) {
    Situation situation = {.catalog = &store->catalog,
                           .today = day_for(store, relayed),
                           .directory = &store->directory};
    if (date_before(store->catalog.calendar, situation.today))
        advance_calendar(store, situation.today);
    situation.user = catalog_user(&store->catalog, relayed->by);
    situation.now = store_is_training(store) ? 0 : store_now(store);
    if (relayed->account)
        situation.account = load_account(store, arena, relayed->account);
    Entry entry = {.on = situation.today,
                   .by = relayed->by,
                   .serial = relayed->serial,
                   .at = relayed->now ? relayed->now : store_now(store)};
    Outcome outcome = {.account = situation.account};
    Command command = {0};
    const char *objection = NULL;
    if (!store_is_training(store) && !is_signed_by(parcel, situation.user))
        objection = "The command is not signed with its user's current key.";
    bool id_is_known = command_unpack(arena, relayed->command, &command) &&
                       find_first_reply(store, arena, &command, &outcome.reply);
    if (id_is_known && !outcome.reply.repeated)
        objection = reply_reason(&outcome.reply)->text;
    if (!outcome.reply.repeated)
        outcome = decide_relayed(arena, situation, relayed, desk->name, objection);
    if (command.id && !id_is_known) {
        entry.id = command.id;
        entry.digest = digest_of(arena, relayed->command);
    }
    entry.reply = reply_pack(arena, &outcome.reply);
    journal_append(store, arena, entry, &outcome);
}

static void take_parcels(Store *store, const Desk *desk, const Upload *upload) {
    Arena arena = {0};
    Error error;
    int64_t applied = sql_number(
        store, sql(store, "SELECT applied FROM desks WHERE number = ?", "i", desk->number));
    EACH (parcel, upload->parcels) {
        if (parcel->number <= applied)
            continue;
        Relayed *relayed = record_unpack(&arena, &RELAYED_SCHEMA, parcel->relayed);
        const char *serial = arena_format(&arena, "D%d-%" PRId64, desk->number, parcel->number);
        if (relayed && record_validate(&RELAYED_SCHEMA, relayed, &error) &&
            text_equal(relayed->serial, serial))
            decide_parcel(store, &arena, parcel, relayed, desk);
        else
            store_fail(store, ERROR_INPUT, "command %s is malformed", serial);
        applied = parcel->number;
        arena_reset(&arena);
    }
    sql_run(store, sql(store, "UPDATE desks SET applied = ? WHERE number = ?", "li", applied,
                       desk->number));
    arena_finish(&arena);
}

static void check_history(Store *store, Arena *arena, const Upload *upload) {
    sqlite3_stmt *row = sql(store, "SELECT entry FROM journal WHERE seq = ?", "l", upload->after);
    bool shared = upload->after == 0;
    while (sql_row(store, row))
        shared = bytes_equal(upload->digest, digest_of(arena, column_bytes(arena, row, 0)));
    if (!shared)
        store_fail(store, ERROR_INPUT,
                   "this desk has entries that the centre does not: was the centre restored from a "
                   "backup?");
}

bool store_exchange(Store *store, Arena *arena, const Desk *desk, const Upload *upload,
                    Download *download, Error *error) {
    if (upload->parcels.count)
        begin_writing(store);
    else
        begin_reading(store);
    check_history(store, arena, upload);
    if (upload->parcels.count)
        take_parcels(store, desk, upload);
    *download =
        (Download){.head = sql_number(store, sql(store, "SELECT max(seq) FROM journal", ""))};
    size_t size = 0;
    sqlite3_stmt *rows = sql(
        store,
        "SELECT seq, nullif(account, ''), entry FROM journal WHERE seq > ? ORDER BY seq LIMIT ?",
        "li", upload->after, DOWNLOAD_ROWS_MAX);
    while (size < DOWNLOAD_BYTES_MAX && sql_row(store, rows)) {
        LIST_PUSH(arena, download->rows,
                  (JournalRow){sqlite3_column_int64(rows, 0), column_text(arena, rows, 1),
                               column_bytes(arena, rows, 2)});
        size += LIST_LAST(download->rows)->entry.size;
    }
    sqlite3_reset(rows);
    return end_transaction(store, error);
}
