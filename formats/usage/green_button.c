/* Green Button: NAESB ESPI resources in an Atom feed. Entries may come in any order, and are tied
 * together by their links, so readings are spooled as they come and given their meters afterwards.
 */
#include <stdlib.h>
#include <string.h>

#include "formats/usage/feed.h"
#include "formats/xml/xml.h"

/* ESPI's qualities of a reading that was estimated from a reference day, or by interpolation. */
enum { ESTIMATED_BY_DAY = 8, ESTIMATED_BY_LINE = 9 };

typedef struct {
    Feed feed;
    FILE *text;
    Arena entry_arena;
    FeedEntry entry;
    Block block;
    int blocks_in_entry;
    int64_t block_start; /* -1 if it has none */
    int64_t in_block;
    enum { IN_NOTHING, IN_READING, IN_TYPE, IN_ZONE, IN_SPAN } inside;
    const char *inside_name;
    Interval reading;
    bool has_value;
    Error *error;
} Parser;

static bool add_link(Parser *parser, const char **attributes) {
    FeedEntry *entry = &parser->entry;
    const char *rel = xml_attribute(attributes, "rel");
    const char *href = xml_attribute(attributes, "href");
    const char **slot = text_equal(rel, "self") ? &entry->self
                        : text_equal(rel, "up") ? &entry->up
                        : text_equal(rel, "related") && entry->related_count < LINKS_MAX
                            ? &entry->related[entry->related_count++]
                            : NULL;
    if (slot && href && strlen(href) >= LINK_BYTES)
        return FAIL(parser->error, ERROR_INPUT, "a link is over %d bytes", LINK_BYTES - 1);
    if (slot && !*slot && href && *href)
        *slot = arena_string(&parser->entry_arena, href);
    return true;
}

static bool keep_entry(Parser *parser, FeedEntries *list) {
    Arena *arena = parser->feed.file->arena;
    FeedEntry entry = parser->entry;
    entry.self = arena_string(arena, entry.self);
    entry.up = arena_string(arena, entry.up);
    for (int i = 0; i < entry.related_count; i++)
        entry.related[i] = arena_string(arena, entry.related[i]);
    LIST_PUSH(arena, *list, entry);
    return list->count <= USAGE_METERS_MAX ||
           FAIL(parser->error, ERROR_INPUT, "the file has more than %d meters or reading types",
                USAGE_METERS_MAX);
}

static bool end_entry(Parser *parser) {
    const FeedEntry *entry = &parser->entry;
    Feed *feed = &parser->feed;
    bool kept = entry->resource == METER_READING  ? keep_entry(parser, &feed->owners)
                : entry->resource == READING_TYPE ? keep_entry(parser, &feed->types)
                                                  : true;
    if (parser->block.readings) {
        const char *links[] = {entry->self, entry->up, entry->related[0]};
        parser->block.place = entry->place;
        parser->block.span = parser->blocks_in_entry == 1 ? parser->block.span : 0;
        fwrite(&parser->block, sizeof(Block), 1, feed->blocks);
        for (int i = 0; i < COUNT_OF(links); i++)
            fwrite(text_or(links[i], ""), 1, strlen(text_or(links[i], "")) + 1, feed->blocks);
    }
    parser->entry = (FeedEntry){.place = entry->place + 1};
    memset(&parser->block, 0, sizeof parser->block);
    parser->blocks_in_entry = 0;
    arena_reset(&parser->entry_arena);
    return kept;
}

static bool on_start(void *context, const char *name, const char **attributes) {
    Parser *parser = context;
    if (text_equal(name, "entry"))
        return end_entry(parser);
    if (text_equal(name, "link"))
        return add_link(parser, attributes);
    if (parser->inside != IN_NOTHING)
        return true;
    if (text_equal(name, "IntervalReading")) {
        parser->inside = IN_READING;
        parser->inside_name = "IntervalReading";
        parser->reading = (Interval){-1, parser->block_start, parser->in_block++};
        parser->has_value = false;
    } else if (text_equal(name, "ReadingType")) {
        parser->inside = IN_TYPE;
        parser->inside_name = "ReadingType";
        parser->entry.resource = READING_TYPE;
    } else if (text_equal(name, "LocalTimeParameters")) {
        parser->inside = IN_ZONE;
        parser->inside_name = "LocalTimeParameters";
        parser->feed.file->clock = CLOCK_STATED;
    } else if (text_equal(name, "interval")) {
        parser->inside = IN_SPAN;
        parser->inside_name = "interval";
    } else if (text_equal(name, "IntervalBlock")) {
        parser->blocks_in_entry++;
        parser->block_start = -1;
        parser->in_block = 0;
    } else if (text_equal(name, "MeterReading")) {
        parser->entry.resource = METER_READING;
    }
    return true;
}

/* Some utilities write whole numbers with a fraction, which is dropped. */
static bool number(Parser *parser, char *text, int places, int64_t limit, int64_t *value) {
    char *point = strchr(text, '.');
    if (point && strspn(point + 1, "0123456789") == strlen(point + 1) &&
        strlen(point + 1) > (size_t)places)
        point[places + 1] = '\0';
    return decimal_parse(text + (*text == '+'), places, limit, value, parser->error);
}

static bool seconds(Parser *parser, char *text, bool since_1970, int64_t *value) {
    int64_t limit = since_1970 ? local_midnight(date_of(YEAR_MAX - 10, 1, 1)) : READING_SECONDS_MAX;
    return number(parser, text, 0, limit, value) &&
           (*value >= 0 || FAIL(parser->error, ERROR_INPUT, "is below zero"));
}

static bool end_in_reading(Parser *parser, const char *name, char *text) {
    Interval *reading = &parser->reading;
    if (text_equal(name, "start"))
        return seconds(parser, text, true, &reading->start);
    if (text_equal(name, "value"))
        return parser->has_value = number(parser, text, USAGE_PLACES, INT64_MAX, &reading->micro);
    if (text_equal(name, "quality")) {
        long quality = strtol(text, NULL, 10);
        parser->feed.file->estimated += quality == ESTIMATED_BY_DAY || quality == ESTIMATED_BY_LINE;
    }
    return !text_equal(name, "duration") || seconds(parser, text, false, &reading->seconds);
}

/* Some utilities put the unit and the intervals' length here, and have no ReadingType. */
static bool end_in_span(Parser *parser, const char *name, char *text) {
    if (text_equal(name, "unitOfMeasure"))
        parser->block.measure = measure_in(words_of(&parser->entry_arena, text));
    if (text_equal(name, "secondsPerInterval"))
        return seconds(parser, text, false, &parser->block.seconds);
    if (text_equal(name, "duration"))
        return seconds(parser, text, true, &parser->block.span);
    return !text_equal(name, "start") || seconds(parser, text, true, &parser->block_start);
}

static bool end_in_type(Parser *parser, const char *name, char *text) {
    ReadingType *type = &parser->entry.type;
    if (text_equal(name, "commodity"))
        return number(parser, text, 0, COUNT_MAX, &type->commodity);
    if (text_equal(name, "uom"))
        return number(parser, text, 0, COUNT_MAX, &type->uom);
    if (text_equal(name, "powerOfTenMultiplier"))
        return number(parser, text, 0, 12, &type->power);
    if (text_equal(name, "accumulationBehaviour"))
        return number(parser, text, 0, COUNT_MAX, &type->accumulation);
    if (text_equal(name, "intervalLength"))
        return seconds(parser, text, false, &type->seconds);
    return !text_equal(name, "flowDirection") || number(parser, text, 0, COUNT_MAX, &type->flow);
}

static bool end_in_zone(Parser *parser, const char *name, char *text) {
    if (text_equal(name, "tzOffset"))
        return number(parser, text, 0, SECONDS_A_DAY * 3 / 4, &parser->feed.zone.offset);
    if (text_equal(name, "dstStartRule"))
        parser->feed.zone.summer_start = (uint32_t)strtoul(text, NULL, 16);
    else if (text_equal(name, "dstEndRule"))
        parser->feed.zone.summer_end = (uint32_t)strtoul(text, NULL, 16);
    return !text_equal(name, "dstOffset") ||
           number(parser, text, 0, SECONDS_A_DAY / 4, &parser->feed.zone.summer_offset);
}

static bool leave(Parser *parser) {
    Block *block = &parser->block;
    const Interval *reading = &parser->reading;
    Gathering *file = parser->feed.file;
    bool was_reading = parser->inside == IN_READING;
    int64_t start = reading->start >= 0 ? reading->start : parser->block_start;
    parser->inside = IN_NOTHING;
    if (!was_reading)
        return true;
    if (start < 0)
        return FAIL(parser->error, ERROR_INPUT,
                    "an IntervalReading needs a start, or its IntervalBlock does");
    if (!parser->has_value) {
        file->empty++;
        return true;
    }
    int64_t end = start + (reading->start >= 0 ? reading->seconds : block->span);
    block->from = !block->readings++ || start < block->from ? start : block->from;
    block->to = end > block->to ? end : block->to;
    return spool_add(&file->spool, reading, parser->error);
}

static bool on_end(void *context, const char *name, char *text) {
    static const char SPACES[] = " \t\r\n";
    Parser *parser = context;
    if (parser->inside == IN_NOTHING)
        return !text_equal(name, "entry") || end_entry(parser);
    if (text_equal(name, parser->inside_name))
        return leave(parser);
    if (!text)
        return FAIL(parser->error, ERROR_INPUT, "%.40s: is over %d KB", name,
                    XML_TEXT_BYTES_MAX / 1024);
    text += strspn(text, SPACES);
    for (size_t length = strlen(text); length && strchr(SPACES, text[length - 1]);)
        text[--length] = '\0';
    return !*text ||
           (parser->inside == IN_READING ? end_in_reading
            : parser->inside == IN_TYPE  ? end_in_type
            : parser->inside == IN_SPAN  ? end_in_span
                                         : end_in_zone)(parser, name, text) ||
           FAIL_AT(parser->error, "%s", name);
}

static long read_bytes(void *context, void *bytes, size_t size) {
    return (long)fread(bytes, 1, size, ((Parser *)context)->text);
}

bool green_button_read(Gathering *file, FILE *text) {
    Parser parser = {{file}, text, .block_start = -1, .error = file->error};
    Feed *feed = &parser.feed;
    file->clock = CLOCK_UTC;
    bool read =
        scratch_open(&feed->blocks, file->error) &&
        xml_read(&(XmlReader){&parser, read_bytes, on_start, on_end, "UTF-8"}, file->error) &&
        end_entry(&parser) && scratch_rewind(feed->blocks, file->error) &&
        spool_turn(&file->spool, file->error) && feed_gather(feed);
    scratch_close(feed->blocks);
    arena_finish(&parser.entry_arena);
    return read;
}
