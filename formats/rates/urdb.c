/* Flat, tiered and seasonal rates from the OpenEI Utility Rate Database. */
#include <math.h>
#include <string.h>
#include <strings.h>

#include "formats/json/json.h"
#include "formats/usage/usage.h"

enum { HOURS_A_DAY = 24 };

typedef struct {
    Arena *arena;
    json_t *record;
    Rate *rate;
    const char *unsupported;
    Error *error;
} Reader;

/* Exports differ in the case of their names. */
static json_t *member(json_t *object, const char *name) {
    const char *key;
    json_t *value;
    json_object_foreach(object, key, value) {
        if (strcasecmp(key, name) == 0 && !json_is_null(value))
            return value;
    }
    return NULL;
}

static void cannot_price(Reader *reader, const char *what) {
    if (!reader->unsupported)
        reader->unsupported = what;
    else if (!strstr(reader->unsupported, what))
        reader->unsupported = arena_format(reader->arena, "%s; %s", reader->unsupported, what);
}

/* A member as a whole number of 10^-places; 0 if it is absent. */
static bool figure(Reader *reader, json_t *object, const char *name, int places, int64_t *value) {
    json_t *found = member(object, name);
    const char *text = json_is_number(found)
                           ? arena_format(reader->arena, "%.*f", places, json_number_value(found))
                           : text_or(json_string_value(found), found ? "?" : "0");
    return decimal_parse(*text ? text : "0", places, NANO_MAX, value, reader->error) ||
           FAIL_AT(reader->error, "%s", name);
}

/* Whether any price in it is not zero. */
static bool charges_anything(json_t *value) {
    if (json_is_object(value))
        return charges_anything(member(value, "rate")) || charges_anything(member(value, "adj"));
    for (size_t i = 0; i < json_array_size(value); i++)
        if (charges_anything(json_array_get(value, i)))
            return true;
    const char *text = json_string_value(value);
    return text ? text[strspn(text, "0.")] != '\0' : fabs(json_number_value(value)) > 0;
}

static void find_unsupported(Reader *reader) {
    static const char *const PARTS[][2] = {
        {"demandratestructure", "time-of-use demand charges"},
        {"flatdemandstructure", "flat demand charges"},
        {"coincidentratestructure", "coincident demand charges"},
        {"demandreactivepowercharge", "a reactive power charge"},
        {"demandReactPwrCharge", "a reactive power charge"},
        {"fueladjustmentsmonthly", "monthly fuel adjustments"},
        {"annualmincharge", "a yearly minimum"},
    };
    for (int i = 0; i < COUNT_OF(PARTS); i++)
        if (charges_anything(member(reader->record, PARTS[i][0])))
            cannot_price(reader, PARTS[i][1]);
}

static bool read_fixed(Reader *reader, const char *name, const char *old_name,
                       const char *units_name, Money *monthly, Price *daily) {
    const char *units = text_or(json_string_value(member(reader->record, units_name)), "$/month");
    if (!member(reader->record, name))
        return figure(reader, reader->record, old_name, MONEY_PLACES, &monthly->cents);
    if (text_equal(units, "$/day"))
        return figure(reader, reader->record, name, NANO_PLACES, &daily->nano);
    if (!text_equal(units, "$/month") && charges_anything(member(reader->record, name)))
        cannot_price(reader, arena_format(reader->arena, "%s in %.20s", name, units));
    return figure(reader, reader->record, name, MONEY_PLACES, &monthly->cents);
}

static bool read_tiers(Reader *reader, json_t *period, Tiers *tiers) {
    size_t count = json_array_size(period);
    for (size_t i = 0; i < count; i++) {
        json_t *item = json_array_get(period, i);
        const char *unit = text_or(json_string_value(member(item, "unit")), "kWh");
        Tier tier = {0};
        int64_t adjustment;
        if (!json_is_object(item))
            return FAIL(reader->error, ERROR_INPUT, "a tier is not an object");
        if (!figure(reader, item, "rate", NANO_PLACES, &tier.price.nano) ||
            !figure(reader, item, "adj", NANO_PLACES, &adjustment) ||
            (i + 1 < count && !figure(reader, item, "max", QUANTITY_PLACES, &tier.upto.milli)))
            return false;
        if (count > 1 && strcasecmp(unit, "kWh") != 0)
            cannot_price(reader, arena_format(reader->arena, "tiers in %.20s", unit));
        tier.price.nano += adjustment;
        LIST_PUSH(reader->arena, *tiers, tier);
    }
    return count > 0 || FAIL(reader->error, ERROR_INPUT, "a period that is in use has no tiers");
}

/* The period of the month's first weekday hour. Any hour with other prices is time of use. */
static json_t *month_period(Reader *reader, json_t *periods, int month) {
    static const char *const SCHEDULES[] = {"energyweekdayschedule", "energyweekendschedule"};
    json_t *first = NULL;
    for (int i = 0; i < COUNT_OF(SCHEDULES); i++) {
        json_t *schedule = member(reader->record, SCHEDULES[i]);
        json_t *hours = json_array_get(schedule, (size_t)month - 1);
        for (size_t hour = 0; hour < HOURS_A_DAY; hour++) {
            json_t *index = json_array_get(hours, hour);
            bool given = json_is_number(index) && fabs(json_number_value(index)) < COUNT_MAX;
            json_t *period = given || (!schedule && json_array_size(periods) == 1)
                                 ? json_array_get(periods, (size_t)(int)json_number_value(index))
                                 : NULL;
            if (!period) {
                error_set(reader->error, ERROR_INPUT,
                          "%s: %s, hour %zu has no period of energyratestructure", SCHEDULES[i],
                          month_name(month), hour);
                return NULL;
            }
            first = first ? first : period;
            if (!json_equal(first, period))
                cannot_price(reader, "time-of-use energy prices");
        }
    }
    return first;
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

static bool read_energy(Reader *reader) {
    Rate *rate = reader->rate;
    json_t *periods = member(reader->record, "energyratestructure");
    json_t *used[MONTHS_A_YEAR] = {0};
    if (!json_array_size(periods))
        return FAIL(reader->error, ERROR_INPUT,
                    "this is not a URDB rate: it has no energyratestructure");
    for (int month = 1; month <= MONTHS_A_YEAR; month++) {
        json_t *period = month_period(reader, periods, month);
        int index = 0;
        if (!period)
            return false;
        while (index < rate->seasons.count && !json_equal(used[index], period))
            index++;
        if (index == rate->seasons.count) {
            used[index] = period;
            LIST_PUSH(reader->arena, rate->seasons, (Season){0});
            if (!read_tiers(reader, period, &rate->seasons.items[index].tiers))
                return FAIL_AT(reader->error, "energyratestructure");
        }
        rate->seasons.items[index].months.bits |= FLAG(month);
    }
    EACH (season, rate->seasons)
        season->name = season_name(reader->arena, season->months);
    if (rate->seasons.count == 1) {
        rate->tiers = rate->seasons.items[0].tiers;
        rate->seasons.count = 0;
    }
    return true;
}

static bool read_start(Reader *reader) {
    json_t *start = member(reader->record, "startdate");
    double seconds = json_number_value(start);
    if (json_is_string(start))
        return typed_date(json_string_value(start), (Habits){0}, &reader->rate->from, NULL,
                          reader->error) ||
               FAIL_AT(reader->error, "startdate");
    if (json_is_number(start) && seconds > (double)local_midnight((Date){1}) &&
        seconds < (double)local_midnight(date_of(YEAR_MAX, 1, 1)))
        reader->rate->from = local_date((int64_t)seconds);
    return true;
}

static bool read_record(Reader *reader) {
    Rate *rate = reader->rate;
    const char *name = json_string_value(member(reader->record, "name"));
    *rate = (Rate){.unit = UNIT_KWH};
    find_unsupported(reader);
    if (name)
        field_parse(reader->arena, schema_field(&RATE_SCHEMA, "title"), rate, name, reader->error);
    if (!read_energy(reader) || !read_start(reader) ||
        !read_fixed(reader, "fixedchargefirstmeter", "fixedmonthlycharge", "fixedchargeunits",
                    &rate->basic, &rate->basic_daily) ||
        !read_fixed(reader, "mincharge", "minmonthlycharge", "minchargeunits", &rate->minimum,
                    &rate->minimum_daily))
        return false;
    if (reader->unsupported)
        return FAIL(reader->error, ERROR_INPUT, "this rate cannot be priced, as it has: %s",
                    reader->unsupported);
    return rate_validate(rate, reader->error);
}

bool urdb_read(Arena *arena, Bytes json, Rate *rate, Error *error) {
    json_t *document = json_read((const char *)json.data, json.size, error);
    if (!document)
        return false;
    json_t *items = json_is_array(document) ? document : member(document, "items");
    Reader reader = {arena, items ? json_array_get(items, 0) : document, rate, NULL, error};
    bool read = items && json_array_size(items) != 1
                    ? FAIL(error, ERROR_INPUT, "the file has %zu rates, and must have one",
                           json_array_size(items))
                    : read_record(&reader);
    json_decref(document);
    return read;
}
