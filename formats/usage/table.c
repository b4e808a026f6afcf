/* Usage from a utility's or a meter system's table: which series each figure of a row is in. */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "formats/usage/table.h"

enum { WHOLE_DAY_LEAST = 24 };

/* How far apart one series' rows are, beyond what they say that they cover. */
typedef struct {
    Interval last;
    int64_t rows;
    int64_t slack;
} Spacing;

typedef struct {
    Gathering *file;
    Table *table;
    Arena arena; /* a row's */
    Spacing *spacings;
    bool by_dates;
    bool starts_at_0;
    bool starts_at_24;
    const char *headed; /* the words that `measure` was found in */
    Measure measure;

    /* The row's. */
    RowSpan span;
    Series series;
    Measure unit;
    bool has_flow;
    int64_t multiplier; /* in millionths; 0 if there is none */
} Download;

static bool read_figure(Download *download, const char *cell, int power, int64_t *micro) {
    Arena *arena = &download->arena;
    Error *error = download->file->error;
    const char *plain =
        typed_number(arena, cell, USAGE_PLACES, table_habits(download->table), error);
    return plain &&
           decimal_parse(typed_round(arena, typed_shift(arena, plain, power), USAGE_PLACES),
                         USAGE_PLACES, USAGE_MICRO_MAX, micro, error);
}

static bool read_direction(Download *download, Placed placed) {
    static const char PLAIN[] =
        "usage|use|billing|electric|electricity|gas|energy|interval|actual|estimated|kwh|total";
    const char *words = words_of(&download->arena, placed.cell);
    Measure measure = measure_in(words);
    Flow flow;
    bool flows = flow_in(words, &flow);
    bool dials = words_have(words, "register|cumulative|dials");
    if (words_are(words, "r|out") || words_are(words, "d|in")) {
        flow = words_are(words, "r|out") ? FLOW_RECEIVED : FLOW_DELIVERED;
        flows = true;
    }
    download->series.flow = flows ? flow : download->series.flow;
    download->has_flow |= flows;
    download->series.dials |= dials;
    download->series.demand |= words_have(words, "demand");
    if (measure.unit || measure.foreign)
        download->unit = measure;
    download->file->estimated += words_have(words, "estimated");
    return flows || dials || measure.unit || measure.foreign || words_have(words, PLAIN) ||
           words_have(words, "demand") ||
           FAIL(download->file->error, ERROR_INPUT,
                "column %.60s: \"%.40s\" is not understood. Say what it means with --map "
                "'direction/%.40s:delivered' or 'direction/%.40s:received', or give 'ignore=%.60s'",
                placed.heading, placed.cell, placed.cell, placed.cell, placed.heading);
}

/* What the row, and the titles above it, say of all its figures. */
static bool read_qualifiers(Download *download) {
    const Table *table = download->table;
    Arena *arena = &download->arena;
    const char *section = table_section(table);
    const char *unit = table_cell(table, "unit");
    const char *multiplier = text_or(table_cell(table, "multiplier"),
                                     table_title_value(table, "multiplier|meter multiplier"));
    const char *account = text_or(table_cell(table, "account"),
                                  table_title_value(table, "account|account number|account id"));
    download->series =
        (Series){table_cell(table, "meter"), account ? identifier_of_cell(arena, account) : NULL};
    download->has_flow = false;
    download->unit = unit ? measure_in(words_of(arena, unit)) : (Measure){0};
    download->multiplier = 0;
    if (unit && !download->unit.unit && !download->unit.foreign)
        return FAIL(download->file->error, ERROR_INPUT,
                    "the unit \"%.20s\" is unknown; --map 'unit/%.20s:kWh' says what it is", unit,
                    unit);
    if (section && !table_heading(table, "export") && strlen(section) < IDENTIFIER_BYTES_MAX &&
        !strpbrk(section, "0123456789"))
        flow_in(words_of(arena, section), &download->series.flow);
    download->series.flow =
        download->series.flow == FLOW_NET ? FLOW_DELIVERED : download->series.flow;
    if (multiplier && !read_figure(download, multiplier, 0, &download->multiplier))
        return FAIL_AT(download->file->error, "the multiplier");
    for (int place = 0; place < table_width(table); place++) {
        Placed placed = table_at(table, place);
        if (placed.cell && text_equal(placed.column, "direction") &&
            !read_direction(download, placed))
            return false;
        if (placed.cell && text_equal(placed.column, "quality"))
            download->file->estimated +=
                words_have(words_of(arena, placed.cell), "e|est|estimated|estimate");
    }
    const char *given = download->has_flow ? NULL : table_cell(table, "direction");
    return !given || words_have(words_of(arena, given), "estimated") ||
           read_direction(download, (Placed){"direction", "", "direction", false, given});
}

/* A cell's unit wins over a heading's, and that over the usage column's or a title's. */
static bool measure_of(Download *download, const char *words, bool own, Measure *measure) {
    if (download->headed != words) {
        const char *title = table_title_value(download->table, "uom|unit|units|unit of measure");
        download->headed = words;
        download->measure = measure_in(words);
        if (!download->measure.unit && !download->measure.foreign && !own)
            download->measure = measure_in(table_words(download->table, "usage"));
        if (!download->measure.unit && title && !own)
            download->measure = measure_in(words_of(&download->arena, title));
    }
    Measure headed = download->measure;
    Measure stated = own ? (Measure){0} : download->unit;
    *measure = stated.unit || stated.foreign ? stated : headed;
    return !stated.unit || !measure_in(words).unit ||
           (stated.unit == headed.unit && stated.power == headed.power) ||
           FAIL(download->file->error, ERROR_INPUT, "the row's unit is not the one in the heading");
}

static bool apply_multiplier(const Download *download, const Series *series, int64_t *micro) {
    const int64_t one = 1000000;
    const char *given = table_cell(download->table, "multiplied");
    if (!download->multiplier || download->multiplier == one || text_equal(given, "yes"))
        return true;
    if (!series->dials && !text_equal(given, "no"))
        return FAIL(
            download->file->error, ERROR_INPUT,
            "the multiplier is %s. Say whether the usage has been multiplied by it already, "
            "with --map multiplied:yes or multiplied:no",
            decimal_label(download->multiplier, USAGE_PLACES, 0).text);
    __int128 scaled = (__int128)*micro * download->multiplier / one;
    *micro = scaled > USAGE_MICRO_MAX || scaled < -USAGE_MICRO_MAX ? 0 : (int64_t)scaled;
    return *micro == scaled ||
           FAIL(download->file->error, ERROR_INPUT, "a reading is over a billion units");
}

static bool add_reading(Download *download, Series series, Interval reading) {
    Gathering *file = download->file;
    reading.meter = series_find(file, series);
    if (reading.meter < 0)
        return false;
    Spacing *spacing = &download->spacings[reading.meter];
    const Interval *last = &spacing->last;
    int64_t apart = llabs(reading.start - last->start);
    int64_t gap = apart - (last->start < reading.start ? last : &reading)->seconds;
    int64_t early = file->by_ends && !apart; /* an end at 02:00 is of the hour before */
    file->clocks_change |=
        spacing->rows && starts_show_change_of_clocks(last->local - early, reading.local - early);
    if (spacing->rows && apart)
        spacing->slack = spacing->rows == 1 || gap < spacing->slack ? gap : spacing->slack;
    spacing->rows += !spacing->rows || apart;
    spacing->last = reading;
    return spool_add(&file->spool, &reading, file->error);
}

static Series series_of(const Download *download, Placed placed, Measure measure) {
    Series series = download->series;
    series.unit = measure.unit;
    series.demand |= measure.demand;
    series.dials |= text_equal(placed.column, "dials");
    if (text_equal(placed.column, "export")) {
        series.flow = FLOW_RECEIVED;
        series.generation = words_have(placed.words, "generation|generated");
    } else if (text_equal(placed.column, "net") && !download->has_flow) {
        series.flow = FLOW_NET;
    } else if (text_equal(placed.column, "demand")) {
        series.demand = true;
        series.unit = UNIT_KWH;
    }
    return series;
}

/* Cuts the unit off a figure such as "1,200 kWh". */
static Measure cut_unit(Arena *arena, const char **cell) {
    const char *unit = strpbrk(*cell, "0123456789") ? *cell + strlen(*cell) : *cell;
    while (unit > *cell && isalpha((unsigned char)unit[-1]))
        unit--;
    Measure measure = *unit && unit > *cell ? measure_in(words_of(arena, unit)) : (Measure){0};
    if (measure.unit)
        *cell = arena_text(arena, *cell, (size_t)(unit - *cell) - (unit[-1] == ' '));
    return measure;
}

/* `more` is usage of the same series from other cells. */
static bool add_cell(Download *download, Placed placed, Interval reading, int64_t more) {
    Measure measure;
    Gathering *file = download->file;
    if (!placed.cell) {
        file->empty += !text_equal(placed.column, "export") && !text_equal(placed.column, "demand");
        return true;
    }
    Measure written = cut_unit(&download->arena, &placed.cell);
    measure = written;
    if ((!written.unit &&
         !measure_of(download, placed.words, text_equal(placed.column, "demand"), &measure)) ||
        !read_figure(download, placed.cell, measure.power, &reading.micro))
        return FAIL_AT(file->error, "column %s", placed.heading);
    if (measure.foreign) {
        gathering_remark(file, "left out: rows in a unit that nothing is billed in, such as %.20s",
                         text_or(table_cell(download->table, "unit"), "kVARh"));
        return true;
    }
    Series series = series_of(download, placed, measure);
    reading.micro = series.flow == FLOW_RECEIVED ? llabs(reading.micro) : reading.micro + more;
    return apply_multiplier(download, &series, &reading.micro) &&
           add_reading(download, series, reading);
}

static int count_of_column(const Table *table, const char *column) {
    int count = 0;
    for (int place = 0; place < table_width(table); place++)
        count += text_equal(table_at(table, place).column, column);
    return count;
}

/* A row for each day, with a column for each of its intervals, headed by their starts or ends. */
static bool add_slots(Download *download, Interval day) {
    const Table *table = download->table;
    int count = count_of_column(table, "slot");
    int length = count ? SECONDS_A_DAY / count : 0;
    int first = -1;
    const char *extra = table_cell(table, "hour 25");
    bool runs_on =
        extra && starts_show_change_of_clocks(day.local + HOUR_SECONDS, day.local + HOUR_SECONDS);
    if (extra && !runs_on && strpbrk(extra, "123456789"))
        return FAIL(download->file->error, ERROR_INPUT,
                    "the row has a 25th hour, and the clocks do not go back on its day");
    for (int place = 0, slot = 0; place < table_width(table); place++) {
        Placed placed = table_at(table, place);
        bool is_slot = text_equal(placed.column, "slot");
        if (!is_slot && !(runs_on && text_equal(placed.column, "hour 25")))
            continue;
        first = first < 0 ? slot_seconds(placed.words) : first;
        if (count < WHOLE_DAY_LEAST || SECONDS_A_DAY % count || first > length ||
            (is_slot &&
             slot_seconds(placed.words) % SECONDS_A_DAY != (first + slot * length) % SECONDS_A_DAY))
            return FAIL(
                download->file->error, ERROR_INPUT,
                "the %d columns for times of day do not cover a day in even steps, at \"%.40s\"",
                count, placed.heading);
        /* The 25 hours are counted in order, so the third starts at 01:00 again. */
        int64_t later = (int64_t)slot++ * length;
        later -= runs_on && later / HOUR_SECONDS >= 2 ? HOUR_SECONDS : 0;
        placed.words = table_words(table, "slot");
        if (!add_cell(download, placed,
                      (Interval){day.start + later, day.local + later, day.local + later + length,
                                 length},
                      0))
            return false;
    }
    return true;
}

/* Columns such as "On-peak kWh" and "Off-peak kWh" add up to the usage. */
static bool add_parts(Download *download, Interval reading) {
    Placed last = {.column = "part"};
    int64_t sum = 0;
    for (int place = 0; place < table_width(download->table); place++) {
        Placed placed = table_at(download->table, place);
        int64_t micro = 0;
        if (!placed.cell || !text_equal(placed.column, "part"))
            continue;
        int power =
            download->unit.unit ? download->unit.power : measure_in(text_or(last.words, "")).power;
        if (last.cell && !read_figure(download, last.cell, power, &micro))
            return FAIL_AT(download->file->error, "column %s", last.heading);
        sum += micro;
        last = placed;
    }
    return add_cell(download, last, reading, sum);
}

static bool add_column(Download *download, const char *column, Interval reading) {
    const Table *table = download->table;
    const char *heading = table_heading(table, column);
    return !heading || add_cell(download,
                                (Placed){heading, table_words(table, column), column, false,
                                         table_cell(table, column)},
                                reading, 0);
}

/* The column that usage is taken from, where a table has several that could give it. */
static const char *source_of_usage(const Table *table) {
    static const char *const COLUMNS[] = {"usage", "part", "net", "dials"};
    if (table_heading(table, "slot") &&
        (!table_heading(table, "usage") || count_of_column(table, "slot") >= WHOLE_DAY_LEAST))
        return "slot";
    for (int i = 0; i < COUNT_OF(COLUMNS); i++)
        if (table_heading(table, COLUMNS[i]))
            return COLUMNS[i];
    return "usage";
}

static bool read_row(Download *download) {
    Gathering *file = download->file;
    const RowSpan *span = &download->span;
    arena_reset(&download->arena);
    if (!table_row_fits(download->table, file->error) ||
        !span_of_row(&download->arena, download->table, &download->span, file->error) ||
        !read_qualifiers(download))
        return false;
    bool stated = span->start.has_offset;
    if (file->spool.count &&
        (stated != (file->clock != CLOCK_WALL) || span->is_end != file->by_ends))
        return FAIL(file->error, ERROR_INPUT,
                    span->is_end != file->by_ends
                        ? "some rows say when they start, and some do not"
                        : "some times have an offset from UTC, and some do not");
    file->clock = !stated                                             ? CLOCK_WALL
                  : span->start.offset || file->clock == CLOCK_STATED ? CLOCK_STATED
                                                                      : CLOCK_UTC;
    file->by_ends = span->is_end;
    file->clocks_change |= span->clocks_change;
    download->by_dates |= span->by_dates;
    download->starts_at_0 |= span->start.seconds == 0;
    download->starts_at_24 |= span->start.seconds == SECONDS_A_DAY;
    int64_t local = moment_seconds(span->start);
    Interval reading = {local - span->start.offset, local, local + span->seconds, span->seconds};
    const char *source = source_of_usage(download->table);
    return (text_equal(source, "slot")   ? add_slots(download, reading)
            : text_equal(source, "part") ? add_parts(download, reading)
                                         : add_column(download, source, reading)) &&
           add_column(download, "export", reading) && add_column(download, "demand", reading);
}

/* An end date may be the last day of its period, which shows as a day between each and the next.
 * Times that reach 24:00 and never show 00:00 are ends. */
static void settle_rows(const Download *download) {
    Gathering *file = download->file;
    for (int i = 0; i < file->series.count; i++)
        if (download->by_dates && download->spacings[i].slack == SECONDS_A_DAY)
            file->series.items[i].slack = SECONDS_A_DAY;
    if (download->starts_at_24 && !download->starts_at_0 && !file->by_ends) {
        file->by_ends = true;
        gathering_remark(file,
                         "the times go up to 24:00, so each is read as the end of its interval");
    }
}

/* Figures with no time are the total if they are the last row, and are an error anywhere else. */
static bool read_rows(Download *download) {
    Gathering *file = download->file;
    Table *table = download->table;
    long bare = 0;
    while (table_next(table)) {
        if (table_row_is_total(table))
            continue;
        if (bare)
            return FAIL(file->error, ERROR_INPUT, "line %ld: the row has no date or time", bare);
        if (read_row(download))
            continue;
        if (!file->spool.count || !table_row_is_bare(table))
            return FAIL_AT(file->error, "line %ld", table_line(table));
        bare = table_line(table);
    }
    if (bare)
        gathering_remark(file, "line %ld has no date or time, and is left out as a total", bare);
    return true;
}

bool usage_table_read(Gathering *file, TableSource *source) {
    TableOptions options = file->options.table;
    Unit unit = file->options.unit;
    options.prefer = unit == UNIT_KWH     ? "kwh"
                     : unit == UNIT_THERM ? "therms|therm"
                     : unit               ? "ccf"
                                          : NULL;
    Download download = {file, table_of_source(source, USAGE_COLUMNS, options, file->error),
                         .spacings = ARENA_ARRAY(file->arena, Spacing, USAGE_METERS_MAX)};
    if (!download.table)
        return false;
    table_remarks(download.table, file->arena, file->remarks);
    const char *other = table_other_sheet(download.table);
    if (other)
        gathering_remark(file, "%.80s has usage too, and was not read: --sheet names it", other);
    bool read = read_rows(&download);
    settle_rows(&download);
    table_close(download.table);
    arena_finish(&download.arena);
    return read;
}
