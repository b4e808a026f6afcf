#include "core/books/books.h"
#include "core/events/postings.h"

Date books_open_from(const Catalog *catalog) {
    return catalog->closes.count ? date_add_days((*LIST_LAST(catalog->closes))->through, 1)
                                 : NO_DATE;
}

/* Entries are dated the day they are made, so only a clock that was put back could date one in a
 * closed month. */
Date books_day(const Catalog *catalog, int64_t seq, Date on) {
    for (int i = catalog->closes.count - 1; i >= 0; i--)
        if (catalog->closes.items[i]->after < seq)
            return date_latest(on, date_add_days(catalog->closes.items[i]->through, 1));
    return on;
}

const MonthClosed *books_close_of(const Catalog *catalog, Date day) {
    EACH (close, catalog->closes)
        if (!date_before((*close)->through, day))
            return *close;
    return NULL;
}

ControlTotals books_control_totals(Arena *arena, const Postings *postings) {
    ControlTotals totals = {0};
    for (unsigned ledger = 0; ledger < LEDGER_COUNT; ledger++)
        if (postings->to[ledger].cents)
            LIST_PUSH(arena, totals, (ControlTotal){ledger + 1, postings->to[ledger]});
    return totals;
}
