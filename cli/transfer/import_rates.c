#include <string.h>

#include "cli/transfer/transfer.h"

static const char *file_stem(Arena *arena, const char *path) {
    const char *slash = strrchr(path, '/');
    const char *name = slash ? slash + 1 : path;
    const char *dot = strrchr(name, '.');
    return arena_text(arena, name, dot && dot > name ? (size_t)(dot - name) : strlen(name));
}

static bool is_loaded(Cli *cli, const Rate *rate) {
    const RateHistory *history = catalog_rate(store_catalog(cli->store), rate->rate);
    const Rate *known = history ? rate_on(history, rate->from) : NULL;
    return known && bytes_equal(record_pack(cli->arena, &RATE_SCHEMA, known),
                                record_pack(cli->arena, &RATE_SCHEMA, rate));
}

bool import_rates(Import *import) {
    Cli *cli = import->cli;
    const char *path = import->path;
    Bytes json;
    Rate rate;
    Reply reply;
    if (!text_file_read(cli->arena, path, &json, &cli->error) ||
        !urdb_read(cli->arena, json, &rate, &cli->error) || !cli_date(cli, OPTION_FROM, &rate.from))
        return false;
    rate.rate = text_or(cli->options[OPTION_NAME], file_stem(cli->arena, path));
    if (!date_is_set(rate.from))
        return FAIL(&cli->error, ERROR_INPUT, "the record has no start date: give --from");
    if (rate.not_priced)
        fprintf(stderr, "%s: not priced: %s\n", path, rate.not_priced);
    bool loaded = is_loaded(cli, &rate);
    if (!loaded && !cli_do(cli, cli->arena, &(Command){.type = &SET_RATE, .fields = &rate}, &reply))
        return false;
    printf("rates: %s from %s %s\n", rate.rate, date_iso(rate.from).text,
           loaded ? "is already there" : "taken");
    return true;
}
