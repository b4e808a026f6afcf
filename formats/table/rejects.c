/* The file of rejected rows. A few rows cannot show how dates and numbers are written as the whole
 * file did, so its title says. The title's further cells are the file's digest and the map. */
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "formats/table/reader.h"

static const char TITLE[] = "Rejected rows.";
static const char DAY_FIRST[] = " Dates have the day first.";
static const char MONTH_FIRST[] = " Dates have the month first.";
static const char DATES_MIXED[] = " Dates are in both orders.";
static const char COMMA[] = " A comma marks decimals.";
static const char MARKS_MIXED[] = " A comma may mark decimals.";
static const char DIGEST[] = "file ";
static const char LINE[] = "line ";

bool rejects_read_title(Table *table, Error *error) {
    char start[sizeof TITLE + 1] = {0};
    rewind(table->source->text);
    bool titled = fread(start, 1, sizeof TITLE, table->source->text) && strstr(start, TITLE);
    for (const char *separator = ",;\t"; titled && *separator && table->cells.count < 2;
         separator++) {
        table->separator = *separator;
        split_seek(table, 0, 1);
        split_row(table);
    }
    const char *title = titled ? text_at(table, 1) : NULL;
    const char *digest = text_or(text_at(table, 2), "");
    if (title) {
        table->habits_stated = true;
        table->habits =
            (Habits){strstr(title, MARKS_MIXED) ? MARK_UNKNOWN
                     : strstr(title, COMMA)     ? MARK_COMMA
                                                : MARK_POINT,
                     strstr(title, DAY_FIRST), .dates_mixed = strstr(title, DATES_MIXED),
                     .month_first = strstr(title, MONTH_FIRST)};
        if (strncmp(digest, DIGEST, strlen(DIGEST)) == 0)
            table->digest = strtoull(digest + strlen(DIGEST), NULL, 16);
    }
    return map_read(table, title ? text_at(table, 3) : NULL, error) &&
           map_read(table, table->options.map, error);
}

static bool is_of_rejects(const Table *table) {
    const Headings *headings = headings_now(table);
    return headings->all.count && text_equal(headings->all.items[0].cell.text, REJECT_HEADING);
}

long table_rejected_line(const Table *table) {
    if (!is_of_rejects(table))
        return 0;
    const char *why = text_or(text_at(table, 1), "");
    long line = strncmp(why, LINE, strlen(LINE)) == 0 ? strtol(why + strlen(LINE), NULL, 10) : 0;
    return line > 0 && line < INT32_MAX ? line : table->line;
}

/* The map, with each heading by its text, as the rejects have a column more. */
static const char *whole_map(Table *table) {
    Arena *arena = &table->row_arena;
    const Headings *headings = table->headings.items[0];
    const char *map = "";
    for (int i = 0; i < table->column_count; i++) {
        const Mapping *mapping = &table->mappings[i];
        const char *name = table->columns[i].name;
        if (mapping->heading && *mapping->heading == '#')
            map = arena_format(arena, "%s,%s=#%d", map, name,
                               headings->places[i] + !is_of_rejects(table));
        else if (mapping->heading)
            map = arena_format(arena, "%s,%s=%s", map, name, mapping->heading);
        if (mapping->value)
            map = arena_format(arena, "%s,%s:%s", map, name, mapping->value);
        for (int j = 0; j < mapping->meanings.count; j += 2)
            map = arena_format(arena, "%s,%s/%s:%s", map, name, mapping->meanings.items[j],
                               mapping->meanings.items[j + 1]);
    }
    if (table_ignores_titles(table))
        map = arena_format(arena, "%s,ignore=titles", map);
    return map + (*map == ',');
}

static void put_title(Table *table, FILE *file) {
    Habits habits = table->habits;
    fprintf(file, "\ufeff%s%s%s,%s%" PRIx64 ",", TITLE,
            habits.dates_mixed   ? DATES_MIXED
            : habits.day_first   ? DAY_FIRST
            : habits.month_first ? MONTH_FIRST
                                 : "",
            habits.decimal_mark == MARK_UNKNOWN ? MARKS_MIXED
            : habits.decimal_mark == MARK_COMMA ? COMMA
                                                : "",
            DIGEST, table->digest);
    csv_put_text(file, whole_map(table), '\n');
}

/* A heading that is to be ignored is marked, and one that two rows made is named for its column. */
static void put_headings(Table *table, FILE *file) {
    const Headings *headings = headings_now(table);
    fputs(REJECT_HEADING ",", file);
    for (int i = is_of_rejects(table); i < headings->all.count; i++) {
        const Heading *heading = &headings->all.items[i];
        const char *text = heading->cell.text;
        if (heading->ignored && !words_start(heading->words, "unread"))
            text = arena_format(&table->row_arena, "unread: %s", text);
        else if (heading->column >= 0 && headings->hashes[0] != headings->hashes[1] &&
                 !table->mappings[heading->column].heading)
            text = arena_format(&table->row_arena, "%s%s", table->columns[heading->column].name,
                                words_have(heading->words, "cents") ? " (cents)"
                                : words_have(heading->words, "utc") ? " (UTC)"
                                : words_have(heading->words, "wh")  ? " (Wh)"
                                                                    : "");
        csv_put_text(file, text, i + 1 == headings->all.count ? '\n' : ',');
    }
}

void table_put_reject(Table *table, FILE *file, bool first, const char *why) {
    const Headings *headings = headings_now(table);
    long line = table_rejected_line(table);
    int count = table->cells.count > headings->all.count ? table->cells.count : headings->all.count;
    Error error;
    if (first)
        put_title(table, file);
    /* The title that rows were under may be why they are rejected, so it goes with them. */
    if (table_section(table) && (first || table->rejects_section != table->section))
        csv_put_text(file, table_section(table), '\n');
    table->rejects_section = table->section;
    if (first || table->rejects_under != table->under)
        put_headings(table, file);
    table->rejects_under = table->under;
    if (!table_row_fits(table, &error) && table->width > count)
        count = table->width;
    csv_put_text(file,
                 arena_format(&table->row_arena, "%s%ld: %s", LINE, line ? line : table->line, why),
                 ',');
    for (int i = is_of_rejects(table); i < count; i++) {
        int column = i < headings->all.count ? headings->all.items[i].column : -1;
        char *cell = arena_string(&table->row_arena, text_at(table, i + 1));
        if (cell && column != 0 && (column < 0 || table->columns[column].kind == CELL_TEXT) &&
            !text_equal(column < 0 ? NULL : table->columns[column].name, "meter"))
            text_mask_cards(cell);
        csv_put_text(file, cell, i + 1 == count ? '\n' : ',');
    }
}
