/* The cycles and their accounts. */
#include "db/accounts/internal.h"
#include "db/cycles/internal.h"

bool store_cycles(Store *store, Arena *arena, CycleRows *cycles, Error *error) {
    begin_reading(store);
    sqlite3_stmt *rows =
        sql(store,
            "SELECT ref, count(*) FROM facts WHERE kind = ? AND day = 0 AND user = "
            "'' AND ref <> '' GROUP BY ref ORDER BY length(ref), ref",
            "i", FACT_ROUTED);
    while (sql_row(store, rows))
        LIST_PUSH(arena, *cycles,
                  (CycleRow){column_text(arena, rows, 0), sqlite3_column_int(rows, 1)});
    int64_t all = sql_number(
        store, sql(store, "SELECT count(*) FROM accounts WHERE number NOT GLOB '@*'", ""));
    LIST_PUSH(arena, *cycles, (CycleRow){NULL, (int)all});
    return end_transaction(store, error);
}

static AccountNumbers numbers_of(Store *store, Arena *arena, sqlite3_stmt *rows) {
    AccountNumbers numbers = {0};
    while (sql_row(store, rows))
        LIST_PUSH(arena, numbers, column_text(arena, rows, 0));
    return numbers;
}

/* A fact's label is the route, its cents are the stop, and its day is when the account closed. */
AccountNumbers cycle_accounts_if_any(Store *store, Arena *arena, const char *cycle) {
    sqlite3_stmt *rows =
        cycle ? sql(store,
                    "SELECT number FROM facts JOIN accounts ON id = account WHERE kind = ? AND day "
                    "= 0 AND user = '' AND ref = ? ORDER BY length(label), label, cents, number",
                    "it", FACT_ROUTED, cycle)
              : sql(store,
                    "SELECT number FROM accounts LEFT JOIN facts ON account = id AND +kind = ? "
                    "WHERE number NOT GLOB '@*' ORDER BY length(ref), ref, length(label), label, "
                    "cents, number",
                    "i", FACT_ROUTED);
    return numbers_of(store, arena, rows);
}

AccountNumbers route_accounts(Store *store, Arena *arena, const char *cycle) {
    AccountNumbers open = cycle_accounts(store, arena, cycle);
    return !cycle ? open
                  : numbers_of(store, arena,
                               sql(store,
                                   "SELECT number FROM facts JOIN accounts ON id = account WHERE "
                                   "kind = ? AND "
                                   "ref = ? ORDER BY length(label), label, cents, number",
                                   "it", FACT_ROUTED, cycle));
}

AccountNumbers cycle_accounts(Store *store, Arena *arena, const char *cycle) {
    AccountNumbers numbers = cycle_accounts_if_any(store, arena, cycle);
    if (cycle && !numbers.count)
        store_fail(store, ERROR_INPUT, "no account is in cycle %.64s", cycle);
    return numbers;
}
