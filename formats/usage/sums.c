/* Some days of a usage file's meter. */
#include "formats/usage/usage.h"

enum { MICRO_A_MILLI = 1000, ZONE_SECONDS_MAX = 2 * SECONDS_A_DAY };

static int64_t first_from(const UsageMeter *meter, int64_t start) {
    int64_t low = meter->first;
    for (int64_t high = low + meter->count; low < high;) {
        int64_t middle = low + (high - low) / 2;
        if (reading_at(meter->readings, middle).start < start)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/* Over every reading that could touch those days, in any time zone, and a few more. */
static void cursor_near(Cursor *cursor, const UsageMeter *meter, Date from, Date to) {
    cursor_init(cursor, meter->readings,
                first_from(meter, local_midnight(from) - meter->longest - ZONE_SECONDS_MAX),
                first_from(meter, local_midnight(to) + ZONE_SECONDS_MAX));
}

Exact usage_between(const UsageMeter *meter, Date from, Date to) {
    int64_t first = local_midnight(from);
    int64_t last = local_midnight(to);
    int64_t whole = 0;
    Exact parts = {0};
    Cursor cursor;
    cursor_near(&cursor, meter, from, to);
    for (const Interval *reading; (reading = cursor_next(&cursor));) {
        int64_t end = reading->local_end > reading->local ? reading->local_end : reading->local + 1;
        int64_t inside =
            (end < last ? end : last) - (reading->local > first ? reading->local : first);
        if (inside == end - reading->local)
            whole += reading->micro;
        else if (inside > 0)
            parts = exact_add(parts, exact_scale(exact_fraction(reading->micro, 1), inside,
                                                 end - reading->local));
    }
    return exact_scale(exact_add(parts, exact_fraction(whole, 1)), 1, 1000000);
}

Quantity usage_peak(const UsageMeter *meter, Date from, Date to) {
    int64_t peak = 0;
    Cursor cursor;
    cursor_near(&cursor, meter, from, to);
    for (const Interval *reading; (reading = cursor_next(&cursor));)
        if (reading->local >= local_midnight(from) && reading->local < local_midnight(to) &&
            reading->micro > peak)
            peak = reading->micro;
    return (Quantity){(peak + MICRO_A_MILLI / 2) / MICRO_A_MILLI};
}

Date usage_read_date(const UsageMeter *meter, Date day) {
    int64_t time = local_midnight(day);
    Cursor cursor;
    cursor_near(&cursor, meter, day, day);
    for (const Interval *reading; (reading = cursor_next(&cursor));) {
        if (time <= reading->local || time >= reading->local_end ||
            reading->seconds < 2 * (int64_t)SECONDS_A_DAY)
            continue;
        int64_t nearer =
            time - reading->local < reading->local_end - time ? reading->local : reading->local_end;
        return local_date(nearer + SECONDS_A_DAY / 2);
    }
    return day;
}

bool usage_load(Arena *arena, const UsageMeter *meter, Date from, Date to, Load *load,
                Error *error) {
    Cursor cursor;
    cursor_near(&cursor, meter, from, to);
    if (cursor.end - cursor.next > COUNT_MAX)
        return FAIL(error, ERROR_INPUT, "there is more than a reading a minute around %s",
                    date_iso(from).text);
    int64_t *milli = ARENA_ARRAY(arena, int64_t, cursor.end - cursor.next);
    int64_t carried = 0;
    Date last_day = NO_DATE;
    for (const Interval *reading; (reading = cursor_next(&cursor));) {
        Date day = local_date(reading->local);
        int minutes = (int)((reading->seconds + MINUTE_SECONDS / 2) / MINUTE_SECONDS);
        if (date_before(day, from) || !date_before(day, to))
            continue;
        if (reading->micro < 0 || minutes < 1)
            return FAIL(error, ERROR_INPUT, "a reading of %s is %s", date_iso(day).text,
                        minutes < 1 ? "shorter than a minute" : "below zero");
        carried = (date_equal(day, last_day) ? carried : 0) + reading->micro;
        *milli = (carried + MICRO_A_MILLI / 2) / MICRO_A_MILLI;
        carried -= *milli * MICRO_A_MILLI;
        last_day = day;
        load_append(arena, load,
                    (Run){(reading->local - local_midnight(NO_DATE)) / MINUTE_SECONDS,
                          (int)((reading->local - reading->start) / MINUTE_SECONDS), minutes, 1,
                          milli++});
    }
    return true;
}
