/* Today's date, and when a centre does not believe its clock. */
#include <time.h>

#include "db/store/internal.h"
#include "formats/formats.h"

/* A jump of exactly a day must count, however the seconds are rounded. */
enum { JUMP_SECONDS = 20 * 3600, DAY_SECONDS = 24 * 3600 };

void store_set_clock(Store *store, int64_t (*clock)(void)) {
    store->clock = clock;
}

static int64_t clock_seconds(const Store *store) {
    return store->clock ? store->clock() : time(NULL);
}

static Date date_at(const Store *store, int64_t moment) {
    return zone_date(store->catalog.zone ? store->catalog.zone : zone_find(NULL), moment);
}

Date clock_date(const Store *store) {
    return date_at(store, clock_seconds(store));
}

Date find_clock_date(const Directory *directory) {
    return clock_date((const Store *)directory);
}

Label clock_label(int64_t at) {
    time_t time = at;
    struct tm local = {0};
    Label label = {0};
    localtime_r(&time, &local);
    strftime(label.text, sizeof label.text, "%F %T", &local);
    return label;
}

static int64_t steady_seconds(const ClockWatch *watch) {
    struct timespec now;
    if (watch->steady)
        return watch->steady();
    clock_gettime(CLOCK_BOOTTIME, &now);
    return now.tv_sec;
}

void store_watch_clock(Store *store, ClockWatch *watch) {
    store->watch = watch;
    if (watch && !watch->offset)
        watch->offset = clock_seconds(store) - steady_seconds(watch);
}

/* A clock that started behind the calendar, as before it is first set, proves nothing by jumping.
 */
static bool is_seen_to_jump(const Store *store, int64_t now) {
    if (!store->watch)
        return false;
    int64_t expected = store->watch->offset + steady_seconds(store->watch);
    return now - expected >= JUMP_SECONDS &&
           !date_before(date_at(store, expected + DAY_SECONDS), store->catalog.calendar);
}

static bool is_known_to_have_jumped(const Store *store, int64_t now) {
    return store->jumped_to && now >= store->jumped_to &&
           date_before(store->catalog.calendar, date_at(store, store->jumped_to));
}

static ClockReading judge(const Store *store, int64_t now) {
    ClockReading reading = {DOUBT_NONE, date_at(store, now), store->catalog.calendar};
    if (store->catalog.training || store_is_desk(store) || !date_is_set(reading.calendar))
        return reading;
    int step = days_between(reading.calendar, reading.clock);
    if (step < 0)
        reading.doubt = DOUBT_BEHIND;
    else if (step > STEP_DAYS_MAX)
        reading.doubt = DOUBT_STEP;
    else if (step > 0 && (is_seen_to_jump(store, now) || is_known_to_have_jumped(store, now)))
        reading.doubt = DOUBT_JUMP;
    return reading;
}

ClockReading store_read_clock(const Store *store) {
    return judge(store, clock_seconds(store));
}

int64_t store_now(const Store *store) {
    int64_t now = clock_seconds(store);
    ClockReading reading = judge(store, now);
    bool too_far = reading.doubt == DOUBT_STEP || reading.doubt == DOUBT_JUMP;
    return too_far ? now - (int64_t)days_between(reading.calendar, reading.clock) * DAY_SECONDS
                   : now;
}

Date store_today(Store *store) {
    Date today = store->catalog.calendar;
    if (!store->catalog.training) {
        ClockReading reading = store_read_clock(store);
        return reading.doubt ? today : date_latest(today, reading.clock);
    }
    if (store_is_desk(store))
        today = date_latest(
            today,
            (Date){(int32_t)sql_number(
                store, sql(store, "SELECT day FROM outbox ORDER BY number DESC LIMIT 1", ""))});
    return date_is_set(today) ? today : clock_date(store);
}

const char *clock_warning(Arena *arena, ClockReading reading) {
    if (!reading.doubt)
        return NULL;
    Label clock = date_iso(reading.clock);
    Label calendar = date_iso(reading.calendar);
    int days = days_between(reading.calendar, reading.clock);
    if (reading.doubt == DOUBT_BEHIND)
        return arena_format(arena,
                            "the clock says %s, but the calendar has reached %s, and work goes on "
                            "under that date. Put the clock right; or if it is right, an "
                            "administrator runs `meterdesk clock take-back %s`",
                            clock.text, calendar.text, clock.text);
    return arena_format(arena,
                        "the clock %s %s, %d day%s ahead, and is not believed. Work goes on under "
                        "%s. Put the clock right; or if it is right, an administrator runs "
                        "`meterdesk clock confirm %s`",
                        reading.doubt == DOUBT_JUMP ? "has jumped to" : "says", clock.text, days,
                        text_plural(days), calendar.text, clock.text);
}

void clock_recall_jump(Store *store) {
    store->jumped_to =
        store->catalog.training || store_is_desk(store)
            ? 0
            : sql_number(store,
                         sql(store, "SELECT value FROM settings WHERE name = 'jumped-to'", ""));
}

static bool record_jump(Store *store, int64_t jumped_to, Error *error) {
    begin_writing(store);
    sql_run(store, sql(store, "REPLACE INTO settings VALUES ('jumped-to', ?)", "l", jumped_to));
    clock_recall_jump(store);
    return end_transaction(store, error);
}

/* Of servers that share a centre, the one whose clock is wrong records its jump again, and the
 * others' clocks are before the moment that it jumped to. */
bool store_review_clock(Store *store, Error *error) {
    int64_t now = clock_seconds(store);
    bool jumped = is_seen_to_jump(store, now);
    if ((jumped || judge(store, now).doubt) && !store_refresh(store, NULL, error))
        return false;
    ClockReading reading = judge(store, now);
    if (date_equal(reading.clock, reading.calendar))
        store->watch->offset = now - steady_seconds(store->watch);
    if (jumped && reading.doubt == DOUBT_JUMP && !is_known_to_have_jumped(store, now))
        return record_jump(store, now, error);
    return !store->jumped_to || reading.doubt || now >= store->jumped_to ||
           record_jump(store, 0, error);
}
