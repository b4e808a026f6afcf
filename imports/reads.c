/* A row of a file of reads, checked against the meter that it is for. */
#include <stdlib.h>

#include "imports/rows.h"

static const Meter *meter_of(const Account *account, const char *serial) {
    EACH (meter, account->meters)
        if (serial ? text_equal(meter->serial, serial) : !meter->ended)
            return meter;
    return NULL;
}

/* A billing factor is on top of any multiplier that the row states. One of 1 says nothing. */
static Ratio whole_factor(const TableRow *row, Ratio factor) {
    if (factor.nano == RATIO_ONE.nano)
        return (Ratio){0};
    if (!row->multiplier.nano)
        return factor;
    __int128 both = (__int128)row->multiplier.nano * factor.nano / RATIO_ONE.nano;
    return (Ratio){both > INT64_MAX ? INT64_MAX : (int64_t)both};
}

/* Why the row cannot be a read of the account's meter; NULL if it can. For electricity, a
 * `factor` only restates the multiplier, and is cleared. */
static const char *misfit(Rows *rows, const Meter *meter, Ratio *factor) {
    Arena *arena = &rows->import->arena;
    const TableRow *row = &rows->row;
    Unit unit = meter_unit(store_catalog(rows->import->store), meter);
    Ratio multiplier = meter->multiplier.nano ? meter->multiplier : RATIO_ONE;
    if (row->unit && (row->unit == UNIT_KWH) != (unit == UNIT_KWH))
        return arena_format(arena, "the reading is in %s, and the meter is billed in %s",
                            unit_name(row->unit), unit_name(unit));
    const char *heading = table_heading(rows->table, factor->nano ? "factor" : "multiplier");
    if (factor->nano && unit != UNIT_KWH)
        return NULL;
    Ratio stated = factor->nano ? *factor : row->multiplier;
    *factor = (Ratio){0};
    if (stated.nano && stated.nano != multiplier.nano)
        return arena_format(
            arena,
            "by column %s the usage is multiplied by %s, and the meter's multiplier "
            "is %s. Correct the meter, or give --map 'ignore=%s' to bill by the meter's",
            heading, ratio_label(stated).text, ratio_label(multiplier).text, heading);
    return NULL;
}

static bool may_be_second_of_day(const Rows *rows) {
    const ReadMeterFields *fields = rows->row.command.fields;
    const char *key = arena_format(&rows->import->arena, "%d %s %s", fields->read_on.day,
                                   rows->row.command.account, text_or(fields->meter, ""));
    bool seen = sieve_may_have(rows->meters, key);
    sieve_add(rows->meters, key);
    return seen;
}

/* The meter of a routed account that has moved out, if the read is of a later day. */
static const Meter *vacated_meter(const Account *account, const ReadMeterFields *read) {
    const Routing *routing = &account->cycling.routing;
    if (!account_has_ended(account) || (!routing->cycle && !routing->route) || read->final)
        return NULL;
    EACH (meter, account->meters)
        if (!meter->unmetered && (!read->meter || text_equal(meter->serial, read->meter)) &&
            date_before(meter->read_on, read->read_on))
            return meter;
    return NULL;
}

/* A route lists a vacant meter under its last account, which turns the read away. It is then the
 * premises' read. Otherwise `reply` stands. */
static bool take_if_vacant(Rows *rows, Reply *reply) {
    Import *import = rows->import;
    const ReadMeterFields *read = rows->row.command.fields;
    Outcome view;
    if (!store_view(import->store, &import->arena, rows->row.command.account, &view, import->error))
        return false;
    const Meter *meter = view.standing ? vacated_meter(view.account, read) : NULL;
    if (!meter)
        return true;
    SiteFields fields = {.meter = meter_name(&import->arena, view.account, meter),
                         .reading = read->reading,
                         .read_on = read->read_on};
    Command command = {&READ_VACANT, .fields = &fields};
    command.id = id_of_command(&import->arena, &command);
    return rows_submit(rows, &command, read->read_on, reply);
}

bool import_read(Rows *rows) {
    Import *import = rows->import;
    const TableRow *row = &rows->row;
    const ReadMeterFields *fields = row->command.fields;
    bool looks = may_be_second_of_day(rows) || row->unit || row->multiplier.nano ||
                 fields->factor.nano || import->has_ceilings;
    Outcome view = {0};
    Reply reply;
    if (looks &&
        !store_view(import->store, &import->arena, row->command.account, &view, import->error))
        return false;
    const Meter *meter = view.standing ? meter_of(view.account, fields->meter) : NULL;
    ReadMeterFields *read = arena_copy(&import->arena, fields, sizeof *fields);
    Command command = row->command;
    read->factor = whole_factor(row, fields->factor);
    command.fields = read;
    const char *why = meter ? misfit(rows, meter, &read->factor) : NULL;
    if (why)
        return rows_reject(rows, why);
    if (!rows_submit(rows, &command, fields->read_on, &reply))
        return false;
    if (reply.status == STATUS_REFUSED)
        return take_if_vacant(rows, &reply) && rows_settle(rows, &command, &reply);
    const ReadFigures *figures = reply.status == STATUS_DONE ? reply.figures : NULL;
    if (figures)
        rows_doubt(rows, import_doubt_of_read(import, meter, meter ? meter->read_on : NO_DATE,
                                              fields->read_on, figures));
    if (figures && !reply.idle && meter && date_equal(meter->read_on, fields->read_on))
        rows_doubt(rows, "This read takes the place of another of the same day.");
    if (figures && row->usage.milli && llabs(row->usage.milli - figures->usage.milli) >= 1000)
        rows_doubt(rows,
                   arena_format(&import->arena,
                                "The file says that %s was used, and the reading comes to %s.",
                                UNITS(row->usage), UNITS(figures->usage)));
    return rows_settle(rows, &command, &reply);
}
