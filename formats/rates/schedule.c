/* A URDB record's structures, which list each period's tiers, and its schedules, which say which
 * period each hour of each month is in. */
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "formats/rates/urdb.h"

enum { PERIODS_MAX = 100, TIERS_MAX = 50, MONTH_DAYS_MAX = 31, NO_LIMIT_FROM = 999999999 };

typedef struct {
    const char *name;
    json_t *periods;
    int at[MONTHS_A_YEAR][ON_WEEKENDS][DAY_HOURS];
} HourGrid;

static const uint32_t ALL_MONTHS = FLAG(MONTHS_A_YEAR + 1) - FLAG(1);

static TierBasis basis_of(Reader *reader, const char *unit) {
    static const char *const UNITS_OF[] = {
        "kWh", [PER_DAY] = "kWh daily", [PER_KW] = "kWh/kW", [PER_KW_DAY] = "kWh/kW daily"};
    for (int i = 0; i < COUNT_OF(UNITS_OF); i++)
        if (strcasecmp(unit, UNITS_OF[i]) == 0)
            return (TierBasis)i;
    urdb_cannot_price(reader, arena_format(reader->arena, "tiers in %.20s", unit));
    return 0;
}

/* A limit that no meter could reach is how some records write that there is none. */
static bool is_limited(json_t *tier) {
    json_t *limit = urdb_member(tier, "max");
    const char *text = json_string_value(limit);
    return limit && (text ? strtod(text, NULL) : json_number_value(limit)) < NO_LIMIT_FROM;
}

/* Of the last tiers that end, the rate keeps where the lowest does. */
static bool read_ceiling(Reader *reader, json_t *tier, const char *unit) {
    Quantity *ceiling = &reader->rate->ceiling;
    bool daily = strcasecmp(unit, "kWh daily") == 0;
    int64_t milli = 0;
    if (is_limited(tier) && (daily || strcasecmp(unit, "kWh") == 0) &&
        !urdb_figure(reader, tier, "max", QUANTITY_PLACES, &milli))
        return false;
    milli *= daily ? MONTH_DAYS_MAX : 1;
    if (milli > 0 && (!ceiling->milli || milli < ceiling->milli))
        ceiling->milli = milli;
    return true;
}

/* The last tier prices all usage beyond it too. Tiers after one with no limit are never reached. */
static bool read_tiers(Reader *reader, const HourGrid *schedule, int period, Tiers *tiers) {
    json_t *items = json_array_get(schedule->periods, (size_t)period);
    size_t count = json_array_size(items);
    bool of_energy = text_equal(schedule->name, "energyratestructure");
    const char *unit = "kWh";
    if (count < 1 || count > TIERS_MAX)
        return FAIL(reader->error, ERROR_INPUT, "%s: period %d must have from 1 to %d tiers",
                    schedule->name, period, TIERS_MAX);
    for (size_t i = 0; i < count; i++) {
        json_t *item = json_array_get(items, i);
        Tier tier = {0};
        int64_t adjustment;
        count = urdb_member(item, "max") && !is_limited(item) ? i + 1 : count;
        if (!json_is_object(item))
            return FAIL(reader->error, ERROR_INPUT, "%s: a tier is not an object", schedule->name);
        if (!urdb_figure(reader, item, "rate", NANO_PLACES, &tier.price.nano) ||
            !urdb_figure(reader, item, "adj", NANO_PLACES, &adjustment) ||
            (of_energy && reader->rate->exports &&
             !urdb_figure(reader, item, "sell", NANO_PLACES, &tier.sell.nano)) ||
            (i + 1 < count && !urdb_figure(reader, item, "max", QUANTITY_PLACES, &tier.upto.milli)))
            return FAIL_AT(reader->error, "%s", schedule->name);
        unit = text_or(json_string_value(urdb_member(item, "unit")), unit);
        tier.per = of_energy && i + 1 < count ? basis_of(reader, unit) : 0;
        if (of_energy && i + 1 == count && !read_ceiling(reader, item, unit))
            return FAIL_AT(reader->error, "%s", schedule->name);
        tier.price.nano += adjustment;
        LIST_PUSH(reader->arena, *tiers, tier);
    }
    return true;
}

/* -1 if there is no such period. A structure of one period needs no schedule. */
static int period_at(const HourGrid *schedule, const json_t *list, const json_t *index) {
    double count = (double)json_array_size(schedule->periods);
    double value = json_number_value(index);
    if (!list)
        return count == 1 ? 0 : -1;
    return json_is_number(index) && value >= 0 && value < count && value < PERIODS_MAX ? (int)value
                                                                                       : -1;
}

static bool read_schedule(Reader *reader, const char *prefix, HourGrid *schedule) {
    for (int kind = 0; kind < ON_WEEKENDS; kind++) {
        const char *name =
            arena_format(reader->arena, "%sweek%sschedule", prefix, kind ? "end" : "day");
        json_t *months = urdb_member(reader->record, name);
        for (size_t month = 0; month < MONTHS_A_YEAR; month++) {
            for (size_t hour = 0; hour < DAY_HOURS; hour++) {
                int *period = &schedule->at[month][kind][hour];
                *period = period_at(schedule, months,
                                    json_array_get(json_array_get(months, month), hour));
                if (*period < 0)
                    return FAIL(reader->error, ERROR_INPUT, "%s: %s, hour %zu has no period of %s",
                                name, month_name((int)month + 1), hour, schedule->name);
            }
        }
    }
    return true;
}

/* Such as "May to Sep" or "Oct to Apr". */
static const char *season_name(Arena *arena, Flags months) {
    const char *name = NULL;
    for (unsigned first = 1; first <= MONTHS_A_YEAR; first++) {
        if (!flags_have(months, first) || flags_have(months, (first + 10) % MONTHS_A_YEAR + 1))
            continue;
        unsigned last = first;
        while (flags_have(months, last % MONTHS_A_YEAR + 1))
            last = last % MONTHS_A_YEAR + 1;
        const char *run = first == last ? month_name((int)first)
                                        : arena_format(arena, "%s to %s", month_name((int)first),
                                                       month_name((int)last));
        name = name ? arena_format(arena, "%s and %s", name, run) : run;
    }
    return name;
}

static bool same_prices(const HourGrid *schedule, int a, int b) {
    return a == b || json_equal(json_array_get(schedule->periods, (size_t)a),
                                json_array_get(schedule->periods, (size_t)b));
}

static bool goes_by_hour(const HourGrid *schedule) {
    for (int month = 0; month < MONTHS_A_YEAR; month++)
        for (int kind = 0; kind < ON_WEEKENDS; kind++)
            for (int hour = 0; hour < DAY_HOURS; hour++)
                if (!same_prices(schedule, schedule->at[month][0][0],
                                 schedule->at[month][kind][hour]))
                    return true;
    return false;
}

/* Goes by each month's first hour. One set of prices for the whole year is `tiers`. */
static bool read_seasons(Reader *reader, const HourGrid *schedule, Seasons *seasons, Tiers *tiers) {
    int used[MONTHS_A_YEAR] = {0};
    for (int month = 0; month < MONTHS_A_YEAR; month++) {
        int period = schedule->at[month][0][0];
        int index = 0;
        while (index < seasons->count && !same_prices(schedule, used[index], period))
            index++;
        if (index == seasons->count) {
            used[index] = period;
            LIST_PUSH(reader->arena, *seasons, (Season){0});
            if (!read_tiers(reader, schedule, period, &seasons->items[index].tiers))
                return false;
        }
        seasons->items[index].months.bits |= FLAG(month + 1);
    }
    EACH (season, *seasons)
        season->name = season_name(reader->arena, season->months);
    if (seasons->count == 1) {
        *tiers = seasons->items[0].tiers;
        seasons->count = 0;
    }
    return true;
}

static void add_hours(Arena *arena, Band *band, Hours hours) {
    EACH (known, band->hours) {
        if (known->days == hours.days && known->from == hours.from && known->to == hours.to) {
            known->months.bits |= hours.months.bits;
            return;
        }
    }
    LIST_PUSH(arena, band->hours, hours);
}

static Band band_of(Arena *arena, const HourGrid *schedule, int period) {
    Band band = {0};
    for (int month = 0; month < MONTHS_A_YEAR; month++) {
        for (int kind = 0; kind < ON_WEEKENDS; kind++) {
            const int *day = schedule->at[month][kind];
            for (int from = 0, to = 1; to <= DAY_HOURS; to++) {
                if (to < DAY_HOURS && day[to] == day[from])
                    continue;
                if (day[from] == period)
                    add_hours(arena, &band,
                              (Hours){{FLAG(month + 1)}, (DayKind)(kind + 1), from, to});
                from = to;
            }
        }
    }
    return band;
}

/* The record only numbers its periods, so each is named by its price among those of its months. */
static const char *band_name(Arena *arena, Bands bands, const Band *band) {
    Flags months = band_months(band);
    int dearer = 0;
    int cheaper = 0;
    EACH (other, bands) {
        if (!(band_months(other).bits & months.bits))
            continue;
        dearer += other->tiers.items[0].price.nano > band->tiers.items[0].price.nano;
        cheaper += other->tiers.items[0].price.nano < band->tiers.items[0].price.nano;
    }
    const char *rank = dearer && cheaper ? "mid-peak"
                       : dearer          ? "off-peak"
                       : cheaper         ? "peak"
                                         : "all hours";
    return months.bits == ALL_MONTHS
               ? rank
               : arena_format(arena, "%s, %s", rank, season_name(arena, months));
}

static bool read_bands(Reader *reader, const HourGrid *schedule, Bands *bands) {
    for (int period = 0;
         period < PERIODS_MAX && (size_t)period < json_array_size(schedule->periods); period++) {
        Band band = band_of(reader->arena, schedule, period);
        if (!band.hours.count)
            continue;
        if (!read_tiers(reader, schedule, period, &band.tiers))
            return false;
        LIST_PUSH(reader->arena, *bands, band);
    }
    EACH (band, *bands)
        band->name = band_name(reader->arena, *bands, band);
    return true;
}

bool urdb_read_energy(Reader *reader) {
    Rate *rate = reader->rate;
    HourGrid schedule = {"energyratestructure", urdb_member(reader->record, "energyratestructure")};
    if (!json_array_size(schedule.periods))
        return FAIL(reader->error, ERROR_INPUT,
                    "this is not a URDB rate: it has no energyratestructure");
    return read_schedule(reader, "energy", &schedule) &&
           (goes_by_hour(&schedule)
                ? read_bands(reader, &schedule, &rate->time_of_use)
                : read_seasons(reader, &schedule, &rate->seasons, &rate->tiers));
}

static void check_unit(Reader *reader, const char *name) {
    const char *names[] = {name, arena_format(reader->arena, "%ss", name), "demandunits"};
    for (int i = 0; i < COUNT_OF(names); i++) {
        const char *unit = json_string_value(urdb_member(reader->record, names[i]));
        if (unit && strcasecmp(unit, "kW") != 0)
            urdb_cannot_price(reader, arena_format(reader->arena, "demand in %.20s", unit));
        if (unit)
            return;
    }
}

static bool read_flat_demand(Reader *reader) {
    HourGrid schedule = {"flatdemandstructure", urdb_member(reader->record, "flatdemandstructure")};
    json_t *months = urdb_member(reader->record, "flatdemandmonths");
    if (!urdb_charges_anything(schedule.periods))
        return true;
    check_unit(reader, "flatdemandunit");
    for (size_t month = 0; month < MONTHS_A_YEAR; month++) {
        schedule.at[month][0][0] = period_at(&schedule, months, json_array_get(months, month));
        if (schedule.at[month][0][0] < 0)
            return FAIL(reader->error, ERROR_INPUT, "flatdemandmonths: %s has no period of %s",
                        month_name((int)month + 1), schedule.name);
    }
    return read_seasons(reader, &schedule, &reader->rate->demand_seasons, &reader->rate->demand);
}

static bool read_timed_demand(Reader *reader) {
    HourGrid schedule = {"demandratestructure", urdb_member(reader->record, "demandratestructure")};
    Bands bands = {0};
    if (!urdb_charges_anything(schedule.periods))
        return true;
    check_unit(reader, "demandrateunit");
    if (!read_schedule(reader, "demand", &schedule) || !read_bands(reader, &schedule, &bands))
        return false;
    EACH (band, bands)
        if (band->tiers.count > 1 || band->tiers.items[0].price.nano)
            LIST_PUSH(reader->arena, reader->rate->timed_demand, *band);
    return true;
}

bool urdb_read_demand(Reader *reader) {
    Rate *rate = reader->rate;
    int64_t window;
    if (!read_flat_demand(reader) || !read_timed_demand(reader) ||
        !urdb_figure(reader, reader->record, "demandwindow", 0, &window))
        return false;
    if (window < 1 || (!rate_has_demand(rate) && !rate->timed_demand.count))
        return true;
    if (MINUTES_AN_HOUR % window)
        urdb_cannot_price(reader, "a demand window that does not divide an hour");
    else
        rate->demand_minutes = (int)window;
    return true;
}
