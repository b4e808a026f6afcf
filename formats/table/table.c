/* Tables as people save them: any separator, title rows, empty rows, columns in any order. */
#include <csv.h>
#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "formats/formats.h"

enum { TITLE_ROWS_MAX = 50 };

struct Table {
    FILE *file;
    struct csv_parser parser;
    Arena arena;     /* the headings */
    Arena row_arena; /* the cells */
    const Column *columns;
    char separator;
    LIST(const char *) cells;
    bool row_ended;
    long line; /* where the row began */
    long next_line;
    long heading_line;
    int width;
    int places[TABLE_COLUMNS_MAX]; /* of each column in a row, from 1; 0: absent */
    const char *headings[TABLE_COLUMNS_MAX];
    Habits habits;
    Error fault; /* in the file's structure */
};

static size_t blank_length(const char *text, size_t length) {
    if (length >= 1 && (*text == ' ' || *text == '\t' || *text == '\n'))
        return 1;
    if (length >= 2 && memcmp(text, "\u00a0", 2) == 0)
        return 2;
    bool invisible =
        length >= 3 && (memcmp(text, "\u200b", 3) == 0 || memcmp(text, "\ufeff", 3) == 0);
    return invisible ? 3 : 0;
}

/* Trims it, and undoes the ways that spreadsheets keep leading zeros: ="007" and '007. */
static const char *clean_cell(Arena *arena, const char *text, size_t length) {
    for (size_t blank; (blank = blank_length(text, length)) > 0; length -= blank)
        text += blank;
    for (size_t size = 1; size <= 3 && size <= length; size++) {
        if (blank_length(text + length - size, size) == size) {
            length -= size;
            size = 0;
        }
    }
    if (length >= 3 && memcmp(text, "=\"", 2) == 0 && text[length - 1] == '"')
        return length > 3 ? arena_text(arena, text + 2, length - 3) : NULL;
    size_t quote = length >= 2 && *text == '\'' && isdigit((unsigned char)text[1]);
    return length ? arena_text(arena, text + quote, length - quote) : NULL;
}

static void on_cell(void *text, size_t length, void *context) {
    Table *table = context;
    LIST_PUSH(&table->row_arena, table->cells,
              text ? clean_cell(&table->row_arena, text, length) : NULL);
}

static void on_row(int terminator, void *context) {
    (void)terminator;
    ((Table *)context)->row_ended = true;
}

static int is_space(unsigned char c) {
    return c == ' ';
}

static void restart(Table *table) {
    csv_free(&table->parser);
    csv_init(&table->parser, CSV_REPALL_NL);
    csv_set_delim(&table->parser, (unsigned char)table->separator);
    csv_set_space_func(&table->parser, is_space);
    rewind(table->file);
    table->next_line = 1;
    table->fault = (Error){0};
}

/* False at the end, or on a fault. */
static bool read_row(Table *table) {
    char text[4096];
    size_t size = 0;
    arena_reset(&table->row_arena);
    memset(&table->cells, 0, sizeof table->cells);
    table->row_ended = false;
    table->line = table->next_line;
    while (!table->row_ended && size <= TABLE_ROW_BYTES_MAX &&
           fgets(text, sizeof text, table->file)) {
        size_t length = strlen(text);
        size += length;
        table->next_line += length && text[length - 1] == '\n';
        csv_parse(&table->parser, text, length, on_cell, on_row, table);
    }
    if (size > TABLE_ROW_BYTES_MAX)
        return FAIL(&table->fault, ERROR_INPUT,
                    "line %ld: the row is over %d KB; is a quote left open?", table->line,
                    TABLE_ROW_BYTES_MAX / 1024);
    if (size && !table->row_ended)
        return FAIL(&table->fault, ERROR_INPUT, "line %ld: a quote is never closed", table->line);
    while (table->cells.count && !*LIST_LAST(table->cells))
        table->cells.count--;
    return table->row_ended;
}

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
        if (tolower((unsigned char)*heading) != *name)
            return false;
    }
}

/* The place of the first of `names`, which are separated by |, that heads a column; or 0. */
static int find_heading(const Table *table, const char *names, bool whole) {
    for (; names; names = strchr(names + 1, '|'))
        for (int i = 0; i < table->cells.count; i++)
            if (table->cells.items[i] &&
                same_heading(table->cells.items[i], names + (*names == '|'), whole))
                return i + 1;
    return 0;
}

/* Takes the row as the headings, and returns how many of the columns it has. A column's own name
 * wins over its aliases, and an earlier alias over a later. */
static int match_headings(Table *table) {
    int found = 0;
    for (int i = 0; table->columns[i].name; i++) {
        int place = 0;
        for (int whole = 1; whole >= 0 && !place; whole--) {
            place = find_heading(table, table->columns[i].name, whole);
            place = place ? place : find_heading(table, table->columns[i].aliases, whole);
        }
        table->places[i] = place;
        table->headings[i] =
            place ? arena_string(&table->arena, table->cells.items[place - 1]) : NULL;
        found += place != 0;
    }
    return found;
}

static const char *missing_column(const Table *table) {
    for (int i = 0; table->columns[i].name; i++)
        if (table->columns[i].required && !table->places[i])
            return table->columns[i].name;
    return NULL;
}

static bool has_no_twins(const Table *table, Error *error) {
    for (int i = 0; table->columns[i].name; i++)
        for (int other = table->places[i]; other && other < table->cells.count; other++)
            if (strcasecmp(text_or(table->cells.items[other], ""), table->headings[i]) == 0)
                return FAIL(error, ERROR_INPUT, "line %ld: two columns are headed %s", table->line,
                            table->headings[i]);
    return true;
}

static bool find_heading_row(Table *table, Error *error) {
    int best = 0;
    error_set(error, ERROR_INPUT, "no row of headings names the column %s", missing_column(table));
    for (const char *separator = ",;\t|"; *separator; separator++) {
        table->separator = *separator;
        restart(table);
        while (table->next_line <= TITLE_ROWS_MAX && read_row(table)) {
            int found = match_headings(table);
            if (!missing_column(table)) {
                table->heading_line = table->line;
                table->width = table->cells.count;
                return has_no_twins(table, error);
            }
            if (found > best)
                error_set(error, ERROR_INPUT, "line %ld: the headings have no column %s",
                          table->line, missing_column(table));
            best = found > best ? found : best;
        }
    }
    return false;
}

static bool survey(Table *table, Error *error) {
    Evidence seen = {0};
    while (table_next(table))
        for (int i = 0; table->columns[i].name; i++)
            if (table->places[i] && table_cell(table, table->columns[i].name))
                typed_observe(table_cell(table, table->columns[i].name), &seen);
    if (table->fault.code) {
        *error = table->fault;
        return false;
    }
    table->habits.day_first = seen.day_first && !seen.month_first;
    table->habits.decimal_mark = seen.comma && !seen.point ? MARK_COMMA
                                 : seen.comma || (!seen.point && table->separator == ';')
                                     ? MARK_UNKNOWN
                                     : MARK_POINT;
    restart(table);
    while (table->next_line <= table->heading_line && read_row(table))
        continue;
    return true;
}

Table *table_open(const char *path, const Column *columns, Error *error) {
    FILE *file = text_file_open(path, error);
    if (!file)
        return NULL;
    Table *table = calloc(1, sizeof *table);
    if (!table)
        abort();
    table->file = file;
    table->columns = columns;
    csv_init(&table->parser, 0);
    if (find_heading_row(table, error) && survey(table, error))
        return table;
    table_close(table);
    return NULL;
}

void table_close(Table *table) {
    csv_free(&table->parser);
    fclose(table->file);
    arena_finish(&table->arena);
    arena_finish(&table->row_arena);
    free(table);
}

/* Files that were joined end to end have their headings again. */
static bool repeats_headings(const Table *table) {
    for (int i = 0; table->columns[i].name; i++)
        if (!text_equal(table_cell(table, table->columns[i].name), table->headings[i]))
            return false;
    return true;
}

bool table_next(Table *table) {
    while (read_row(table))
        if (table->cells.count && !repeats_headings(table))
            return true;
    return false;
}

bool table_row_fits(const Table *table, Error *error) {
    return table->cells.count <= table->width ||
           FAIL(error, ERROR_INPUT,
                "the row has %d cells under %d headings; is a %s not in quotes?",
                table->cells.count, table->width, table->separator == ',' ? "comma" : "separator");
}

static int column_index(const Table *table, const char *column) {
    int i = 0;
    while (table->columns[i].name && !text_equal(table->columns[i].name, column))
        i++;
    return i;
}

const char *table_cell(const Table *table, const char *column) {
    int place = table->places[column_index(table, column)];
    return place && place <= table->cells.count ? table->cells.items[place - 1] : NULL;
}

const char *table_heading(const Table *table, const char *column) {
    return table->headings[column_index(table, column)];
}

long table_line(const Table *table) {
    return table->line;
}

Habits table_habits(const Table *table) {
    return table->habits;
}
