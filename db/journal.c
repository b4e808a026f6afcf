/* Entries, and the hash chain over them. */
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "db/internal.h"

const Schema ENTRY_SCHEMA =
    SCHEMA_OF(Entry, FIELD(Entry, on), FIELD(Entry, by), FIELD(Entry, events), FIELD(Entry, id),
              FIELD(Entry, digest), FIELD(Entry, reply), FIELD(Entry, serial), FIELD(Entry, at),
              FIELD(Entry, parcel));

Bytes store_digest(Arena *arena, Bytes bytes) {
    uint8_t *digest = arena_alloc(arena, crypto_generichash_BYTES);
    crypto_generichash(digest, crypto_generichash_BYTES, bytes.data, bytes.size, NULL, 0);
    return (Bytes){digest, DIGEST_BYTES};
}

const Entry *entry_unpack(Store *store, Arena *arena, int64_t seq, Bytes bytes) {
    const Entry *entry = record_unpack(arena, &ENTRY_SCHEMA, bytes);
    if (!entry)
        store_fail(store, ERROR_STORE,
                   "journal entry %" PRId64 " is damaged, or from a later release", seq);
    return entry;
}

void entry_events(Store *store, Arena *arena, const Entry *entry, Events *events) {
    if (entry &&
        !events_unpack(arena, entry->events,
                       &(Event){.on = entry->on, .by = entry->by, .id = entry->id}, events))
        store_fail(store, ERROR_STORE, "a journal entry of %s is damaged, or from a later release",
                   date_iso(entry->on).text);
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
    chain_start(&store->chain, sql_row(store, last) ? column_bytes(arena, last, 0) : (Bytes){0});
    sqlite3_reset(last);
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
}

void journal_insert(Store *store, int64_t seq, const char *account, Bytes bytes, const Entry *entry,
                    bool in_bulk) {
    sql_run(store, sql(store, "INSERT INTO journal VALUES (?, ?, ?)", "ltb", seq, account, bytes));
    journal_index(store, seq, entry, in_bulk);
    store->head = seq;
}

void journal_append(Store *store, Arena *arena, Entry entry, const Outcome *outcome) {
    const char *account = outcome->account ? outcome->account->number : "";
    entry.events = events_pack(arena, outcome->events);
    bool narrowed = readers_fit(store, arena, &entry, outcome->events);
    Bytes bytes = record_pack(arena, &ENTRY_SCHEMA, &entry);
    if (!store->chaining)
        open_batch(store, arena);
    journal_insert(store, store->head + 1, account, bytes, &entry, false);
    chain_add(&store->chain, store->head, account, bytes);
    if (outcome->account && narrowed)
        follow_account(store, arena, account);
    else if (outcome->account && outcome->events.count)
        derive_account(store, arena, outcome);
    if (outcome->account)
        return;
    load_catalog(store);
    if (outcome->events.count && outcome->events.items[0].kind == EVENT_RULES_SET)
        revisit_accounts(store);
}

/* The centre's own serials are "C-" and the entry's seq, and so need no index. */
const Entry *journal_find(Store *store, Arena *arena, const char *id, const char **account) {
    int64_t seq =
        sql_number(store, sql(store, "SELECT seq FROM command_ids WHERE id = ?", "t", id));
    if (!seq && strncmp(id, "C-", 2) == 0 && id[2 + strspn(id + 2, "0123456789")] == '\0')
        seq = strtoll(id + 2, NULL, 10);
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
