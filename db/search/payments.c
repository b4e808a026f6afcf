/* Finding a payment by its receipt or its check's number. */
#include <ctype.h>
#include <string.h>
#include <strings.h>

#include "db/accounts/accounts.h"
#include "db/indexing/indexing.h"
#include "db/search/search.h"
#include "db/store/internal.h"

/* What follows any label, in capitals as receipts are; NULL if it is not one word with a digit. */
static const char *number_in(Arena *arena, const char *query) {
    static const char *const LABELS[] = {"check", "receipt"};
    query += strspn(query, " ");
    for (int i = 0; i < COUNT_OF(LABELS); i++)
        if (strncasecmp(query, LABELS[i], strlen(LABELS[i])) == 0)
            query += strlen(LABELS[i]);
    query += strspn(query, " #");
    size_t length = strcspn(query, " ");
    char *number = arena_text(arena, query, length);
    for (char *at = number; *at; at++)
        *at = (char)toupper((unsigned char)*at);
    return !query[length + strspn(query + length, " ")] && strpbrk(number, "0123456789") ? number
                                                                                         : NULL;
}

bool store_search_payments(Store *store, Arena *arena, const char *query, int limit,
                           FoundPayments *rows, Error *error) {
    const char *number = number_in(arena, query);
    Event receipt;
    Error none;
    if (!number)
        return true;
    if (strchr(number, '-') && store_receipt(store, arena, number, &receipt, &none))
        EACH (share, receipt.receipt->shares)
            LIST_PUSH(arena, *rows,
                      (FoundPayment){share->account, number, NULL, receipt.on, share->amount});
    if (rows->count)
        return true;
    const char *check = check_number(arena, number);
    begin_reading(store);
    sqlite3_stmt *found =
        sql(store,
            "SELECT number, receipt, day, cents FROM check_numbers JOIN accounts ON id = account "
            "WHERE reference = ? ORDER BY day DESC LIMIT ?",
            "ti", check, limit);
    while (sql_row(store, found))
        LIST_PUSH(arena, *rows,
                  (FoundPayment){column_text(arena, found, 0),
                                 column_text(arena, found, 1),
                                 check,
                                 {sqlite3_column_int(found, 2)},
                                 {sqlite3_column_int64(found, 3)}});
    return end_transaction(store, error);
}
