/* After a restore, desks send their commands again in whatever order they happen to sync. One that
 * came after another desk's on the same account waits here for that, so that the account ends as it
 * was. desk/lost.c is the desk's side. */
#include "db/accounts/internal.h"
#include "db/centre/centre.h"
#include "db/centre/internal.h"

enum { HELD_DAYS_MAX = 3 };

/* A desk that the backup does not know may yet join again. One that is revoked sends nothing. */
static bool has_come(Store *store, ParcelName name) {
    return sql_number(store,
                      sql(store, "SELECT applied >= ? OR revoked FROM desks WHERE number = ?", "ll",
                          name.number, name.desk));
}

/* `lost_seq` is 0 in a command that no restore has touched. */
static bool must_wait(Store *store, const Parcel *parcel, const char *account) {
    EACH (name, parcel->after)
        if (!has_come(store, *name))
            return true;
    return sql_number(
        store,
        sql(store, "SELECT EXISTS (SELECT 1 FROM held WHERE account IN ('', ?) AND lost_seq < ?)",
            "tl", account, parcel->lost_seq));
}

/* Money that was taken posts at once, if there is an account to post it to. */
static bool may_wait(Store *store, Arena *arena, const Relayed *relayed, const Command *command) {
    if (!relayed->taken.size)
        return !command_is_remark(command);
    return relayed->account && is_customers(relayed->account) &&
           !load_resumed(store, arena, relayed->account)->opened;
}

/* A desk of format 1 says nothing of the order, but its command may name another desk's. */
static void add_named(Store *store, Arena *arena, const Desk *desk, const Command *command,
                      Parcel *parcel) {
    Serial named;
    if (!serial_parse(text_or(command_follows(arena, command), ""), &named) || !named.desk ||
        named.desk == desk->number)
        return;
    LIST_PUSH(arena, parcel->after, (ParcelName){named.desk, named.number});
    parcel->lost_seq = store->head;
}

bool held_keep(Store *store, Arena *arena, const Desk *desk, const Parcel *parcel,
               const Relayed *relayed) {
    const char *account = text_or(relayed->account, "");
    Parcel kept = *parcel;
    Command command;
    if ((!kept.lost_seq && !*store->catalog.era) ||
        !command_unpack(arena, relayed->command, &command))
        return false;
    if (!kept.lost_seq && !relayed->named)
        add_named(store, arena, desk, &command, &kept);
    if (!kept.lost_seq || !must_wait(store, &kept, account) ||
        !may_wait(store, arena, relayed, &command))
        return false;
    sql_run(store, sql(store, "INSERT INTO held VALUES (?, ?, ?, ?, ?, ?)", "titlib",
                       relayed->serial, desk->number, account, kept.lost_seq,
                       store_today(store).day, record_pack(arena, &PARCEL_SCHEMA, &kept)));
    return true;
}

/* A calendar that was taken back must not make the wait any longer. */
static bool has_waited_too_long(Store *store, Date since) {
    int days = days_between(since, store_today(store));
    return days >= HELD_DAYS_MAX || days < 0;
}

static void release_if_ready(Store *store, Arena *arena, const char *serial, Download *download) {
    sqlite3_stmt *row = sql(store,
                            "SELECT name, account, since, parcel FROM held JOIN desks ON number = "
                            "desk WHERE serial = ?",
                            "t", serial);
    if (!sql_row(store, row))
        return;
    const char *desk = column_text(arena, row, 0);
    const char *account = column_text(arena, row, 1);
    Date since = {sqlite3_column_int(row, 2)};
    const Parcel *parcel = record_unpack(arena, &PARCEL_SCHEMA, column_bytes(arena, row, 3));
    sqlite3_reset(row);
    if (!parcel) {
        store_fail(store, ERROR_STORE, "the held command %s is damaged", serial);
    } else if (has_waited_too_long(store, since) || !must_wait(store, parcel, account)) {
        sql_run(store, sql(store, "DELETE FROM held WHERE serial = ?", "t", serial));
        parcel_resume(store, arena, desk, parcel, serial, download);
    }
}

void held_release(Store *store, Download *download) {
    Arena list = {0};
    Arena arena = {0};
    LIST(const char *) serials = {0};
    sqlite3_stmt *rows =
        sql(store, "SELECT serial FROM held ORDER BY lost_seq, desk, length(serial), serial", "");
    while (sql_row(store, rows))
        LIST_PUSH(&list, serials, column_text(&list, rows, 0));
    EACH (serial, serials) {
        release_if_ready(store, &arena, *serial, download);
        arena_reset(&arena);
    }
    arena_finish(&arena);
    arena_finish(&list);
}

bool store_release_held(Store *store, Error *error) {
    begin_reading(store);
    bool any = sql_number(store, sql(store, "SELECT EXISTS (SELECT 1 FROM held)", ""));
    if (!end_transaction(store, error))
        return false;
    if (!any)
        return true;
    begin_writing(store);
    held_release(store, &(Download){0});
    return end_transaction(store, error);
}
