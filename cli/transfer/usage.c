#include "cli/cli.h"

typedef struct {
    Unit unit;
    int readings;
    const char *total;
    Date from;
    Date to;
    int gaps;
    int overlaps;
    bool reverse;
} Summary;

typedef struct {
    LIST(Summary) meters;
} Listing;

static const Schema SUMMARY_SCHEMA =
    SCHEMA_OF(Summary, FIELD(Summary, unit, .choices = UNIT_NAMES), FIELD(Summary, readings),
              FIELD(Summary, total), FIELD(Summary, from), FIELD(Summary, to), FIELD(Summary, gaps),
              FIELD(Summary, overlaps), FIELD(Summary, reverse));

static const Schema LISTING_SCHEMA =
    SCHEMA_OF(Listing, FIELD(Listing, meters, .items = &SUMMARY_SCHEMA));

static bool run_usage(Cli *cli) {
    const char *path = cli->arguments[0];
    UsageOptions options;
    UsageMeters meters = {0};
    Listing listing = {0};
    if (!cli_usage_options(cli, &options))
        return false;
    if (!usage_read(cli->arena, path, options, &meters, &cli->error))
        return FAIL_AT(&cli->error, "%s", path);
    EACH (meter, meters) {
        const char *total =
            arena_string(cli->arena, decimal_label(usage_total_micro(meter), USAGE_PLACES, 0).text);
        LIST_PUSH(cli->arena, listing.meters,
                  (Summary){meter->unit, meter->readings.count, total, usage_from(meter),
                            usage_to(meter), meter->gaps, meter->overlaps, meter->reverse});
        if (!cli->options[OPTION_JSON])
            printf("%s %s%s in %d readings, %s to %s\n", total, unit_name(meter->unit),
                   meter->reverse ? " sent to the grid" : "", meter->readings.count,
                   date_iso(usage_from(meter)).text, date_iso(usage_to(meter)).text);
        cli_warn_of_gaps(path, meter);
    }
    if (cli->options[OPTION_JSON])
        puts(record_write(cli->arena, &LISTING_SCHEMA, &listing));
    return true;
}

const Subcommand USAGE_SUBCOMMAND = {"usage",
                                     "FILE [--json] [--unit kWh|therm|ccf] [--timezone ZONE]",
                                     "Sum up a Green Button or CSV usage file; needs no store",
                                     1,
                                     1,
                                     TAKES(JSON) | TAKES(UNIT) | TAKES(TIMEZONE),
                                     .run = run_usage};
