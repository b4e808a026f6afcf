#include "cli/cli.h"

typedef struct {
    Date from;
    Money charges;
    Exact usage;
    ShownLines lines;
} Month;

typedef struct {
    LIST(Month) bills;
} Listing;

static const Schema MONTH_SCHEMA =
    SCHEMA_OF(Month, FIELD(Month, from), FIELD(Month, charges), FIELD(Month, usage),
              FIELD(Month, lines, .items = &SHOWN_LINE_SCHEMA));

static const Schema LISTING_SCHEMA =
    SCHEMA_OF(Listing, FIELD(Listing, bills, .items = &MONTH_SCHEMA));

static const UsageMeter *load_usage(Cli *cli, Unit unit) {
    const char *path = cli->options[OPTION_USAGE];
    UsageOptions options;
    UsageMeters meters = {0};
    if (!cli_usage_options(cli, &options))
        return NULL;
    const UsageMeter *chosen = NULL;
    int matches = 0;
    bool read = usage_read(cli->arena, path, options, &meters, &cli->error);
    EACH (meter, meters) {
        if (read && meter->reverse)
            fprintf(stderr, "%s: energy sent to the grid is not priced\n", path);
        if (!meter->reverse && meter->unit == unit && matches++ == 0)
            chosen = meter;
    }
    if (read && chosen && matches == 1) {
        cli_warn_of_gaps(path, chosen);
        return chosen;
    }
    if (read)
        error_set(&cli->error, ERROR_INPUT, "the file has %d meters in %s, and must have one",
                  matches, unit_name(unit));
    error_prefix(&cli->error, "%s", path);
    return NULL;
}

static bool price_months(Cli *cli, const Rate *rate, const UsageMeter *meter, Listing *listing) {
    RateHistory history = {.name = "in the file"};
    LIST_PUSH(cli->arena, history.versions, rate);
    for (Date from = date_month_start(usage_from(meter)); date_before(from, usage_to(meter));) {
        Period period = {from, date_add_months(from, 1)};
        Lines lines = {0};
        period.usage = usage_between(meter, period.from, period.to);
        if (exact_sign(period.usage) < 0)
            return FAIL(&cli->error, ERROR_INPUT, "the usage of the month from %s is below zero",
                        date_iso(from).text);
        if (!price_period(cli->arena, &history, &period, &lines, &cli->error))
            return false;
        Month month = {from, lines_total(lines), period.usage};
        lines_show(cli->arena, lines, rate->unit, &month.lines);
        LIST_PUSH(cli->arena, listing->bills, month);
        from = period.to;
    }
    return true;
}

static bool run_price(Cli *cli) {
    Bytes json;
    Rate rate;
    Listing listing = {0};
    if (!text_file_read(cli->arena, cli->options[OPTION_RATE], &json, &cli->error) ||
        !urdb_read(cli->arena, json, &rate, &cli->error))
        return FAIL_AT(&cli->error, "%s", cli->options[OPTION_RATE]);
    rate.from = NO_DATE; /* the question is what the usage would cost, whenever it was */
    const UsageMeter *meter = load_usage(cli, rate.unit);
    if (!meter || !price_months(cli, &rate, meter, &listing))
        return false;
    if (cli->options[OPTION_JSON])
        return puts(record_write(cli->arena, &LISTING_SCHEMA, &listing)) >= 0;
    EACH (month, listing.bills)
        printf("%.7s %14s %s %14s\n", date_iso(month->from).text,
               UNITS(exact_to_quantity(month->usage)), unit_name(rate.unit), USD(month->charges));
    return true;
}

const Subcommand PRICE_SUBCOMMAND = {
    "price",
    "--rate FILE --usage FILE [--timezone ZONE] [--unit UNIT] [--json]",
    "Price each calendar month of a usage file on a URDB rate; needs no store",
    .options = TAKES(RATE) | TAKES(USAGE) | TAKES(TIMEZONE) | TAKES(UNIT) | TAKES(JSON),
    .required = TAKES(RATE) | TAKES(USAGE),
    .run = run_price};
