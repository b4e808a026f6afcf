/* Tables as people save them: any separator, title rows, empty rows, columns in any order. */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "formats/table/reader.h"

enum { TITLE_ROWS_MAX = 50 };

static size_t blank_length(const char *text, size_t length) {
    if (length >= 1 && (*text == ' ' || *text == '\t' || *text == '\n'))
        return 1;
    if (length >= 2 && memcmp(text, "\u00a0", 2) == 0)
        return 2;
    bool invisible =
        length >= 3 && (memcmp(text, "\u200b", 3) == 0 || memcmp(text, "\ufeff", 3) == 0);
    return invisible ? 3 : 0;
}

/* Trims it, and undoes the ways that spreadsheets keep text as text: ="007", '007 and '=1. */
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
    size_t quote = length >= 2 && *text == '\'' &&
                   (isdigit((unsigned char)text[1]) || strchr("=+-@", text[1]));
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

static const char *cell_at(const Table *table, int column) {
    const Binding *binding = &table->bindings[column];
    bool in_row = binding->place && binding->place <= table->cells.count;
    return text_or(in_row ? table->cells.items[binding->place - 1] : NULL, binding->value);
}

static bool take_headings(Table *table, Error *error) {
    table->heading_line = table->line;
    EACH (cell, table->cells)
        LIST_PUSH(&table->arena, table->headings, arena_string(&table->arena, *cell));
    return headings_have_no_twins(table, error);
}

static bool find_heading_row(Table *table, Error *error) {
    Error fault;
    int best = 0;
    error_set(&fault, ERROR_INPUT, "no row of headings names the column %s",
              text_or(headings_missing(table), table->columns[0].name));
    for (const char *separator = ",;\t|"; *separator; separator++) {
        table->separator = *separator;
        restart(table);
        while (table->next_line <= TITLE_ROWS_MAX && read_row(table)) {
            int found = headings_match(table);
            if (found && !headings_missing(table))
                return take_headings(table, error);
            if (found > best)
                error_set(&fault, ERROR_INPUT,
                          "line %ld: the headings have no column %s; --map can name another",
                          table->line, headings_missing(table));
            best = found > best ? found : best;
            rejects_read_title(table);
        }
        if (!best && table->fault.code)
            fault = table->fault;
    }
    *error = fault;
    return false;
}

/* Only a column of figures can show how figures are written: a reference may look like anything. */
static bool is_telling(const char *column) {
    static const char *const SILENT[] = {"account", "reference", "meter", "rate",
                                         "name",    "address",   "phone"};
    for (int i = 0; i < COUNT_OF(SILENT); i++)
        if (text_equal(column, SILENT[i]))
            return false;
    return true;
}

static bool survey(Table *table, Error *error) {
    Evidence seen = table->stated;
    bool telling[TABLE_COLUMNS_MAX] = {0};
    for (int i = 0; table->columns[i].name; i++)
        telling[i] = is_telling(table->columns[i].name);
    while (table_next(table))
        for (int i = 0; table->columns[i].name; i++)
            if (telling[i] && cell_at(table, i))
                typed_observe(cell_at(table, i), &seen);
    if (table->fault.code) {
        *error = table->fault;
        return false;
    }
    table->size = ftell(table->file);
    seen.month_first &= !table->stated.day_first || table->stated.month_first;
    table->habits.day_first = seen.day_first && !seen.month_first;
    table->habits.dates_mixed = seen.day_first && seen.month_first;
    table->habits.decimal_mark = seen.comma && !seen.point ? MARK_COMMA
                                 : seen.comma || (!seen.point && table->separator == ';')
                                     ? MARK_UNKNOWN
                                     : MARK_POINT;
    restart(table);
    while (table->next_line <= table->heading_line && read_row(table))
        continue;
    return true;
}

FILE *table_text_open(const char *path, const char *sheet, Error *error) {
    FILE *file = seekable_open(path, error);
    if (!file)
        return NULL;
    FILE *text =
        is_workbook(file) ? workbook_as_csv(file, sheet, error) : text_file_convert(file, error);
    fclose(file);
    return text;
}

Table *table_of_text(FILE *text, const Column *columns, TableOptions options, Error *error) {
    Table *table = calloc(1, sizeof *table);
    if (!table)
        abort();
    table->file = text;
    table->columns = columns;
    table->stated.day_first = options.day_first;
    csv_init(&table->parser, 0);
    if (headings_map(table, options.map, error) && find_heading_row(table, error) &&
        survey(table, error))
        return table;
    table_close(table);
    return NULL;
}

Table *table_open(const char *path, const Column *columns, TableOptions options, Error *error) {
    FILE *text = table_text_open(path, options.sheet, error);
    return text ? table_of_text(text, columns, options, error) : NULL;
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
        if (table->bindings[i].place && !text_equal(cell_at(table, i), table->bindings[i].heading))
            return false;
    return true;
}

bool table_next(Table *table) {
    while (read_row(table))
        if (table->cells.count > table_is_of_rejects(table) && !repeats_headings(table))
            return true;
    return false;
}

bool table_row_fits(const Table *table, Error *error) {
    return table->cells.count <= table->headings.count ||
           FAIL(error, ERROR_INPUT,
                "the row has %d cells under %d headings; is a %s not in quotes?",
                table->cells.count, table->headings.count,
                table->separator == ',' ? "comma" : "separator");
}

static bool says_total(const char *cell, bool whole) {
    static const char *const WORDS[] = {"totals", "total", "grand total", "batch total",
                                        "subtotal"};
    for (int i = 0; cell && i < COUNT_OF(WORDS); i++) {
        size_t length = strlen(WORDS[i]);
        if (strncasecmp(cell, WORDS[i], length) == 0 &&
            (!whole || !cell[length] || cell[length] == ':'))
            return true;
    }
    return false;
}

bool table_row_is_total(const Table *table) {
    const char *first = NULL;
    bool lacking = false;
    EACH (cell, table->cells)
        first = text_or(first, *cell);
    for (int i = 0; table->columns[i].name; i++)
        lacking |= table->columns[i].required && !cell_at(table, i);
    return says_total(cell_at(table, 0), true) || (lacking && says_total(first, false));
}

static int column_index(const Table *table, const char *column) {
    int i = 0;
    while (table->columns[i].name && !text_equal(table->columns[i].name, column))
        i++;
    return i;
}

const char *table_cell(const Table *table, const char *column) {
    return cell_at(table, column_index(table, column));
}

const char *table_heading(const Table *table, const char *column) {
    return table->bindings[column_index(table, column)].heading;
}

long table_line(const Table *table) {
    return table->line;
}

int table_progress(const Table *table) {
    return table->size > 0 ? (int)(ftell(table->file) * 1000 / table->size) : 0;
}

Habits table_habits(const Table *table) {
    return table->habits;
}
