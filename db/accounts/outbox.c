/* A desk's commands that have yet to reach the centre. */
#include "db/accounts/accounts.h"
#include "db/accounts/internal.h"

static const Relayed *column_relayed(Store *store, Arena *arena, sqlite3_stmt *row, int column,
                                     Command *command) {
    const Relayed *relayed =
        record_unpack(arena, &RELAYED_SCHEMA, column_bytes(arena, row, column));
    if (relayed && command_unpack(arena, relayed->command, command))
        return relayed;
    store_fail(store, ERROR_STORE, "%s: a pending command is damaged", store->path);
    return NULL;
}

typedef struct {
    int64_t number;
    const Relayed *relayed;
    const Outcome *outcome; /* once it has been decided again */
} Waiting;

/* A pending command may look at other accounts, and must see on them only the commands before it.
 * Each is decided once, however many accounts it reaches. */
typedef struct Redeciding {
    int64_t before;
    LIST(Waiting) decided;
} Redeciding;

/* `account` is the command's own as it then was, or NULL if that has to be loaded. */
static const Outcome *decide_again(Store *store, Arena *arena, Waiting waiting,
                                   const Account *account) {
    Redeciding *redeciding = store->redeciding;
    EACH (known, redeciding->decided)
        if (known->number == waiting.number)
            return known->outcome;
    const Relayed *relayed = waiting.relayed;
    int64_t before = redeciding->before;
    redeciding->before = waiting.number;
    Situation situation = {
        &store->catalog, account ? account : load_account(store, arena, relayed->account),
        date_latest(relayed->on, store->catalog.calendar),
        catalog_user(&store->catalog, relayed->by), .directory = &store->directory};
    Outcome outcome = decide_relayed(arena, situation, relayed, "this desk", NULL);
    redeciding->before = before;
    waiting.outcome = arena_copy(arena, &outcome, sizeof outcome);
    LIST_PUSH(arena, redeciding->decided, waiting);
    return waiting.outcome;
}

static Events pending_events(Arena *arena, const Outcome *outcome, const char *number) {
    EACH (side, outcome->sides)
        if (text_equal((*side)->account->number, number))
            return pending_events(arena, *side, number);
    Events events = {0};
    EACH (event, outcome->events) {
        event->pending = true;
        if (event->kind != EVENT_CONFLICT && text_equal(outcome->account->number, number))
            LIST_PUSH(arena, events, *event);
    }
    return events;
}

/* Each is decided again over the centre's latest events, just as the centre will. */
const Account *with_pending(Store *store, Arena *arena, const Account *account) {
    Redeciding outermost = {INT64_MAX};
    Redeciding *outer = store->redeciding;
    store->redeciding = outer ? outer : &outermost;
    sqlite3_stmt *rows =
        sql(store,
            "SELECT number, relayed FROM outbox WHERE account = ?1 AND number < ?2 UNION ALL "
            "SELECT number, relayed FROM outbox_sides CROSS JOIN outbox USING (serial) WHERE "
            "outbox_sides.account = ?1 AND number < ?2 ORDER BY 1",
            "tl", account->number, store->redeciding->before);
    /* All are read first, as a decision may look at another account with this same statement. */
    LIST(Waiting) waiting = {0};
    while (sql_row(store, rows)) {
        Command command;
        const Relayed *relayed = column_relayed(store, arena, rows, 1, &command);
        if (relayed && !command.type->centre_only)
            LIST_PUSH(arena, waiting, (Waiting){sqlite3_column_int64(rows, 0), relayed});
    }
    EACH (next, waiting) {
        bool is_own = text_equal(next->relayed->account, account->number);
        const Outcome *outcome = decide_again(store, arena, *next, is_own ? account : NULL);
        const Account *after =
            account_extend(arena, account, pending_events(arena, outcome, account->number));
        account = after ? after : account;
    }
    store->redeciding = outer;
    return account;
}

void mark_pending_stale(Store *store) {
    sql_script(store,
               "INSERT OR IGNORE INTO stale SELECT account FROM outbox WHERE account > '' UNION "
               "SELECT outbox_sides.account FROM outbox JOIN outbox_sides USING (serial)");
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
    EACH (side, outcome->sides)
        sql_run(store, sql(store, "INSERT OR IGNORE INTO outbox_sides VALUES (?, ?)", "tt",
                           (*side)->account->number, relayed.serial));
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
