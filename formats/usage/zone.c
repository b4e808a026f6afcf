/* Between UTC and the wall clock. */
#include "formats/usage/usage.h"
#include "formats/zones/zones.h"

enum { DAYS_A_WEEK = 7 };

int64_t local_midnight(Date date) {
    return (int64_t)days_between(date_of(1970, 1, 1), date) * SECONDS_A_DAY;
}

Date local_date(int64_t local) {
    return (Date){(int32_t)((local - local_midnight(NO_DATE)) / SECONDS_A_DAY)};
}

/* From the top, a rule has: month (4 bits), operator (3), day of the month (5), day of the week
 * (3), hours (5) and seconds (12). Operator 0 is that date, 1 that weekday on or after it, 2 to 6
 * the first to fifth such weekday, and 7 the last. Returns 0 for no rule. */
static int64_t rule_time(uint32_t rule, int year) {
    int month = (int)(rule >> 28);
    int kind = (int)(rule >> 25 & 7);
    int day = kind <= 1 ? (int)(rule >> 20 & 31) : (kind - 2) * DAYS_A_WEEK + 1;
    if (month < 1 || month > MONTHS_A_YEAR)
        return 0;
    Date date =
        date_of(year, month, kind == 7 ? days_in_month(year, month) - DAYS_A_WEEK + 1 : day);
    int weekday = (int)(rule >> 17 & 7) - 1;
    if (kind > 0)
        date = date_add_days(date, (weekday - (int)date_weekday(date) + DAYS_A_WEEK) % DAYS_A_WEEK);
    return local_midnight(date) + (int64_t)(rule >> 12 & 31) * HOUR_SECONDS + (rule & 4095);
}

int64_t stated_zone_local(const StatedZone *zone, int64_t utc) {
    int64_t standard = utc + zone->offset;
    int year = date_civil(local_date(standard)).year;
    int64_t start = rule_time(zone->summer_start, year);
    int64_t end = rule_time(zone->summer_end, year);
    if (!start || !end)
        return standard;
    end -= zone->summer_offset;
    bool summer =
        start < end ? standard >= start && standard < end : standard >= start || standard < end;
    return summer ? standard + zone->summer_offset : standard;
}

static int64_t zone_local(const Zone *zone, int64_t moment) {
    return moment + zone->offset(zone, moment);
}

int64_t zone_moment(const Zone *zone, int64_t local, bool later) {
    int64_t moment = local - zone->offset(zone, local + (later ? SECONDS_A_DAY : -SECONDS_A_DAY));
    return zone_local(zone, moment) == local ? moment : local - zone->offset(zone, moment);
}

static int us_summer_offset(const Zone *zone, int64_t moment) {
    (void)zone;
    StatedZone rule = {0, HOUR_SECONDS, US_SUMMER_START, US_SUMMER_END};
    return (int)(stated_zone_local(&rule, moment) - moment);
}

/* A file may run backward, and then meets the later of two like hours first. False for a reading
 * of nothing in the hour that the clocks skip, which some systems write all the same. Where times
 * are ends, both of the like hours may end at 02:00, so that is taken a second early. */
static bool resolve(const Zone *zone, Interval *reading, int64_t previous, bool backward,
                    bool by_ends) {
    int64_t early = by_ends && reading->local % SECONDS_A_DAY == (int64_t)2 * HOUR_SECONDS;
    reading->start = zone_moment(zone, reading->local - early, backward) + early;
    if (previous && (backward ? reading->start >= previous : reading->start <= previous))
        reading->start = zone_moment(zone, reading->local - early, !backward) + early;
    if (reading->seconds > HOUR_SECONDS)
        reading->seconds = zone_moment(zone, reading->local_end, false) - reading->start;
    return reading->micro || zone_local(zone, reading->start) == reading->local;
}

static void apply_zone(Gathering *file, const Zone *zone) {
    Spool *spool = &file->spool;
    int64_t *previous = ARENA_ARRAY(file->arena, int64_t, file->series.count + 1);
    bool backward = reading_at(spool->in, spool->count - 1).local < reading_at(spool->in, 0).local;
    Cursor cursor;
    cursor_init(&cursor, spool->in, 0, spool->count);
    for (const Interval *next; (next = cursor_next(&cursor));) {
        Interval reading = *next;
        if (file->clock != CLOCK_WALL) {
            reading.local = zone_local(zone, reading.start);
            reading.local_end = zone_local(zone, reading.start + reading.seconds);
        } else if (resolve(zone, &reading, previous[reading.meter], backward, file->by_ends)) {
            previous[reading.meter] = reading.start;
        } else {
            spool->count--;
            continue;
        }
        fwrite(&reading, sizeof reading, 1, spool->out);
    }
}

/* Readings that all start at midnight in UTC were given days, and not moments. */
static bool has_only_days(const Spool *spool) {
    Cursor cursor;
    cursor_init(&cursor, spool->in, 0, spool->count);
    for (const Interval *reading; (reading = cursor_next(&cursor));)
        if (reading->start % SECONDS_A_DAY ||
            (reading->seconds && reading->seconds < SECONDS_A_DAY - HOUR_SECONDS))
            return false;
    return true;
}

bool clocks_settle(Gathering *file) {
    static const Zone US_CLOCKS = {"a zone whose clocks change as in the US", us_summer_offset};
    const char *name = file->options.zone;
    const Zone *zone = name ? zone_find(name) : NULL;
    if (name && !zone)
        return FAIL(file->error, ERROR_INPUT,
                    "there is no time zone %.60s; try America/Los_Angeles", name);
    if (!zone && file->clock == CLOCK_WALL && file->clocks_change)
        zone = &US_CLOCKS;
    if (!zone && file->clock == CLOCK_UTC && !has_only_days(&file->spool)) {
        zone = file->options.home;
        gathering_remark(
            file, "times are in UTC, and days are those of %s; --timezone names another zone",
            zone ? zone->name : "UTC");
    }
    if (!zone || !file->spool.count)
        return true;
    apply_zone(file, zone);
    return spool_turn(&file->spool, file->error);
}
