/* Green Button: NAESB ESPI resources in an Atom feed. Entries may come in any order, and are tied
 * together by their links. Entities are never expanded. */
#include <expat.h>
#include <stdlib.h>
#include <string.h>

#include "formats/usage/usage.h"

enum { DEPTH_MAX = 32, VALUE_BYTES_MAX = 64, CHUNK_BYTES = 16384, ENTRIES_MAX = 200000 };
enum { UOM_WATT_HOURS = 72, UOM_CUBIC_FEET = 119, UOM_THERMS = 169, FLOW_REVERSE = 19 };

typedef struct {
    enum { OTHER, METER_READING, READING_TYPE, INTERVAL_BLOCK } resource;
    const char *self;
    const char *up;
    LIST(const char *) related;
    int64_t uom;
    int64_t power;
    int64_t flow;
    LIST(Interval) readings; /* `micro` is in millionths of the file's own unit */
} FeedEntry;

typedef struct {
    Arena *arena;
    XML_Parser parser;
    LIST(FeedEntry) entries;
    StatedZone zone;
    enum { IN_NOTHING, IN_READING, IN_TYPE, IN_ZONE } inside;
    int inside_depth;
    int depth;
    Interval reading;
    bool has_value;
    bool has_start;
    int64_t count;
    char text[VALUE_BYTES_MAX + 1];
    size_t length;
    Error *error;
    bool failed;
} Feed;

static void stop(Feed *feed, const char *why) {
    if (why)
        error_set(feed->error, ERROR_INPUT, "%s", why);
    feed->failed = true;
    XML_StopParser(feed->parser, XML_FALSE);
}

static const char *local_name(const char *name) {
    const char *colon = strrchr(name, ':');
    return colon ? colon + 1 : name;
}

static void add_link(Feed *feed, FeedEntry *entry, const char **attributes) {
    const char *rel = NULL;
    const char *href = NULL;
    for (; *attributes; attributes += 2) {
        rel = text_equal(attributes[0], "rel") ? attributes[1] : rel;
        href = text_equal(attributes[0], "href") ? arena_string(feed->arena, attributes[1]) : href;
    }
    if (text_equal(rel, "self"))
        entry->self = href;
    else if (text_equal(rel, "up"))
        entry->up = href;
    else if (text_equal(rel, "related") && href)
        LIST_PUSH(feed->arena, entry->related, href);
}

static void enter(Feed *feed, const char *name) {
    FeedEntry *entry = LIST_LAST(feed->entries);
    feed->inside_depth = feed->depth;
    if (text_equal(name, "IntervalReading")) {
        feed->inside = IN_READING;
        entry->resource = INTERVAL_BLOCK;
        feed->reading = (Interval){0};
        feed->has_value = feed->has_start = false;
    } else if (text_equal(name, "ReadingType")) {
        feed->inside = IN_TYPE;
        entry->resource = READING_TYPE;
    } else if (text_equal(name, "LocalTimeParameters")) {
        feed->inside = IN_ZONE;
    } else if (text_equal(name, "MeterReading")) {
        entry->resource = METER_READING;
    }
}

static void on_start(void *context, const char *name, const char **attributes) {
    Feed *feed = context;
    name = local_name(name);
    feed->length = 0;
    if (++feed->depth > DEPTH_MAX || feed->entries.count > ENTRIES_MAX)
        stop(feed, "the file is nested too deep, or has too many entries");
    else if (text_equal(name, "entry"))
        LIST_PUSH(feed->arena, feed->entries, (FeedEntry){0});
    else if (text_equal(name, "link"))
        add_link(feed, LIST_LAST(feed->entries), attributes);
    else if (feed->inside == IN_NOTHING)
        enter(feed, name);
}

static void on_text(void *context, const char *text, int length) {
    Feed *feed = context;
    for (int i = 0; i < length && feed->length < VALUE_BYTES_MAX; i++)
        if (!strchr(" \t\n\r", text[i]))
            feed->text[feed->length++] = text[i];
}

/* Some utilities write whole numbers with a fraction, which is dropped. */
static int64_t number(Feed *feed, const char *name, int places, int64_t limit) {
    int64_t value = 0;
    char *point = strchr(feed->text, '.');
    if (point && strspn(point + 1, "0123456789") == strlen(point + 1) &&
        strlen(point + 1) > (size_t)places)
        point[places + 1] = '\0';
    if (!decimal_parse(feed->text, places, limit, &value, feed->error)) {
        error_prefix(feed->error, "%s", name);
        stop(feed, NULL);
    }
    return value;
}

static void end_in_reading(Feed *feed, const char *name) {
    const int64_t latest = local_midnight(date_of(YEAR_MAX - 10, 1, 1));
    if (text_equal(name, "start")) {
        feed->reading.start = number(feed, name, 0, latest);
        feed->has_start = feed->reading.start >= 0;
    } else if (text_equal(name, "duration")) {
        feed->reading.seconds = number(feed, name, 0, (int64_t)SECONDS_A_DAY * 400);
    } else if (text_equal(name, "value")) {
        feed->reading.micro = number(feed, name, USAGE_PLACES, INT64_MAX);
        feed->has_value = true;
    } else if (feed->depth == feed->inside_depth) {
        if (!feed->has_value || !feed->has_start || feed->reading.seconds < 0)
            stop(feed, "an IntervalReading needs a value, a start and a duration");
        else if (++feed->count > USAGE_READINGS_MAX)
            stop(feed, "the file has more than 5,000,000 readings");
        LIST_PUSH(feed->arena, LIST_LAST(feed->entries)->readings, feed->reading);
    }
}

static void end_in_type(Feed *feed, const char *name) {
    FeedEntry *entry = LIST_LAST(feed->entries);
    if (text_equal(name, "uom"))
        entry->uom = number(feed, name, 0, COUNT_MAX);
    else if (text_equal(name, "powerOfTenMultiplier"))
        entry->power = number(feed, name, 0, 12);
    else if (text_equal(name, "flowDirection"))
        entry->flow = number(feed, name, 0, COUNT_MAX);
}

static void end_in_zone(Feed *feed, const char *name) {
    if (text_equal(name, "tzOffset"))
        feed->zone.offset = number(feed, name, 0, SECONDS_A_DAY);
    else if (text_equal(name, "dstOffset"))
        feed->zone.summer_offset = number(feed, name, 0, SECONDS_A_DAY);
    else if (text_equal(name, "dstStartRule"))
        feed->zone.summer_start = (uint32_t)strtoul(feed->text, NULL, 16);
    else if (text_equal(name, "dstEndRule"))
        feed->zone.summer_end = (uint32_t)strtoul(feed->text, NULL, 16);
}

static void on_end(void *context, const char *name) {
    Feed *feed = context;
    feed->text[feed->length] = '\0';
    if (feed->inside == IN_READING && (feed->length || feed->depth == feed->inside_depth))
        end_in_reading(feed, local_name(name));
    else if (feed->inside == IN_TYPE && feed->length)
        end_in_type(feed, local_name(name));
    else if (feed->inside == IN_ZONE && feed->length)
        end_in_zone(feed, local_name(name));
    if (feed->depth-- == feed->inside_depth)
        feed->inside = IN_NOTHING;
    feed->length = 0;
}

static void on_doctype(void *context, const char *name, const char *system, const char *public,
                       int has_subset) {
    (void)name, (void)system, (void)public;
    if (has_subset)
        stop(context, "the file declares entities of its own, which Green Button does not use");
}

static bool parse(Feed *feed, FILE *file) {
    char chunk[CHUNK_BYTES];
    bool parsed = true;
    XML_SetUserData(feed->parser, feed);
    XML_SetElementHandler(feed->parser, on_start, on_end);
    XML_SetCharacterDataHandler(feed->parser, on_text);
    XML_SetStartDoctypeDeclHandler(feed->parser, on_doctype);
    for (size_t size = 1; parsed && size > 0;) {
        size = fread(chunk, 1, sizeof chunk, file);
        parsed = XML_Parse(feed->parser, chunk, (int)size, size == 0) == XML_STATUS_OK;
    }
    if (!parsed && !feed->failed)
        error_set(feed->error, ERROR_INPUT, "not XML: %s",
                  XML_ErrorString(XML_GetErrorCode(feed->parser)));
    return parsed || FAIL_AT(feed->error, "line %lu", XML_GetCurrentLineNumber(feed->parser));
}

static bool links_to(const FeedEntry *entry, const char *href) {
    EACH (related, entry->related)
        if (text_equal(*related, href))
            return true;
    return false;
}

static bool is_under(const char *href, const char *parent) {
    return href && parent && strncmp(href, parent, strlen(parent)) == 0 &&
           href[strlen(parent)] == '/';
}

typedef LIST(const FeedEntry *) FeedEntries;

/* The one that the links name; failing that the nearest before, or the first. NULL if none. */
static const FeedEntry *owner_of(FeedEntries candidates, const FeedEntry *entry) {
    const FeedEntry *nearest = NULL;
    EACH (candidate, candidates) {
        const FeedEntry *other = *candidate;
        if (links_to(other, entry->up) || is_under(entry->self, other->self) ||
            links_to(entry, other->self))
            return other;
        nearest = !nearest || other < entry ? other : nearest;
    }
    return nearest;
}

/* The meter's unit, and the power of ten that turns the file's values into it. */
static bool take_type(const FeedEntry *type, UsageMeter *meter, int64_t *power, Error *error) {
    int64_t uom = type ? type->uom : 0;
    meter->unit = uom == UOM_WATT_HOURS   ? UNIT_KWH
                  : uom == UOM_THERMS     ? UNIT_THERM
                  : uom == UOM_CUBIC_FEET ? UNIT_CCF
                                          : 0;
    meter->reverse = type && type->flow == FLOW_REVERSE;
    *power = (type ? type->power : 0) - (uom == UOM_WATT_HOURS ? 3 : uom == UOM_CUBIC_FEET ? 2 : 0);
    return meter->unit || !uom ||
           FAIL(error, ERROR_INPUT, "the unit with code %d is not watt-hours, therms or cubic feet",
                (int)uom);
}

static bool add_block(Feed *feed, const FeedEntry *block, const FeedEntry *type,
                      UsageMeter *meter) {
    int64_t power;
    if (!take_type(type, meter, &power, feed->error))
        return false;
    EACH (reading, block->readings) {
        __int128 micro = reading->micro;
        for (int64_t i = 0; i < llabs(power); i++)
            micro = power > 0 ? micro * 10 : micro / 10;
        if (micro > USAGE_MICRO_MAX || micro < -USAGE_MICRO_MAX)
            return FAIL(feed->error, ERROR_INPUT, "a reading is over a billion units");
        reading->micro = (int64_t)micro;
        reading->local = stated_zone_local(&feed->zone, reading->start);
        reading->local_end = stated_zone_local(&feed->zone, reading->start + reading->seconds);
        LIST_PUSH(feed->arena, meter->readings, *reading);
    }
    return true;
}

/* Each MeterReading is a meter. */
static bool gather(Feed *feed, UsageMeters *meters) {
    FeedEntries owners = {0};
    FeedEntries types = {0};
    FeedEntries used = {0};
    EACH (entry, feed->entries) {
        if (entry->resource == METER_READING)
            LIST_PUSH(feed->arena, owners, entry);
        else if (entry->resource == READING_TYPE)
            LIST_PUSH(feed->arena, types, entry);
    }
    EACH (block, feed->entries) {
        if (!block->readings.count)
            continue;
        const FeedEntry *owner = owner_of(owners, block);
        const FeedEntry *type = owner_of(types, owner ? owner : block);
        int index = 0;
        while (index < used.count && used.items[index] != owner)
            index++;
        if (index == used.count) {
            LIST_PUSH(feed->arena, used, owner);
            LIST_PUSH(feed->arena, *meters, (UsageMeter){0});
        }
        if (!add_block(feed, block, type, &meters->items[index]))
            return false;
    }
    return true;
}

bool green_button_read(Arena *arena, FILE *file, UsageMeters *meters, Error *error) {
    Feed feed = {.arena = arena, .parser = XML_ParserCreate("UTF-8"), .error = error};
    if (!feed.parser)
        abort();
    LIST_PUSH(arena, feed.entries, (FeedEntry){0});
    bool parsed = parse(&feed, file);
    XML_ParserFree(feed.parser);
    return parsed && gather(&feed, meters);
}
