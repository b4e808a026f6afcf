/* A centre's desks: inviting, admitting and revoking them. */
#include "db/centre/centre.h"
#include "db/store/internal.h"

enum { INVITATION_SECONDS = 7 * 24 * 3600 };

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

/* A desk that joins again keeps its number, so that its receipts and its count of commands stand.
 * The number must be free, or have been that of a desk with the invitation's name. */
static void keep_number(Store *store, Bytes credential, int invited, int number) {
    if (sql_number(store, sql(store,
                              "SELECT count(*) FROM desks WHERE number = ? AND name <> (SELECT "
                              "name FROM desks WHERE number = ?)",
                              "ii", number, invited)))
        store_fail(store, ERROR_DENIED,
                   "desk number %d is another's: invite this desk under its old name", number);
    sql_run(store, sql(store, "UPDATE desks SET credential = NULL, revoked = 1 WHERE number = ?",
                       "i", invited));
    sql_run(store, sql(store,
                       "INSERT INTO desks (number, name, invitation, expires, credential) SELECT "
                       "?1, name, randomblob(32), 0, ?2 FROM desks WHERE number = ?3 ON CONFLICT "
                       "(number) DO UPDATE SET credential = ?2, revoked = 0",
                       "ibi", number, credential, invited));
}

bool store_admit(Store *store, Arena *arena, Bytes code, Bytes credential, int number, Desk *desk,
                 Error *error) {
    uint8_t code_hash[crypto_generichash_BYTES];
    uint8_t credential_hash[crypto_generichash_BYTES];
    Bytes hashed = hash_secret(credential, credential_hash);
    begin_writing(store);
    int invited = (int)sql_number(
        store, sql(store,
                   "UPDATE desks SET credential = ? WHERE invitation = ? AND credential IS NULL "
                   "AND expires > ? AND NOT revoked RETURNING number",
                   "bbl", hashed, hash_secret(code, code_hash), store_now(store)));
    /* A join that was cut off comes again with the credential that it has been given. */
    if (!invited && !sql_number(store, sql(store, "SELECT count(*) FROM desks WHERE credential = ?",
                                           "b", hashed)))
        store_fail(store, ERROR_DENIED, "this invitation is unknown, used or expired");
    if (invited && number && number != invited)
        keep_number(store, hashed, invited, number);
    return end_transaction(store, error) && store_identify(store, arena, credential, desk, error);
}

bool store_revoke(Store *store, const char *name, Error *error) {
    begin_writing(store);
    sql_run(store, sql(store, "UPDATE desks SET revoked = 1 WHERE name = ?", "t", name));
    bool found = sqlite3_changes(store->db) > 0;
    return end_transaction(store, error) &&
           (found || FAIL(error, ERROR_INPUT, "there is no desk %s", name));
}

bool store_desks(Store *store, Arena *arena, Desks *desks, Error *error) {
    begin_reading(store);
    sqlite3_stmt *rows =
        sql(store,
            "SELECT number, name, applied, CASE WHEN revoked THEN 'revoked' WHEN credential IS NOT "
            "NULL THEN 'joined' WHEN expires > ? THEN 'invited' ELSE 'expired' END, format, "
            "(SELECT count(*) FROM held WHERE desk = number) FROM desks "
            "WHERE credential IS NOT NULL OR NOT revoked",
            "l", store_now(store));
    while (sql_row(store, rows))
        LIST_PUSH(arena, *desks,
                  (Desk){sqlite3_column_int(rows, 0), column_text(arena, rows, 1),
                         sqlite3_column_int64(rows, 2), column_text(arena, rows, 3),
                         sqlite3_column_int(rows, 4), sqlite3_column_int(rows, 5)});
    return end_transaction(store, error);
}
