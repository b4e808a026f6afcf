/* The index behind core/registers, and numbers for new accounts. */
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "db/accounts/derived.h"
#include "db/accounts/internal.h"

/* A centre goes on from its highest number of up to nine digits. Desk 2 gives 9002000001 and on. */
enum { FIRST_NUMBER = 1000, CENTRE_DIGITS_MAX = 9, DESK_BLOCKS_FROM = 9000, DESK_BLOCK = 1000000 };

static int64_t key_hash(Arena *arena, const char *key) {
    return short_hash(arena, (Bytes){(const uint8_t *)key, strlen(key)});
}

static bool is_in_outbox(Store *store, const char *number) {
    return store_is_desk(store) &&
           sql_number(store, sql(store,
                                 "SELECT 1 FROM outbox WHERE account = ?1 UNION ALL SELECT 1 FROM "
                                 "outbox_sides CROSS JOIN outbox USING (serial) WHERE "
                                 "outbox_sides.account = ?1 LIMIT 1",
                                 "t", number));
}

/* A desk decides its pending commands again whenever it shows them, and they must find what they
 * found at first. So an account stays under its old keys until the center has answered. */
void write_filings(Store *store, Arena *arena, const Account *account, bool is_new) {
    Filings filings = account_filings(arena, account);
    if ((!is_new || store_is_desk(store)) && !is_in_outbox(store, account->number))
        sql_run(store, sql(store, "DELETE FROM filings WHERE account = ?", "t", account->number));
    EACH (filing, filings)
        sql_run(store, sql(store, "INSERT OR IGNORE INTO filings VALUES (?, ?, ?)", "lit",
                           key_hash(arena, filing->key), filing->day.day, account->number));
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
            key_hash(arena, key), limit));
}

static const char *highest_at_centre(Store *store, Arena *arena) {
    const char *highest =
        sql_string(store, arena,
                   sql(store,
                       "SELECT number FROM accounts WHERE number NOT GLOB '*[^0-9]*' AND "
                       "length(number) <= ? ORDER BY length(number) DESC, number DESC LIMIT 1",
                       "i", CENTRE_DIGITS_MAX));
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
