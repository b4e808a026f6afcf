#pragma once

/* Finding a customer.
 *
 *   query.c  what is typed, as a query      payments.c  receipts and check numbers
 */

#include "db/store/store.h"

typedef struct {
    const char *number;
    const char *name;
    const char *address;
    const char *phone;
    Money balance;
} AccountRow;

typedef LIST(AccountRow) AccountRows;

/* Accounts with a word starting with each word of `query`, ignoring case and accents. "Avenue" and
 * "Ave" are one word. */
bool store_search(Store *store, Arena *arena, const char *query, int limit, AccountRows *rows,
                  Error *error);
/* The same, but each word may also be one letter out, or spelled as it sounds. */
bool store_search_near(Store *store, Arena *arena, const char *query, int limit, AccountRows *rows,
                       Error *error);
/* The next accounts in order of number; `after` is "" for the first. */
bool store_list(Store *store, Arena *arena, const char *after, int limit, AccountRows *rows,
                Error *error);

typedef struct {
    const char *account;
    const char *receipt;
    const char *check; /* NULL if it was found by its receipt */
    Date on;
    Money amount;
} FoundPayment;

typedef LIST(FoundPayment) FoundPayments;

/* The payments on the receipt with that number, and then those by a check with it, newest first.
 * The number may follow "check", "receipt" or "#". */
bool store_search_payments(Store *store, Arena *arena, const char *query, int limit,
                           FoundPayments *rows, Error *error);
