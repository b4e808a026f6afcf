/* The index behind core/registers, and numbers for new accounts. */
#include <ctype.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "db/accounts/derived.h"
#include "db/accounts/internal.h"
#include "formats/formats.h"

/* A centre goes on from its highest number of up to nine digits. Desk 2 gives 9002000001 and on. */
enum { FIRST_NUMBER = 1000, CENTRE_DIGITS_MAX = 9, DESK_BLOCKS_FROM = 9000, DESK_BLOCK = 1000000 };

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
        add_filed(&list,
                  (Filed){hash_with_text(HASH_START, filing->key), (uint64_t)filing->day.day});
    return list;
}

static void insert_filings(Store *store, const char *number, Bytes list) {
    for (Filed filed; next_filed(&list, &filed);)
        sql_run(store, sql(store, "INSERT OR IGNORE INTO filings VALUES (?, ?, ?)", "llt",
                           (int64_t)filed.key, (int64_t)filed.day, number));
}

/* As the table `numbering` has it; 0 if the center would give no such number. */
static int64_t place_in_numbering(const char *number) {
    int64_t place = 1;
    for (int i = 0; number[i]; i++) {
        if (i == CENTRE_DIGITS_MAX || !isdigit((unsigned char)number[i]))
            return 0;
        place = place * 10 + (number[i] - '0');
    }
    return place;
}

Bytes file_account(Store *store, Arena *arena, const Account *account) {
    int64_t place = place_in_numbering(account->number);
    store->highest_new = place > store->highest_new ? place : store->highest_new;
    Buffer list = list_filings(arena, account);
    insert_filings(store, account->number, buffer_bytes(&list));
    return buffer_bytes(&list);
}

/* A desk decides its pending commands again whenever it shows them, and they must find what they
 * found at first. So an account stays under its old keys until the center has answered. */
void refile_account(Store *store, Arena *arena, const Account *account, int64_t id) {
    sqlite3_stmt *row = sql(store, "SELECT filed FROM accounts WHERE id = ?", "l", id);
    Bytes was = sql_row(store, row) ? column_bytes(arena, row, 0) : (Bytes){0};
    sqlite3_reset(row);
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
            (int64_t)hash_with_text(HASH_START, key), limit));
}

static const char *highest_at_centre(Store *store, Arena *arena) {
    index_new_accounts(store);
    const char *highest = sql_string(
        store, arena, sql(store, "SELECT substr(highest, 2) FROM numbering WHERE highest", ""));
    return text_or(highest, arena_format(arena, "%d", FIRST_NUMBER));
}

/* A number that the centre refused has been told to a customer all the same. */
static const char *highest_at_desk(Store *store, Arena *arena) {
    int64_t base = (int64_t)(DESK_BLOCKS_FROM + store->desk_number) * DESK_BLOCK;
    const char *first = arena_format(arena, "%" PRId64, base);
    const char *highest = sql_string(
        store, arena,
        sql(store,
            "SELECT max(given) FROM (SELECT number AS given FROM accounts WHERE number > ?1 AND "
            "number < ?2 UNION ALL SELECT account FROM outbox_sides WHERE account > ?1 AND account "
            "< ?2 UNION ALL SELECT account FROM stale WHERE account > ?1 AND account < ?2) WHERE "
            "length(CAST(given AS INTEGER)) = length(?1)",
            "tt", first, arena_format(arena, "%" PRId64, base + DESK_BLOCK - 1)));
    return text_or(highest, first);
}

/* As with serials, a restored centre and a copied cache add their tag. */
const char *find_next_number(Directory *directory, Arena *arena, const char *after) {
    Store *store = (Store *)directory;
    bool is_desk = store_is_desk(store);
    const char *tag =
        is_desk ? text_or(store_setting(store, arena, "copy-tag"), "") : store->catalog.era;
    const char *last =
        after ? after : (is_desk ? highest_at_desk : highest_at_centre)(store, arena);
    int width = (int)strspn(last, "0123456789");
    for (int64_t next = strtoll(last, NULL, 10) + 1;; next++) {
        const char *number = arena_format(arena, "%0*" PRId64 "%s", width, next, tag);
        if (!sql_number(store, sql(store, "SELECT 1 FROM accounts WHERE number = ?", "t", number)))
            return number;
    }
}

const char *find_account_of(Directory *directory, Arena *arena, const char *id) {
    Store *store = (Store *)directory;
    const char *account = NULL;
    if (!journal_find(store, arena, id, &account))
        outbox_find(store, arena, id, &account);
    return account;
}
