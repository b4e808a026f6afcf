/* The table of checks' numbers. */
#include <string.h>

#include "db/indexing/indexing.h"
#include "db/store/internal.h"

const char *check_number(Arena *arena, const char *reference) {
    const char *plain = search_squeeze(arena, search_fold(arena, reference));
    const char *digits = plain + strcspn(plain, "0123456789");
    return *digits ? digits + strspn(digits, "0") : plain;
}

void learn_check_number(Store *store, Arena *arena, int64_t account, const Event *event) {
    const Payment *payment = event->payment;
    if (!payment->reference || payment->method == METHOD_CARD || payment->method == METHOD_CASH)
        return;
    sql_run(store, sql(store,
                       store->indexing_in_bulk
                           ? "INSERT INTO unsorted_checks VALUES (?, ?, ?, ?, ?)"
                           : "INSERT OR IGNORE INTO check_numbers VALUES (?, ?, ?, ?, ?)",
                       "tiltl", check_number(arena, payment->reference),
                       date_or(payment->paid_on, event->on).day, account,
                       text_or(payment->receipt, ""), payment->amount.cents));
}

void sort_check_numbers(Store *store) {
    if (sql_number(store, sql(store, "SELECT EXISTS (SELECT 1 FROM unsorted_checks)", "")))
        sql_script(store, "INSERT OR IGNORE INTO check_numbers SELECT * FROM unsorted_checks ORDER "
                          "BY 1, 2, 3, 4; DELETE FROM unsorted_checks");
}
