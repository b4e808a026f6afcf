/* A usage file becomes one meter's intervals, and reads that carry on from its last: one a month,
 * or on prepaid one a day. It is taken whole or not at all, as a reading left out changes a bill.
 */
#include <string.h>

#include "imports/internal.h"

typedef struct {
    Import *import;
    const Account *account;
    const Meter *meter;
    const UsageMeter *usage;
    const UsageMeter *received; /* what a net meter sent to the grid, if the file has it */
    const char *doubt;          /* about whose it is */
} Target;

/* The one account that the file names, if it is here. */
static const char *account_of_file(Import *import, UsageMeters file) {
    const char *named = file.items[0].account;
    EACH (usage, file)
        named = text_equal(usage->account, named) ? named : NULL;
    return named ? store_account_alike(import->store, &import->lasting, named) : NULL;
}

static bool is_account(const Target *target, const char *named) {
    const char *number = target->account->number;
    return named && text_equal(named + strspn(named, "0"), number + strspn(number, "0"));
}

/* A number that is nobody's here may be the same account's in another system. */
static bool is_theirs(Target *target) {
    Import *import = target->import;
    const char *named = target->usage->account;
    const char *name = target->usage->name;
    const char *serial = target->meter->serial;
    if (named && !is_account(target, named) &&
        store_account_alike(import->store, &import->lasting, named))
        return FAIL(import->error, ERROR_INPUT, "this is the usage of account %.64s, and not of %s",
                    named, target->account->number);
    if (named && !is_account(target, named))
        target->doubt = arena_format(
            &import->lasting, "The usage that was loaded is said to be for account %.64s.", named);
    else if (name && serial && !import->options->name &&
             !text_equal(name + strspn(name, "0"), serial + strspn(serial, "0")))
        target->doubt = arena_format(
            &import->lasting,
            "The usage that was loaded for meter %s is said to be from meter %.64s.", serial, name);
    return true;
}

static bool choose_account(Target *target, UsageMeters file) {
    Import *import = target->import;
    const char *number = text_or(import->options->account, account_of_file(import, file));
    AccountRows rows = {0};
    Outcome view;
    if (!number && !store_list(import->store, &import->lasting, "", 2, &rows, import->error))
        return false;
    if (!number && rows.count != 1)
        return FAIL(import->error, ERROR_INPUT, "say whose usage this is, with --account");
    if (!store_view(import->store, &import->lasting, number ? number : rows.items[0].number, &view,
                    import->error))
        return false;
    target->account = view.account;
    return view.standing ||
           FAIL(import->error, ERROR_INPUT, "there is no account %s", view.account->number);
}

static bool choose_meters(Target *target, UsageMeters file) {
    Import *import = target->import;
    const Account *account = target->account;
    const char *serial = import->options->meter;
    int matches = 0;
    int theirs = 0;
    EACH (usage, file)
        theirs += is_account(target, usage->account);
    int candidates = 0;
    EACH (usage, file)
        candidates += !usage->reverse && (!theirs || is_account(target, usage->account));
    EACH (meter, account->meters) {
        if (serial && !text_equal(serial, text_or(meter->serial, account->number)))
            continue;
        EACH (usage, file) {
            const char *name = text_or(import->options->name,
                                       usage->name && candidates > 1 ? meter->serial : NULL);
            if (usage->reverse || usage->unit != meter_unit(store_catalog(import->store), meter))
                continue;
            if (!usage_meter_is(file, usage, name) ||
                (theirs && !is_account(target, usage->account)))
                continue;
            target->meter = meter;
            target->usage = usage;
            matches++;
        }
    }
    if (matches == 0)
        return FAIL(import->error, ERROR_INPUT,
                    "account %s has no such meter in %s, the unit of the file", account->number,
                    unit_name(file.items[0].unit));
    return matches == 1 || FAIL(import->error, ERROR_INPUT,
                                "several meters could be meant: give the account's with --meter, "
                                "and the file's with --name");
}

/* A net meter's reads need both directions, for the same days. */
static bool choose_received(Target *target, UsageMeters file) {
    if (!target->meter->net_metered)
        return true;
    const UsageMeter *usage = target->usage;
    const UsageMeter *sent = target->received = usage_sent_by(file, usage);
    Error *error = target->import->error;
    if (!sent)
        return FAIL(error, ERROR_INPUT,
                    "the meter is net metered, and the file must have one series of the energy "
                    "that it sent to the grid");
    const char *gaps = usage_gaps_text(&target->import->arena, sent);
    if (gaps)
        import_tell(target->import, NEWS_REMARK, "sent to the grid: %s", gaps);
    if (sent->overlaps)
        return FAIL(error, ERROR_INPUT, "readings of the energy sent to the grid overlap");
    return (!date_before(date_latest(usage->from, target->meter->read_on), sent->from) &&
            !date_before(sent->to, usage->to)) ||
           FAIL(error, ERROR_INPUT, "the energy sent to the grid covers only %s to %s",
                date_iso(sent->from).text, date_iso(sent->to).text);
}

static bool warn_of(const Target *target, const char *doubt) {
    if (doubt)
        import_tell(target->import, NEWS_REMARK, "%s", doubt);
    return !doubt || import_ask_review(target->import, target->account->number, 0, doubt);
}

static bool is_sound(const Target *target) {
    Error *error = target->import->error;
    const UsageMeter *usage = target->usage;
    const Meter *meter = target->meter;
    const char *gaps = usage_gaps_text(&target->import->arena, usage);
    if (gaps)
        import_tell(target->import, NEWS_REMARK, "%s", gaps);
    if (usage->overlaps)
        return FAIL(error, ERROR_INPUT,
                    "readings that overlap would be billed twice: fix the file, or if the clocks "
                    "changed, give --timezone");
    if (date_before(meter->read_on, usage->from) ||
        (date_before(usage->to, meter->from) && !meter->converted))
        return FAIL(
            error, ERROR_INPUT, "the file covers %s to %s, but the meter's usage is known up to %s",
            date_iso(usage->from).text, date_iso(usage->to).text, date_iso(meter->read_on).text);
    return true;
}

/* Takes a register on from the meter's last read, by what the series has up to `on`. */
static bool advance(const Target *target, const UsageMeter *series, Date on, Quantity *reading) {
    const Meter *meter = target->meter;
    Exact moved =
        exact_divide(usage_between(series, meter->read_on, on), exact_ratio(meter->multiplier));
    reading->milli += exact_to_quantity(moved).milli;
    if (meter->dials)
        reading->milli %= dials_full_turn(meter->dials).milli;
    return exact_sign(moved) >= 0 || FAIL(target->import->error, ERROR_INPUT,
                                          "the usage up to %s is below zero", date_iso(on).text);
}

static bool read_up_to(const Target *target, Date last, Date on) {
    Import *import = target->import;
    const Meter *meter = target->meter;
    Quantity received = meter->received;
    ReadMeterFields fields = {.reading = meter->reading,
                              .meter = text_or(meter->serial, target->account->number),
                              .read_on = on};
    if (!advance(target, target->usage, on, &fields.reading) ||
        (target->received && !advance(target, target->received, on, &received)))
        return false;
    Label spelt = decimal_label(received.milli, QUANTITY_PLACES, 0);
    fields.received = target->received ? spelt.text : NULL;
    if (target->usage->demand)
        fields.demand = usage_peak(target->usage->demand, last, on);
    Command command = {.type = &READ_METER, .account = target->account->number, .fields = &fields};
    Reply reply;
    arena_reset(&import->arena);
    if (!import_reach(import, on) || !import_do(import, &command, &reply))
        return FAIL_AT(import->error, "the read of %s", date_iso(on).text);
    return reply.idle ||
           warn_of(target, import_doubt_of_read(import, meter, last, on, reply.figures));
}

/* Where the hours matter, a day that the file has only part of waits for the next file. */
static Date last_read_day(const Target *target) {
    const UsageMeter *usage = target->usage;
    Store *store = target->import->store;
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
        if (!read_up_to(target, *last, on))
            return false;
        *last = on;
        ++*reads;
    }
    return true;
}

static bool take_month(const Target *target, const UsageMeter *series, Date from) {
    Import *import = target->import;
    Load load = {0};
    Reply reply;
    arena_reset(&import->arena);
    if (!usage_load(&import->arena, series, from, date_add_months(from, 1), &load, import->error))
        return false;
    if (!load.count)
        return true;
    const Run *last = LIST_LAST(load);
    IntervalsFields fields = intervals_fields(
        &import->arena, text_or(target->meter->serial, target->account->number), load);
    fields.received = series->reverse;
    Command command = {&RECORD_INTERVALS, .account = target->account->number, .fields = &fields};
    if (!import_reach(import, minute_date(run_start_of(last, last->count - 1))) ||
        !import_do(import, &command, &reply))
        return FAIL_AT(import->error, "the readings of %.7s", date_iso(from).text);
    const IntervalsFigures *figures = reply.figures;
    if (!series->reverse) {
        import->rows[reply.idle ? ROW_REPEATED : ROW_TAKEN] += figures->readings;
        import->sums[ROW_TAKEN] += figures->usage.milli;
    }
    return !reply_warning(&reply) ||
           warn_of(target, arena_format(&import->arena, "%.7s: %s", date_iso(from).text,
                                        reply_warning(&reply)->text));
}

static bool take_usage(Import *import, UsageMeters file) {
    Target target = {import};
    int reads = 0;
    Date last;
    if (!choose_account(&target, file) || !choose_meters(&target, file) || !is_theirs(&target) ||
        !is_sound(&target) || !choose_received(&target, file) ||
        !take_reads(&target, &reads, &last))
        return false;
    const UsageMeter *usage = target.usage;
    for (Date from = date_month_start(usage->from); date_before(from, usage->to);
         from = date_add_months(from, 1)) {
        int thousandths = days_between(usage->from, date_latest(from, usage->from)) * 1000 /
                          days_between(usage->from, usage->to);
        if (!import_progress(import, thousandths) || !take_month(&target, usage, from) ||
            (target.received && !take_month(&target, target.received, from)))
            return false;
    }
    if (import->rows[ROW_TAKEN] && !warn_of(&target, target.doubt))
        return false;
    if (import->rows[ROW_TAKEN] && usage->like_dials &&
        !warn_of(&target,
                 "The usage that was loaded only ever rises, and may be readings of the dials."))
        return false;
    EACH (other, file)
        if (other != usage && other != target.received)
            import_tell(import, NEWS_REMARK, "not taken: %d readings in %s %s", other->count,
                        unit_name(other->unit),
                        other->reverse ? "sent to the grid" : "of another meter");
    Date start = target.meter->read_on;
    import_tell(import, NEWS_RESULT, "usage: %d read%s taken for account %s: %s %s from %s to %s",
                reads, text_plural(reads), target.account->number,
                UNITS(exact_to_quantity(usage_between(usage, start, last))), unit_name(usage->unit),
                date_iso(start).text, date_iso(last).text);
    if (target.received)
        import_tell(import, NEWS_RESULT, "sent to the grid: %s kWh",
                    UNITS(exact_to_quantity(usage_between(target.received, start, last))));
    import_tell(import, NEWS_RESULT,
                "control total: %d intervals, adding up to %s %s; %d kept, %d already there",
                usage->count, UNITS((Quantity){import->sums[ROW_TAKEN]}), unit_name(usage->unit),
                (int)import->rows[ROW_TAKEN], (int)import->rows[ROW_REPEATED]);
    return true;
}

bool import_usage(Import *import) {
    UsageMeters file = {0};
    Remarks remarks = {0};
    UsageOptions options = import->options->file;
    options.home = import_zone(import->store, &import->lasting, import->options->account);
    bool done = usage_read(&import->lasting, import->options->path, options, &file, &remarks,
                           import->error);
    for (int i = 0; done && i < remarks.count; i++)
        import_tell(import, NEWS_REMARK, "%s", remarks.items[i]);
    done = done && import_hold(import) && take_usage(import, file);
    usage_close(file);
    return done;
}
