/* Green Button: NAESB ESPI resources in an Atom feed. Entries may come in any order, and are tied
 * together by their links, so readings are spooled as they come and given their meters afterwards.
 */
#include <stdlib.h>
#include <string.h>

#include "formats/usage/usage.h"
#include "formats/xml.h"

enum { LINK_BYTES = 1024, LINKS_MAX = 16 };

typedef struct {
    enum { OTHER, METER_READING, READING_TYPE, INTERVAL_BLOCK } resource;
    int64_t place; /* among the entries */
    const char *self;
    const char *up;
    const char *related[LINKS_MAX];
    int related_count;
    int64_t uom;
    int64_t power;
    int64_t flow;
    int64_t readings;
    int meter; /* from 1, once it has readings */
} FeedEntry;

typedef LIST(FeedEntry) FeedEntries;

/* An entry with readings, as it waits in a temporary file. Its links follow it there. */
typedef struct {
    int64_t place;
    int64_t readings;
} Block;

typedef struct {
    Arena *arena;
    Arena entry_arena;
    FILE *file;
    FILE *blocks;
    Spool *spool; /* `micro` is at first in millionths of the file's own unit */
    FeedEntry entry;
    FeedEntries owners;
    FeedEntries types;
    FeedEntry nobody; /* the owner, in a file that has no MeterReading */
    StatedZone zone;
    enum { IN_NOTHING, IN_READING, IN_TYPE, IN_ZONE } inside;
    const char *inside_name;
    Interval reading;
    bool has_value;
    bool has_start;
    Error *error;
} Feed;

static bool add_link(Feed *feed, const char **attributes) {
    FeedEntry *entry = &feed->entry;
    const char *rel = xml_attribute(attributes, "rel");
    const char *href = xml_attribute(attributes, "href");
    const char **slot = text_equal(rel, "self") ? &entry->self
                        : text_equal(rel, "up") ? &entry->up
                        : text_equal(rel, "related") && entry->related_count < LINKS_MAX
                            ? &entry->related[entry->related_count++]
                            : NULL;
    if (slot && href && strlen(href) >= LINK_BYTES)
        return FAIL(feed->error, ERROR_INPUT, "a link is over %d bytes", LINK_BYTES - 1);
    if (slot && !*slot && href && *href)
        *slot = arena_string(&feed->entry_arena, href);
    return true;
}

static bool keep_entry(Feed *feed, FeedEntries *list) {
    FeedEntry entry = feed->entry;
    entry.self = arena_string(feed->arena, entry.self);
    entry.up = arena_string(feed->arena, entry.up);
    for (int i = 0; i < entry.related_count; i++)
        entry.related[i] = arena_string(feed->arena, entry.related[i]);
    LIST_PUSH(feed->arena, *list, entry);
    return list->count <= USAGE_METERS_MAX ||
           FAIL(feed->error, ERROR_INPUT, "the file has more than %d meters or reading types",
                USAGE_METERS_MAX);
}

static bool end_entry(Feed *feed) {
    const FeedEntry *entry = &feed->entry;
    bool kept = entry->resource == METER_READING  ? keep_entry(feed, &feed->owners)
                : entry->resource == READING_TYPE ? keep_entry(feed, &feed->types)
                                                  : true;
    if (entry->readings) {
        const char *links[] = {entry->self, entry->up, entry->related[0]};
        fwrite(&(Block){entry->place, entry->readings}, sizeof(Block), 1, feed->blocks);
        for (int i = 0; i < COUNT_OF(links); i++)
            fwrite(text_or(links[i], ""), 1, strlen(text_or(links[i], "")) + 1, feed->blocks);
    }
    feed->entry = (FeedEntry){.place = entry->place + 1};
    arena_reset(&feed->entry_arena);
    return kept;
}

static bool on_start(void *context, const char *name, const char **attributes) {
    Feed *feed = context;
    if (text_equal(name, "entry"))
        return end_entry(feed);
    if (text_equal(name, "link"))
        return add_link(feed, attributes);
    if (feed->inside != IN_NOTHING)
        return true;
    if (text_equal(name, "IntervalReading")) {
        feed->inside = IN_READING;
        feed->inside_name = "IntervalReading";
        feed->reading = (Interval){0};
        feed->has_value = feed->has_start = false;
    } else if (text_equal(name, "ReadingType")) {
        feed->inside = IN_TYPE;
        feed->inside_name = "ReadingType";
        feed->entry.resource = READING_TYPE;
    } else if (text_equal(name, "LocalTimeParameters")) {
        feed->inside = IN_ZONE;
        feed->inside_name = "LocalTimeParameters";
    } else if (text_equal(name, "MeterReading")) {
        feed->entry.resource = METER_READING;
    }
    return true;
}

/* Some utilities write whole numbers with a fraction, which is dropped. */
static bool number(Feed *feed, char *text, int places, int64_t limit, int64_t *value) {
    char *point = strchr(text, '.');
    if (point && strspn(point + 1, "0123456789") == strlen(point + 1) &&
        strlen(point + 1) > (size_t)places)
        point[places + 1] = '\0';
    return decimal_parse(text + (*text == '+'), places, limit, value, feed->error);
}

static bool end_in_reading(Feed *feed, const char *name, char *text) {
    Interval *reading = &feed->reading;
    if (text_equal(name, "start"))
        return feed->has_start = number(feed, text, 0, local_midnight(date_of(YEAR_MAX - 10, 1, 1)),
                                        &reading->start);
    if (text_equal(name, "value"))
        return feed->has_value = number(feed, text, USAGE_PLACES, INT64_MAX, &reading->micro);
    return !text_equal(name, "duration") ||
           number(feed, text, 0, READING_SECONDS_MAX, &reading->seconds);
}

static bool end_in_type(Feed *feed, const char *name, char *text) {
    if (text_equal(name, "uom"))
        return number(feed, text, 0, COUNT_MAX, &feed->entry.uom);
    if (text_equal(name, "powerOfTenMultiplier"))
        return number(feed, text, 0, 12, &feed->entry.power);
    return !text_equal(name, "flowDirection") ||
           number(feed, text, 0, COUNT_MAX, &feed->entry.flow);
}

static bool end_in_zone(Feed *feed, const char *name, char *text) {
    if (text_equal(name, "tzOffset"))
        return number(feed, text, 0, SECONDS_A_DAY * 3 / 4, &feed->zone.offset);
    if (text_equal(name, "dstStartRule"))
        feed->zone.summer_start = (uint32_t)strtoul(text, NULL, 16);
    else if (text_equal(name, "dstEndRule"))
        feed->zone.summer_end = (uint32_t)strtoul(text, NULL, 16);
    return !text_equal(name, "dstOffset") ||
           number(feed, text, 0, SECONDS_A_DAY / 4, &feed->zone.summer_offset);
}

static bool leave(Feed *feed) {
    bool was_reading = feed->inside == IN_READING;
    feed->inside = IN_NOTHING;
    if (!was_reading)
        return true;
    if (!feed->has_value || !feed->has_start || feed->reading.start < 0 ||
        feed->reading.seconds < 0)
        return FAIL(feed->error, ERROR_INPUT,
                    "an IntervalReading needs a value, a start and a duration");
    feed->entry.readings++;
    return spool_add(feed->spool, &feed->reading, feed->error);
}

static bool on_end(void *context, const char *name, char *text) {
    static const char SPACES[] = " \t\r\n";
    Feed *feed = context;
    if (feed->inside == IN_NOTHING)
        return !text_equal(name, "entry") || end_entry(feed);
    if (text_equal(name, feed->inside_name))
        return leave(feed);
    if (!text)
        return FAIL(feed->error, ERROR_INPUT, "%.40s: is over %d KB", name,
                    XML_TEXT_BYTES_MAX / 1024);
    text += strspn(text, SPACES);
    for (size_t length = strlen(text); length && strchr(SPACES, text[length - 1]);)
        text[--length] = '\0';
    return !*text ||
           (feed->inside == IN_READING ? end_in_reading
            : feed->inside == IN_TYPE  ? end_in_type
                                       : end_in_zone)(feed, name, text) ||
           FAIL_AT(feed->error, "%s", name);
}

static long read_bytes(void *context, void *bytes, size_t size) {
    return (long)fread(bytes, 1, size, ((Feed *)context)->file);
}

static bool links_to(const FeedEntry *entry, const char *href) {
    for (int i = 0; i < entry->related_count && href && *href; i++)
        if (text_equal(entry->related[i], href))
            return true;
    return false;
}

static bool is_under(const char *href, const char *parent) {
    return href && parent && strncmp(href, parent, strlen(parent)) == 0 &&
           href[strlen(parent)] == '/';
}

/* The one that the links name; failing that the nearest before, or the first. NULL if none. */
static FeedEntry *owner_of(FeedEntries candidates, const FeedEntry *entry) {
    FeedEntry *nearest = NULL;
    EACH (other, candidates) {
        if (links_to(other, entry->up) || is_under(entry->self, other->self) ||
            links_to(entry, other->self))
            return other;
        nearest = !nearest || other->place < entry->place ? other : nearest;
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

/* Each MeterReading is a meter. */
static bool add_block(Feed *feed, const FeedEntry *block, Cursor *cursor, UsageMeters *meters) {
    FeedEntry *owner = owner_of(feed->owners, block);
    const FeedEntry *type = owner_of(feed->types, owner ? owner : block);
    int64_t power;
    owner = owner ? owner : &feed->nobody;
    if (!owner->meter) {
        LIST_PUSH(feed->arena, *meters, (UsageMeter){0});
        owner->meter = meters->count;
    }
    if (!take_type(type, &meters->items[owner->meter - 1], &power, feed->error))
        return false;
    for (int64_t left = block->readings; left > 0; left--) {
        Interval reading = *cursor_next(cursor);
        __int128 micro = reading.micro;
        for (int64_t i = 0; i < llabs(power); i++)
            micro = power > 0 ? micro * 10 : micro / 10;
        if (micro > USAGE_MICRO_MAX || micro < -USAGE_MICRO_MAX)
            return FAIL(feed->error, ERROR_INPUT, "a reading is over a billion units");
        reading.micro = (int64_t)micro;
        reading.meter = owner->meter - 1;
        reading.local = stated_zone_local(&feed->zone, reading.start);
        reading.local_end = stated_zone_local(&feed->zone, reading.start + reading.seconds);
        fwrite(&reading, sizeof reading, 1, feed->spool->out);
    }
    return true;
}

static bool gather(Feed *feed, UsageMeters *meters) {
    char links[3][LINK_BYTES];
    Cursor cursor;
    cursor_init(&cursor, feed->spool->in, 0, feed->spool->count);
    for (Block block; fread(&block, sizeof block, 1, feed->blocks) == 1;) {
        for (int i = 0; i < COUNT_OF(links); i++) {
            int length = 0;
            for (int c; (c = getc(feed->blocks)) > 0 && length < LINK_BYTES - 1;)
                links[i][length++] = (char)c;
            links[i][length] = '\0';
        }
        FeedEntry entry = {INTERVAL_BLOCK,
                           block.place,
                           links[0],
                           links[1],
                           {links[2]},
                           1,
                           .readings = block.readings};
        if (!add_block(feed, &entry, &cursor, meters))
            return false;
    }
    return true;
}

bool green_button_read(Arena *arena, FILE *file, Spool *spool, UsageMeters *meters, Error *error) {
    Feed feed = {.arena = arena, .file = file, .spool = spool, .error = error};
    bool read = scratch_open(&feed.blocks, error) &&
                xml_read(&(XmlReader){&feed, read_bytes, on_start, on_end, "UTF-8"}, error) &&
                end_entry(&feed) && scratch_rewind(feed.blocks, error) &&
                spool_turn(spool, error) && gather(&feed, meters) && spool_turn(spool, error);
    scratch_close(feed.blocks);
    arena_finish(&feed.entry_arena);
    fclose(file);
    return read;
}
