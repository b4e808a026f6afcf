/* What --map says of a table's columns. */
#include <string.h>

#include "formats/table/reader.h"

static char *trimmed(Arena *arena, const char *text, size_t length) {
    for (; length && *text == ' '; length--)
        text++;
    while (length && text[length - 1] == ' ')
        length--;
    return arena_text(arena, text, length);
}

static Mapping *mapping_named(Table *table, const char *name, Error *error) {
    Arena *arena = &table->arena;
    const char *words = words_of(arena, name);
    const char *names = "";
    for (int i = 0; i < table->column_count; i++) {
        if (text_equal(words, words_of(arena, table->columns[i].name)))
            return &table->mappings[i];
        names = arena_format(arena, "%s%s%s", names, i ? ", " : "", table->columns[i].name);
    }
    error_set(error, ERROR_INPUT, "--map: there is no column \"%.40s\"; there are: %s", name,
              names);
    return NULL;
}

static bool read_item(Table *table, const char *item, Error *error) {
    Arena *arena = &table->arena;
    size_t length = strcspn(item, "=:");
    if (!item[length] || !item[length + 1])
        return FAIL(error, ERROR_INPUT,
                    "--map: write COLUMN=HEADING, COLUMN:VALUE, COLUMN/WORD:MEANING or "
                    "ignore=HEADING, not \"%.40s\"",
                    item);
    char *word = trimmed(arena, item, length);
    const char *name = strsep(&word, "/");
    const char *text = trimmed(arena, item + length + 1, strlen(item + length + 1));
    if (text_equal(name, "ignore")) {
        LIST_PUSH(arena, table->ignored, text);
        return true;
    }
    Mapping *mapping = mapping_named(table, name, error);
    if (mapping && word) {
        LIST_PUSH(arena, mapping->meanings, word);
        LIST_PUSH(arena, mapping->meanings, text);
    } else if (mapping) {
        *(item[length] == '=' ? &mapping->heading : &mapping->value) = text;
    }
    return mapping != NULL;
}

bool map_read(Table *table, const char *map, Error *error) {
    for (char *item, *rest = arena_string(&table->arena, map); (item = strsep(&rest, ","));)
        if (*item && !read_item(table, item, error))
            return false;
    return true;
}

/* The heading of an item such as "amount=Net Paid"; NULL for an item of another kind. */
static const char *heading_in(Arena *arena, const char *item) {
    const char *sign = item + strcspn(item, "=:");
    return *sign == '=' ? trimmed(arena, sign + 1, strlen(sign + 1)) : NULL;
}

const char *map_with_heading(Arena *arena, const char *map, const char *heading,
                             const char *column) {
    const char *kept = "";
    for (char *item, *rest = arena_string(arena, map); (item = strsep(&rest, ","));)
        if (*item && strcasecmp(text_or(heading_in(arena, item), ""), heading) != 0)
            kept = arena_format(arena, "%s%s,", kept, item);
    return arena_format(arena, "%s%s=%s", kept, column, heading);
}

bool map_names_heading_for(Arena *arena, const char *map, const char *column) {
    for (char *item, *rest = arena_string(arena, map); (item = strsep(&rest, ","));)
        if (heading_in(arena, item) &&
            strcasecmp(trimmed(arena, item, strcspn(item, "=")), column) == 0)
            return true;
    return false;
}

/* What databases and scripts write for nothing. A person may be called Null, so a text that is
 * needed stays as it is. */
static bool says_nothing(const Column *column, const char *cell) {
    static const char *const NOTHINGS[] = {"NULL", "(null)", "\\N", "N/A", "NA",
                                           "NaN",  "None",   "--",  "<NA>"};
    if (column->kind != CELL_NUMBER && text_equal(cell, "-"))
        return true;
    if (!strchr("Nn(\\-<", *cell) || (column->group && column->kind == CELL_TEXT && cell[1] > 'Z'))
        return false;
    for (int i = 0; i < COUNT_OF(NOTHINGS); i++)
        if (strcasecmp(cell, NOTHINGS[i]) == 0)
            return true;
    return false;
}

const char *map_cell(const Table *table, int column, const char *cell) {
    const Mapping *mapping = &table->mappings[column];
    for (int i = 0; cell && i < mapping->meanings.count; i += 2)
        if (strcasecmp(cell, mapping->meanings.items[i]) == 0)
            return mapping->meanings.items[i + 1];
    return cell && !says_nothing(&table->columns[column], cell) ? cell : mapping->value;
}
