/* What a checkpoint keeps of a meter. */
#include "core/metering/meter.h"

/* An estimate goes by the period that covers a year before its own. */
enum { TAIL_DAYS = 366 };

static const char *const SOURCE_NAMES[] = {"read", "estimated", "fixed", NULL};

static const Schema FITTING_SCHEMA =
    SCHEMA_OF(Fitting, FIELD(Fitting, serial), FIELD(Fitting, dials), FIELD(Fitting, multiplier),
              FIELD(Fitting, removed_on));
static const Schema SPAN_SCHEMA =
    SCHEMA_OF(Span, FIELD(Span, from), FIELD(Span, to), FIELD(Span, start), FIELD(Span, end),
              FIELD(Span, multiplier), FIELD(Span, usage), FIELD(Span, fitting), FIELD(Span, bill),
              FIELD(Span, demand), FIELD(Span, removal), FIELD(Span, final), FIELD(Span, high),
              FIELD(Span, received_start), FIELD(Span, received_end), FIELD(Span, received));
static const Schema SERVED_SCHEMA = SCHEMA_OF(
    Served, FIELD(Served, bill), FIELD(Served, from), FIELD(Served, to), FIELD(Served, rate),
    FIELD(Served, source, .choices = SOURCE_NAMES), FIELD(Served, usage), FIELD(Served, charges),
    FIELD(Served, issued_on), FIELD(Served, metered), FIELD(Served, rate_changes),
    FIELD(Served, month_days), FIELD(Served, demand), FIELD(Served, demand_is_peak),
    FIELD(Served, exempt), FIELD(Served, meter_failed), FIELD(Served, given),
    FIELD(Served, posted, .items = &COMPONENT_SCHEMA), FIELD_RECORD(Served, net, &NETTING_SCHEMA));
static const Schema RECENT_SCHEMA =
    SCHEMA_OF(RecentCharge, FIELD(RecentCharge, to), FIELD(RecentCharge, days),
              FIELD(RecentCharge, usage), FIELD(RecentCharge, amount));
const Schema METER_SCHEMA = SCHEMA_OF(
    Meter, FIELD(Meter, serial), FIELD(Meter, dials), FIELD(Meter, multiplier),
    FIELD(Meter, reading), FIELD(Meter, read_on), FIELD(Meter, rate), FIELD(Meter, from),
    FIELD(Meter, spans, .items = &SPAN_SCHEMA), FIELD(Meter, spans_billed),
    FIELD(Meter, periods, .items = &SERVED_SCHEMA), FIELD(Meter, billed_to),
    FIELD(Meter, charged_to), FIELD(Meter, removed, .items = &FITTING_SCHEMA),
    FIELD(Meter, rate_changes), FIELD(Meter, calibrations, .items = &CALIBRATION_SCHEMA),
    FIELD(Meter, estimates), FIELD(Meter, charged_since_joining), FIELD(Meter, estimated_charges),
    FIELD(Meter, recent, .items = &RECENT_SCHEMA), FIELD(Meter, unmetered),
    FIELD(Meter, flat_usage), FIELD(Meter, demand), FIELD(Meter, ended), FIELD(Meter, retired),
    FIELD(Meter, converted), FIELD(Meter, has_intervals), FIELD(Meter, prepaid_since),
    FIELD(Meter, booked), FIELD(Meter, awaited), FIELD(Meter, shapes, .items = &KEPT_SHAPE_SCHEMA),
    FIELD(Meter, net_metered), FIELD(Meter, received), FIELD(Meter, credit_percent));

static int oldest_of(const Meter *meter, ServedList periods, int oldest) {
    int place = periods.count ? (int)(*LIST_LAST(periods) - meter->periods.items) : oldest;
    return place < oldest ? place : oldest;
}

static int first_period_kept(Arena *arena, const Meter *meter) {
    int first = meter->periods.count > MONTHS_A_YEAR ? meter->periods.count - MONTHS_A_YEAR : 0;
    first = oldest_of(meter, meter_latest_bills(arena, meter), first);
    first = oldest_of(meter, meter_last_year(arena, meter), first);
    Date earliest = date_add_days(date_earliest(meter->billed_to, meter->read_on), -TAIL_DAYS);
    while (first > 0 && date_before(earliest, meter->periods.items[first - 1].to))
        first--;
    return first;
}

/* Only intervals' peaks go by what the meter said, and only an estimate by its bill's date. */
static Served period_tail(const Meter *meter, const Served *served) {
    Served tail = *served;
    if (served->bill || served != LIST_LAST(meter->periods))
        tail.posted = (Split){0};
    if (served->bill && !meter->has_intervals)
        tail.metered = (Exact){0};
    if (served->bill && served->source != USAGE_ESTIMATED)
        tail.issued_on = NO_DATE;
    return tail;
}

Meter meter_tail(Arena *arena, const Meter *meter) {
    Meter tail = *meter;
    int first = first_period_kept(arena, meter);
    int dropped = meter->spans_billed ? meter->spans_billed - 1 : 0;
    tail.spans.items = dropped ? tail.spans.items + dropped : tail.spans.items;
    tail.spans.count -= dropped;
    tail.spans_billed -= dropped;
    tail.periods.items = ARENA_ARRAY(arena, Served, meter->periods.count - first);
    tail.periods.count = 0;
    for (int i = first; i < meter->periods.count; i++)
        tail.periods.items[tail.periods.count++] = period_tail(meter, &meter->periods.items[i]);
    tail.calibrations.count = tail.calibrations.capacity = 0;
    tail.shapes.count = tail.shapes.capacity = 0;
    EACH (calibration, meter->calibrations)
        if (date_before(meter->billed_to, calibration->to))
            LIST_PUSH(arena, tail.calibrations, *calibration);
    EACH (shape, meter->shapes)
        if (!tail.periods.count || date_before(tail.periods.items[0].from, shape->to))
            LIST_PUSH(arena, tail.shapes, *shape);
    return tail;
}
