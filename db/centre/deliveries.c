/* How far each notice in the outbox has got with each of its addresses. */
#include "db/centre/centre.h"
#include "db/store/internal.h"

bool store_delivery(Store *store, Arena *arena, const char *id, Delivery *delivery, Error *error) {
    *delivery = (Delivery){0};
    begin_reading(store);
    sqlite3_stmt *row =
        sql(store, "SELECT state, attempts, next_at, why FROM deliveries WHERE id = ?", "t", id);
    while (sql_row(store, row))
        *delivery =
            (Delivery){(DeliveryState)sqlite3_column_int(row, 0), sqlite3_column_int(row, 1),
                       sqlite3_column_int64(row, 2), column_text(arena, row, 3)};
    return end_transaction(store, error);
}

bool store_set_delivery(Store *store, const char *id, const Delivery *delivery, Error *error) {
    begin_writing(store);
    sql_run(store, sql(store, "REPLACE INTO deliveries VALUES (?, ?, ?, ?, ?)", "tiilt", id,
                       (int)delivery->state, delivery->attempts, delivery->next_at, delivery->why));
    return end_transaction(store, error);
}

bool store_forget_deliveries(Store *store, const char *notice, Error *error) {
    begin_writing(store);
    sql_run(store, sql(store, "DELETE FROM deliveries WHERE id > ?1 || '/' AND id < ?1 || '0'", "t",
                       notice));
    return end_transaction(store, error);
}

/* A lease that runs for over an hour was taken by a clock that was wrong. */
bool store_lease_outbox(Store *store, int64_t holder, int seconds, bool *held, Error *error) {
    begin_writing(store);
    *held = sql_number(
        store, sql(store,
                   "INSERT INTO deliveries VALUES ('', 0, ?1, ?2, NULL) ON CONFLICT DO UPDATE SET "
                   "attempts = ?1, next_at = ?2 WHERE attempts = ?1 OR next_at <= ?3 "
                   "OR next_at > ?3 + 3600 RETURNING 1",
                   "lll", holder, store_now(store) + seconds, store_now(store)));
    return end_transaction(store, error);
}
