/* The California Metering Exchange Protocol's interval records, MEPMD01. Each line is one meter's
 * header, then a time, a flag and a value for each reading. A time is in UTC, is the end of its
 * interval, and may be left out where it follows from the one before. */
#include <ctype.h>
#include <string.h>
#include <strings.h>

#include "formats/usage/usage.h"

enum {
    SENDERS_ACCOUNT = 3,
    RECEIVERS_ACCOUNT = 5,
    METER = 7,
    PURPOSE,
    COMMODITY,
    UNITS_FIELD,
    CONSTANT,
    INTERVAL,
    COUNT,
    HEADER_FIELDS
};
enum { TIME_DIGITS = 12, INTERVAL_DIGITS = 8 };

typedef struct {
    Gathering *file;
    Arena arena;
    LIST(const char *) fields;
    int months; /* of the interval */
    int64_t seconds;
    int64_t end; /* of the last reading */
} Cmep;

bool cmep_is_file(FILE *text) {
    char start[16] = {0};
    bool is = fread(start, 1, sizeof start - 1, text) > 0 &&
              strncmp(start + strspn(start, "\" \n"), "MEP", 3) == 0 && strstr(start, "0") &&
              strchr(start, ',');
    rewind(text);
    return is;
}

static void split_fields(Cmep *cmep, char *line) {
    cmep->fields.count = cmep->fields.capacity = 0;
    for (char *at = line; at;) {
        at += strspn(at, " ");
        char *quote = *at == '"' ? strchr(at + 1, '"') : NULL;
        char *field = at + (quote != NULL);
        char *end = quote ? quote : at + strcspn(at, ",\n");
        char *comma = strchr(end, ',');
        while (end > field && end[-1] == ' ')
            end--;
        at = comma ? comma + 1 : NULL;
        *end = '\0';
        LIST_PUSH(&cmep->arena, cmep->fields, field);
    }
}

static bool is_digits(const char *text, size_t count) {
    return strlen(text) == count && strspn(text, "0123456789") == count;
}

/* MMDDHHMM. */
static bool read_interval(Cmep *cmep) {
    const char *text = cmep->fields.items[INTERVAL];
    int64_t parts[4] = {0};
    if (*text && !is_digits(text, INTERVAL_DIGITS))
        return FAIL(cmep->file->error, ERROR_INPUT, "the interval \"%.20s\" is not MMDDHHMM", text);
    for (int i = 0; *text && i < INTERVAL_DIGITS; i++)
        parts[i / 2] = parts[i / 2] * 10 + (text[i] - '0');
    cmep->months = (int)parts[0];
    cmep->seconds = parts[1] * SECONDS_A_DAY + parts[2] * HOUR_SECONDS + parts[3] * MINUTE_SECONDS;
    return cmep->months <= MONTHS_A_YEAR ||
           FAIL(cmep->file->error, ERROR_INPUT, "the interval is over a year");
}

static int64_t one_interval_from(const Cmep *cmep, int64_t time, int way) {
    Date day = local_date(time);
    return time + way * cmep->seconds +
           (int64_t)days_between(day, date_add_months(day, way * cmep->months)) * SECONDS_A_DAY;
}

static bool read_end(Cmep *cmep, const char *text) {
    Moment moment;
    if (!*text && cmep->end && (cmep->months || cmep->seconds)) {
        cmep->end = one_interval_from(cmep, cmep->end, 1);
        return cmep->end < local_midnight(date_of(YEAR_MAX - 2, 1, 1)) ||
               FAIL(cmep->file->error, ERROR_INPUT, "the readings go past the year %d",
                    YEAR_MAX - 2);
    }
    if (!is_digits(text, TIME_DIGITS) ||
        !typed_moment(text, (Habits){0}, &moment, cmep->file->error) ||
        date_before(moment.date, date_of(1971, 1, 1)) ||
        date_before(date_of(YEAR_MAX - 2, 1, 1), moment.date))
        return FAIL(cmep->file->error, ERROR_INPUT, "the time \"%.20s\" is not YYYYMMDDHHMM", text);
    cmep->end = moment_seconds(moment);
    return true;
}

/* G before a unit is energy received from the customer, and REG after it a reading of the dials. */
static Measure read_units(Cmep *cmep, Series *series) {
    char *units = arena_string(&cmep->arena, cmep->fields.items[UNITS_FIELD]);
    size_t length = strlen(units);
    series->dials = length > 3 && strcasecmp(units + length - 3, "REG") == 0;
    units[length - (series->dials ? 3 : 0)] = '\0';
    series->flow = strncasecmp(units, "GKW", 3) == 0 ? FLOW_RECEIVED : FLOW_DELIVERED;
    Measure measure = measure_in(words_of(&cmep->arena, units + (series->flow == FLOW_RECEIVED)));
    series->unit = measure.unit;
    series->demand = measure.demand;
    return measure;
}

static bool read_figure(Cmep *cmep, const char *text, int power, int64_t *micro) {
    Arena *arena = &cmep->arena;
    const char *plain =
        typed_number(arena, text, USAGE_PLACES, (Habits){.of_file = true}, cmep->file->error);
    return plain &&
           decimal_parse(typed_round(arena, typed_shift(arena, plain, power), USAGE_PLACES),
                         USAGE_PLACES, USAGE_MICRO_MAX, micro, cmep->file->error);
}

static bool read_readings(Cmep *cmep, int count, int series, int power) {
    Gathering *file = cmep->file;
    const char *constant = cmep->fields.items[CONSTANT];
    int64_t millionths;
    cmep->end = 0;
    if (!read_interval(cmep) || !read_figure(cmep, *constant ? constant : "1", 0, &millionths))
        return false;
    if (millionths <= 0)
        return FAIL(file->error, ERROR_INPUT, "the meter's constant is not above zero");
    for (const char **triple = cmep->fields.items + HEADER_FIELDS; count-- > 0; triple += 3) {
        int64_t micro;
        int flag = toupper((unsigned char)*triple[1]);
        if (!read_end(cmep, triple[0]))
            return false;
        file->estimated += flag == 'E';
        if (flag == 'N' || !*triple[2]) {
            file->empty++;
            continue;
        }
        if (!read_figure(cmep, triple[2], power, &micro))
            return false;
        __int128 scaled = (__int128)micro * millionths / 1000000;
        int64_t start = one_interval_from(cmep, cmep->end, -1);
        if (scaled > USAGE_MICRO_MAX || scaled < -USAGE_MICRO_MAX)
            return FAIL(file->error, ERROR_INPUT, "a reading is over a billion units");
        if (start == cmep->end && !file->series.items[series].dials)
            return FAIL(file->error, ERROR_INPUT, "the record gives no interval");
        if (!spool_add(
                &file->spool,
                &(Interval){start, start, cmep->end, cmep->end - start, (int64_t)scaled, series},
                file->error))
            return false;
    }
    return true;
}

static const char *field_or_null(const Cmep *cmep, int place) {
    return *cmep->fields.items[place] ? cmep->fields.items[place] : NULL;
}

static bool read_record(Cmep *cmep) {
    Gathering *file = cmep->file;
    const char *type = cmep->fields.items[0];
    int64_t count = 0;
    if (!text_equal(type, "MEPMD01")) {
        gathering_remark(file, "left out: records of type %.10s, which are not intervals", type);
        return strncmp(type, "MEP", 3) == 0 ||
               FAIL(file->error, ERROR_INPUT, "this is not a CMEP record");
    }
    if (cmep->fields.count < HEADER_FIELDS ||
        !decimal_parse(cmep->fields.items[COUNT], 0, COUNT_MAX, &count, file->error) || count < 0)
        return FAIL(file->error, ERROR_INPUT, "the record does not say how many readings it has");
    int64_t spare = cmep->fields.count - HEADER_FIELDS - 3 * count;
    if (spare < 0 || spare > 2)
        return FAIL(file->error, ERROR_INPUT, "the record should have %d readings, and has %d",
                    (int)count, (cmep->fields.count - HEADER_FIELDS) / 3);
    Series series = {field_or_null(cmep, METER), text_or(field_or_null(cmep, RECEIVERS_ACCOUNT),
                                                         field_or_null(cmep, SENDERS_ACCOUNT))};
    Measure measure = read_units(cmep, &series);
    if (!measure.unit || strcasecmp(cmep->fields.items[COMMODITY], "W") == 0) {
        gathering_remark(file, "left out: readings of commodity %.4s in %.20s",
                         cmep->fields.items[COMMODITY], cmep->fields.items[UNITS_FIELD]);
        return true;
    }
    int place = series_find(file, series);
    return place >= 0 && read_readings(cmep, (int)count, place, measure.power);
}

bool cmep_read(Gathering *file, FILE *text) {
    Cmep cmep = {file};
    char *line = arena_alloc(file->arena, TABLE_ROW_BYTES_MAX + 2);
    bool read = true;
    file->clock = CLOCK_UTC;
    for (long number = 1; read && fgets(line, TABLE_ROW_BYTES_MAX + 2, text); number++) {
        if (!line[strspn(line, " \n")])
            continue;
        read = strchr(line, '\n') || FAIL(file->error, ERROR_INPUT, "the record is over %d KB",
                                          TABLE_ROW_BYTES_MAX / 1024);
        arena_reset(&cmep.arena);
        split_fields(&cmep, line);
        read = (read && read_record(&cmep)) || FAIL_AT(file->error, "line %ld", number);
    }
    arena_finish(&cmep.arena);
    return read;
}
