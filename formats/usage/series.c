/* A file's series, and the meters that they come to. */
#include "formats/usage/usage.h"

enum { REMARKS_MAX = 40 };

void gathering_remark(Gathering *file, const char *format, ...) {
    va_list arguments;
    if (file->remarks->count >= REMARKS_MAX)
        return;
    va_start(arguments, format);
    const char *text = arena_vformat(file->arena, format, arguments);
    va_end(arguments);
    EACH (remark, *file->remarks)
        if (text_equal(*remark, text))
            return;
    LIST_PUSH(file->arena, *file->remarks, text);
}

int series_add(Gathering *file, Series series) {
    if (file->series.count == USAGE_METERS_MAX) {
        error_set(file->error, ERROR_INPUT, "the file has more than %d meters", USAGE_METERS_MAX);
        return -1;
    }
    series.name = arena_string(file->arena, series.name);
    series.account = arena_string(file->arena, series.account);
    LIST_PUSH(file->arena, file->series, series);
    return file->series.count - 1;
}

static bool same_meter(const Series *a, const Series *b) {
    return text_equal(a->name, b->name) && text_equal(a->account, b->account) && a->unit == b->unit;
}

int series_find(Gathering *file, Series series) {
    for (int i = file->series.count - 1; i >= 0; i--) {
        const Series *known = &file->series.items[i];
        if (known->flow == series.flow && known->demand == series.demand &&
            known->dials == series.dials && same_meter(known, &series))
            return i;
    }
    return series_add(file, series);
}

/* The meters that a series' readings go to, from 1. Only net usage has both. */
typedef struct {
    int meter;
    int below_zero;
    bool averaged; /* its kW are to become kWh */
    bool has_readings;
    bool has_below_zero;
} Route;

/* Whether the same meter has plain usage, in that direction. */
static bool has_plain(const Gathering *file, const Route *routes, const Series *series, Flow flow) {
    EACH (other, file->series)
        if (other != series && other->flow == flow && !other->demand && !other->dials &&
            routes[other - file->series.items].has_readings && same_meter(other, series))
            return true;
    return false;
}

static int add_meter(const Gathering *file, UsageMeters *meters, const Series *series,
                     bool reverse) {
    LIST_PUSH(
        file->arena, *meters,
        (UsageMeter){series->unit, reverse, series->generation, series->name, series->account});
    return meters->count;
}

static void route_energy(Gathering *file, Route *routes, const Series *series,
                         UsageMeters *meters) {
    Route *route = &routes[series - file->series.items];
    bool spare =
        has_plain(file, routes, series, series->flow == FLOW_NET ? FLOW_DELIVERED : series->flow);
    if (spare && (series->dials || series->flow == FLOW_NET)) {
        gathering_remark(file, "left out: %s, as the file has the usage itself too",
                         series->dials ? "the readings of the dials" : "net usage");
        return;
    }
    EACH (other, file->series)
        if (series->demand && !other->demand && same_meter(other, series))
            return;
    route->averaged = series->demand;
    route->meter = add_meter(file, meters, series, series->flow == FLOW_RECEIVED);
    if (series->demand)
        gathering_remark(file, "the values are kW, so each is multiplied by its hours");
    if (series->flow == FLOW_NET && route->has_below_zero) {
        route->below_zero = add_meter(file, meters, series, true);
        gathering_remark(file,
                         "the values are net, so those below zero are energy sent to the grid");
    } else if (route->has_below_zero) {
        gathering_remark(
            file, "some readings are below zero, and the file does not say that they are net");
    }
}

static bool send(Gathering *file, const Route *route, Interval reading) {
    if (route->averaged && reading.seconds > HOUR_SECONDS)
        return FAIL(file->error, ERROR_INPUT,
                    "the values are demand in kW, over more than an hour each, and do not give the "
                    "kWh used");
    if (route->averaged)
        reading.micro = reading.micro * reading.seconds / HOUR_SECONDS;
    Interval sent = reading;
    if (route->below_zero) {
        sent.micro = reading.micro < 0 ? -reading.micro : 0;
        sent.meter = route->below_zero - 1;
        reading.micro += sent.micro;
    }
    reading.meter = route->meter - 1;
    return (!route->meter || spool_add(&file->spool, &reading, file->error)) &&
           (!route->below_zero || spool_add(&file->spool, &sent, file->error));
}

static void link_meters(UsageMeters meters, int of_energy) {
    for (int i = 0; i < of_energy; i++) {
        UsageMeter *meter = &meters.items[i];
        for (int j = meters.count - 1; j >= 0 && !meter->reverse; j--) {
            const UsageMeter *other = &meters.items[j];
            if (other->unit != meter->unit || !text_equal(other->name, meter->name) ||
                !text_equal(other->account, meter->account) || (j >= of_energy && other->reverse))
                continue;
            meter->demand = j >= of_energy ? other : meter->demand;
            meter->received = other->reverse ? other : meter->received;
        }
    }
}

bool series_to_meters(Gathering *file, UsageMeters *meters, int *of_energy) {
    Spool *spool = &file->spool;
    Route *routes = ARENA_ARRAY(file->arena, Route, file->series.count + 1);
    int64_t count = spool->count;
    Cursor cursor;
    cursor_init(&cursor, spool->in, 0, count);
    for (const Interval *reading; (reading = cursor_next(&cursor));) {
        routes[reading->meter].has_readings = true;
        routes[reading->meter].has_below_zero |= reading->micro < 0;
    }
    for (int i = 0; i < file->series.count; i++)
        if (routes[i].has_readings)
            route_energy(file, routes, &file->series.items[i], meters);
    *of_energy = meters->count;
    for (int i = 0; i < file->series.count; i++) {
        const Series *series = &file->series.items[i];
        if (series->demand && routes[i].has_readings && !routes[i].meter)
            routes[i].meter = add_meter(file, meters, series, series->flow == FLOW_RECEIVED);
    }
    link_meters(*meters, *of_energy);
    cursor_init(&cursor, spool->in, 0, count);
    spool->count = 0;
    for (const Interval *reading; (reading = cursor_next(&cursor));)
        if (!send(file, &routes[reading->meter], *reading))
            return false;
    return (*of_energy || FAIL(file->error, ERROR_INPUT, "the file has no readings")) &&
           spool_turn(spool, file->error) && spool_sort(spool, file->error);
}
