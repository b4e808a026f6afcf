/* The facts table: keeping it, and what drawers and reports read from it. */
#include <string.h>

#include "db/accounts/accounts.h"
#include "db/accounts/derived.h"
#include "db/store/entries.h"

int64_t hash_facts(Arena *arena, Facts facts) {
    Buffer buffer = {.arena = arena};
    EACH (fact, facts) {
        const int64_t numbers[] = {fact->kind, fact->day.day, fact->amount.cents};
        const char *texts[] = {fact->user, fact->ref, fact->label};
        for (int i = 0; i < COUNT_OF(texts); i++) {
            pack_number(&buffer, (uint64_t)numbers[i]);
            buffer_append(&buffer, texts[i], strlen(texts[i]) + 1);
        }
    }
    return short_hash(arena, buffer_bytes(&buffer));
}

void delete_facts(Store *store, int64_t account, int below_place) {
    sql_run(store, sql(store, "DELETE FROM facts WHERE account = ? AND place < ?", "li", account,
                       below_place));
}

void write_facts(Store *store, int64_t account, Facts facts) {
    EACH (fact, facts)
        sql_run(store, sql(store, "INSERT INTO facts VALUES (?, ?, ?, ?, ?, ?, ?, ?)", "liiitttl",
                           account, fact->place, (int)fact->kind, fact->day.day, fact->user,
                           fact->ref, fact->label, fact->amount.cents));
}

Facts stored_facts(Store *store, Arena *arena, int64_t account) {
    Facts facts = {0};
    sqlite3_stmt *rows =
        sql(store,
            "SELECT kind, day, user, ref, label, cents FROM facts WHERE account = ? ORDER BY place",
            "l", account);
    while (sql_row(store, rows))
        LIST_PUSH(arena, facts,
                  (Fact){(FactKind)sqlite3_column_int(rows, 0),
                         {sqlite3_column_int(rows, 1)},
                         column_text(arena, rows, 2),
                         column_text(arena, rows, 3),
                         column_text(arena, rows, 4),
                         {sqlite3_column_int64(rows, 5)}});
    return facts;
}

const char *find_open_drawer(Directory *directory, Arena *arena, const char *name) {
    Store *store = (Store *)directory;
    return sql_string(store, arena,
                      sql(store,
                          "SELECT ref FROM facts JOIN accounts ON id = account WHERE kind = ?1 AND "
                          "day = 0 AND ?2 IN (number, ref)",
                          "it", FACT_OPEN_DRAWER, name));
}

Money find_cash_taken(Directory *directory, const char *drawer) {
    Store *store = (Store *)directory;
    return (Money){sql_number(store, sql(store,
                                         "SELECT sum(cents) FROM facts INDEXED BY facts_by_drawer "
                                         "WHERE kind = 1 AND ref = ? AND label = 'cash'",
                                         "t", drawer))};
}

const char *store_open_drawer(Store *store, Arena *arena, const char *user) {
    Error error;
    begin_reading(store);
    const char *drawer =
        find_open_drawer(&store->directory, arena, drawer_name(arena, store_place(store), user));
    return end_transaction(store, &error) ? drawer : NULL;
}

bool store_sums(Store *store, Arena *arena, FactKind kind, Date from, Date to, Sums *sums,
                Error *error) {
    begin_reading(store);
    sqlite3_stmt *rows = sql(store,
                             "SELECT day, user, ref, label, sum(cents), count(*) FROM facts WHERE "
                             "kind = ? AND day BETWEEN ? AND ? GROUP BY day, user, ref, label",
                             "iii", (int)kind, from.day, to.day);
    while (sql_row(store, rows))
        LIST_PUSH(arena, *sums,
                  (Sum){{kind,
                         {sqlite3_column_int(rows, 0)},
                         column_text(arena, rows, 1),
                         column_text(arena, rows, 2),
                         column_text(arena, rows, 3),
                         {sqlite3_column_int64(rows, 4)}},
                        sqlite3_column_int(rows, 5)});
    return end_transaction(store, error);
}

ActTally find_acts_of(Directory *directory, const char *user, Date since) {
    Store *store = (Store *)directory;
    ActTally tally = {0};
    sqlite3_stmt *rows = sql(store,
                             "SELECT ref, count(*), sum(cents) FROM facts WHERE kind = ? AND day "
                             ">= ? AND user = ? GROUP BY ref",
                             "iit", FACT_ACT, since.day, user);
    while (sql_row(store, rows)) {
        for (Effect effect = 1; effect <= EFFECT_LAST; effect++) {
            if (!text_equal((const char *)sqlite3_column_text(rows, 0),
                            choice_name(EFFECT_NAMES, effect)))
                continue;
            tally.count[effect] = sqlite3_column_int(rows, 1);
            tally.amount[effect] = (Money){sqlite3_column_int64(rows, 2)};
        }
    }
    return tally;
}
