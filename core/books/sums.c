#include "core/books/books.h"
#include "core/events/postings.h"

enum { FIRST_SLOTS = 256, HASH_FACTOR = 31 };

static size_t hash_of(const Posting *posting) {
    const char *texts[] = {posting->source, posting->rulebook, posting->class, posting->rate,
                           posting->component};
    size_t hash = (size_t)posting->day.day * LEDGER_COUNT + posting->ledger;
    for (int i = 0; i < COUNT_OF(texts); i++)
        for (const char *at = texts[i]; *at; at++)
            hash = hash * HASH_FACTOR + (unsigned char)*at;
    return hash;
}

static bool are_alike(const Posting *a, const Posting *b) {
    return date_equal(a->day, b->day) && a->ledger == b->ledger && a->unit == b->unit &&
           text_equal(a->source, b->source) && text_equal(a->rulebook, b->rulebook) &&
           text_equal(a->class, b->class) && text_equal(a->rate, b->rate) &&
           text_equal(a->component, b->component);
}

/* The one that has its like, or the empty one where that belongs. */
static int *slot_for(const PostingSums *sums, const Posting *posting) {
    size_t at = hash_of(posting) % sums->slot_count;
    while (sums->slots[at] && !are_alike(&sums->sums.items[sums->slots[at] - 1], posting))
        at = (at + 1) % sums->slot_count;
    return &sums->slots[at];
}

static void grow(PostingSums *sums) {
    sums->slot_count = sums->slot_count ? sums->slot_count * 4 + 1 : FIRST_SLOTS + 1;
    sums->slots = ARENA_ARRAY(sums->arena, int, sums->slot_count);
    for (int i = 0; i < sums->sums.count; i++)
        *slot_for(sums, &sums->sums.items[i]) = i + 1;
}

void posting_sums_add(PostingSums *sums, const Posting *posting) {
    Arena *arena = sums->arena;
    if ((size_t)sums->sums.count * 2 >= sums->slot_count)
        grow(sums);
    int *slot = slot_for(sums, posting);
    if (!*slot) {
        LIST_PUSH(arena, sums->sums,
                  (Posting){posting->day, arena_string(arena, posting->source), posting->ledger,
                            arena_string(arena, posting->rulebook),
                            arena_string(arena, posting->class), arena_string(arena, posting->rate),
                            arena_string(arena, posting->component), posting->unit});
        *slot = sums->sums.count;
    }
    Posting *sum = &sums->sums.items[*slot - 1];
    sum->units.milli += posting->units.milli;
    sum->amount = money_add(sum->amount, posting->amount);
}
