/* A meter's interval readings, and the shapes that are kept of them for pricing. */
#include "core/metering/meter.h"

bool meter_add_intervals(Arena *arena, Meter *meter, const Intervals *intervals) {
    IntervalsList *channel = intervals->received ? &meter->received_intervals : &meter->intervals;
    meter->has_intervals |= !intervals->received;
    LIST_PUSH(arena, *channel, intervals);
    return date_before(intervals->from, intervals->to);
}

/* An empty shape withdraws the one before it. */
bool meter_keep_shape(Arena *arena, Meter *meter, const KeptShape *shape) {
    int kept = 0;
    EACH (other, meter->shapes)
        if (!date_equal(other->from, shape->from) || other->demand_minutes != shape->demand_minutes)
            meter->shapes.items[kept++] = *other;
    meter->shapes.count = kept;
    if (shape->shape.size)
        LIST_PUSH(arena, meter->shapes, *shape);
    return date_before(shape->from, shape->to);
}

const KeptShape *meter_kept_shape(const Meter *meter, Date from, int demand_minutes) {
    EACH (shape, meter->shapes)
        if (date_equal(shape->from, from) && shape->demand_minutes == demand_minutes)
            return shape;
    return NULL;
}

bool meter_lacks_readings(const Meter *meter) {
    return meter->has_intervals && !meter->intervals.count;
}

Load meter_load(Arena *arena, const Meter *meter, Date from, Date to) {
    Load load = {0};
    EACH (intervals, meter->intervals) {
        Load newer = {0};
        if (date_before((*intervals)->from, to) && date_before(from, (*intervals)->to) &&
            load_unpack(arena, (*intervals)->load, &newer))
            load = load_overlay(arena, load, newer);
    }
    return load_between(arena, load, from, to);
}

bool meter_shapes(Arena *arena, const Meter *meter, Date from, Date to, int demand_minutes,
                  Shapes *shapes, Error *error) {
    *shapes = (Shapes){0};
    if (!meter->has_intervals)
        return FAIL(error, ERROR_INPUT, "the meter has none");
    while (date_before(from, to)) {
        const KeptShape *kept = meter_kept_shape(meter, from, demand_minutes);
        Shape shape = {from, kept ? kept->to : NO_DATE};
        if (!kept || !date_before(from, kept->to) || date_before(to, kept->to) ||
            !shape_unpack(kept->shape, &shape))
            break;
        LIST_PUSH(arena, *shapes, shape);
        from = kept->to;
    }
    if (!date_before(from, to))
        return true;
    Load load = meter_load(arena, meter, from, to);
    return load_covers(load, from, to, error) &&
           load_shapes(arena, load, from, to, demand_minutes, shapes, error);
}
