/* The index behind core/registers. */
#include "db/accounts/derived.h"
#include "db/accounts/internal.h"
#include "formats/formats.h"

static uint64_t key_hash(const char *key) {
    return hash_with_text(HASH_START, key);
}

static bool is_in_outbox(Store *store, const char *number) {
    return store_is_desk(store) &&
           sql_number(store, sql(store,
                                 "SELECT 1 FROM outbox WHERE account = ?1 UNION ALL SELECT 1 FROM "
                                 "outbox_sides CROSS JOIN outbox USING (serial) WHERE "
                                 "outbox_sides.account = ?1 LIMIT 1",
                                 "t", number));
}

/* One of an account's rows in `filings`. */
typedef struct {
    uint64_t key;
    uint64_t day;
} Filed;

static bool next_filed(Bytes *rest, Filed *filed) {
    return unpack_number(rest, &filed->key) && unpack_number(rest, &filed->day);
}

static void add_filed(Buffer *list, Filed filed) {
    pack_number(list, filed.key);
    pack_number(list, filed.day);
}

static bool has_filed(Bytes list, Filed wanted) {
    for (Filed filed; next_filed(&list, &filed);)
        if (filed.key == wanted.key && filed.day == wanted.day)
            return true;
    return false;
}

static Buffer list_filings(Arena *arena, const Account *account) {
    Buffer list = {.arena = arena};
    Filings filings = account_filings(arena, account);
    EACH (filing, filings)
        add_filed(&list, (Filed){key_hash(filing->key), (uint64_t)filing->day.day});
    return list;
}

static void insert_filings(Store *store, const char *number, Bytes list) {
    for (Filed filed; next_filed(&list, &filed);)
        sql_run(store, sql(store, "INSERT OR IGNORE INTO filings VALUES (?, ?, ?)", "llt",
                           (int64_t)filed.key, (int64_t)filed.day, number));
}

Bytes file_account(Store *store, Arena *arena, const Account *account) {
    Buffer list = list_filings(arena, account);
    insert_filings(store, account->number, buffer_bytes(&list));
    return buffer_bytes(&list);
}

/* A desk decides its pending commands again whenever it shows them, and they must find what they
 * found at first. So an account stays under its old keys until the center has answered. */
void refile_account(Store *store, Arena *arena, const Account *account, int64_t id) {
    Bytes was =
        sql_bytes(store, arena, sql(store, "SELECT filed FROM accounts WHERE id = ?", "l", id));
    Buffer list = list_filings(arena, account);
    if (bytes_equal(was, buffer_bytes(&list)))
        return;
    insert_filings(store, account->number, buffer_bytes(&list));
    bool keeps_old = account->events.count && is_in_outbox(store, account->number);
    for (Filed filed; next_filed(&was, &filed);) {
        if (has_filed(buffer_bytes(&list), filed))
            continue;
        if (keeps_old)
            add_filed(&list, filed);
        else
            sql_run(store,
                    sql(store, "DELETE FROM filings WHERE key = ? AND day = ? AND account = ?",
                        "llt", (int64_t)filed.key, (int64_t)filed.day, account->number));
    }
    sql_run(store, sql(store, "UPDATE accounts SET filed = ? WHERE id = ?", "bl",
                       buffer_bytes(&list), id));
}

AccountNames column_names(Store *store, Arena *arena, sqlite3_stmt *rows) {
    AccountNames names = {0};
    while (sql_row(store, rows))
        LIST_PUSH(arena, names, (AccountName){column_text(arena, rows, 0)});
    return names;
}

AccountNames find_filed_under(Directory *directory, Arena *arena, const char *key, int limit) {
    Store *store = (Store *)directory;
    return column_names(
        store, arena,
        sql(store, "SELECT account FROM filings WHERE key = ? ORDER BY day, account LIMIT ?", "li",
            (int64_t)key_hash(key), limit));
}

const char *find_account_of(Directory *directory, Arena *arena, const char *id) {
    Store *store = (Store *)directory;
    const char *account = NULL;
    if (!journal_find(store, arena, id, &account))
        outbox_find(store, arena, id, &account);
    return account;
}
