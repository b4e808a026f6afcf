#include "cli/transfer/transfer.h"

typedef struct {
    Unit unit;
    int readings;
    const char *total;
    Date from;
    Date to;
    int gaps;
    int overlaps;
    bool reverse;
    const char *name;
    Date first_gap;
    Date first_overlap;
} Summary;

typedef struct {
    LIST(Summary) meters;
} Listing;

static const Schema SUMMARY_SCHEMA =
    SCHEMA_OF(Summary, FIELD(Summary, unit, .choices = UNIT_NAMES), FIELD(Summary, readings),
              FIELD(Summary, total), FIELD(Summary, from), FIELD(Summary, to), FIELD(Summary, gaps),
              FIELD(Summary, overlaps), FIELD(Summary, reverse), FIELD(Summary, name),
              FIELD(Summary, first_gap), FIELD(Summary, first_overlap));

static const Schema LISTING_SCHEMA =
    SCHEMA_OF(Listing, FIELD(Listing, meters, .items = &SUMMARY_SCHEMA));

bool file_options(Cli *cli, UsageOptions *options) {
    if (!cli_usage_options(cli, options))
        return false;
    options->table = (TableOptions){cli->options[OPTION_MAP], cli->options[OPTION_SHEET],
                                    cli->options[OPTION_DAY_FIRST]};
    return true;
}

bool open_usage(Cli *cli, const char *path, UsageMeters *meters) {
    UsageOptions options;
    return file_options(cli, &options) &&
           usage_read(cli->arena, path, options, meters, &cli->error);
}

void report_gaps(Cli *cli, const char *path, const UsageMeter *meter) {
    const char *gaps = usage_gaps_text(cli->arena, meter);
    if (gaps)
        fprintf(stderr, "%s: %s\n", path, gaps);
}

static bool run_usage(Cli *cli) {
    const char *path = cli->arguments[0];
    UsageMeters meters = {0};
    Listing listing = {0};
    if (!open_usage(cli, path, &meters))
        return FAIL_AT(&cli->error, "%s", path);
    EACH (meter, meters) {
        const char *total =
            arena_string(cli->arena, decimal_label(meter->total_micro, USAGE_PLACES, 0).text);
        char *name = arena_string(cli->arena, meter->name);
        if (name)
            text_make_printable(name);
        LIST_PUSH(cli->arena, listing.meters,
                  (Summary){meter->unit, meter->count, total, meter->from, meter->to, meter->gaps,
                            meter->overlaps, meter->reverse, name, meter->first_gap,
                            meter->first_overlap});
        if (!cli->options[OPTION_JSON] && meters.count > 1)
            printf("meter %s: ", text_or(name, decimal_label(listing.meters.count, 0, 0).text));
        if (!cli->options[OPTION_JSON])
            printf("%s %s%s in %d readings, %s to %s\n", total, unit_name(meter->unit),
                   meter->reverse ? " sent to the grid" : "", meter->count,
                   date_iso(meter->from).text, date_iso(meter->to).text);
        report_gaps(cli, path, meter);
    }
    usage_close(meters);
    if (cli->options[OPTION_JSON])
        puts(record_write(cli->arena, &LISTING_SCHEMA, &listing));
    return true;
}

const Subcommand USAGE_SUBCOMMAND = {"usage",
                                     "FILE [--json] [--unit kWh|therm|ccf] [--timezone ZONE]",
                                     "Sum up a Green Button or CSV usage file; needs no store",
                                     1,
                                     1,
                                     TAKES(JSON) | TAKES(UNIT) | TAKES(TIMEZONE) | TABLE_OPTIONS,
                                     .run = run_usage};
