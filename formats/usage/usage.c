/* A usage file of either kind, checked and put in order; and sums over it. */
#include "formats/usage/usage.h"

#include <ctype.h>
#include <stdlib.h>

static int by_start(const void *left, const void *right) {
    const Interval *a = left;
    const Interval *b = right;
    return (a->start > b->start) - (a->start < b->start);
}

static bool settle(UsageMeter *meter, Unit given, Error *error) {
    Interval *readings = meter->readings.items;
    int count = meter->readings.count;
    __int128 total = llabs(readings[0].micro);
    qsort(readings, (size_t)count, sizeof *readings, by_start);
    for (int i = 1; i < count; i++) {
        int64_t end = readings[i - 1].start + readings[i - 1].seconds;
        meter->gaps += readings[i].start > end;
        meter->overlaps += readings[i].start < end;
        total += llabs(readings[i].micro);
    }
    if (meter->unit && given && meter->unit != given)
        return FAIL(error, ERROR_INPUT, "the file is in %s, not %s", unit_name(meter->unit),
                    unit_name(given));
    meter->unit = meter->unit ? meter->unit : given;
    if (count > 1 && readings[0].start == readings[count - 1].start)
        return FAIL(error, ERROR_INPUT, "%sall %d readings have the same start time",
                    meter->unit ? "" : "the file names no unit, and ", count);
    if (total > INT64_MAX / 2)
        return FAIL(error, ERROR_INPUT, "the usage adds up to more than a meter can have");
    return meter->unit ||
           FAIL(error, ERROR_INPUT, "the file names no unit: give --unit kWh, therm or ccf");
}

/* Leaves the file at its first character that is not a space. */
static bool starts_like_xml(FILE *file) {
    int c;
    while (isspace(c = getc(file)))
        continue;
    ungetc(c, file);
    return c == '<';
}

bool usage_read(Arena *arena, const char *path, UsageOptions options, UsageMeters *meters,
                Error *error) {
    FILE *file = text_file_open(path, error);
    if (!file)
        return false;
    bool absolute = starts_like_xml(file);
    bool read = absolute ? green_button_read(arena, file, meters, error)
                         : usage_table_read(arena, path, meters, &absolute, error);
    fclose(file);
    if (read && options.zone)
        read = absolute ? named_zone_localise(options.zone, *meters, error)
                        : named_zone_resolve(options.zone, *meters, error);
    EACH (meter, *meters)
        read = read && settle(meter, options.unit, error);
    return read && (meters->count || FAIL(error, ERROR_INPUT, "the file has no readings"));
}

int64_t usage_total_micro(const UsageMeter *meter) {
    int64_t total = 0;
    EACH (reading, meter->readings)
        total += reading->micro;
    return total;
}

Date usage_from(const UsageMeter *meter) {
    return local_date(meter->readings.items[0].local);
}

Date usage_to(const UsageMeter *meter) {
    const Interval *last = LIST_LAST(meter->readings);
    return date_add_days(
        local_date(last->local_end > last->local ? last->local_end - 1 : last->local), 1);
}

Date usage_whole_days_to(const UsageMeter *meter) {
    return local_date(LIST_LAST(meter->readings)->local_end);
}

Exact usage_between(const UsageMeter *meter, Date from, Date to) {
    int64_t first = local_midnight(from);
    int64_t last = local_midnight(to);
    int64_t whole = 0;
    Exact parts = {0};
    EACH (reading, meter->readings) {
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

Date usage_read_date(const UsageMeter *meter, Date day) {
    int64_t time = local_midnight(day);
    EACH (reading, meter->readings) {
        if (time <= reading->local || time >= reading->local_end ||
            reading->seconds < 2 * (int64_t)SECONDS_A_DAY)
            continue;
        int64_t nearer =
            time - reading->local < reading->local_end - time ? reading->local : reading->local_end;
        return local_date(nearer + SECONDS_A_DAY / 2);
    }
    return day;
}
