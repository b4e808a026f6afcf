/* Numbers for new accounts. */
#include <ctype.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "db/accounts/derived.h"

/* A centre goes on from its highest number of up to nine digits. Desk 2 gives 9002000001 and on. */
enum { FIRST_NUMBER = 1000, CENTRE_DIGITS_MAX = 9, DESK_BLOCKS_FROM = 9000, DESK_BLOCK = 1000000 };

/* As the table `numbering` has it; 0 if the center would give no such number. */
static int64_t place_in_numbering(const char *number) {
    int64_t place = 1;
    for (int i = 0; number[i]; i++) {
        if (i == CENTRE_DIGITS_MAX || !isdigit((unsigned char)number[i]))
            return 0;
        place = place * 10 + (number[i] - '0');
    }
    return place;
}

void number_is_taken(Store *store, const char *number) {
    int64_t place = place_in_numbering(number);
    store->highest_new = place > store->highest_new ? place : store->highest_new;
}

static const char *highest_at_centre(Store *store, Arena *arena) {
    index_new_accounts(store);
    const char *highest = sql_string(
        store, arena, sql(store, "SELECT substr(highest, 2) FROM numbering WHERE highest", ""));
    return text_or(highest, arena_format(arena, "%d", FIRST_NUMBER));
}

/* A number that the centre refused has been told to a customer all the same. */
static const char *highest_at_desk(Store *store, Arena *arena) {
    int64_t base = (int64_t)(DESK_BLOCKS_FROM + store->desk_number) * DESK_BLOCK;
    const char *first = arena_format(arena, "%" PRId64, base);
    const char *highest = sql_string(
        store, arena,
        sql(store,
            "SELECT max(given) FROM (SELECT number AS given FROM accounts WHERE number > ?1 AND "
            "number < ?2 UNION ALL SELECT account FROM outbox_sides WHERE account > ?1 AND account "
            "< ?2 UNION ALL SELECT account FROM stale WHERE account > ?1 AND account < ?2) WHERE "
            "length(CAST(given AS INTEGER)) = length(?1)",
            "tt", first, arena_format(arena, "%" PRId64, base + DESK_BLOCK - 1)));
    return text_or(highest, first);
}

/* As with serials, a restored centre and a copied cache add their tag. */
const char *find_next_number(Directory *directory, Arena *arena, const char *after) {
    Store *store = (Store *)directory;
    bool is_desk = store_is_desk(store);
    const char *tag =
        is_desk ? text_or(store_setting(store, arena, "copy-tag"), "") : store->catalog.era;
    const char *last =
        after ? after : (is_desk ? highest_at_desk : highest_at_centre)(store, arena);
    int width = (int)strspn(last, "0123456789");
    for (int64_t next = strtoll(last, NULL, 10) + 1;; next++) {
        const char *number = arena_format(arena, "%0*" PRId64 "%s", width, next, tag);
        if (!listing_of(store, number)->summary.id)
            return number;
    }
}
