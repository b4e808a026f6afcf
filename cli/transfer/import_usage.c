/* A usage file becomes reads of one meter, carrying on from its last: one a month, or on prepaid
 * one a day. */
#include "cli/transfer/transfer.h"

typedef struct {
    Cli *cli;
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
            if (usage->reverse || usage->unit != meter_unit(store_catalog(cli->store), meter))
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
                                "several meters could be meant: give --meter, and a file with one "
                                "meter of that unit");
}

static bool is_sound(const Target *target, const char *path) {
    Error *error = &target->cli->error;
    const UsageMeter *usage = target->usage;
    Date last_read = target->meter->read_on;
    cli_warn_of_gaps(path, usage);
    if (date_before(last_read, usage_from(usage)) ||
        date_before(usage_to(usage), target->meter->from))
        return FAIL(error, ERROR_INPUT,
                    "the file covers %s to %s, but the meter's usage is known up to %s",
                    date_iso(usage_from(usage)).text, date_iso(usage_to(usage)).text,
                    date_iso(last_read).text);
    return true;
}

static bool read_up_to(const Target *target, Date on) {
    Cli *cli = target->cli;
    const Meter *meter = target->meter;
    Exact moved = exact_divide(usage_between(target->usage, meter->read_on, on),
                               exact_ratio(meter->multiplier));
    ReadMeterFields fields = {.reading = {meter->reading.milli + exact_to_quantity(moved).milli},
                              .meter = text_or(meter->serial, target->account->number),
                              .read_on = on};
    if (meter->dials)
        fields.reading.milli %= dials_full_turn(meter->dials).milli;
    Command command = {.type = &READ_METER, .account = target->account->number, .fields = &fields};
    Reply reply;
    return import_reach(cli, cli->arena, on) &&
           (cli_do(cli, cli->arena, &command, &reply) ||
            FAIL_AT(&cli->error, "the read of %s", date_iso(on).text));
}

bool import_usage(Cli *cli, const char *path) {
    Target target = {.cli = cli};
    UsageOptions options;
    UsageMeters file = {0};
    if (!cli_usage_options(cli, &options) ||
        !usage_read(cli->arena, path, options, &file, &cli->error) || !choose_account(&target) ||
        !choose_meters(&target, file) || !is_sound(&target, path))
        return false;
    Date start = target.meter->read_on;
    /* On prepaid, a day that the file has only part of waits for the next file. */
    Date end = target.account->prepaid ? usage_whole_days_to(target.usage) : usage_to(target.usage);
    Date last = start;
    int reads = 0;
    for (int step = 1; date_before(last, end); step++) {
        Date due = target.account->prepaid ? date_add_days(start, step)
                                           : date_add_months(target.meter->billed_to, step);
        Date on =
            date_before(due, end) ? date_earliest(usage_read_date(target.usage, due), end) : end;
        if (!date_before(last, on))
            continue;
        if (!read_up_to(&target, on))
            return false;
        last = on;
        reads++;
    }
    printf("usage: %d read%s taken for account %s: %s %s from %s to %s\n", reads,
           text_plural(reads), target.account->number,
           UNITS(exact_to_quantity(usage_between(target.usage, start, last))),
           unit_name(target.usage->unit), date_iso(start).text, date_iso(last).text);
    return true;
}
