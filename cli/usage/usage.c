#include "cli/usage/usage.h"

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
    const char *account;
    const char *received;
    const char *peak_demand;
} Summary;

typedef struct {
    LIST(Summary) meters;
} Listing;

static const Schema SUMMARY_SCHEMA =
    SCHEMA_OF(Summary, FIELD(Summary, unit, .choices = UNIT_NAMES), FIELD(Summary, readings),
              FIELD(Summary, total), FIELD(Summary, from), FIELD(Summary, to), FIELD(Summary, gaps),
              FIELD(Summary, overlaps), FIELD(Summary, reverse), FIELD(Summary, name),
              FIELD(Summary, first_gap), FIELD(Summary, first_overlap), FIELD(Summary, account),
              FIELD(Summary, received), FIELD(Summary, peak_demand));

static const Schema LISTING_SCHEMA =
    SCHEMA_OF(Listing, FIELD(Listing, meters, .items = &SUMMARY_SCHEMA));

static const char *printable(Arena *arena, const char *text) {
    char *copy = arena_string(arena, text);
    if (copy)
        text_make_printable(copy);
    return copy;
}

bool file_options(Cli *cli, UsageOptions *options) {
    if (!cli_usage_options(cli, options))
        return false;
    options->table = (TableOptions){cli->options[OPTION_MAP], cli->options[OPTION_SHEET],
                                    cli->options[OPTION_DAY_FIRST],
                                    cli->options[OPTION_MONTH_FIRST], cli->options[OPTION_DECIMAL]};
    options->values = cli->options[OPTION_VALUES];
    return true;
}

bool open_usage(Cli *cli, const char *path, UsageMeters *meters) {
    UsageOptions options;
    Remarks remarks = {0};
    if (!file_options(cli, &options) ||
        !usage_read(cli->arena, path, options, meters, &remarks, &cli->error))
        return false;
    EACH (remark, remarks)
        fprintf(stderr, "%s: %s\n", path, text_or(printable(cli->arena, *remark), ""));
    return true;
}

void report_gaps(Cli *cli, const char *path, const UsageMeter *meter) {
    const char *gaps = usage_gaps_text(cli->arena, meter);
    if (gaps)
        fprintf(stderr, "%s: %s\n", path, gaps);
}

static const char *total_of(Arena *arena, const UsageMeter *meter) {
    return meter ? arena_string(arena, decimal_label(meter->total_micro, USAGE_PLACES, 0).text)
                 : NULL;
}

static Summary summary_of(Arena *arena, const UsageMeter *meter) {
    const UsageMeter *demand = meter->demand;
    Quantity peak = demand ? usage_peak(demand, demand->from, demand->to) : (Quantity){0};
    return (Summary){
        meter->unit,
        meter->count,
        total_of(arena, meter),
        meter->from,
        meter->to,
        meter->gaps,
        meter->overlaps,
        meter->reverse,
        printable(arena, meter->name),
        meter->first_gap,
        meter->first_overlap,
        printable(arena, meter->account),
        total_of(arena, meter->received),
        demand ? arena_string(arena, decimal_label(peak.milli, QUANTITY_PLACES, 0).text) : NULL};
}

static void print_summary(const Summary *summary, bool generation) {
    printf("%s %s%s in %d readings, %s to %s", summary->total, unit_name(summary->unit),
           generation         ? " of generation"
           : summary->reverse ? " sent to the grid"
                              : "",
           summary->readings, date_iso(summary->from).text, date_iso(summary->to).text);
    if (summary->peak_demand)
        printf(", with a peak of %s kW", summary->peak_demand);
    putchar('\n');
}

/* In JSON, what a file calls generation is only its meter's `received`. */
static bool run_usage(Cli *cli) {
    const char *path = cli->arguments[0];
    UsageMeters meters = {0};
    Listing listing = {0};
    if (!open_usage(cli, path, &meters))
        return FAIL_AT(&cli->error, "%s", path);
    EACH (meter, meters) {
        Summary summary = summary_of(cli->arena, meter);
        if (!meter->generation || meters.count == 1)
            LIST_PUSH(cli->arena, listing.meters, summary);
        if (!cli->options[OPTION_JSON] && meters.count > 1)
            printf("meter %s: ",
                   text_or(summary.name, decimal_label(meter - meters.items + 1, 0, 0).text));
        if (!cli->options[OPTION_JSON])
            print_summary(&summary, meter->generation);
        if (!meter->generation)
            report_gaps(cli, path, meter);
    }
    usage_close(meters);
    if (cli->options[OPTION_JSON])
        puts(record_write(cli->arena, &LISTING_SCHEMA, &listing));
    return true;
}

const Subcommand USAGE_SUBCOMMAND = {
    "usage",
    "FILE [--json] [--unit kWh|therm|ccf] [--timezone ZONE]",
    "Sum up a Green Button, CMEP or CSV usage file; needs no store\n"
    "It takes import's options for tables, and [--values usage|dials].",
    1,
    1,
    TAKES(JSON) | TAKES(UNIT) | TAKES(TIMEZONE) | TABLE_OPTIONS,
    .run = run_usage};
