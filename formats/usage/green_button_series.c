/* What a Green Button feed's readings are readings of, going by its entries' links and types. */
#include <stdlib.h>
#include <string.h>

#include "formats/usage/feed.h"

/* ESPI's codes for the direction of flow, and for how values accumulate. */
enum { DIRECTION_FORWARD = 1, DIRECTION_NET = 4, DIRECTION_REVERSE = 19, DIRECTION_TOTAL = 20 };
enum { BULK_QUANTITY = 1, CONTINUOUS_CUMULATIVE = 2, CUMULATIVE = 3, SUMMATION = 9, LATCHING = 13 };

/* A block with its links. */
typedef struct {
    Block block;
    char links[3][LINK_BYTES];
    FeedEntry entry;
} LinkedEntry;

static bool next_block(Feed *feed, LinkedEntry *linked) {
    if (fread(&linked->block, sizeof(Block), 1, feed->blocks) != 1)
        return false;
    for (int i = 0; i < COUNT_OF(linked->links); i++) {
        int length = 0;
        for (int c; (c = getc(feed->blocks)) > 0 && length < LINK_BYTES - 1;)
            linked->links[i][length++] = (char)c;
        linked->links[i][length] = '\0';
    }
    linked->entry = (FeedEntry){
        OTHER, linked->block.place, linked->links[0], linked->links[1], {linked->links[2]}, 1};
    return true;
}

static bool links_to(const FeedEntry *entry, const char *href) {
    for (int i = 0; i < entry->related_count && href && *href; i++)
        if (text_equal(entry->related[i], href))
            return true;
    return false;
}

static bool lies_under(const char *href, const char *parent) {
    return href && parent && strncmp(href, parent, strlen(parent)) == 0 &&
           href[strlen(parent)] == '/';
}

/* The one that the links name; failing that the nearest before, or the first. NULL if none. */
static FeedEntry *owner_of(FeedEntries candidates, const FeedEntry *entry) {
    FeedEntry *nearest = NULL;
    EACH (other, candidates) {
        if (links_to(other, entry->up) || lies_under(entry->self, other->self) ||
            links_to(entry, other->self))
            return other;
        nearest = !nearest || other->place < entry->place ? other : nearest;
    }
    return nearest;
}

/* ESPI's potable water, steam and waste water, which are also measured in cubic feet. */
enum { COMMODITY_WATER_FIRST = 9, COMMODITY_WATER_LAST = 11 };

/* Unit 0 is none named; any other that we do not know is foreign. */
static Measure measure_of(ReadingType type, const Block *block) {
    int power = (int)type.power;
    switch (type.uom) {
    case 0:
        return block->measure.unit || block->measure.foreign ? block->measure
                                                             : (Measure){.power = power};
    case UOM_WATT_HOURS:
    case UOM_WATTS:
        return (Measure){UNIT_KWH, power - 3, type.uom == UOM_WATTS};
    case UOM_THERMS:
        return (Measure){UNIT_THERM, power};
    case UOM_CUBIC_FEET:
        return type.commodity >= COMMODITY_WATER_FIRST && type.commodity <= COMMODITY_WATER_LAST
                   ? (Measure){.foreign = true}
                   : (Measure){UNIT_CCF, power - 2};
    default:
        return (Measure){.foreign = true};
    }
}

static Series series_of(ReadingType type, Measure measure) {
    int64_t kind = type.accumulation;
    return (Series){.unit = measure.unit,
                    .flow = type.flow == DIRECTION_REVERSE ? FLOW_RECEIVED
                            : type.flow == DIRECTION_NET   ? FLOW_NET
                                                           : FLOW_DELIVERED,
                    .demand = measure.demand,
                    .dials = !measure.demand &&
                             (kind == BULK_QUANTITY || kind == CONTINUOUS_CUMULATIVE ||
                              kind == CUMULATIVE || kind == SUMMATION || kind == LATCHING)};
}

/* Whether two MeterReadings' links are alike up to their last two parts. */
static bool same_usage_point(const FeedEntry *one, const FeedEntry *other) {
    const char *a = text_or(one->self, "");
    const char *b = text_or(other->self, "");
    size_t common = 0;
    while (a[common] && a[common] == b[common])
        common++;
    const char *point = strstr(a, "MeterReading");
    return point ? common >= (size_t)(point - a) : !strchr(a + common, '/');
}

/* Some utilities give each bill a MeterReading of its own. Those of one usage point and kind are
 * one series, as long as they cover different times. -1 if there is no such series yet. */
static int series_carried_on(const Feed *feed, const FeedEntry *owner, Series wanted) {
    for (int place = 0; place < feed->file->series.count; place++) {
        const Series *series = &feed->file->series.items[place];
        bool fits = series->unit == wanted.unit && series->flow == wanted.flow &&
                    series->demand == wanted.demand && series->dials == wanted.dials;
        for (int i = 0; fits && i < feed->owners.count; i++) {
            const FeedEntry *other = &feed->owners.items[i];
            int64_t shared = (owner->to < other->to ? owner->to : other->to) -
                             (owner->from > other->from ? owner->from : other->from);
            fits = other->series != place + 1 ||
                   (same_usage_point(owner, other) && owner->from != other->from &&
                    shared <= HOUR_SECONDS);
        }
        if (fits)
            return place;
    }
    return -1;
}

static bool add_reading(Feed *feed, Interval reading, int64_t seconds, int power) {
    Gathering *file = feed->file;
    __int128 micro = reading.micro;
    for (int i = 0; i < abs(power); i++)
        micro = power > 0 ? micro * 10 : micro / 10;
    if (micro > USAGE_MICRO_MAX || micro < -USAGE_MICRO_MAX)
        return FAIL(file->error, ERROR_INPUT, "a reading is over a billion units");
    reading.micro = (int64_t)micro;
    reading.seconds = reading.seconds ? reading.seconds : seconds;
    if (reading.start < 0 && (!reading.seconds || reading.seconds > READING_SECONDS_MAX))
        return FAIL(file->error, ERROR_INPUT,
                    "readings with no timePeriod need an intervalLength in their ReadingType");
    if (reading.start < 0)
        reading.start = reading.local + reading.local_end * reading.seconds;
    if (reading.start > local_midnight(date_of(YEAR_MAX - 10, 1, 1)))
        return FAIL(file->error, ERROR_INPUT, "the readings go past the year %d", YEAR_MAX - 10);
    reading.local = stated_zone_local(&feed->zone, reading.start);
    reading.local_end = stated_zone_local(&feed->zone, reading.start + reading.seconds);
    return spool_add(&file->spool, &reading, file->error);
}

static bool add_block(Feed *feed, const LinkedEntry *linked, Cursor *cursor) {
    Gathering *file = feed->file;
    const Block *block = &linked->block;
    FeedEntry *owner = owner_of(feed->owners, &linked->entry);
    const FeedEntry *typed = owner_of(feed->types, owner ? owner : &linked->entry);
    ReadingType type = typed ? typed->type : (ReadingType){0};
    Measure measure = measure_of(type, block);
    Series series = series_of(type, measure);
    bool other_flow = type.flow > DIRECTION_FORWARD && type.flow != DIRECTION_TOTAL &&
                      series.flow == FLOW_DELIVERED;
    int place = -1;
    if (measure.foreign || other_flow) {
        gathering_remark(
            file,
            "left out: readings whose unit has code %d and direction code %d, which are not "
            "watt-hours, watts, therms or cubic feet that were delivered or received",
            (int)type.uom, (int)type.flow);
    } else {
        place = !owner          ? series_find(file, series)
                : owner->series ? owner->series - 1
                                : series_carried_on(feed, owner, series);
        place = place < 0 && owner ? series_add(file, series) : place;
        if (place < 0)
            return false;
    }
    if (owner)
        owner->series = place + 1;
    for (int64_t left = block->readings; left > 0; left--) {
        Interval reading = *cursor_next(cursor);
        int64_t even = reading.start < 0 ? block->span / block->readings : 0;
        reading.meter = place;
        if (place >= 0 && !add_reading(feed, reading,
                                       block->seconds ? block->seconds
                                       : type.seconds ? type.seconds
                                                      : even,
                                       measure.power))
            return false;
    }
    return true;
}

bool feed_gather(Feed *feed) {
    Spool *spool = &feed->file->spool;
    LinkedEntry linked;
    Cursor cursor;
    while (next_block(feed, &linked)) {
        FeedEntry *owner = owner_of(feed->owners, &linked.entry);
        if (!owner)
            break;
        owner->from =
            !owner->readings || linked.block.from < owner->from ? linked.block.from : owner->from;
        owner->to = linked.block.to > owner->to ? linked.block.to : owner->to;
        owner->readings += linked.block.readings;
    }
    if (!scratch_rewind(feed->blocks, feed->file->error))
        return false;
    cursor_init(&cursor, spool->in, 0, spool->count);
    spool->count = 0;
    while (next_block(feed, &linked))
        if (!add_block(feed, &linked, &cursor))
            return false;
    return true;
}
