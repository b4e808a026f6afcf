/* Which cell of a row is which column. */
#include <ctype.h>
#include <string.h>
#include <strings.h>

#include "formats/table/reader.h"

/* Compares letters and digits only, in any case. A note in brackets counts only if `whole`. */
static bool same_heading(const char *heading, const char *name, bool whole) {
    for (;; heading++, name++) {
        while (*heading && (whole || *heading != '(') && !isalnum((unsigned char)*heading))
            heading++;
        while (*name && *name != '|' && !isalnum((unsigned char)*name))
            name++;
        bool heading_ended = !*heading || *heading == '(';
        bool name_ended = !*name || *name == '|';
        if (heading_ended || name_ended)
            return heading_ended && name_ended;
        if (tolower((unsigned char)*heading) != tolower((unsigned char)*name))
            return false;
    }
}

static char *trimmed(Arena *arena, const char *text, size_t length) {
    for (; length && *text == ' '; length--)
        text++;
    while (length && text[length - 1] == ' ')
        length--;
    return arena_text(arena, text, length);
}

static Binding *binding_named(Table *table, const char *name, Error *error) {
    const char *names = NULL;
    for (int i = 0; table->columns[i].name; i++) {
        if (same_heading(name, table->columns[i].name, true))
            return &table->bindings[i];
        names = names ? arena_format(&table->arena, "%s, %s", names, table->columns[i].name)
                      : table->columns[i].name;
    }
    error_set(error, ERROR_INPUT, "--map: there is no column \"%.40s\"; there are: %s", name,
              names);
    return NULL;
}

bool headings_map(Table *table, const char *map, Error *error) {
    for (char *item, *rest = arena_string(&table->arena, map); (item = strsep(&rest, ","));) {
        size_t length = strcspn(item, "=:");
        if (!item[length] || !item[length + 1])
            return FAIL(error, ERROR_INPUT,
                        "--map: write COLUMN=HEADING or COLUMN:VALUE, not \"%.40s\"", item);
        Binding *binding = binding_named(table, trimmed(&table->arena, item, length), error);
        if (!binding)
            return false;
        const char *text = trimmed(&table->arena, item + length + 1, strlen(item + length + 1));
        *(item[length] == '=' ? &binding->mapped : &binding->value) = text;
    }
    return true;
}

static bool is_free(const Table *table, int place) {
    for (int i = 0; table->columns[i].name; i++)
        if (table->bindings[i].place == place)
            return false;
    return true;
}

/* The place of the first of `names`, which are separated by |, that heads a free column; or 0. */
static int find_heading(const Table *table, const char *names, bool whole) {
    for (; names && *names; names = strchr(names + 1, '|'))
        for (int i = 0; i < table->cells.count; i++)
            if (table->cells.items[i] &&
                same_heading(table->cells.items[i], names + (*names == '|'), whole) &&
                is_free(table, i + 1))
                return i + 1;
    return 0;
}

static int find_mapped(const Table *table, const char *heading) {
    for (int i = 0; i < table->cells.count; i++)
        if (strcasecmp(text_or(table->cells.items[i], ""), heading) == 0)
            return i + 1;
    return find_heading(table, heading, false);
}

/* What is mapped wins over a column's own name, that over its aliases, and an earlier alias over a
 * later. */
int headings_match(Table *table) {
    enum { BY_NAME, BY_ALIAS, BY_BARE_NAME, BY_BARE_ALIAS, WAYS };
    Binding *bindings = table->bindings;
    int found = 0;
    for (int i = 0; table->columns[i].name; i++)
        bindings[i].place = 0;
    for (int i = 0; table->columns[i].name; i++)
        bindings[i].place = bindings[i].mapped ? find_mapped(table, bindings[i].mapped) : 0;
    for (int way = BY_NAME; way < WAYS; way++)
        for (int i = 0; table->columns[i].name; i++)
            if (!bindings[i].place && !bindings[i].mapped)
                bindings[i].place = find_heading(
                    table, way % 2 ? table->columns[i].aliases : table->columns[i].name,
                    way < BY_BARE_NAME);
    for (int i = 0; table->columns[i].name; i++) {
        int place = bindings[i].place;
        bindings[i].heading = place ? arena_string(&table->arena, table->cells.items[place - 1])
                              : bindings[i].value ? table->columns[i].name
                                                  : NULL;
        found += place != 0;
    }
    return found;
}

const char *headings_missing(Table *table) {
    for (int i = 0; table->columns[i].name; i++) {
        const Binding *binding = &table->bindings[i];
        if (binding->mapped && !binding->place)
            return binding->mapped;
        if (table->columns[i].required && !binding->place && !binding->value)
            return table->columns[i].name;
    }
    return NULL;
}

bool headings_have_no_twins(const Table *table, Error *error) {
    for (int i = 0; table->columns[i].name; i++) {
        const Binding *binding = &table->bindings[i];
        for (int other = binding->place; other && other < table->cells.count; other++)
            if (strcasecmp(text_or(table->cells.items[other], ""), text_or(binding->heading, "")) ==
                0)
                return FAIL(error, ERROR_INPUT, "line %ld: two columns are headed %s", table->line,
                            binding->heading);
    }
    return true;
}
