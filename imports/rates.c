#include <string.h>

#include "imports/internal.h"

static const char *file_stem(Arena *arena, const char *path) {
    const char *slash = strrchr(path, '/');
    const char *name = slash ? slash + 1 : path;
    const char *dot = strrchr(name, '.');
    return arena_text(arena, name, dot && dot > name ? (size_t)(dot - name) : strlen(name));
}

static bool is_loaded(Import *import, const Rate *rate) {
    const RateHistory *history = catalog_rate(store_catalog(import->store), rate->rate);
    const Rate *known = history ? rate_on(history, rate->from) : NULL;
    return known && bytes_equal(record_pack(&import->lasting, &RATE_SCHEMA, known),
                                record_pack(&import->lasting, &RATE_SCHEMA, rate));
}

bool import_rates(Import *import) {
    const char *path = import->options->path;
    Rate rate;
    Reply reply;
    if (!import_hold(import) ||
        !urdb_read_file(&import->lasting, path, import->options->label, &rate, import->error))
        return false;
    rate.from = date_or(import->options->from, rate.from);
    rate.rate = text_or(import->options->name, file_stem(&import->lasting, path));
    if (!date_is_set(rate.from))
        return FAIL(import->error, ERROR_INPUT, "the record has no start date: give --from");
    if (rate.not_priced)
        import_tell(import, NEWS_REMARK, "not priced: %s", rate.not_priced);
    bool loaded = is_loaded(import, &rate);
    if (!loaded && !import_do(import, &(Command){.type = &SET_RATE, .fields = &rate}, &reply))
        return false;
    import_tell(import, NEWS_RESULT, "rates: %s from %s %s", rate.rate, date_iso(rate.from).text,
                loaded ? "is already there" : "taken");
    return true;
}
