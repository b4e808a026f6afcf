/* The Utility Rate Database's bulk downloads. The JSON has other names for many fields than the API
 * has, and the CSV has a column for each figure, such as energyratestructure/period0/tier1max. Each
 * is read a record at a time, as it may have tens of thousands. */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "formats/rates/urdb.h"

enum { PLACES_MAX = 100 };

/* {"$date": ...}, {"$oid": ...} and {"$numberDouble": "1.5"} are MongoDB's wrappings of a value. */
static json_t *unwrapped(json_t *value) {
    void *only = json_object_size(value) == 1 ? json_object_iter(value) : NULL;
    const char *key = only ? json_object_iter_key(only) : "";
    if (*key != '$')
        return json_incref(value);
    json_t *inner = unwrapped(json_object_iter_value(only));
    const char *text = json_string_value(inner);
    bool is_date = text_equal(key, "$date");
    if (!(is_date && json_is_number(inner)) &&
        !(text && strncmp(key, "$number", strlen("$number")) == 0))
        return inner;
    json_t *number = json_real(text ? strtod(text, NULL) : json_number_value(inner) / 1000);
    json_decref(inner);
    return number ? number : json_null();
}

static void unwrap_all(json_t *value) {
    const char *key;
    json_t *member;
    for (size_t i = 0; i < json_array_size(value); i++) {
        json_array_set_new(value, i, unwrapped(json_array_get(value, i)));
        unwrap_all(json_array_get(value, i));
    }
    json_object_foreach(value, key, member) {
        json_t *plain = unwrapped(member);
        unwrap_all(plain);
        json_object_iter_set_new(value, json_object_key_to_iter(key), plain);
    }
}

/* Each period is an object whose one list is its tiers. */
static void lift_tiers(json_t *periods) {
    for (size_t i = 0; i < json_array_size(periods); i++) {
        const char *key;
        json_t *member;
        json_t *tiers = NULL;
        json_object_foreach(json_array_get(periods, i), key, member) tiers =
            json_is_array(member) ? member : tiers;
        if (tiers)
            json_array_set(periods, i, tiers);
    }
}

void urdb_from_bulk(json_t *record) {
    static const char *const NAMES[][2] = {{"energyRateStrux", "energyratestructure"},
                                           {"energyWeekdaySched", "energyweekdayschedule"},
                                           {"energyWeekendSched", "energyweekendschedule"},
                                           {"demandRateStrux", "demandratestructure"},
                                           {"demandWeekdaySched", "demandweekdayschedule"},
                                           {"demandWeekendSched", "demandweekendschedule"},
                                           {"flatDemandStrux", "flatdemandstructure"},
                                           {"coincidentRateStrux", "coincidentratestructure"},
                                           {"coincidentSched", "coincidentrateschedule"},
                                           {"rateName", "name"},
                                           {"effectiveDate", "startdate"},
                                           {"_id", "label"},
                                           {"energyKeyVals", "energyattrs"},
                                           {"demandKeyVals", "demandattrs"},
                                           {"fixedKeyVals", "fixedattrs"},
                                           {"demandMin", "mindemand"},
                                           {"demandMax", "maxdemand"},
                                           {"energyMin", "minenergy"},
                                           {"energyMax", "maxenergy"},
                                           {"voltageMin", "voltageminimum"},
                                           {"voltageMax", "voltagemaximum"},
                                           {"demandHist", "peakkwcapacityhistory"},
                                           {"energyHist", "peakkwhusagehistory"}};
    unwrap_all(record);
    for (int i = 0; i < COUNT_OF(NAMES); i++) {
        json_t *value = json_object_get(record, NAMES[i][0]);
        if (!value || urdb_member(record, NAMES[i][1]))
            continue;
        if (strstr(NAMES[i][0], "Strux"))
            lift_tiers(value);
        json_object_set(record, NAMES[i][1], value);
        json_object_del(record, NAMES[i][0]);
    }
}

/* The next object that is an item of a list, or stands alone. With `wrapped`, the first that opens
 * is only around the list, as in {"items": [...]}. False at the end, or if it is too long. */
static bool next_object(FILE *file, Buffer *text, bool wrapped) {
    int depth = wrapped ? -1 : 0;
    bool quoted = false;
    text->size = 0;
    for (int c; text->size <= TEXT_FILE_BYTES_MAX && (c = getc_unlocked(file)) != EOF;) {
        bool escaped = quoted && c == '\\';
        depth += !quoted && c == '{';
        quoted ^= c == '"';
        if (depth > 0)
            buffer_append(text, &(char){(char)c}, 1);
        if (escaped && (c = getc_unlocked(file)) != EOF && depth > 0)
            buffer_append(text, &(char){(char)c}, 1);
        if (!escaped && !quoted && c == '}' && --depth == 0)
            return true;
    }
    return false;
}

static bool has_label(json_t *record, const char *label) {
    return text_equal(json_string_value(urdb_member(record, "label")), label);
}

static json_t *find_in_json(Arena *arena, FILE *file, const char *label, Error *error) {
    char start[16] = {0};
    Buffer text = {.arena = arena};
    bool wrapped = fscanf(file, " { \"%15[a-z]", start) == 1 && text_equal(start, "items");
    rewind(file);
    for (; next_object(file, &text, wrapped); wrapped = false) {
        if (!memmem(text.data, text.size, label, strlen(label)))
            continue;
        json_t *record = json_read_reals((const char *)text.data, text.size, error);
        if (!record)
            return NULL;
        urdb_from_bulk(record);
        if (has_label(record, label))
            return record;
        json_decref(record);
    }
    error_set(error, ERROR_INPUT, "no rate in the file has the label %.60s", label);
    return NULL;
}

typedef LIST(const char *) Texts;

/* The table reader is not used, as the descriptions in these rows pass its limits. */
static bool next_row(Arena *arena, FILE *file, Texts *cells) {
    Buffer cell = {.arena = arena};
    bool quoted = false;
    size_t size = 0;
    *cells = (Texts){0};
    for (int c, before = 0; size++ < TEXT_FILE_BYTES_MAX && (c = getc_unlocked(file)) != EOF;
         before = c) {
        quoted ^= c == '"';
        if (!quoted && (c == ',' || c == '\n')) {
            LIST_PUSH(arena, *cells,
                      cell.size ? arena_text(arena, (const char *)cell.data, cell.size) : NULL);
            cell.size = 0;
            if (c == '\n')
                return true;
        } else if (c != '"' || (quoted && before == '"')) {
            buffer_append(&cell, &(char){(char)c}, 1);
        }
    }
    return false;
}

/* A list is written as Python writes one, with an L after some numbers. */
static json_t *value_of_cell(Arena *arena, const char *cell) {
    char *end;
    double number = strtod(cell, &end);
    json_t *value = NULL;
    if (*cell == '[' && !cell[strspn(cell, "[]0123456789.,L -")]) {
        char *plain = arena_string(arena, cell);
        for (char *at = plain; (at = strchr(at, 'L')) != NULL;)
            *at = ' ';
        value = json_read_reals(plain, strlen(plain), &(Error){0});
    } else if (!*end && (isdigit((unsigned char)*cell) || *cell == '-' || *cell == '.')) {
        value = json_real(number);
    }
    return value ? value : json_string(cell);
}

static json_t *list_member(json_t *record, const char *name) {
    if (!json_is_array(json_object_get(record, name)))
        json_object_set_new(record, name, json_array());
    return json_object_get(record, name);
}

static json_t *item_at(json_t *list, long place, json_t *(*make)(void)) {
    while (list && place < PLACES_MAX && json_array_size(list) <= (size_t)place)
        json_array_append_new(list, make());
    return json_array_get(list, (size_t)place);
}

static void put_cell(Arena *arena, json_t *record, const char *heading, const char *cell) {
    static const char MONTH[] = "flatdemandmonth";
    const char *period = strstr(heading, "/period");
    const char *tier = period ? strstr(period, "/tier") : NULL;
    char *name;
    if (tier && isdigit((unsigned char)period[strlen("/period")]) &&
        isdigit((unsigned char)tier[strlen("/tier")])) {
        json_t *tiers =
            item_at(list_member(record, arena_text(arena, heading, (size_t)(period - heading))),
                    strtol(period + strlen("/period"), NULL, 10), json_array);
        json_t *item = json_is_array(tiers)
                           ? item_at(tiers, strtol(tier + strlen("/tier"), &name, 10), json_object)
                           : NULL;
        if (item)
            json_object_set_new(item, name, value_of_cell(arena, cell));
    } else if (strncasecmp(heading, MONTH, strlen(MONTH)) == 0 &&
               !text_equal(heading + strlen(MONTH), "s")) {
        json_array_append_new(list_member(record, "flatdemandmonths"), value_of_cell(arena, cell));
    } else {
        bool is_text = text_equal(heading, "label") || text_equal(heading, "name");
        json_object_set_new(record, heading,
                            is_text ? json_string(cell) : value_of_cell(arena, cell));
    }
}

static json_t *find_in_csv(Arena *arena, FILE *file, const char *label, Error *error) {
    Arena row = {0};
    Texts headings;
    json_t *record = NULL;
    long count = 0;
    next_row(arena, file, &headings);
    for (Texts cells; (!label || !record) && next_row(&row, file, &cells); arena_reset(&row)) {
        if (cells.count < 2 || count++ * !label > 0 ||
            (label && !text_equal(cells.items[0], label)))
            continue;
        record = json_object();
        for (int i = 0; i < cells.count && i < headings.count; i++)
            if (cells.items[i] && headings.items[i])
                put_cell(&row, record, headings.items[i], cells.items[i]);
    }
    arena_finish(&row);
    if (record && (label || count == 1))
        return record;
    json_decref(record);
    if (label)
        error_set(error, ERROR_INPUT, "no rate in the file has the label %.60s", label);
    else
        error_set(error, ERROR_INPUT, "the file has %ld rates: say which with --label", count);
    return NULL;
}

static bool read_whole(Arena *arena, FILE *file, Rate *rate, Error *error) {
    Buffer text = {.arena = arena};
    char chunk[BUFSIZ];
    for (size_t got;
         text.size <= TEXT_FILE_BYTES_MAX && (got = fread(chunk, 1, sizeof chunk, file)) > 0;)
        buffer_append(&text, chunk, got);
    if (text.size > TEXT_FILE_BYTES_MAX)
        return FAIL(error, ERROR_INPUT,
                    "the file is over the limit of %d MB for one rate: if it has many, say which "
                    "with --label",
                    TEXT_FILE_BYTES_MAX >> 20);
    return urdb_read(arena, buffer_bytes(&text), rate, error);
}

bool urdb_read_file(Arena *arena, const char *path, const char *label, Rate *rate, Error *error) {
    TableSource *source = source_open(path, NULL, error);
    if (!source)
        return false;
    FILE *file = source_take(source, arena, NULL);
    char start[8] = {0};
    bool is_csv = fread(start, 1, sizeof start - 1, file) &&
                  strncmp(start + (*start == '"'), "label", strlen("label")) == 0;
    rewind(file);
    json_t *record = is_csv  ? find_in_csv(arena, file, label, error)
                     : label ? find_in_json(arena, file, label, error)
                             : NULL;
    bool read = is_csv || label ? record && urdb_read_record(arena, record, rate, error)
                                : read_whole(arena, file, rate, error);
    json_decref(record);
    fclose(file);
    return read;
}
