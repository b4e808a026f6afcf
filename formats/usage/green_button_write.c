/* An account's usage as a Green Button feed. It names no person: only the account and its meters.
 */
#include <inttypes.h>
#include <sodium.h>
#include <string.h>

#include "formats/usage/usage.h"

enum { UUID_BYTES = 16 };

typedef struct {
    FILE *file;
    Arena arena;
    const Account *account;
    const char *stamp;
    const char *meter_link;
    int blocks;
    const Zone *zone; /* the utility's; may be NULL */
    StatedZone stated;
    bool keeps_standard_time; /* the readings' clock does, where they do not say how far it is from
                                 UTC */
} Feed;

/* The same link of the same account always has the same id. */
static void put_id(Feed *feed, const char *link) {
    const char *name = arena_format(&feed->arena, "%s/%s", feed->account->number, link);
    uint8_t hash[UUID_BYTES];
    char hex[2 * UUID_BYTES + 1];
    crypto_generichash(hash, sizeof hash, (const uint8_t *)name, strlen(name), NULL, 0);
    sodium_bin2hex(hex, sizeof hex, hash, sizeof hash);
    fprintf(feed->file, "<id>urn:uuid:%.8s-%.4s-8%.3s-8%.3s-%.12s</id>\n", hex, hex + 8, hex + 13,
            hex + 17, hex + 20);
}

static void put_title(FILE *file, const char *text) {
    fputs("<title>", file);
    for (; *text; text++) {
        if (strchr("<>&", *text))
            fprintf(file, "&#%d;", *text);
        else
            putc(*text, file);
    }
    fputs("</title>\n", file);
}

/* `related` ends with NULL. */
static void start_entry(Feed *feed, const char *title, const char *self,
                        const char *const *related) {
    fputs("<entry>\n", feed->file);
    put_id(feed, self);
    fprintf(feed->file, "<link rel=\"self\" href=\"%s\"/>\n<link rel=\"up\" href=\"%.*s\"/>\n",
            self, (int)(strrchr(self, '/') - self), self);
    for (; related && *related; related++)
        fprintf(feed->file, "<link rel=\"related\" href=\"%s\"/>\n", *related);
    put_title(feed->file, title);
    fprintf(
        feed->file,
        "<published>%s</published>\n<updated>%s</updated>\n<content type=\"application/xml\">\n",
        feed->stamp, feed->stamp);
}

static void end_entry(Feed *feed) {
    fputs("</content>\n</entry>\n", feed->file);
}

static void put_span(FILE *file, const char *name, int64_t start, int64_t end) {
    fprintf(file,
            "<espi:%s><espi:duration>%" PRId64 "</espi:duration><espi:start>%" PRId64
            "</espi:start></espi:%s>",
            name, end - start, start, name);
}

static int64_t wall_seconds(int64_t minute) {
    return minute * MINUTE_SECONDS + local_midnight(NO_DATE);
}

/* Readings from a table of wall-clock times have no offset, or only summer time's hour. */
static bool has_offset(const Run *run) {
    return run->utc_offset != 0 && run->utc_offset != MINUTES_AN_HOUR;
}

/* When one of a run's readings starts, in UTC. */
static int64_t moment_of(const Feed *feed, const Run *run, int reading) {
    int64_t wall = wall_seconds(run_start_of(run, reading));
    if (!feed->zone || has_offset(run))
        return wall - (int64_t)run->utc_offset * MINUTE_SECONDS;
    if (feed->keeps_standard_time && run->minutes <= MINUTES_AN_HOUR)
        return wall - feed->stated.offset;
    return zone_moment(feed->zone, wall, run->utc_offset == 0);
}

/* A short reading keeps its length. One of days ends when the wall clock says. */
static int64_t end_of(const Feed *feed, const Run *run, int reading) {
    int64_t end = moment_of(feed, run, reading) + (int64_t)run->minutes * MINUTE_SECONDS;
    return run->minutes % MINUTES_A_DAY ? end : moment_of(feed, run, reading + 1);
}

static void put_run(Feed *feed, const Run *run) {
    start_entry(feed, "Readings",
                arena_format(&feed->arena, "%s/IntervalBlock/%d", feed->meter_link, ++feed->blocks),
                NULL);
    fputs("<espi:IntervalBlock>\n", feed->file);
    put_span(feed->file, "interval", moment_of(feed, run, 0), end_of(feed, run, run->count - 1));
    for (int i = 0; i < run->count; i++) {
        fputs("\n<espi:IntervalReading>", feed->file);
        put_span(feed->file, "timePeriod", moment_of(feed, run, i), end_of(feed, run, i));
        fprintf(feed->file, "<espi:value>%" PRId64 "</espi:value></espi:IntervalReading>",
                run->milli[i]);
    }
    fputs("\n</espi:IntervalBlock>\n", feed->file);
    end_entry(feed);
}

/* Values are thousandths of our unit: a watt-hour, a thousandth of a therm, a tenth of a foot. */
static void put_meter(Feed *feed, int index, Unit unit) {
    Arena *arena = &feed->arena;
    const char *point = arena_format(arena, "RetailCustomer/1/UsagePoint/%d", index + 1);
    const char *readings = arena_format(arena, "%s/MeterReading", point);
    const char *type = arena_format(arena, "ReadingType/%d", index + 1);
    feed->meter_link = arena_format(arena, "%s/1", readings);
    feed->blocks = 0;
    start_entry(feed, text_or(feed->account->meters.items[index].serial, feed->account->number),
                point, (const char *[]){readings, "LocalTimeParameters/1", NULL});
    fprintf(feed->file,
            "<espi:UsagePoint><espi:ServiceCategory><espi:kind>%d</espi:kind></"
            "espi:ServiceCategory></espi:UsagePoint>\n",
            unit != UNIT_KWH);
    end_entry(feed);
    start_entry(
        feed, "Usage", feed->meter_link,
        (const char *[]){arena_format(arena, "%s/IntervalBlock", feed->meter_link), type, NULL});
    fputs("<espi:MeterReading/>\n", feed->file);
    end_entry(feed);
    start_entry(feed, unit_name(unit), type, NULL);
    fprintf(feed->file,
            "<espi:ReadingType><espi:accumulationBehaviour>4</espi:accumulationBehaviour>"
            "<espi:commodity>%d</espi:commodity><espi:flowDirection>1</"
            "espi:flowDirection><espi:kind>12</espi:kind>"
            "<espi:powerOfTenMultiplier>%d</espi:powerOfTenMultiplier><espi:uom>%d</espi:uom></"
            "espi:ReadingType>\n",
            unit == UNIT_KWH ? 1 : 7,
            unit == UNIT_KWH     ? 0
            : unit == UNIT_THERM ? -3
                                 : -1,
            unit == UNIT_KWH     ? UOM_WATT_HOURS
            : unit == UNIT_THERM ? UOM_THERMS
                                 : UOM_CUBIC_FEET);
    end_entry(feed);
}

/* ESPI has room for one rule of summer time, which is taken to be the US's. */
static StatedZone stated_zone_of(const Zone *zone, int year) {
    int winter = zone ? zone->offset(zone, local_midnight(date_of(year, 1, 15))) : 0;
    int summer = zone ? zone->offset(zone, local_midnight(date_of(year, 7, 15))) : 0;
    return summer > winter ? (StatedZone){winter, summer - winter, US_SUMMER_START, US_SUMMER_END}
                           : (StatedZone){summer, 0, UINT32_MAX, UINT32_MAX};
}

/* Whether some reading is in the hour that the utility's clocks skip. */
static bool keeps_standard_time(const Zone *zone, Load load) {
    EACH (run, load) {
        for (int i = 0;
             zone && !run->utc_offset && run->minutes <= MINUTES_AN_HOUR && i < run->count; i++) {
            int64_t wall = wall_seconds(run_start_of(run, i));
            int64_t moment = wall % SECONDS_A_DAY == 2 * (int64_t)HOUR_SECONDS
                                 ? zone_moment(zone, wall, true)
                                 : 0;
            if (moment && moment + zone->offset(zone, moment) != wall)
                return true;
        }
    }
    return false;
}

static void put_usage(Feed *feed, Load load, Date from, Date to, Exact usage) {
    int64_t milli = exact_to_quantity(usage).milli;
    if (date_before(from, to) && !load_between(&feed->arena, load, from, to).count)
        put_run(feed, &(Run){midnight_minute(from), 0, days_between(from, to) * MINUTES_A_DAY, 1,
                             &milli});
}

static void put_charged(Feed *feed, int meter, Load load, Date from, Date to) {
    EACH (served, feed->account->meters.items[meter].periods)
        if (served->bill && served_days(served) && !date_before(served->from, from) &&
            date_before(served->from, to))
            put_usage(feed, load, served->from, served->to, served->usage);
    EACH (event, feed->account->events) {
        const DailyCharge *charge = event->kind == EVENT_DAILY_CHARGE ? event->daily : NULL;
        Date first = charge ? date_add_days(charge->to, -charge->days) : NO_DATE;
        if (charge && charge->meter == meter && !charge->estimated && !date_before(first, from) &&
            date_before(first, to))
            put_usage(feed, load, first, charge->to, charge->usage);
    }
}

void green_button_write(FILE *file, const Catalog *catalog, const Account *account, Date from,
                        Date to, int64_t now) {
    Feed feed = {file, .account = account};
    int second = (int)(now % SECONDS_A_DAY);
    Load *loads = ARENA_ARRAY(&feed.arena, Load, account->meters.count);
    for (int i = 0; i < account->meters.count; i++)
        loads[i] =
            meter_load(&feed.arena, &account->meters.items[i], NO_DATE, date_of(YEAR_MAX, 12, 31));
    feed.zone = book_on(catalog_book(catalog, account->opened->rulebook), local_date(now))->zone;
    StatedZone zone = feed.stated = stated_zone_of(feed.zone, date_civil(local_date(now)).year);
    feed.stamp = arena_format(&feed.arena, "%sT%02d:%02d:%02dZ", date_iso(local_date(now)).text,
                              second / 3600, second / 60 % 60, second % 60);
    fputs("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
          "<feed xmlns=\"http://www.w3.org/2005/Atom\" xmlns:espi=\"http://naesb.org/espi\">\n",
          file);
    put_id(&feed, "");
    put_title(file, arena_format(&feed.arena, "Usage of account %s", account->number));
    fprintf(file,
            "<updated>%s</updated>\n<author><name>meterdesk</name></author>\n"
            "<link rel=\"self\" href=\"RetailCustomer/1\"/>\n",
            feed.stamp);
    start_entry(&feed, "Local time", "LocalTimeParameters/1", NULL);
    fprintf(
        file,
        "<espi:LocalTimeParameters><espi:dstEndRule>%08X</espi:dstEndRule><espi:dstOffset>%" PRId64
        "</espi:dstOffset><espi:dstStartRule>%08X</espi:dstStartRule><espi:tzOffset>%" PRId64
        "</espi:tzOffset></espi:LocalTimeParameters>\n",
        zone.summer_end, zone.summer_offset, zone.summer_start, zone.offset);
    end_entry(&feed);
    for (int i = 0; i < account->meters.count; i++) {
        Load wanted = load_between(&feed.arena, loads[i], from, to);
        put_meter(&feed, i, meter_unit(catalog, &account->meters.items[i]));
        feed.keeps_standard_time = keeps_standard_time(feed.zone, loads[i]);
        put_charged(&feed, i, loads[i], from, to);
        EACH (run, wanted)
            put_run(&feed, run);
    }
    fputs("</feed>\n", file);
    arena_finish(&feed.arena);
}
