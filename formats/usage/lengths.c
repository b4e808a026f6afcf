/* How long each reading is. Where the file does not say, it lasts until the next, unless the
 * readings around it show that some are missing there. */
#include <stdlib.h>

#include "formats/usage/usage.h"

enum {
    REACH = 3,
    MONTH_DAYS_LEAST = 25,
    MONTHS_DIFFER_DAYS = 10,
    NEARLY_A_DAY = SECONDS_A_DAY - HOUR_SECONDS
};

/* A reading, at REACH, with those around it. `meter` is below zero where there is none. */
typedef struct {
    Interval at[2 * REACH + 1];
} Window;

/* The seconds from the reading at `offset` to the one after it, or with `way` -1 from the one
 * before; 0 if either is another series'. Offsets count in the same direction. */
static int64_t step_at(const Window *window, int offset, int way) {
    const Interval *one = &window->at[REACH + offset * way];
    const Interval *other = one + way;
    int64_t series = window->at[REACH].meter;
    int64_t step =
        one->meter == series && other->meter == series ? llabs(other->start - one->start) : 0;
    return step <= READING_SECONDS_MAX ? step : 0;
}

/* Days differ by an hour when the clocks change, and months by some days. */
static bool alike(int64_t a, int64_t b) {
    int64_t least = a < b ? a : b;
    int64_t leeway = least >= (int64_t)MONTH_DAYS_LEAST * SECONDS_A_DAY
                         ? MONTHS_DIFFER_DAYS * SECONDS_A_DAY
                     : least >= NEARLY_A_DAY ? HOUR_SECONDS
                                             : 0;
    return least > 0 && llabs(a - b) <= leeway;
}

static int64_t shorter(int64_t a, int64_t b) {
    return !a || (b && b < a) ? b : a;
}

/* Whether it is one of three steps alike, or of two at an end of the series. */
static bool is_usual(const int64_t *step) {
    bool before = alike(step[0], step[-1]);
    bool after = alike(step[0], step[1]);
    return (before && (after || !step[1] || !step[-2] || alike(step[0], step[-2]))) ||
           (after && (!step[-1] || !step[2] || alike(step[0], step[2])));
}

static int64_t length_by_neighbors(const Window *window, int way) {
    int64_t steps[2 * REACH - 1];
    const int64_t *step = &steps[REACH - 1];
    for (int i = 0; i < COUNT_OF(steps); i++)
        steps[i] = step_at(window, i - (REACH - 1), way);
    int64_t near = shorter(step[-1], step[1]);
    if (step[0] && (!near || step[0] <= near || is_usual(step)))
        return step[0];
    int64_t length =
        alike(step[-1], step[-2]) ? step[-1] : shorter(near, shorter(step[-2], step[2]));
    length = shorter(length, step[0]);
    if (length && length < NEARLY_A_DAY)
        return length;
    int64_t days = length ? (length + HOUR_SECONDS) / SECONDS_A_DAY : 1;
    Date day = local_date(window->at[REACH].local);
    if (alike(length, (int64_t)30 * SECONDS_A_DAY) && date_equal(day, date_month_start(day)))
        days = abs(days_between(day, date_add_months(day, way)));
    return days * SECONDS_A_DAY;
}

static Interval with_span(const Gathering *file, const Window *window) {
    Interval reading = window->at[REACH];
    const Interval *next = &window->at[REACH + 1];
    const Interval *last = &window->at[REACH - 1];
    bool stated = reading.seconds > 0;
    int64_t slack = stated ? file->series.items[reading.meter].slack : 0;
    reading.seconds =
        stated ? reading.seconds + slack : length_by_neighbors(window, file->by_ends ? -1 : 1);
    reading.local_end = stated ? reading.local_end + slack : reading.local + reading.seconds;
    if (file->by_ends) {
        reading.start -= reading.seconds;
        reading.local_end = reading.local;
        reading.local = last->meter == reading.meter && last->start == reading.start
                            ? last->local
                            : reading.local - reading.seconds;
        return reading;
    }
    /* Bills' periods are often out by the hour that the clocks changed in them. */
    int64_t beyond = llabs(reading.start + reading.seconds - next->start);
    if (next->meter == reading.meter &&
        (reading.seconds >= NEARLY_A_DAY ? beyond <= HOUR_SECONDS : !stated && !beyond)) {
        reading.seconds = next->start - reading.start;
        reading.local_end = next->local;
    }
    return reading;
}

/* The usage between the dials' last reading and this one. */
static bool add_difference(Gathering *file, const Interval *last, Interval reading) {
    int64_t from = last->start + last->seconds;
    int64_t seconds = reading.start + reading.seconds - from;
    if (reading.micro < last->micro || (seconds <= 0 && reading.micro != last->micro))
        return FAIL(
            file->error, ERROR_INPUT,
            "the values are readings of the dials, but go from %s to %s on %s: load the parts "
            "before and after apart, or if each value is usage give --values usage",
            decimal_label(last->micro, USAGE_PLACES, 0).text,
            decimal_label(reading.micro, USAGE_PLACES, 0).text,
            date_iso(local_date(reading.local)).text);
    return seconds <= 0 || spool_add(&file->spool,
                                     &(Interval){from, last->local_end, reading.local_end, seconds,
                                                 reading.micro - last->micro, reading.meter},
                                     file->error);
}

static bool add_settled(Gathering *file, const Window *window) {
    const Interval *reading = &window->at[REACH];
    const Interval *last = reading - 1;
    if (!file->series.items[reading->meter].dials) {
        Interval spanned = with_span(file, window);
        return spool_add(&file->spool, &spanned, file->error);
    }
    if (last->meter == reading->meter)
        return add_difference(file, last, *reading);
    gathering_remark(file,
                     "the values are readings of the dials, from %s on %s, so usage is the "
                     "difference between each and the next",
                     decimal_label(reading->micro, USAGE_PLACES, 0).text,
                     date_iso(local_date(reading->local_end)).text);
    return reading[1].meter == reading->meter ||
           FAIL(file->error, ERROR_INPUT,
                "one reading of the dials gives no usage; if it is usage, give --values usage");
}

bool lengths_settle(Gathering *file) {
    Window window;
    Cursor cursor;
    int64_t count = file->spool.count;
    cursor_init(&cursor, file->spool.in, 0, count);
    file->spool.count = 0;
    for (int i = 0; i < COUNT_OF(window.at); i++)
        window.at[i] = (Interval){.meter = -1};
    for (int64_t i = 0; i < count + REACH; i++) {
        const Interval *next = cursor_next(&cursor);
        for (int j = 1; j < COUNT_OF(window.at); j++)
            window.at[j - 1] = window.at[j];
        window.at[COUNT_OF(window.at) - 1] = next ? *next : (Interval){.meter = -1};
        if (i >= REACH && !add_settled(file, &window))
            return false;
    }
    return spool_turn(&file->spool, file->error);
}
