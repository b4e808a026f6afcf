/* What is taken from a file, and should then be looked at. Nobody watches a file's rows go by as
 * they would a form, so each warning becomes a review in the supervisors' queue. */
#include <sodium.h>
#include <string.h>

#include "imports/internal.h"

bool import_ask_review(Import *import, const char *account, long line, const char *what) {
    Arena *arena = &import->arena;
    const char *path = import->options->path;
    const char *name = strrchr(path, '/') ? strrchr(path, '/') + 1 : path;
    char *text = line ? arena_format(arena, "%.900s (%.80s, line %ld)", what, name, line)
                      : arena_format(arena, "%.900s (%.80s)", what, name);
    Session session = import->session;
    Reply reply;
    text_make_printable(text);
    session.drops_refusals = false;
    bool stored = store_apply(
        import->store, arena, &session,
        &(Command){&REQUEST_REVIEW, .account = account, .fields = &(ReviewFields){text}}, &reply,
        import->error);
    sodium_memzero(&session, sizeof session);
    import->reviews += stored && reply.status == STATUS_NEEDS_APPROVAL;
    return stored;
}

const char *import_doubt_of_read(Import *import, const Meter *meter, Date from, Date to,
                                 const ReadFigures *figures) {
    const RateHistory *history =
        meter ? catalog_rate(store_catalog(import->store), meter->rate) : NULL;
    const Rate *rate = history ? rate_on(history, to) : NULL;
    if (figures->high)
        return arena_format(&import->arena,
                            "The read of %s is high: %s used is far more than usual.", DAY(to),
                            UNITS(figures->usage));
    return rate
               ? rate_beyond_last_tier(&import->arena, rate, figures->usage, days_between(from, to))
               : NULL;
}
