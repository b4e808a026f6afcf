/* An account's usage as a Green Button feed. It names no person: only the account and its meters.
 */
#include <inttypes.h>
#include <sodium.h>
#include <string.h>

#include "formats/usage/usage.h"

enum { SECONDS_A_MINUTE = 60, UUID_BYTES = 16 };

typedef struct {
    FILE *file;
    Arena arena;
    const Account *account;
    const char *stamp;
    const char *meter_link;
    int blocks;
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
    fprintf(feed->file, "<published>%s</published>\n<updated>%s</updated>\n<content>\n",
            feed->stamp, feed->stamp);
}

static void end_entry(Feed *feed) {
    fputs("</content>\n</entry>\n", feed->file);
}

static void put_span(FILE *file, const char *name, int64_t start, int64_t minutes) {
    fprintf(file,
            "<espi:%s><espi:duration>%" PRId64 "</espi:duration><espi:start>%" PRId64
            "</espi:start></espi:%s>",
            name, minutes * SECONDS_A_MINUTE, start * SECONDS_A_MINUTE + local_midnight(NO_DATE),
            name);
}

static void put_run(Feed *feed, const Run *run) {
    start_entry(feed, "",
                arena_format(&feed->arena, "%s/IntervalBlock/%d", feed->meter_link, ++feed->blocks),
                NULL);
    fputs("<espi:IntervalBlock>\n", feed->file);
    put_span(feed->file, "interval", run->start - run->utc_offset, run_end(run) - run->start);
    for (int i = 0; i < run->count; i++) {
        fputs("\n<espi:IntervalReading>", feed->file);
        put_span(feed->file, "timePeriod", run_start_of(run, i) - run->utc_offset, run->minutes);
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

/* Readings at two offsets show that the clocks change, which is taken to be by the US rule. */
static StatedZone zone_of(const Load *loads, int count) {
    int least = INT32_MAX;
    int most = INT32_MIN;
    for (int i = 0; i < count; i++) {
        EACH (run, loads[i]) {
            least = run->utc_offset < least ? run->utc_offset : least;
            most = run->utc_offset > most ? run->utc_offset : most;
        }
    }
    if (least >= most)
        return (StatedZone){least == most ? (int64_t)least * SECONDS_A_MINUTE : 0, 0, UINT32_MAX,
                            UINT32_MAX};
    return (StatedZone){(int64_t)least * SECONDS_A_MINUTE,
                        (int64_t)(most - least) * SECONDS_A_MINUTE, 0x360E2000, 0xB40E2000};
}

static int offset_at(const StatedZone *zone, Date day) {
    int64_t near = local_midnight(day) - zone->offset;
    return (int)((stated_zone_local(zone, near) - near) / SECONDS_A_MINUTE);
}

static void put_usage(Feed *feed, const StatedZone *zone, Load load, Date from, Date to,
                      Exact usage) {
    int64_t milli = exact_to_quantity(usage).milli;
    int offset = offset_at(zone, from);
    if (date_before(from, to) && !load_between(&feed->arena, load, from, to).count)
        put_run(feed, &(Run){midnight_minute(from), offset,
                             days_between(from, to) * MINUTES_A_DAY + offset - offset_at(zone, to),
                             1, &milli});
}

static void put_charged(Feed *feed, const StatedZone *zone, int meter, Load load, Date from,
                        Date to) {
    EACH (billed, feed->account->bills) {
        const Known *known = billed_known(billed, meter);
        if (known && !date_before(known->service->from, from) &&
            date_before(known->service->from, to))
            put_usage(feed, zone, load, known->service->from, known->service->to, known->usage);
    }
    EACH (event, feed->account->events) {
        const DailyCharge *charge = event->kind == EVENT_DAILY_CHARGE ? event->daily : NULL;
        Date first = charge ? date_add_days(charge->to, -charge->days) : NO_DATE;
        if (charge && charge->meter == meter && !charge->estimated && !date_before(first, from) &&
            date_before(first, to))
            put_usage(feed, zone, load, first, charge->to, charge->usage);
    }
}

void green_button_write(FILE *file, const Catalog *catalog, const Account *account, Date from,
                        Date to, int64_t now) {
    Feed feed = {file, .account = account};
    int second = (int)(now % SECONDS_A_DAY);
    Load *loads = ARENA_ARRAY(&feed.arena, Load, account->meters.count);
    for (int i = 0; i < account->meters.count; i++)
        loads[i] = account_load(&feed.arena, account, i, NO_DATE, date_of(YEAR_MAX, 12, 31));
    StatedZone zone = zone_of(loads, account->meters.count);
    feed.stamp = arena_format(&feed.arena, "%sT%02d:%02d:%02dZ", date_iso(local_date(now)).text,
                              second / 3600, second / 60 % 60, second % 60);
    fputs("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
          "<feed xmlns=\"http://www.w3.org/2005/Atom\" xmlns:espi=\"http://naesb.org/espi\">\n",
          file);
    put_id(&feed, "");
    put_title(file, arena_format(&feed.arena, "Usage of account %s", account->number));
    fprintf(file, "<updated>%s</updated>\n", feed.stamp);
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
        put_charged(&feed, &zone, i, loads[i], from, to);
        EACH (run, wanted)
            put_run(&feed, run);
    }
    fputs("</feed>\n", file);
    arena_finish(&feed.arena);
}
