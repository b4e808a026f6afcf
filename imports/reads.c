/* Reads from a file. They may come in any order, so they are counted by day and then taken day by
 * day, with their places in a temporary file and not in memory. */
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "imports/rows.h"

typedef struct {
    RowMark mark;
    Date day;
    int64_t amount;
} Waiting;

typedef struct {
    FILE *as_read;
    FILE *by_day;
    int64_t *firsts; /* for each day, at first its count and then where its next read goes */
    int64_t count;
    Date latest;
    bool in_order;
    Label date_cell; /* of the last row that was read in full, if it is a plain date; and its day */
    Date day;
} ReadOrder;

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

static bool take_read_row(Rows *rows) {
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

/* Unset if the row has been rejected. Most rows have the date of the one before, and need not be
 * read until their turn. */
static Date day_of_row(Rows *rows, ReadOrder *order) {
    const char *cell = table_cell(rows->table, "date");
    if (*order->date_cell.text && text_equal(cell, order->date_cell.text))
        return order->day;
    if (!rows_read(rows))
        return NO_DATE;
    bool is_plain = !rows->row.moment.has_time && !table_heading(rows->table, "time") &&
                    strlen(cell) < sizeof order->date_cell.text;
    snprintf(order->date_cell.text, sizeof order->date_cell.text, "%s", is_plain ? cell : "");
    return order->day = row_date(rows->kind, &rows->row.command);
}

static bool count_days(Rows *rows, ReadOrder *order) {
    Import *import = rows->import;
    for (int64_t seen = 1; table_next(rows->table); seen++) {
        Date day = rows_add_up(rows) ? NO_DATE : day_of_row(rows, order);
        if (date_is_set(day)) {
            fwrite(&(Waiting){table_mark(rows->table), day, rows->amount}, sizeof(Waiting), 1,
                   order->as_read);
            order->firsts[day.day]++;
            order->count++;
            order->in_order &= !date_before(day, order->latest);
            order->latest = date_latest(order->latest, day);
        }
        arena_reset(&import->arena);
        if (seen % PROGRESS_ROWS == 0 && !import_progress(import, table_progress(rows->table) / 10))
            return false;
    }
    return scratch_rewind(order->as_read, import->error);
}

static bool sort_by_day(ReadOrder *order, Error *error) {
    int64_t place = 0;
    for (int day = 0; day <= order->latest.day; day++) {
        int64_t count = order->firsts[day];
        order->firsts[day] = place;
        place += count;
    }
    for (Waiting waiting; fread(&waiting, sizeof waiting, 1, order->as_read) == 1;)
        if (pwrite(fileno(order->by_day), &waiting, sizeof waiting,
                   order->firsts[waiting.day.day]++ * (int64_t)sizeof waiting) != sizeof waiting)
            return FAIL(error, ERROR_STORE, "a temporary file cannot be written");
    return true;
}

bool import_reads(Rows *rows) {
    Import *import = rows->import;
    ReadOrder order = {
        .firsts = ARENA_ARRAY(&import->lasting, int64_t, date_of(YEAR_MAX, 12, 31).day + 3),
        .in_order = true};
    rows->meters = sieve_create(&import->lasting);
    bool done = scratch_open(&order.as_read, import->error) &&
                scratch_open(&order.by_day, import->error) && count_days(rows, &order) &&
                (order.in_order || sort_by_day(&order, import->error));
    rows->padded = 0;
    for (int64_t i = 0; done && i < order.count; i++) {
        Waiting waiting;
        done = fread(&waiting, sizeof waiting, 1, order.in_order ? order.as_read : order.by_day) ==
                   1 ||
               FAIL(import->error, ERROR_STORE, "a temporary file cannot be read");
        if (!done)
            break;
        table_return_to(rows->table, waiting.mark);
        rows->amount = waiting.amount;
        done = (!rows_read(rows) || take_read_row(rows)) &&
               import_step(import, 100 + (int)(i * 900 / order.count));
    }
    scratch_close(order.as_read);
    scratch_close(order.by_day);
    return done;
}
