/* Recording a meter's interval readings. */
#include <string.h>

#include "core/commands/service/service.h"
#include "core/procedures/procedures.h"

enum { DAYS_MAX = 400, RUN_READINGS_MAX = 120 /* whose spelling fits a text */ };

static const Schema RUN_SCHEMA = SCHEMA_OF(
    GivenRun, FIELD(GivenRun, day, .traits = REQUIRED), FIELD(GivenRun, at, .traits = IDENTIFIER),
    FIELD(GivenRun, minutes, .traits = REQUIRED | POSITIVE),
    FIELD(GivenRun, utc_offset, .traits = SIGNED), FIELD(GivenRun, usage, .traits = REQUIRED));

static const Schema INTERVALS_FIELDS =
    SCHEMA_OF(IntervalsFields, FIELD(IntervalsFields, meter, .traits = IDENTIFIER),
              FIELD(IntervalsFields, runs, .traits = REQUIRED, .items = &RUN_SCHEMA),
              FIELD(IntervalsFields, received, .since = 2));

static const Schema INTERVALS_FIGURES =
    SCHEMA_OF(IntervalsFigures, FIELD(IntervalsFigures, readings), FIELD(IntervalsFigures, usage),
              FIELD(IntervalsFigures, replaced));

IntervalsFields intervals_fields(Arena *arena, const char *meter, Load load) {
    IntervalsFields fields = {meter};
    EACH (run, load) {
        for (int first = 0; first < run->count; first += RUN_READINGS_MAX) {
            Buffer text = {.arena = arena};
            for (int i = first; i < run->count && i < first + RUN_READINGS_MAX; i++) {
                Label usage = decimal_label(run->milli[i], QUANTITY_PLACES, 0);
                buffer_append(&text, ",", i > first);
                buffer_append(&text, usage.text, strlen(usage.text));
            }
            buffer_append(&text, "", 1);
            int64_t start = run_start_of(run, first);
            int minute = (int)(start % MINUTES_A_DAY);
            LIST_PUSH(arena, fields.runs,
                      (GivenRun){minute_date(start),
                                 arena_format(arena, "%02d:%02d", minute / MINUTES_AN_HOUR,
                                              minute % MINUTES_AN_HOUR),
                                 run->minutes, run->utc_offset, (const char *)text.data});
        }
    }
    return fields;
}

static bool read_run(Arena *arena, const GivenRun *given, Run *run, Error *error) {
    LIST(int64_t) values = {0};
    int minute = 0;
    if (given->at && !time_parse(given->at, &minute, error))
        return FAIL_AT(error, "at");
    if (given->minutes > (int64_t)DAYS_MAX * MINUTES_A_DAY || given->utc_offset > MINUTES_A_DAY ||
        given->utc_offset < -MINUTES_A_DAY)
        return FAIL(error, ERROR_INPUT, "minutes or utc_offset is out of range");
    for (char *text, *rest = arena_string(arena, given->usage); (text = strsep(&rest, ","));) {
        int64_t milli;
        if (!decimal_parse(text + strspn(text, " "), QUANTITY_PLACES, READING_MAX_MILLI, &milli,
                           error))
            return FAIL_AT(error, "usage");
        if (milli < 0)
            return FAIL(error, ERROR_INPUT, "usage: a reading from %s is below zero",
                        DAY(given->day));
        LIST_PUSH(arena, values, milli);
    }
    *run = (Run){midnight_minute(given->day) + minute, given->utc_offset, (int)given->minutes,
                 values.count, values.items};
    return true;
}

static bool read_load(Decision *decision, Load *load, Error *error) {
    const IntervalsFields *fields = decision->fields;
    int64_t reached = INT64_MIN;
    int readings = 0;
    for (int i = 0; i < fields->runs.count; i++) {
        Run run;
        if (!read_run(decision->arena, &fields->runs.items[i], &run, error))
            return FAIL_AT(error, "item %d", i + 1);
        if (run.start - run.utc_offset < reached)
            return FAIL(error, ERROR_INPUT, "item %d overlaps the one before, on %s", i + 1,
                        DAY(minute_date(run.start)));
        if (run_start_of(&run, run.count - 1) >= midnight_minute(date_add_days(decision->today, 1)))
            return FAIL(error, ERROR_INPUT, "item %d has readings from after today", i + 1);
        if ((readings += run.count) > COUNT_MAX)
            return FAIL(error, ERROR_INPUT, "there are more than %d readings", COUNT_MAX);
        reached = run_end(&run) - run.utc_offset;
        load_append(decision->arena, load, run);
    }
    return true;
}

/* Equal for loads that say the same, however their runs were cut. */
static Bytes canonical(Arena *arena, Load load) {
    Load joined = {0};
    EACH (run, load)
        load_append(arena, &joined, *run);
    return load_pack(arena, joined);
}

/* An empty shape takes the place of one that the new readings put out of date. */
static void withdraw_shapes(Decision *decision, const Intervals *intervals) {
    EACH (kept, decision->account->meters.items[intervals->meter].shapes)
        if (date_before(kept->from, intervals->to) && date_before(intervals->from, kept->to))
            emit(decision, EVENT_SHAPE,
                 &(KeptShape){kept->meter, kept->from, kept->to, kept->demand_minutes});
}

static void decide_record_intervals(Decision *decision) {
    const IntervalsFields *fields = decision->fields;
    IntervalsFigures *figures = decision->figures;
    Arena *arena = decision->arena;
    Intervals intervals = {choose_meter(decision, fields->meter), .received = fields->received};
    Load load = {0};
    Error error;
    if (!read_load(decision, &load, &error))
        reject(decision, "malformed", "runs: %s", error.message);
    if (decision->reply.status == STATUS_INVALID)
        return;
    EACH (run, load) {
        intervals.from = date_earliest(intervals.from, minute_date(run->start));
        intervals.to = date_latest(
            intervals.to, date_add_days(minute_date(run_start_of(run, run->count - 1)), 1));
        figures->readings += run->count;
    }
    figures->usage = load_total(load);
    const Meter *meter = &decision->account->meters.items[intervals.meter];
    Meter channel = fields->received ? meter_received_channel(meter) : *meter;
    Load before = meter_load(arena, &channel, intervals.from, intervals.to);
    Load after = load_overlay(arena, before, load);
    Bytes result = canonical(arena, after);
    figures->replaced = !bytes_equal(result, canonical(arena, load_overlay(arena, after, before)));
    if (figures->replaced)
        warn(decision, "replaced",
             "Readings that were there differ, and are replaced. Bills already issued stand until "
             "they are corrected.");
    if (!bytes_equal(result, canonical(arena, before))) {
        intervals.load = load_pack(arena, load);
        emit(decision, EVENT_INTERVALS, &intervals);
        if (!fields->received)
            withdraw_shapes(decision, &intervals);
    }
    keep_shapes(decision, intervals.meter);
}

const CommandType RECORD_INTERVALS = {
    .name = "record-intervals",
    .summary = "Keep a meter's interval readings, in the place of any for the same times",
    .scope = SCOPE_ACCOUNT,
    .roles = DESK_ROLES,
    .fields = &INTERVALS_FIELDS,
    .figures = &INTERVALS_FIGURES,
    .decide = decide_record_intervals};
