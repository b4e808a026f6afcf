/* From interval readings to usage and peak demand by hour. */
#include "core/rating/load.h"

static void note(Shape *shape, int kind, int hour, int64_t usage, int64_t peak) {
    shape->usage[kind][hour] += usage;
    shape->peak[kind][hour] = peak > shape->peak[kind][hour] ? peak : shape->peak[kind][hour];
}

static void add_hours(Shape *shape, int kind, int hour, const int64_t *milli, int count) {
    for (int i = 0; i < count; i++)
        note(shape, kind, hour + i, milli[i], milli[i]);
}

/* `run` is within one day, and its start is the minute of that day. */
static void add_parts_of_hours(Shape *shape, int kind, Run run, int demand_minutes) {
    int window = demand_minutes && demand_minutes % run.minutes == 0 ? demand_minutes : run.minutes;
    int minute = (int)run.start;
    int64_t in_window = 0;
    for (int i = 0; i < run.count; i++, minute += run.minutes) {
        in_window = (minute % window ? in_window : 0) + run.milli[i];
        note(shape, kind, minute / MINUTES_AN_HOUR, run.milli[i],
             in_window * (MINUTES_AN_HOUR / window));
    }
}

static bool add_run(Shape *shape, const Run *run, int demand_minutes, Error *error) {
    int64_t first = midnight_minute(shape->from);
    int64_t end = midnight_minute(shape->to);
    first = run->start > first ? run->start : first;
    end = run_end(run) < end ? run_end(run) : end;
    if (first >= end)
        return true;
    if (MINUTES_AN_HOUR % run->minutes || run->start % run->minutes)
        return FAIL(error, ERROR_INPUT, "the readings of %s are not each within one hour",
                    DAY(minute_date(first)));
    const int64_t *milli = run->milli + (first - run->start) / run->minutes;
    while (first < end) {
        int minute = (int)(first % MINUTES_A_DAY);
        int length =
            end - first < MINUTES_A_DAY - minute ? (int)(end - first) : MINUTES_A_DAY - minute;
        int count = length / run->minutes;
        int kind = date_weekday(minute_date(first)) >= SATURDAY;
        if (run->minutes == MINUTES_AN_HOUR)
            add_hours(shape, kind, minute / MINUTES_AN_HOUR, milli, count);
        else
            add_parts_of_hours(shape, kind, (Run){minute, 0, run->minutes, count, milli},
                               demand_minutes);
        milli += count;
        first += length;
    }
    return true;
}

bool load_shapes(Arena *arena, Load load, Date from, Date to, int demand_minutes, Shapes *shapes,
                 Error *error) {
    while (date_before(from, to)) {
        Civil civil = date_civil(from);
        Date next = date_add_days(from, days_in_month(civil.year, civil.month) + 1 - civil.day);
        LIST_PUSH(arena, *shapes, (Shape){from, date_earliest(to, next)});
        EACH (run, load)
            if (!add_run(LIST_LAST(*shapes), run, demand_minutes, error))
                return false;
        from = next;
    }
    return true;
}

Quantity shapes_usage(Shapes shapes) {
    Quantity total = {0};
    EACH (shape, shapes)
        for (int kind = 0; kind < ON_WEEKENDS; kind++)
            for (int hour = 0; hour < DAY_HOURS; hour++)
                total.milli += shape->usage[kind][hour];
    return total;
}

Quantity shapes_peak(Shapes shapes) {
    int64_t peak = 0;
    EACH (shape, shapes)
        for (int kind = 0; kind < ON_WEEKENDS; kind++)
            for (int hour = 0; hour < DAY_HOURS; hour++)
                peak = shape->peak[kind][hour] > peak ? shape->peak[kind][hour] : peak;
    return (Quantity){peak};
}

Bytes shape_pack(Arena *arena, const Shape *shape) {
    Buffer buffer = {.arena = arena};
    for (int kind = 0; kind < ON_WEEKENDS; kind++) {
        for (int hour = 0; hour < DAY_HOURS; hour++) {
            pack_number(&buffer, (uint64_t)shape->usage[kind][hour]);
            pack_number(&buffer, (uint64_t)shape->peak[kind][hour]);
        }
    }
    return buffer_bytes(&buffer);
}

bool shape_unpack(Bytes bytes, Shape *shape) {
    for (int kind = 0; kind < ON_WEEKENDS; kind++) {
        for (int hour = 0; hour < DAY_HOURS; hour++) {
            uint64_t usage;
            uint64_t peak;
            if (!unpack_number(&bytes, &usage) || !unpack_number(&bytes, &peak) ||
                usage > QUANTITY_MAX_MILLI || peak > QUANTITY_MAX_MILLI)
                return false;
            shape->usage[kind][hour] = (int64_t)usage;
            shape->peak[kind][hour] = (int64_t)peak;
        }
    }
    return bytes.size == 0;
}
