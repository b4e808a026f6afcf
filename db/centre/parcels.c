/* One of a desk's commands at the centre. */
#include <inttypes.h>
#include <string.h>

#include "db/accounts/internal.h"
#include "db/centre/centre.h"
#include "db/centre/internal.h"
#include "db/deciding/internal.h"

/* A desk's date that is further behind than this is not believed. */
enum { DESK_CLOCK_DAYS_MAX = 366 };

static bool is_signed_by(const Parcel *parcel, const User *user) {
    return user && user->key.size == crypto_sign_PUBLICKEYBYTES &&
           (bytes_equal(parcel->signed_with, user->key) ||
            (parcel->signature.size == crypto_sign_BYTES &&
             crypto_sign_verify_detached(parcel->signature.data, parcel->relayed.data,
                                         parcel->relayed.size, user->key.data) == 0));
}

void store_verify_signatures(const Store *store, Arena *arena, Upload *upload) {
    if (store_is_training(store))
        return;
    EACH (parcel, upload->parcels) {
        const Relayed *relayed = record_unpack(arena, &RELAYED_SCHEMA, parcel->relayed);
        const User *user =
            relayed && relayed->by ? catalog_user(&store->catalog, relayed->by) : NULL;
        if (is_signed_by(parcel, user))
            parcel->signed_with =
                (Bytes){arena_copy(arena, user->key.data, user->key.size), user->key.size};
    }
}

static Date day_for(Store *store, Relayed *relayed) {
    Date today = store_is_training(store) ? date_latest(store->catalog.calendar, relayed->on)
                                          : store_today(store);
    if (days_between(relayed->on, today) > DESK_CLOCK_DAYS_MAX)
        relayed->on = today;
    return today;
}

/* What was done offline is reported on the day that it was done. The office's own accounts, such as
 * drawers, have no daily work to keep in order with, so their entries simply take that date. */
static void date_as_done(Arena *arena, Entry *entry, const Relayed *relayed, Situation situation,
                         Outcome *outcome) {
    if (!relayed->account || !outcome->events.count || !date_before(relayed->on, entry->on))
        return;
    *(is_customers(relayed->account) || outcome->sides.count ? &entry->done_on : &entry->on) =
        relayed->on;
    EACH (event, outcome->events) {
        event->on = entry->on;
        event->done_on = entry->done_on;
    }
    outcome->account = account_extend(arena, situation.account, outcome->events);
    if (outcome->standing)
        outcome->standing =
            standing_on(arena, situation.catalog, outcome->account, situation.today);
}

/* Returns whether the desk was told the same. */
static bool decide_parcel(Store *store, Arena *arena, const Parcel *parcel, Relayed *relayed,
                          const char *desk, Entry entry) {
    Situation situation = {.catalog = &store->catalog,
                           .today = day_for(store, relayed),
                           .directory = &store->directory};
    if (date_before(store->catalog.calendar, situation.today))
        advance_calendar(store, situation.today);
    situation.user = catalog_user(&store->catalog, relayed->by);
    situation.now = store_is_training(store) ? 0 : store_now(store);
    Command command = {0};
    bool understood = command_unpack(arena, relayed->command, &command);
    if (relayed->account)
        situation.account = (understood && command.type->resumes ? load_resumed : load_account)(
            store, arena, relayed->account);
    entry.on = situation.today;
    entry.by = relayed->by;
    entry.at = relayed->now ? relayed->now : entry.at;
    Outcome outcome = {.account = situation.account};
    const char *objection = NULL;
    if (!store_is_training(store) && !is_signed_by(parcel, situation.user))
        objection = "The command is not signed with its user's current key.";
    bool id_is_known = understood && find_first_reply(store, arena, &command, &outcome.reply);
    if (id_is_known && !outcome.reply.repeated)
        objection = reply_reason(&outcome.reply)->text;
    if (!outcome.reply.repeated)
        outcome = decide_relayed(arena, situation, relayed, desk, objection);
    if (account_lacked_history(situation.account)) {
        situation.account = load_account(store, arena, relayed->account);
        outcome = decide_relayed(arena, situation, relayed, desk, objection);
    }
    if (command.id && !id_is_known) {
        entry.id = command.id;
        entry.digest = store_digest(arena, relayed->command);
    }
    entry.reply = reply_pack(arena, &outcome.reply);
    date_as_done(arena, &entry, relayed, situation, &outcome);
    journal_append(store, arena, entry, &outcome);
    Reply told;
    return reply_unpack(arena, relayed->told, &told) && reply_agrees(arena, &told, &outcome.reply);
}

/* Only a command under another number than it was signed with could have been decided before. */
static bool is_replayed(Store *store, Arena *arena, const Relayed *relayed, const Entry *entry) {
    if (text_equal(relayed->serial, entry->serial))
        return false;
    bool replayed = false;
    sqlite3_stmt *rows =
        sql(store, "SELECT seq, entry FROM journal WHERE account = ? AND " IN_ANY_VOLUME, "t",
            text_or(relayed->account, ""));
    while (sql_row(store, rows)) {
        const Entry *earlier =
            entry_unpack(store, arena, sqlite3_column_int64(rows, 0), column_bytes(arena, rows, 1));
        replayed |= earlier && bytes_equal(earlier->parcel, entry->parcel);
    }
    return replayed;
}

/* Every parcel gets an entry, whatever is decided, as that is how its desk learns of it. */
void parcel_take(Store *store, Arena *arena, const Desk *desk, const Parcel *parcel,
                 Download *download) {
    const char *place = arena_format(arena, "D%d-", desk->number);
    Entry entry = {.on = store->catalog.calendar,
                   .serial = arena_format(arena, "%s%" PRId64, place, parcel->number),
                   .at = store_now(store),
                   .parcel = store_digest(arena, parcel->relayed)};
    Relayed *relayed = record_unpack(arena, &RELAYED_SCHEMA, parcel->relayed);
    Error error;
    const char *fault = !relayed || !record_validate(&RELAYED_SCHEMA, relayed, &error)
                            ? "The command is malformed, or from a later release."
                        : strncmp(relayed->serial, place, strlen(place)) != 0
                            ? "The command was made at another desk."
                        : is_replayed(store, arena, relayed, &entry)
                            ? "The center has had this command before."
                            : NULL;
    if (fault) {
        Reply reply = reply_invalid(arena, "not-accepted", fault);
        entry.reply = reply_pack(arena, &reply);
        journal_append(store, arena, entry, &(Outcome){0});
        download->differed++;
        return;
    }
    bool is_copy = copy_tell_apart(store, arena, desk, parcel, relayed);
    download->copied += is_copy;
    entry.given = is_copy ? relayed->serial : NULL;
    if (!held_keep(store, arena, desk, parcel, relayed)) {
        download->differed += !decide_parcel(store, arena, parcel, relayed, desk->name, entry);
        return;
    }
    entry.reply = relayed->told;
    journal_write(store, arena, entry, text_or(relayed->account, ""), (Events){0});
    download->held++;
}

void parcel_resume(Store *store, Arena *arena, const char *desk, const Parcel *parcel,
                   const char *serial, Download *download) {
    Relayed *relayed = record_unpack(arena, &RELAYED_SCHEMA, parcel->relayed);
    Entry entry = {
        .at = store_now(store), .parcel = store_digest(arena, parcel->relayed), .given = serial};
    if (!relayed) {
        store_fail(store, ERROR_STORE, "the held command %s is damaged", serial);
        return;
    }
    copy_rename(store, arena, parcel, relayed, serial);
    download->differed += !decide_parcel(store, arena, parcel, relayed, desk, entry);
}
