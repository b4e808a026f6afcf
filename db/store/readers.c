/* Which desks still read an earlier format, and keeping the journal to what they can read.
 *
 * The setting `journal-format` is the format that it takes to read every entry; unset, the first.
 * Once that is the latest, no older desk can sync, and there is nothing more to keep to. */
#include <string.h>

#include "db/store/entries.h"

enum { DESKS_NAMED_MAX = 10 };

static Readers centres_readers(Store *store, Arena *arena) {
    Readers readers = {0};
    int least = store->journal_format;
    int count = 0;
    if (least == FORMAT_LATEST)
        return readers;
    sqlite3_stmt *rows = sql(store,
                             "SELECT format, name FROM desks WHERE credential IS NOT NULL AND NOT "
                             "revoked AND format >= ? AND format < ? ORDER BY format, number",
                             "ii", least, FORMAT_LATEST);
    while (sql_row(store, rows)) {
        const char *name = column_text(arena, rows, 1);
        if (++count == 1)
            readers = (Readers){sqlite3_column_int(rows, 0), name};
        else if (count <= DESKS_NAMED_MAX)
            readers.desks = arena_format(arena, "%s, %s", readers.desks, name);
    }
    if (count > DESKS_NAMED_MAX)
        readers.desks = arena_format(arena, "%s, and %d more that `meterdesk desks` lists",
                                     readers.desks, count - DESKS_NAMED_MAX);
    return readers;
}

/* As its centre last told it, so that it refuses at once what the centre would. */
static Readers desks_readers(Store *store, Arena *arena) {
    int format = (int)sql_number(
        store, sql(store, "SELECT value FROM settings WHERE name = 'readers-format'", ""));
    return (Readers){format, format ? store_setting(store, arena, "readers-desks") : NULL};
}

bool same_readers(Readers a, Readers b) {
    return a.format == b.format && text_equal(a.desks, b.desks);
}

void readers_load(Store *store) {
    Arena arena = {0};
    int64_t format = sql_number(
        store, sql(store, "SELECT value FROM settings WHERE name = 'journal-format'", ""));
    store->journal_format = format ? (int)format : FORMAT_FIRST;
    Readers now = (store_is_desk(store) ? desks_readers : centres_readers)(store, &arena);
    if (!same_readers(now, store->catalog.readers))
        store->catalog.readers = (Readers){now.format, arena_string(&store->arena, now.desks)};
    arena_finish(&arena);
}

/* The entry that a reader of the narrowing's format could be given. */
static Entry narrow_entry(Store *store, Narrowing *narrowing, Entry entry, Events events) {
    entry = *(Entry *)record_narrow(narrowing, &ENTRY_SCHEMA, &entry);
    entry.events =
        events_pack(narrowing->arena, gate_narrow_events(narrowing, &store->catalog, events));
    entry.reply = gate_narrow_packed_reply(narrowing, entry.reply);
    return entry;
}

bool readers_fit(Store *store, Arena *arena, Entry *entry, Events events) {
    int oldest = store->catalog.readers.format;
    Narrowing narrowing = gate_narrowing(arena, oldest ? oldest : store->journal_format);
    if (narrowing.format == FORMAT_LATEST)
        return false;
    Entry narrow = narrow_entry(store, &narrowing, *entry, events);
    if (!oldest && narrowing.changed) {
        store->journal_format = FORMAT_LATEST;
        sql_run(store, sql(store, "REPLACE INTO settings VALUES ('journal-format', ?)", "i",
                           FORMAT_LATEST));
    }
    if (!oldest)
        return false;
    /* What a desk has witnessed is kept as far as it can be, whatever else was refused. */
    if (narrowing.lacking && !entry->parcel.size)
        store_fail(store, ERROR_INPUT,
                   "this needs %s, which desks of the earlier release cannot read. First upgrade "
                   "or revoke: %s",
                   narrowing.lacking, store->catalog.readers.desks);
    bool differs = !bytes_equal(narrow.events, entry->events);
    *entry = narrow;
    return differs;
}
