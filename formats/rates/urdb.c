/* A record of the OpenEI Utility Rate Database. Nothing in it that bears on the price is dropped in
 * silence: it is priced, or refused, or named in `not_priced`. */
#include "formats/rates/urdb.h"

#include <math.h>
#include <string.h>
#include <strings.h>

#include "formats/usage/usage.h"

enum { DAYS_OF_A_MONTH = 30, DAYS_OF_A_BILL_MAX = 45 };

json_t *urdb_member(json_t *object, const char *name) {
    const char *key;
    json_t *value;
    json_object_foreach(object, key, value) {
        if (strcasecmp(key, name) == 0 && !json_is_null(value))
            return value;
    }
    return NULL;
}

static void add_to(Arena *arena, const char **list, const char *what) {
    if (!*list)
        *list = what;
    else if (!strstr(*list, what) && strlen(*list) < TEXT_BYTES_MAX / 2)
        *list = arena_format(arena, "%s; %s", *list, what);
}

void urdb_cannot_price(Reader *reader, const char *what) {
    add_to(reader->arena, &reader->unsupported, what);
}

bool urdb_figure(Reader *reader, json_t *object, const char *name, int places, int64_t *value) {
    json_t *found = urdb_member(object, name);
    const char *text = json_is_number(found)
                           ? arena_format(reader->arena, "%.*f", places, json_number_value(found))
                           : text_or(json_string_value(found), found ? "?" : "0");
    return decimal_parse(*text ? text : "0", places, NANO_MAX, value, reader->error) ||
           FAIL_AT(reader->error, "%s", name);
}

bool urdb_charges_anything(json_t *value) {
    if (json_is_object(value))
        return urdb_charges_anything(urdb_member(value, "rate")) ||
               urdb_charges_anything(urdb_member(value, "adj"));
    for (size_t i = 0; i < json_array_size(value); i++)
        if (urdb_charges_anything(json_array_get(value, i)))
            return true;
    const char *text = json_string_value(value);
    return text ? text[strspn(text, "0.")] != '\0' : fabs(json_number_value(value)) > 0;
}

static void find_unsupported(Reader *reader) {
    static const char *const PARTS[][2] = {
        {"coincidentratestructure", "coincident demand charges"},
        {"fueladjustmentsmonthly", "monthly fuel adjustments"},
        {"annualmincharge", "a yearly minimum"},
    };
    for (int i = 0; i < COUNT_OF(PARTS); i++)
        if (urdb_charges_anything(urdb_member(reader->record, PARTS[i][0])))
            urdb_cannot_price(reader, PARTS[i][1]);
}

static bool has_sell_price(json_t *tier) {
    return urdb_charges_anything(urdb_member(tier, "sell"));
}

static bool has_no_price(json_t *tier) {
    return !urdb_member(tier, "rate") && !urdb_member(tier, "adj");
}

static bool any_energy_tier(const Reader *reader, bool (*is_so)(json_t *tier)) {
    json_t *periods = urdb_member(reader->record, "energyratestructure");
    for (size_t i = 0; i < json_array_size(periods); i++)
        for (size_t j = 0; j < json_array_size(json_array_get(periods, i)); j++)
            if (is_so(json_array_get(json_array_get(periods, i), j)))
                return true;
    return false;
}

/* Whether we read it, or know that it only says who may have the rate, or where it came from. */
static bool is_known(Arena *arena, const char *name) {
    static const char KNOWN[] =
        " energyratestructure energyweekdayschedule energyweekendschedule demandratestructure"
        " demandweekdayschedule demandweekendschedule flatdemandstructure flatdemandmonths"
        " demandwindow fixedchargefirstmeter fixedmonthlycharge mincharge minmonthlycharge"
        " coincidentschedule coincidentrateschedule lookbackrange lookbackmonths startdate enddate"
        " latest_update revisions eiaid peakkwcapacitymin peakkwcapacitymax peakkwcapacityhistory"
        " peakkwhusagemin peakkwhusagemax peakkwhusagehistory mindemand maxdemand minenergy"
        " lookbackpercent demandratchetpercentage"
        " maxenergy voltageminimum voltagemaximum servicemin servicemax ";
    return strcasestr(KNOWN, arena_format(arena, " %s ", name));
}

static bool has_figure(json_t *value) {
    for (size_t i = 0; i < json_array_size(value); i++)
        if (has_figure(json_array_get(value, i)))
            return true;
    return !json_is_string(value) && urdb_charges_anything(value);
}

/* What applies only to some customers, or by something that a meter file does not show. */
static void find_not_priced(Reader *reader) {
    static const char *const PARTS[][2] = {
        {"demandreactivepowercharge", "the charge for reactive power"},
        {"demandreactpwrcharge", "the charge for reactive power"},
        {"fixedchargeeaaddl", "the lower fixed charge for further meters"},
        {"energyattrs", "the terms in energyattrs"},
        {"demandattrs", "the terms in demandattrs"},
        {"fixedattrs", "the terms in fixedattrs"},
    };
    Arena *arena = reader->arena;
    const char **list = &reader->rate->not_priced;
    const char *key;
    json_t *value;
    const char *of_exports = urdb_read_exports(reader, any_energy_tier(reader, has_sell_price));
    if (of_exports)
        add_to(arena, list, of_exports);
    if (any_energy_tier(reader, has_no_price))
        add_to(arena, list, "the energy in a tier that gives no price");
    json_object_foreach(reader->record, key, value) {
        int i = 0;
        while (i < COUNT_OF(PARTS) && strcasecmp(PARTS[i][0], key) != 0)
            i++;
        if (i < COUNT_OF(PARTS) && (json_array_size(value) || urdb_charges_anything(value))) {
            add_to(arena, list, PARTS[i][1]);
        } else if (has_figure(value) && !is_known(arena, key)) {
            char *name = arena_format(arena, "the field %.40s", key);
            text_make_printable(name);
            add_to(arena, list, name);
        }
    }
}

/* A monthly charge is a line of its own, so it is rounded as a line is. */
static bool read_monthly(Reader *reader, const char *name, Money *monthly) {
    Price price;
    if (!urdb_figure(reader, reader->record, name, NANO_PLACES, &price.nano))
        return false;
    *monthly = exact_to_money(exact_price(price));
    return true;
}

static bool read_fixed(Reader *reader, const char *name, const char *old_name,
                       const char *units_name, Money *monthly, Price *daily) {
    const char *units =
        text_or(json_string_value(urdb_member(reader->record, units_name)), "$/month");
    if (!urdb_member(reader->record, name))
        return read_monthly(reader, old_name, monthly);
    if (text_equal(units, "$/day"))
        return urdb_figure(reader, reader->record, name, NANO_PLACES, &daily->nano);
    if (!text_equal(units, "$/month") && urdb_charges_anything(urdb_member(reader->record, name)))
        urdb_cannot_price(reader, arena_format(reader->arena, "%s in %.20s", name, units));
    return read_monthly(reader, name, monthly);
}

static bool read_start(Reader *reader) {
    json_t *start = urdb_member(reader->record, "startdate");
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
    const char *name = json_string_value(urdb_member(reader->record, "name"));
    *rate = (Rate){.unit = UNIT_KWH};
    find_unsupported(reader);
    find_not_priced(reader);
    if (name)
        field_parse(reader->arena, schema_field(&RATE_SCHEMA, "title"), rate, name, reader->error);
    if (!urdb_read_energy(reader) || !urdb_read_demand(reader) || !urdb_read_ratchet(reader) ||
        !read_start(reader) ||
        !read_fixed(reader, "fixedchargefirstmeter", "fixedmonthlycharge", "fixedchargeunits",
                    &rate->basic, &rate->basic_daily) ||
        !read_fixed(reader, "mincharge", "minmonthlycharge", "minchargeunits", &rate->minimum,
                    &rate->minimum_daily))
        return false;
    if (reader->unsupported)
        return FAIL(reader->error, ERROR_INPUT, "this rate cannot be priced, as it has: %s",
                    reader->unsupported);
    Rate named = *rate;
    named.rate = "in the file";
    named.from = date_or(rate->from, (Date){1});
    return record_validate(&RATE_SCHEMA, &named, reader->error) &&
           rate_validate(rate, reader->error);
}

bool urdb_read_record(Arena *arena, json_t *record, Rate *rate, Error *error) {
    urdb_from_bulk(record);
    return read_record(&(Reader){arena, record, rate, NULL, error});
}

bool urdb_read(Arena *arena, Bytes json, Rate *rate, Error *error) {
    json_t *document = json_read_reals((const char *)json.data, json.size, error);
    if (!document)
        return false;
    json_t *items = json_is_array(document) ? document : urdb_member(document, "items");
    bool read =
        items && json_array_size(items) != 1
            ? FAIL(error, ERROR_INPUT, "the file has %zu rates: say which with --label",
                   json_array_size(items))
            : urdb_read_record(arena, items ? json_array_get(items, 0) : document, rate, error);
    json_decref(document);
    return read;
}

const char *rate_beyond_last_tier(Arena *arena, const Rate *rate, Quantity usage, int days) {
    int months = days < DAYS_OF_A_BILL_MAX ? 1 : (days + DAYS_OF_A_MONTH / 2) / DAYS_OF_A_MONTH;
    if (!rate->ceiling.milli || usage.milli / months <= rate->ceiling.milli)
        return NULL;
    return arena_format(arena,
                        "%s %s is past the rate's last tier, which ends at %s a month. All of it "
                        "is priced as that tier, but another rate may apply.",
                        UNITS(usage), unit_name(rate->unit), UNITS(rate->ceiling));
}
