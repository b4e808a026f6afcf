/* Entries, and the hash chain over them. */
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "db/store/entries.h"

enum { VOLUME_DAYS = 91 };

static const Schema SIDE_SCHEMA =
    SCHEMA_OF(Side, FIELD(Side, account, .traits = REQUIRED), FIELD(Side, events));

const Schema ENTRY_SCHEMA =
    SCHEMA_OF(Entry, FIELD(Entry, on), FIELD(Entry, by), FIELD(Entry, events), FIELD(Entry, id),
              FIELD(Entry, digest), FIELD(Entry, reply), FIELD(Entry, serial), FIELD(Entry, at),
              FIELD(Entry, parcel), FIELD(Entry, given, .traits = DETAIL, .since = 2),
              FIELD(Entry, done_on, .traits = DETAIL, .since = 2),
              FIELD(Entry, sides, .items = &SIDE_SCHEMA, .since = 2));

Bytes store_digest(Arena *arena, Bytes bytes) {
    uint8_t *digest = arena_alloc(arena, crypto_generichash_BYTES);
    crypto_generichash(digest, crypto_generichash_BYTES, bytes.data, bytes.size, NULL, 0);
    return (Bytes){digest, DIGEST_BYTES};
}

int64_t short_hash(Arena *arena, Bytes bytes) {
    int64_t hash = 0;
    if (bytes.size)
        memcpy(&hash, store_digest(arena, bytes).data, sizeof hash);
    return hash;
}

const Entry *entry_unpack(Store *store, Arena *arena, int64_t seq, Bytes bytes) {
    const Entry *entry = record_unpack(arena, &ENTRY_SCHEMA, bytes);
    if (!entry)
        store_fail(store, ERROR_STORE,
                   "journal entry %" PRId64 " is damaged, or from a later release", seq);
    return entry;
}

void entry_events(Store *store, Arena *arena, const Entry *entry, Events *events) {
    if (!entry)
        return;
    Event origin = {.on = entry->on, .done_on = entry->done_on, .by = entry->by, .id = entry->id};
    if (!events_unpack(arena, entry->events, &origin, events))
        store_fail(store, ERROR_STORE, "a journal entry of %s is damaged, or from a later release",
                   date_iso(entry->on).text);
    else if (entry->events.size && entry->events.data[0] == EVENT_DAYS_TAKEN_BACK && !entry->by)
        events_take_back(arena, events, entry->on);
}

const Entry *entry_for(Arena *arena, const Entry *entry, const char *account) {
    for (int i = 0; entry && i < entry->sides.count; i++) {
        if (!text_equal(entry->sides.items[i].account, account))
            continue;
        Entry *side = arena_copy(arena, entry, sizeof *entry);
        side->events = entry->sides.items[i].events;
        return side;
    }
    return entry;
}

AccountNames entry_accounts(Arena *arena, const Entry *entry, const char *own) {
    AccountNames names = {0};
    LIST_PUSH(arena, names, (AccountName){own});
    for (int i = 0; entry && i < entry->sides.count; i++)
        LIST_PUSH(arena, names, (AccountName){entry->sides.items[i].account});
    return names;
}

void chain_start(crypto_generichash_state *chain, Bytes previous) {
    crypto_generichash_init(chain, NULL, 0, crypto_generichash_BYTES);
    crypto_generichash_update(chain, previous.data, previous.size);
}

static void chain_number(crypto_generichash_state *chain, uint64_t number) {
    uint8_t bytes[sizeof number];
    for (size_t i = 0; i < sizeof bytes; i++)
        bytes[i] = (uint8_t)(number >> (8 * i));
    crypto_generichash_update(chain, bytes, sizeof bytes);
}

void chain_add(crypto_generichash_state *chain, int64_t seq, const char *account, Bytes entry) {
    chain_number(chain, (uint64_t)seq);
    crypto_generichash_update(chain, (const uint8_t *)account, strlen(account) + 1);
    chain_number(chain, entry.size);
    crypto_generichash_update(chain, entry.data, entry.size);
}

static void open_batch(Store *store, Arena *arena) {
    sqlite3_stmt *last = sql(store, "SELECT hash FROM batches ORDER BY last_seq DESC LIMIT 1", "");
    chain_start(&store->chain, sql_bytes(store, arena, last));
    store->chaining = true;
}

void journal_close_batch(Store *store) {
    if (!store->chaining)
        return;
    uint8_t hash[crypto_generichash_BYTES];
    int64_t now = store_now(store);
    chain_add(&store->chain, now, "", (Bytes){0});
    crypto_generichash_final(&store->chain, hash, sizeof hash);
    store->chaining = false;
    sql_run(store, sql(store, "INSERT INTO batches (last_seq, at, hash) VALUES (?, ?, ?)", "llb",
                       store->head, now, (Bytes){hash, sizeof hash}));
}

static void index_id(Store *store, const char *id, int64_t seq, bool in_bulk) {
    if (id)
        sql_run(store, sql(store,
                           in_bulk ? "INSERT INTO unsorted_ids VALUES (?, ?)"
                                   : "INSERT INTO command_ids VALUES (?, ?)",
                           "tl", id, seq));
}

void journal_index(Store *store, int64_t seq, const Entry *entry, bool in_bulk) {
    index_id(store, entry->id, seq, in_bulk);
    index_id(store, entry->serial, seq, in_bulk);
    EACH (side, entry->sides)
        sql_run(store,
                sql(store,
                    "INSERT OR IGNORE INTO sides SELECT ?, volume, seq FROM journal WHERE seq = ?",
                    "tl", side->account, seq));
    if (entry->given)
        sql_run(store,
                sql(store, "INSERT INTO given_serials VALUES (?, ?)", "tl", entry->given, seq));
}

/* The store's own entries have the calendar's date, so only they start a volume. A calendar that is
 * taken back starts one too, or the latest would last for years. */
static int volume_for(Store *store, const char *account, Date on) {
    if (!store->volume.is_known) {
        sqlite3_stmt *latest = sql(store, "SELECT max(number), began FROM volumes", "");
        store->volume.is_known = sql_row(store, latest);
        store->volume.number = sqlite3_column_int(latest, 0);
        store->volume.began = (Date){sqlite3_column_int(latest, 1)};
        sqlite3_reset(latest);
    }
    if (!*account && date_is_set(on) && abs(days_between(store->volume.began, on)) >= VOLUME_DAYS) {
        store->volume.began = on;
        sql_run(store, sql(store, "INSERT INTO volumes VALUES (?, ?)", "ii", ++store->volume.number,
                           on.day));
    }
    return store->volume.number;
}

void journal_insert(Store *store, int64_t seq, const char *account, Bytes bytes, const Entry *entry,
                    bool in_bulk) {
    int volume = volume_for(store, account, entry->on);
    sql_run(store, sql(store, "INSERT INTO journal VALUES (?, ?, ?, ?)", "ltbi", seq, account,
                       bytes, volume));
    journal_index(store, seq, entry, in_bulk);
    store->head = seq;
}

void journal_write_packed(Store *store, Arena *arena, const Entry *entry, const char *account) {
    Bytes bytes = record_pack(arena, &ENTRY_SCHEMA, entry);
    if (!store->chaining)
        open_batch(store, arena);
    journal_insert(store, store->head + 1, account, bytes, entry, false);
    chain_add(&store->chain, store->head, account, bytes);
}

bool journal_write(Store *store, Arena *arena, Entry entry, const char *account, Events events) {
    entry.events = events_pack(arena, events);
    bool narrowed = readers_fit(store, arena, &entry, events);
    journal_write_packed(store, arena, &entry, account);
    return narrowed;
}

/* The centre's own serials have the entry's seq in them, and so need no index. One from before a
 * restore leads to an entry that has no such receipt or request. */
const Entry *journal_find(Store *store, Arena *arena, const char *id, const char **account) {
    Serial serial;
    bool is_serial = id && serial_parse(id, &serial);
    int64_t seq =
        is_serial
            ? sql_number(store,
                         sql(store, "SELECT min(seq) FROM given_serials WHERE serial = ?", "t", id))
            : 0;
    if (!seq)
        seq = sql_number(store, sql(store, "SELECT seq FROM command_ids WHERE id = ?", "t", id));
    if (!seq && is_serial && !serial.desk)
        seq = serial.number;
    sqlite3_stmt *row =
        seq ? sql(store, "SELECT nullif(account, ''), entry FROM journal WHERE seq = ?", "l", seq)
            : NULL;
    if (!row || !sql_row(store, row))
        return NULL;
    *account = column_text(arena, row, 0);
    Bytes bytes = column_bytes(arena, row, 1);
    sqlite3_reset(row);
    return entry_unpack(store, arena, seq, bytes);
}

int64_t journal_read_events(Store *store, Arena *arena, const char *account, int64_t after,
                            Events *events) {
    sqlite3_stmt *rows =
        account ? sql(store, ENTRIES_OF_ACCOUNT OLDEST_FIRST, "t", account)
                : sql(store,
                      "SELECT seq, entry FROM journal INDEXED BY journal_of_store WHERE account = "
                      "'' AND seq > ? ORDER BY seq",
                      "l", after);
    while (sql_row(store, rows)) {
        after = sqlite3_column_int64(rows, 0);
        const Entry *entry = entry_unpack(store, arena, after, column_bytes(arena, rows, 1));
        entry_events(store, arena, entry_for(arena, entry, account), events);
    }
    return after;
}
