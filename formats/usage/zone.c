/* Between UTC and the wall clock. */
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include "formats/usage/usage.h"

enum { DAYS_A_WEEK = 7, SECONDS_AN_HOUR = 3600, ZONE_BYTES_MAX = 128 };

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
    return local_midnight(date) + (int64_t)(rule >> 12 & 31) * SECONDS_AN_HOUR + (rule & 4095);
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

static int64_t system_local(int64_t utc) {
    time_t time = utc;
    struct tm local;
    return localtime_r(&time, &local) ? utc + local.tm_gmtoff : utc;
}

static bool is_known(const char *zone) {
    char path[ZONE_BYTES_MAX + 32];
    snprintf(path, sizeof path, "/usr/share/zoneinfo/%s", zone);
    FILE *file = strstr(zone, "..") ? NULL : fopen(path, "rbe");
    char magic[4] = {0};
    bool known =
        file && fread(magic, 1, sizeof magic, file) && memcmp(magic, "TZif", sizeof magic) == 0;
    if (file)
        fclose(file);
    return known || text_equal(zone, "UTC") || text_equal(zone, US_SUMMER_TIME);
}

/* The earlier or the later moment that the wall clock shows `local`. */
static int64_t moment_of(int64_t local, bool later) {
    int64_t near = local + (later ? SECONDS_A_DAY : -SECONDS_A_DAY);
    int64_t moment = local - (system_local(near) - near);
    return system_local(moment) == local ? moment : local - (system_local(moment) - moment);
}

/* A file may run backward, and then meets the later of two like hours first. */
static void resolve(Interval *reading, int64_t previous, bool backward) {
    reading->start = moment_of(reading->local, backward);
    if (previous && (backward ? reading->start >= previous : reading->start <= previous))
        reading->start = moment_of(reading->local, !backward);
    if (reading->seconds >= SECONDS_A_DAY)
        reading->seconds = moment_of(reading->local_end, false) - reading->start;
}

static void apply(Arena *arena, bool absolute, Spool *spool) {
    int64_t *previous = ARENA_ARRAY(arena, int64_t, USAGE_METERS_MAX + 1);
    bool backward = spool->count &&
                    reading_at(spool->in, spool->count - 1).local < reading_at(spool->in, 0).local;
    Cursor cursor;
    cursor_init(&cursor, spool->in, 0, spool->count);
    for (const Interval *next; (next = cursor_next(&cursor));) {
        Interval reading = *next;
        if (absolute) {
            reading.local = system_local(reading.start);
            reading.local_end = system_local(reading.start + reading.seconds);
        } else {
            resolve(&reading, previous[reading.meter], backward);
            previous[reading.meter] = reading.start;
        }
        fwrite(&reading, sizeof reading, 1, spool->out);
    }
}

/* The C library has one zone for the process, so it is borrowed and given back. */
bool named_zone_apply(const char *zone, bool absolute, Spool *spool, Error *error) {
    if (!is_known(zone))
        return FAIL(error, ERROR_INPUT, "there is no time zone %.60s; try America/Los_Angeles",
                    zone);
    Arena arena = {0};
    const char *before = arena_string(&arena, getenv("TZ"));
    setenv("TZ", zone, 1);
    tzset();
    apply(&arena, absolute, spool);
    if (before)
        setenv("TZ", before, 1);
    else
        unsetenv("TZ");
    tzset();
    arena_finish(&arena);
    return spool_turn(spool, error);
}
