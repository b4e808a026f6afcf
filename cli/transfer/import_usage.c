/* A usage file becomes one meter's intervals, and reads that carry on from its last: one a month,
 * or on prepaid one a day. It is taken whole or not at all, as a reading left out changes a bill.
 */
#include "cli/transfer/transfer.h"

typedef struct {
    Cli *cli;
    Arena *arena; /* one command's */
    const Account *account;
    const Meter *meter;
    const UsageMeter *usage;
} Target;

static bool choose_account(Target *target) {
    Cli *cli = target->cli;
    const char *number = cli->options[OPTION_ACCOUNT];
    AccountRows rows = {0};
    Outcome view;
    if (!number && !store_list(cli->store, cli->arena, "", 2, &rows, &cli->error))
        return false;
    if (!number && rows.count != 1)
        return FAIL(&cli->error, ERROR_INPUT, "say whose usage this is, with --account");
    if (!store_view(cli->store, cli->arena, number ? number : rows.items[0].number, &view,
                    &cli->error))
        return false;
    target->account = view.account;
    return view.standing ||
           FAIL(&cli->error, ERROR_INPUT, "there is no account %s", view.account->number);
}

static bool choose_meters(Target *target, UsageMeters file) {
    Cli *cli = target->cli;
    const Account *account = target->account;
    const char *serial = cli->options[OPTION_METER];
    int matches = 0;
    EACH (meter, account->meters) {
        if (serial && !text_equal(serial, text_or(meter->serial, account->number)))
            continue;
        EACH (usage, file) {
            const char *name = text_or(cli->options[OPTION_NAME],
                                       usage->name && file.count > 1 ? meter->serial : NULL);
            if (usage->reverse || usage->unit != meter_unit(store_catalog(cli->store), meter))
                continue;
            if (!usage_meter_is(file, usage, name))
                continue;
            target->meter = meter;
            target->usage = usage;
            matches++;
        }
    }
    if (matches == 0)
        return FAIL(&cli->error, ERROR_INPUT,
                    "account %s has no such meter in %s, the unit of the file", account->number,
                    unit_name(file.items[0].unit));
    return matches == 1 || FAIL(&cli->error, ERROR_INPUT,
                                "several meters could be meant: give the account's with --meter, "
                                "and the file's with --name");
}

static bool is_sound(const Target *target, const char *path) {
    Error *error = &target->cli->error;
    const UsageMeter *usage = target->usage;
    const Meter *meter = target->meter;
    report_gaps(path, usage);
    if (usage->overlaps)
        return FAIL(error, ERROR_INPUT,
                    "readings that overlap would be billed twice: mend the file, or if the clocks "
                    "changed, give --timezone");
    if (date_before(meter->read_on, usage->from) ||
        (date_before(usage->to, meter->from) && !meter->converted))
        return FAIL(
            error, ERROR_INPUT, "the file covers %s to %s, but the meter's usage is known up to %s",
            date_iso(usage->from).text, date_iso(usage->to).text, date_iso(meter->read_on).text);
    return true;
}

static bool read_up_to(const Target *target, Date on) {
    Cli *cli = target->cli;
    const Meter *meter = target->meter;
    Exact moved = exact_divide(usage_between(target->usage, meter->read_on, on),
                               exact_ratio(meter->multiplier));
    if (exact_sign(moved) < 0)
        return FAIL(&cli->error, ERROR_INPUT, "the usage up to %s is below zero",
                    date_iso(on).text);
    ReadMeterFields fields = {.reading = {meter->reading.milli + exact_to_quantity(moved).milli},
                              .meter = text_or(meter->serial, target->account->number),
                              .read_on = on};
    if (meter->dials)
        fields.reading.milli %= dials_full_turn(meter->dials).milli;
    Command command = {.type = &READ_METER, .account = target->account->number, .fields = &fields};
    Reply reply;
    arena_reset(target->arena);
    return import_reach(cli, target->arena, on) &&
           (cli_do(cli, target->arena, &command, &reply) ||
            FAIL_AT(&cli->error, "the read of %s", date_iso(on).text));
}

/* Where the hours matter, a day that the file has only part of waits for the next file. */
static Date last_read_day(const Target *target) {
    const UsageMeter *usage = target->usage;
    Store *store = target->cli->store;
    bool timed = history_is_timed(catalog_rate(store_catalog(store), target->meter->rate),
                                  usage->from, usage->to);
    Date end = timed || target->account->prepaid ? usage->whole_days_to : usage->to;
    if (timed && !date_before(usage->first_gap, target->meter->read_on))
        end = date_earliest(end, usage->first_gap);
    return store_is_training(store) ? end : date_earliest(end, store_today(store));
}

static bool take_reads(const Target *target, int *reads, Date *last) {
    Date start = target->meter->read_on;
    Date end = last_read_day(target);
    *last = start;
    for (int step = 1; date_before(*last, end); step++) {
        Date due = target->account->prepaid ? date_add_days(start, step)
                                            : date_add_months(target->meter->billed_to, step);
        Date on =
            date_before(due, end) ? date_earliest(usage_read_date(target->usage, due), end) : end;
        if (!date_before(*last, on))
            continue;
        if (!read_up_to(target, on))
            return false;
        *last = on;
        ++*reads;
    }
    return true;
}

static bool take_month(const Target *target, Date from, Import *import) {
    Cli *cli = target->cli;
    Load load = {0};
    Reply reply;
    arena_reset(target->arena);
    if (!usage_load(target->arena, target->usage, from, date_add_months(from, 1), &load,
                    &cli->error))
        return false;
    if (!load.count)
        return true;
    const Run *last = LIST_LAST(load);
    IntervalsFields fields = intervals_fields(
        target->arena, text_or(target->meter->serial, target->account->number), load);
    Command command = {&RECORD_INTERVALS, .account = target->account->number, .fields = &fields};
    if (!import_reach(cli, target->arena, minute_date(run_start_of(last, last->count - 1))) ||
        !cli_do(cli, target->arena, &command, &reply))
        return FAIL_AT(&cli->error, "the readings of %.7s", date_iso(from).text);
    const IntervalsFigures *figures = reply.figures;
    import->rows[reply.idle ? ROW_REPEATED : ROW_TAKEN] += figures->readings;
    import->sums[ROW_TAKEN] += figures->usage.milli;
    if (reply_warning(&reply))
        fprintf(stderr, "%s: %.7s: %s\n", import->path, date_iso(from).text,
                reply_warning(&reply)->text);
    return true;
}

static bool take_usage(Import *import, UsageMeters file) {
    Target target = {import->cli, &import->arena};
    int reads = 0;
    Date last;
    if (!choose_account(&target) || !choose_meters(&target, file) ||
        !is_sound(&target, import->path) || !take_reads(&target, &reads, &last))
        return false;
    const UsageMeter *usage = target.usage;
    for (Date from = date_month_start(usage->from); date_before(from, usage->to);
         from = date_add_months(from, 1)) {
        cli_progress("usage", days_between(usage->from, date_latest(from, usage->from)),
                     days_between(usage->from, usage->to));
        if (!take_month(&target, from, import))
            return false;
    }
    cli_progress("usage", 2, 1);
    EACH (other, file)
        if (other != usage)
            fprintf(stderr, "%s: not taken: %d readings in %s %s\n", import->path, other->count,
                    unit_name(other->unit),
                    other->reverse ? "sent to the grid" : "of another meter");
    Date start = target.meter->read_on;
    printf("usage: %d read%s taken for account %s: %s %s from %s to %s\n", reads,
           text_plural(reads), target.account->number,
           UNITS(exact_to_quantity(usage_between(usage, start, last))), unit_name(usage->unit),
           date_iso(start).text, date_iso(last).text);
    printf("control total: %d intervals, adding up to %s %s; %d kept, %d already there\n",
           usage->count, UNITS((Quantity){import->sums[ROW_TAKEN]}), unit_name(usage->unit),
           (int)import->rows[ROW_TAKEN], (int)import->rows[ROW_REPEATED]);
    return true;
}

bool import_usage(Import *import) {
    UsageMeters file = {0};
    bool done = open_usage(import->cli, import->path, &file) && take_usage(import, file);
    usage_close(file);
    return done;
}
