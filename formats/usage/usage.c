/* A usage file of any kind, checked and put in order. */
#include "formats/usage/usage.h"

#include <ctype.h>
#include <stdlib.h>

enum { DIALS_RISES = 5 };

typedef struct {
    int64_t first_start;
    int64_t last_start;
    int64_t reached;
    int64_t local_end;
    __int128 size;
    int64_t first_micro;
    int64_t last_micro;
    int rises;
    bool falls;
} Survey;

static void see(UsageMeter *meter, Survey *survey, const Interval *reading) {
    Date day = local_date(reading->local);
    if (meter->count++ == 0) {
        meter->from = day;
        *survey = (Survey){reading->start, .reached = reading->start, .local_end = reading->local,
                           .first_micro = reading->micro, .last_micro = reading->micro};
    }
    survey->rises += reading->micro > survey->last_micro;
    survey->falls |= reading->micro < survey->last_micro;
    survey->last_micro = reading->micro;
    if (reading->start > survey->reached && meter->gaps++ == 0)
        meter->first_gap = local_date(survey->local_end);
    if (reading->start < survey->reached && meter->overlaps++ == 0)
        meter->first_overlap = day;
    if (reading->start + reading->seconds >= survey->reached) {
        survey->reached = reading->start + reading->seconds;
        survey->local_end = reading->local_end;
    }
    survey->last_start = reading->start;
    survey->size += llabs(reading->micro);
    meter->total_micro += survey->size <= INT64_MAX / 2 ? reading->micro : 0;
    meter->longest = reading->seconds > meter->longest ? reading->seconds : meter->longest;
    meter->whole_days_to = local_date(survey->local_end);
    meter->to = date_add_days(date_latest(day, local_date(survey->local_end - 1)), 1);
}

static bool settle(const UsageMeter *meter, const Survey *survey, Error *error) {
    if (!meter->count)
        return FAIL(error, ERROR_INPUT, "the file has no readings");
    if (meter->count > 1 && survey->first_start == survey->last_start)
        return FAIL(error, ERROR_INPUT, "%sall %d readings have the same start time",
                    meter->unit ? "" : "the file names no unit, and ", meter->count);
    if (survey->size > INT64_MAX / 2)
        return FAIL(error, ERROR_INPUT, "the usage adds up to more than a meter can have");
    if (date_before(meter->from, (Date){2}) || date_before(date_of(YEAR_MAX, 1, 1), meter->to))
        return FAIL(error, ERROR_INPUT, "the readings are not all from the years %d to %d",
                    YEAR_MIN + 1, YEAR_MAX - 1);
    return meter->unit ||
           FAIL(error, ERROR_INPUT, "the file names no unit: give --unit kWh, therm or ccf");
}

static bool survey_meters(const Spool *spool, UsageMeters meters, Error *error) {
    Cursor cursor;
    int64_t first = 0;
    cursor_init(&cursor, spool->in, 0, spool->count);
    const Interval *reading = cursor_next(&cursor);
    EACH (meter, meters) {
        Survey survey = {0};
        for (; reading && reading->meter == meter - meters.items; reading = cursor_next(&cursor))
            see(meter, &survey, reading);
        meter->like_dials = !survey.falls && survey.rises >= DIALS_RISES &&
                            survey.last_micro / 2 < survey.first_micro;
        meter->readings = spool->in;
        meter->first = first;
        first += meter->count;
        if (!settle(meter, &survey, error))
            return false;
    }
    return meters.count || FAIL(error, ERROR_INPUT, "the file has no readings");
}

/* Leaves the file at its first character that is not a space. */
static bool starts_like_xml(FILE *file) {
    int c;
    while (isspace(c = getc(file)))
        continue;
    ungetc(c, file);
    return c == '<';
}

static bool read_any(Gathering *file, const char *path) {
    TableSource *source = source_open(path, file->options.table.sheet, file->error);
    if (!source)
        return false;
    bool is_cmep = cmep_is_file(source_text(source));
    if (!is_cmep && !starts_like_xml(source_text(source)))
        return usage_table_read(file, source);
    FILE *text = source_take(source, file->arena, file->remarks);
    bool read = (is_cmep ? cmep_read : green_button_read)(file, text);
    fclose(text);
    return read;
}

static bool settle_series(Gathering *file) {
    Unit given = file->options.unit;
    const char *values = file->options.values;
    bool found = !given;
    if (values && !text_equal(values, "usage") && !text_equal(values, "dials"))
        return FAIL(file->error, ERROR_INPUT, "--values is usage or dials");
    EACH (series, file->series) {
        series->unit = series->unit ? series->unit : given;
        series->dials = values && !series->demand ? text_equal(values, "dials") : series->dials;
        found |= series->unit == given;
    }
    if (file->estimated)
        gathering_remark(file, "the file marks %ld reading%s as estimated", file->estimated,
                         text_plural(file->estimated));
    if (file->empty)
        gathering_remark(file, "left out: %ld reading%s with no value", file->empty,
                         text_plural(file->empty));
    if (!file->spool.count)
        return FAIL(file->error, ERROR_INPUT, "the file has no readings%s%s",
                    file->remarks->count ? " of usage: " : "",
                    file->remarks->count ? *LIST_LAST(*file->remarks) : "");
    return found || FAIL(file->error, ERROR_INPUT, "the file is in %s, not %s",
                         unit_name(file->series.items[0].unit), unit_name(given));
}

bool usage_read(Arena *arena, const char *path, UsageOptions options, UsageMeters *meters,
                Remarks *remarks, Error *error) {
    Gathering file = {arena, options, .remarks = remarks, .error = error};
    Spool *spool = &file.spool;
    int of_energy = 0;
    bool read = scratch_open(&spool->in, error) && scratch_open(&spool->out, error) &&
                read_any(&file, path) && settle_series(&file) && spool_turn(spool, error) &&
                clocks_settle(&file) && spool_sort(spool, error) && lengths_settle(&file) &&
                series_to_meters(&file, meters, &of_energy) && survey_meters(spool, *meters, error);
    scratch_close(spool->out);
    for (int i = 0; read && i < of_energy; i++) {
        meters->items[i].like_dials &= !options.values;
        if (meters->items[i].like_dials)
            gathering_remark(&file,
                             "each figure is a little over the last, as a meter's dials would be, "
                             "but they are read as usage; --values dials takes their differences");
    }
    meters->count = read ? of_energy : 0;
    if (!read)
        scratch_close(spool->in);
    return read;
}

void usage_close(UsageMeters meters) {
    if (meters.count)
        scratch_close(meters.items[0].readings);
}

bool usage_meter_is(UsageMeters meters, const UsageMeter *meter, const char *name) {
    return !name || text_equal(name, meter->name) ||
           text_equal(name, decimal_label(meter - meters.items + 1, 0, 0).text);
}

const char *usage_gaps_text(Arena *arena, const UsageMeter *meter) {
    if (!meter->gaps && !meter->overlaps)
        return NULL;
    const char *text =
        arena_format(arena, "the readings have %d gap%s and %d overlap%s", meter->gaps,
                     text_plural(meter->gaps), meter->overlaps, text_plural(meter->overlaps));
    if (meter->gaps)
        text = arena_format(arena, "%s; the first gap is on %s", text,
                            date_iso(meter->first_gap).text);
    if (meter->overlaps)
        text = arena_format(arena, "%s; the first overlap is on %s", text,
                            date_iso(meter->first_overlap).text);
    return text;
}

const UsageMeter *usage_sent_by(UsageMeters file, const UsageMeter *meter) {
    const UsageMeter *found = NULL;
    int matches = 0;
    int delivered = 0;
    EACH (other, file)
        delivered += !other->reverse && other->unit == meter->unit;
    EACH (other, file) {
        bool is_its = delivered == 1 || (text_equal(other->name, meter->name) &&
                                         text_equal(other->account, meter->account));
        if (other->reverse && other->unit == meter->unit && is_its && matches++ == 0)
            found = other;
    }
    return matches == 1 ? found : NULL;
}
