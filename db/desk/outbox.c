/* A desk's commands that have yet to reach the centre. */
#include "db/internal.h"

static const Relayed *column_relayed(Store *store, Arena *arena, sqlite3_stmt *row, int column,
                                     Command *command) {
    const Relayed *relayed =
        record_unpack(arena, &RELAYED_SCHEMA, column_bytes(arena, row, column));
    if (relayed && command_unpack(arena, relayed->command, command))
        return relayed;
    store_fail(store, ERROR_STORE, "%s: a pending command is damaged", store->path);
    return NULL;
}

/* Each is decided again over the centre's latest events, just as the centre will. */
const Account *with_pending(Store *store, Arena *arena, const Account *account) {
    sqlite3_stmt *rows = sql(store, "SELECT relayed FROM outbox WHERE account = ? ORDER BY number",
                             "t", account->number);
    /* All are read first, as a decision may look at another account with this same statement. */
    LIST(const Relayed *) waiting = {0};
    while (sql_row(store, rows)) {
        Command command;
        const Relayed *relayed = column_relayed(store, arena, rows, 0, &command);
        if (relayed && !command.type->centre_only)
            LIST_PUSH(arena, waiting, relayed);
    }
    EACH (next, waiting) {
        const Relayed *relayed = *next;
        Situation situation = {
            &store->catalog, account, date_latest(relayed->on, store->catalog.calendar),
            catalog_user(&store->catalog, relayed->by), .directory = &store->directory};
        Outcome outcome = decide_relayed(arena, situation, relayed, "this desk", NULL);
        Events events = {0};
        EACH (event, outcome.events) {
            event->pending = true;
            if (event->kind != EVENT_CONFLICT)
                LIST_PUSH(arena, events, *event);
        }
        account = account_extend(arena, account, events);
    }
    return account;
}

void outbox_add(Store *store, Arena *arena, const Session *session, const Situation *situation,
                const Command *command, const Outcome *outcome) {
    Relayed relayed = relay(arena, situation, command, outcome);
    Bytes bytes = record_pack(arena, &RELAYED_SCHEMA, &relayed);
    Bytes signature = {0};
    if (!store_is_training(store)) {
        uint8_t *made = arena_alloc(arena, crypto_sign_BYTES);
        crypto_sign_detached(made, NULL, bytes.data, bytes.size, session->secret_key);
        signature = (Bytes){made, crypto_sign_BYTES};
    }
    sql_run(store, sql(store, "INSERT INTO outbox VALUES (NULL, ?, ?, ?, ?, ?, ?, ?)", "tttilbb",
                       relayed.serial, command->id, text_or(relayed.account, ""), relayed.on.day,
                       store_now(store), bytes, signature));
}

const Relayed *outbox_find(Store *store, Arena *arena, const char *id, const char **account) {
    sqlite3_stmt *row =
        store_is_desk(store)
            ? sql(store, "SELECT relayed FROM outbox WHERE id = ?1 OR serial = ?1", "t", id)
            : NULL;
    if (!row || !sql_row(store, row))
        return NULL;
    Command command;
    const Relayed *relayed = column_relayed(store, arena, row, 0, &command);
    sqlite3_reset(row);
    *account = relayed ? relayed->account : NULL;
    return relayed;
}

bool store_outbox(Store *store, Arena *arena, const char *account, OutboxRows *rows, Error *error) {
    begin_reading(store);
    sqlite3_stmt *found = sql(
        store, "SELECT relayed, at FROM outbox WHERE ?1 IS NULL OR account = ?1 ORDER BY number",
        "t", account);
    while (sql_row(store, found)) {
        Command command;
        const Relayed *relayed = column_relayed(store, arena, found, 0, &command);
        if (relayed && command.type != &RECORD_LOOK)
            LIST_PUSH(arena, *rows,
                      (OutboxRow){relayed->serial, relayed->account, command.type->name, NULL,
                                  sqlite3_column_int64(found, 1)});
    }
    return end_transaction(store, error);
}

bool store_surprises(Store *store, Arena *arena, OutboxRows *rows, Error *error) {
    begin_reading(store);
    sqlite3_stmt *found = sql(
        store,
        "SELECT serial, nullif(account, ''), command, text, at FROM surprises ORDER BY rowid", "");
    while (sql_row(store, found))
        LIST_PUSH(arena, *rows,
                  (OutboxRow){column_text(arena, found, 0), column_text(arena, found, 1),
                              column_text(arena, found, 2), column_text(arena, found, 3),
                              sqlite3_column_int64(found, 4)});
    return end_transaction(store, error);
}

bool store_clear_surprises(Store *store, Error *error) {
    begin_writing(store);
    sql_run(store, sql(store, "DELETE FROM surprises", ""));
    return end_transaction(store, error);
}
