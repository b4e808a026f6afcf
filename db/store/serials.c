/* Serials, which number receipts and requests: C-17 at a centre, and D2-17 at desk 2. Where the
 * number alone might have been given before, a tag follows it, as in C-17-K7QM: at a centre since
 * it was restored, and at a desk whose cache is a copy. */
#include <fcntl.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "db/store/entries.h"

enum { TAG_LETTERS = 4 };

static const char DIGITS[] = "0123456789";
/* Without vowels, and without what could be misread. */
static const char TAG_ALPHABET[] = "23456789BCDFGHJKLMNPQRSTVWXZ";

const char *serial_tag(Arena *arena, Bytes seed) {
    uint64_t number = (uint64_t)short_hash(arena, seed);
    char *tag = arena_alloc(arena, TAG_LETTERS + 2);
    tag[0] = '-';
    for (int i = 1; i <= TAG_LETTERS; i++, number /= strlen(TAG_ALPHABET))
        tag[i] = TAG_ALPHABET[number % strlen(TAG_ALPHABET)];
    tag[TAG_LETTERS + 1] = '\0';
    return tag;
}

bool serial_parse(const char *text, Serial *serial) {
    size_t desk = *text == 'D' ? strspn(text + 1, DIGITS) : 0;
    if ((*text != 'C' && !desk) || text[1 + desk] != '-')
        return false;
    const char *number = text + 2 + desk;
    const char *tag = number + strspn(number, DIGITS);
    *serial = (Serial){desk ? strtoll(text + 1, NULL, 10) : 0, strtoll(number, NULL, 10), tag};
    while (*tag == '-' && strspn(tag + 1, TAG_ALPHABET) == TAG_LETTERS)
        tag += 1 + TAG_LETTERS;
    return serial->tag > number && !*tag;
}

void era_recall(Store *store) {
    sqlite3_stmt *row = sql(store, "SELECT value FROM settings WHERE name = 'era'", "");
    *store->catalog.era = '\0';
    while (sql_row(store, row))
        snprintf(store->catalog.era, sizeof store->catalog.era, "%s",
                 (const char *)sqlite3_column_text(row, 0));
}

const char *next_centre_serial(Store *store, Arena *arena) {
    return arena_format(arena, "C-%" PRId64 "%s", store->head + 1, store->catalog.era);
}

void mark_as_copy(Store *store, Arena *arena, Bytes seed) {
    sql_run(store, sql(store, "REPLACE INTO settings VALUES ('copy-tag', ?)", "t",
                       serial_tag(arena, seed)));
}

/* Renaming a file changes none of these, and copying it changes at least one. */
static Bytes whereabouts(Arena *arena, const char *path) {
    struct statx file = {0};
    char machine[64] = "";
    statx(AT_FDCWD, path, 0, STATX_INO | STATX_BTIME, &file);
    FILE *id = fopen("/etc/machine-id", "re");
    if (id) {
        machine[fread(machine, 1, sizeof machine - 1, id)] = '\0';
        fclose(id);
    }
    const char *text =
        arena_format(arena, "%s %" PRIu64 " %" PRId64 ".%" PRIu32, machine, (uint64_t)file.stx_ino,
                     (int64_t)file.stx_btime.tv_sec, file.stx_btime.tv_nsec);
    return (Bytes){(const uint8_t *)text, strlen(text)};
}

/* Marks the cache if its file is not the one that it was. */
static void notice_copy(Store *store, Arena *arena) {
    Bytes here = store->whereabouts ? store->whereabouts(arena) : whereabouts(arena, store->path);
    const char *home = arena_format(arena, "%" PRId64, short_hash(arena, here));
    const char *was = store_setting(store, arena, "home");
    if (text_equal(was, home))
        return;
    if (was)
        mark_as_copy(store, arena, here);
    sql_run(store, sql(store, "REPLACE INTO settings VALUES ('home', ?)", "t", home));
}

bool store_settle_in(Store *store, Error *error) {
    begin_writing(store);
    sql_run(store, sql(store, "DELETE FROM settings WHERE name IN ('home', 'copy-tag')", ""));
    notice_copy(store, &store->arena);
    return end_transaction(store, error);
}

void store_set_whereabouts(Store *store, Bytes (*find)(Arena *arena)) {
    store->whereabouts = find;
}

const char *next_desk_serial(Store *store, Arena *arena) {
    notice_copy(store, arena);
    int64_t last =
        sql_number(store, sql(store, "SELECT seq FROM sqlite_sequence WHERE name = 'outbox'", ""));
    return arena_format(arena, "D%d-%" PRId64 "%s", store->desk_number, last + 1,
                        text_or(store_setting(store, arena, "copy-tag"), ""));
}
