/* Commands from a copy of a desk's cache. A copy that knows it is one tags its serials. One that
 * does not, such as a cloned machine, shows itself by using a number again, and the centre then
 * tags whichever of its serials have been given before. */
#include <inttypes.h>
#include <string.h>

#include "db/accounts/internal.h"
#include "db/centre/internal.h"

bool copy_reuses_numbers(Store *store, Arena *arena, const Desk *desk, const Upload *upload,
                         int64_t applied) {
    EACH (parcel, upload->parcels) {
        if (parcel->number > applied)
            continue;
        sqlite3_stmt *row =
            sql(store, "SELECT seq, entry FROM command_ids JOIN journal USING (seq) WHERE id = ?",
                "t", arena_format(arena, "D%d-%" PRId64, desk->number, parcel->number));
        const Entry *entry = NULL;
        while (sql_row(store, row))
            entry = entry_unpack(store, arena, sqlite3_column_int64(row, 0),
                                 column_bytes(arena, row, 1));
        if (!entry || !bytes_equal(entry->parcel, store_digest(arena, parcel->relayed)))
            return true;
    }
    return false;
}

static bool was_given(Store *store, Arena *arena, const char *serial) {
    const char *account;
    const Entry *entry = journal_find(store, arena, serial, &account);
    return entry && text_equal(text_or(entry->given, entry->serial), serial);
}

/* A desk moves all of its waiting commands up by one amount, so they get the same tag. */
static const char *tag_for(Arena *arena, const Parcel *parcel, const Relayed *relayed) {
    Serial serial = {0};
    serial_parse(relayed->serial, &serial);
    const char *seed = arena_format(arena, "moved up by %" PRId64, parcel->number - serial.number);
    return serial_tag(arena, (Bytes){(const uint8_t *)seed, strlen(seed)});
}

/* Of a receipt or a drawer: the name that its own command ended up with. */
static const char *as_renamed(Store *store, Arena *arena, const char *serial, const char *tag) {
    const char *tagged = serial ? arena_format(arena, "%s%s", serial, tag) : NULL;
    return tagged && was_given(store, arena, tagged) ? tagged : serial;
}

void copy_rename(Store *store, Arena *arena, const Parcel *parcel, Relayed *relayed,
                 const char *serial) {
    const char *tag = tag_for(arena, parcel, relayed);
    Events facts = {0};
    events_unpack(arena, relayed->taken, &(Event){0}, &facts);
    EACH (event, facts) {
        if (event->kind == EVENT_RECEIPT) {
            Receipt *receipt = arena_copy(arena, event->receipt, sizeof *receipt);
            receipt->receipt = serial;
            event->receipt = receipt;
        }
        if (event->kind != EVENT_PAYMENT)
            continue;
        Payment *payment = arena_copy(arena, event->payment, sizeof *payment);
        event->payment = payment;
        payment->receipt = text_equal(payment->receipt, relayed->serial)
                               ? serial
                               : as_renamed(store, arena, payment->receipt, tag);
        payment->drawer = as_renamed(store, arena, payment->drawer, tag);
    }
    relayed->taken = events_pack(arena, facts);
    relayed->serial = serial;
}

/* Once for each tag; a copy that gave none is reported when it is first renumbered. */
static void report(Store *store, Arena *arena, const Desk *desk, const Relayed *relayed,
                   const char *tag) {
    const char *key = arena_format(arena, "copy of D%d%s", desk->number, tag);
    if (store_setting(store, arena, key))
        return;
    sql_run(store, sql(store, "INSERT INTO settings VALUES (?, ?)", "tt", key, relayed->serial));
    journal_ask_review(store, arena, NULL, relayed->by,
                       arena_format(arena,
                                    "Desk %s's cache has been copied, moved or put back from a "
                                    "copy, as %s shows. If two machines have it, sync the second, "
                                    "delete its cache, and invite it under a name of its own.",
                                    desk->name, relayed->serial));
}

bool copy_tell_apart(Store *store, Arena *arena, const Desk *desk, const Parcel *parcel,
                     Relayed *relayed) {
    Serial serial;
    if (!serial_parse(relayed->serial, &serial) ||
        (serial.number == parcel->number && !*serial.tag))
        return false;
    const char *unique = relayed->serial;
    while (was_given(store, arena, unique))
        unique = arena_format(arena, "%s%s", unique, tag_for(arena, parcel, relayed));
    copy_rename(store, arena, parcel, relayed, unique);
    report(store, arena, desk, relayed, serial.tag);
    return true;
}
