#include "cli/usage/usage.h"

typedef struct {
    Date from;
    Money charges;
    Exact usage;
    ShownLines lines;
    Exact received;
    const char *bank; /* that it leaves */
} Month;

typedef struct {
    LIST(Month) bills;
    const char *not_priced;
} Listing;

static const Schema MONTH_SCHEMA = SCHEMA_OF(
    Month, FIELD(Month, from), FIELD(Month, charges), FIELD(Month, usage),
    FIELD(Month, lines, .items = &SHOWN_LINE_SCHEMA), FIELD(Month, received), FIELD(Month, bank));

static const Schema LISTING_SCHEMA =
    SCHEMA_OF(Listing, FIELD(Listing, bills, .items = &MONTH_SCHEMA), FIELD(Listing, not_priced));

static const UsageMeter *meter_to_price(Cli *cli, UsageMeters meters, Unit unit) {
    const UsageMeter *chosen = NULL;
    int matches = 0;
    EACH (meter, meters) {
        if (!meter->reverse && meter->unit == unit &&
            usage_meter_is(meters, meter, cli->options[OPTION_METER]) && matches++ == 0)
            chosen = meter;
    }
    if (matches == 1)
        return chosen;
    error_set(&cli->error, ERROR_INPUT, "the file has %d such meters in %s, and must have one%s",
              matches, unit_name(unit), matches ? ": say which with --meter" : "");
    return NULL;
}

/* What goes from one month to the next. */
typedef struct {
    const UsageMeter *sent; /* NULL if the file has no energy sent to the grid */
    Netting net;
    Peaks peaks;
} Carried;

static bool add_netting(Cli *cli, Arena *arena, const Rate *rate, Carried *carried,
                        Period *period) {
    Load load = {0};
    if (!carried->sent)
        return true;
    carried->net = (Netting){true, usage_between(carried->sent, period->from, period->to),
                             .before = carried->net.after};
    period->net = &carried->net;
    if (exact_sign(carried->net.received) < 0)
        return FAIL(&cli->error, ERROR_INPUT, "the energy sent to the grid in %.7s is below zero",
                    date_iso(period->from).text);
    return !rate->time_of_use.count ||
           (usage_load(arena, carried->sent, period->from, period->to, &load, &cli->error) &&
            load_shapes(arena, load, period->from, period->to, 0, &period->received_shapes,
                        &cli->error)) ||
           FAIL_AT(&cli->error, "energy sent to the grid");
}

static bool price_month(Cli *cli, Arena *arena, const Rate *rate, const UsageMeter *meter,
                        Date from, Carried *carried, Listing *listing) {
    RateHistory history = {rate->rate, {&rate, 1, 1}};
    Period period = {from, date_add_months(from, 1), .earlier_peaks = carried->peaks};
    Lines lines = {0};
    Load load = {0};
    period.usage = usage_between(meter, period.from, period.to);
    if (exact_sign(period.usage) < 0)
        return FAIL(&cli->error, ERROR_INPUT, "the usage of the month from %s is below zero",
                    date_iso(from).text);
    if ((rate_is_timed(rate) || rate_has_demand(rate)) &&
        (!usage_load(arena, meter, period.from, period.to, &load, &cli->error) ||
         !load_shapes(arena, load, period.from, period.to, rate->demand_minutes, &period.shapes,
                      &cli->error)))
        return FAIL_AT(&cli->error, "the rate goes by time of use or demand");
    if (!add_netting(cli, arena, rate, carried, &period) ||
        !price_period(cli->arena, &history, &period, &lines, &cli->error))
        return false;
    LIST_PUSH(cli->arena, carried->peaks,
              (Peak){period_middle(period.from, period.to), shapes_peak(period.shapes)});
    const char *beyond = rate_beyond_last_tier(arena, rate, exact_to_quantity(period.usage),
                                               days_between(period.from, period.to));
    if (beyond)
        fprintf(stderr, "%s: %.7s: %s\n", cli->options[OPTION_USAGE], date_iso(from).text, beyond);
    Month month = {from, lines_total(lines), period.usage};
    month.received = carried->net.received;
    month.bank =
        period.net ? bank_text(cli->arena, period.net->after, rate->exports == NET_BILLING) : NULL;
    lines_show(cli->arena, lines, rate->unit, &month.lines);
    LIST_PUSH(cli->arena, listing->bills, month);
    return true;
}

static bool price_meter(Cli *cli, const Rate *rate, UsageMeters meters, Listing *listing) {
    const char *path = cli->options[OPTION_USAGE];
    const UsageMeter *meter = meter_to_price(cli, meters, rate->unit);
    if (!meter)
        return false;
    report_gaps(cli, path, meter);
    if (rate->demand_minutes && meter->longest > (int64_t)rate->demand_minutes * 60)
        fprintf(
            stderr,
            "%s: demand is over %d minutes on this rate, and longer readings may understate it\n",
            path, rate->demand_minutes);
    Carried carried = {usage_sent_by(meters, meter)};
    EACH (other, meters)
        if (other->reverse && other != carried.sent)
            fprintf(stderr,
                    "%s: a series of energy sent to the grid is not priced, as it may be another "
                    "meter's\n",
                    path);
    Arena arena = {0};
    bool priced = true;
    for (Date from = date_month_start(meter->from); priced && date_before(from, meter->to);
         from = date_add_months(from, 1)) {
        priced = price_month(cli, &arena, rate, meter, from, &carried, listing);
        arena_reset(&arena);
    }
    arena_finish(&arena);
    return priced;
}

static bool run_price(Cli *cli) {
    Rate rate;
    Listing listing = {0};
    if (!urdb_read_file(cli->arena, cli->options[OPTION_RATE], cli->options[OPTION_LABEL], &rate,
                        &cli->error))
        return FAIL_AT(&cli->error, "%s", cli->options[OPTION_RATE]);
    rate.from = NO_DATE; /* the question is what the usage would cost, whenever it was */
    rate.rate = "in the file";
    listing.not_priced = rate.not_priced;
    if (rate.not_priced)
        fprintf(stderr, "%s: not priced: %s\n", cli->options[OPTION_RATE], rate.not_priced);
    UsageMeters meters = {0};
    bool priced = open_usage(cli, cli->options[OPTION_USAGE], &meters) &&
                  price_meter(cli, &rate, meters, &listing);
    usage_close(meters);
    if (!priced)
        return FAIL_AT(&cli->error, "%s", cli->options[OPTION_USAGE]);
    if (cli->options[OPTION_JSON])
        return puts(record_write(cli->arena, &LISTING_SCHEMA, &listing)) >= 0;
    EACH (month, listing.bills)
        printf("%.7s %14s %s %14s%s\n", date_iso(month->from).text,
               UNITS(exact_to_quantity(month->usage)), unit_name(rate.unit), USD(month->charges),
               month->bank ? arena_format(cli->arena, "  %s kWh sent, bank %s",
                                          UNITS(exact_to_quantity(month->received)), month->bank)
                           : "");
    return true;
}

const Subcommand PRICE_SUBCOMMAND = {
    "price",
    "--rate FILE --usage FILE [--timezone ZONE] [--unit UNIT] [--meter NAME] [--label ID] [--json]",
    "Price each calendar month of a usage file on a URDB rate; needs no store",
    .options = TAKES(RATE) | TAKES(USAGE) | TAKES(TIMEZONE) | TAKES(UNIT) | TAKES(JSON) |
               TAKES(METER) | TAKES(LABEL) | TABLE_OPTIONS,
    .required = TAKES(RATE) | TAKES(USAGE),
    .run = run_price};
