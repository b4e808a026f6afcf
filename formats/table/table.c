/* A table's rows, and what reading them through once shows. */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "formats/sieve/sieve.h"
#include "formats/table/reader.h"

enum { DRAFT_ROWS = 2000, SURE_LEAD = 3 };

static const char DIGITS[] = "0123456789";

/* Where the name is among the slots, or would be put. */
static int slot_of(const Table *table, const char *name) {
    int slot = (int)(hash_with_text(HASH_START, name) % COLUMN_SLOTS);
    for (; table->slots[slot]; slot = (slot + 1) % COLUMN_SLOTS) {
        const char *own = table->columns[table->slots[slot] - 1].name;
        if (own == name || text_equal(own, name))
            break;
    }
    return slot;
}

static int column_index(const Table *table, const char *column) {
    return table->slots[slot_of(table, column)] - 1;
}

static TableLine read_line_kind(Table *table) {
    if (!table->cells.count)
        return IS_EMPTY;
    /* Among rejects, a cell alone is a title, or the reason for a row that has been rubbed out. */
    if (table->cells.count == 1 && table_rejected_line(table))
        return strncmp(text_at(table, 1), "line ", strlen("line ")) == 0 ? IS_EMPTY : IS_TITLE;
    return find_headings_again(table)   ? IS_HEADING
           : table_rejected_line(table) ? IS_ROW
                                        : aside_kind(table);
}

bool table_next(Table *table) {
    while (split_row(table)) {
        table->kind = table->only_rows ? IS_ROW : read_line_kind(table);
        if (!table->surveyed && table->kind != IS_ROW && table->kind != IS_EMPTY)
            aside_count(table, table->kind);
        if (table->kind <= IS_TOTAL)
            return true;
        if (table->section < table->sections.count &&
            table->sections.items[table->section].line == table->line)
            table->section++;
    }
    return false;
}

static void observe_row(Table *table, Evidence *evidence) {
    Headings *headings = headings_now(table);
    headings->rows++;
    if (!headings->usual_lead)
        headings->usual_width = table->width;
    headings->usual_lead += table->width == headings->usual_width ? 1 : -1;
    if (!table->habits_stated)
        table->digest = table->digest * 31 + cells_hash(table->cells);
    for (int i = 0; i < table->cells.count && i < headings->all.count; i++) {
        Heading *heading = &headings->all.items[i];
        const char *cell = table->cells.items[i].text;
        heading->used |= cell != NULL;
        heading->of_digits += cell && heading->of_digits < 2 && !cell[strspn(cell, DIGITS)];
        if (!cell || heading->column < 0 || table->cells.count > headings->all.count)
            continue;
        if (table->columns[heading->column].kind == CELL_DATE)
            evidence_of_date(evidence, cell, table->line);
        else if (table->columns[heading->column].kind == CELL_NUMBER)
            evidence_of_number(evidence, cell);
    }
}

static bool heading_says(const Table *table, const char *phrases) {
    EACH (heading, table->headings.items[0]->all)
        if (heading->column >= 0 && words_have(heading->words, phrases))
            return true;
    return false;
}

/* An option wins over a file of rejects' title or a heading's note, and those over the cells. */
static bool settle_habits(Table *table, const Evidence *evidence, Error *error) {
    const TableOptions *options = &table->options;
    Habits *habits = &table->habits;
    bool stated = options->day_first || options->month_first;
    habits->of_file = true;
    if (options->decimal)
        habits->decimal_mark = text_equal(options->decimal, "comma") ? MARK_COMMA : MARK_POINT;
    else if (!table->habits_stated)
        habits->decimal_mark = table->source->kind == SOURCE_WORKBOOK && evidence->points
                                   ? MARK_POINT
                                   : evidence_decimal_mark(evidence, table->separator == ';');
    if (table->habits_stated && !stated)
        return true;
    habits->dates_mixed = false;
    habits->day_first =
        stated ? options->day_first : heading_says(table, "dd mm yy|dd mm yyyy|ddmmyy|ddmmyyyy");
    habits->month_first =
        stated ? options->month_first : heading_says(table, "mm dd yy|mm dd yyyy|mmddyy|mmddyyyy");
    if (habits->day_first || habits->month_first)
        return true;
    table->dates_in_doubt = evidence->either_as_day_first.count && evidence->month_first.count < 2;
    return evidence_date_order(evidence, habits, error);
}

static bool survey(Table *table, Error *error) {
    Evidence evidence = {0};
    long last_row = 0;
    bool cut_short = false;
    for (int rows = 0; (!table->options.draft || rows < DRAFT_ROWS) && table_next(table); rows++) {
        cut_short = table->open_quote;
        if (table->kind == IS_ROW) {
            observe_row(table, &evidence);
            last_row = table->line;
        }
    }
    EACH (aside, table->asides)
        if (aside->kind == IS_TITLE && aside->line > last_row && aside->line >= table->start.line)
            aside->kind = IS_FOOTER;
    table->size = table->next_offset;
    table->surveyed = true;
    table->only_rows =
        !table->options.draft && table_rows(table) == table->next_line - table->start.line;
    split_seek(table, table->start.offset, table->start.line);
    table->under = 0;
    table->section = table->start.section;
    return settle_habits(table, &evidence, error) &&
           (!cut_short ||
            FAIL(error, ERROR_INPUT,
                 "line %ld: a quote is never closed, so the file may be cut short", last_row));
}

static bool options_are_sound(TableOptions options, Error *error) {
    if (options.day_first && options.month_first)
        return FAIL(error, ERROR_INPUT, "give --day-first or --month-first, not both");
    return !options.decimal || text_equal(options.decimal, "point") ||
           text_equal(options.decimal, "comma") ||
           FAIL(error, ERROR_INPUT, "--decimal is point or comma");
}

Table *table_of_source(TableSource *source, const Column *columns, TableOptions options,
                       Error *error) {
    Table *table = calloc(1, sizeof *table);
    if (!table)
        abort();
    table->source = source;
    table->columns = columns;
    table->options = options;
    for (; columns[table->column_count].name; table->column_count++)
        table->slots[slot_of(table, columns[table->column_count].name)] =
            (uint8_t)(table->column_count + 1);
    bool found = options_are_sound(options, error) && find_table(table, error);
    if (found && survey(table, error))
        return table;
    if (options.draft && table->headings.count) {
        table->question = arena_string(&table->arena, error->message);
        if (!found)
            survey(table, error);
        return table;
    }
    table_close(table);
    return NULL;
}

Table *table_open(const char *path, const Column *columns, TableOptions options, Error *error) {
    TableSource *source = source_open(path, options.sheet, error);
    return source ? table_of_source(source, columns, options, error) : NULL;
}

void table_close(Table *table) {
    source_close(table->source);
    arena_finish(&table->arena);
    arena_finish(&table->row_arena);
    free(table);
}

/* Whether a figure and the next cell look like the two halves of 1,234.50. Without `surely`, those
 * of 1,234 and 45,50 count too. */
static bool is_split_figure(const Table *table, int place, bool surely) {
    const char *left = text_at(table, place);
    const char *right = text_at(table, place + 1);
    if (table->separator != ',' || !left || !right)
        return false;
    left += strspn(left, "$(-");
    size_t digits = strspn(right, DIGITS);
    if (!*left || left[strspn(left, DIGITS)] || strlen(left) > 3)
        return false;
    if (digits == 3 && right[3] == '.' && strspn(right + 4, DIGITS) == 2)
        return true;
    return !surely && (digits == 2 || digits == 3) && !right[digits];
}

/* 1,234 may spill into a column that is usually empty, and so leave the row no wider than its
 * headings. It is doubted if no other row has digits there, or if it would be a sum under $10. */
static bool spills_over(const Table *table, const Heading *next, int place) {
    if (!is_split_figure(table, place, false))
        return false;
    const char *left = text_at(table, place) + strspn(text_at(table, place), "$(-");
    const Column *column = next->column < 0 ? NULL : &table->columns[next->column];
    if (*left == '0' || strlen(text_at(table, place + 1)) != 3 ||
        (column && column->kind == CELL_NUMBER))
        return false;
    bool is_reference = column && text_equal(column->name, "reference");
    bool stands_out = next->of_digits < 2 && (headings_now(table)->rows > 1 || !column);
    return is_reference ? !left[1] : stands_out && !next->ignored && (!column || !column->required);
}

bool table_row_fits(const Table *table, Error *error) {
    const Headings *headings = headings_now(table);
    if (table->fault.code)
        return FAIL(error, ERROR_INPUT, "%s", table->fault.message);
    if (headings->question)
        return FAIL(error, ERROR_INPUT, "it is under line %ld, where %s", headings->line,
                    headings->question);
    bool wide = table->width > headings->width;
    bool odd = table->cells.count > headings->all.count ||
               (wide && (table->width != headings->usual_width || !headings->usual_lead));
    for (int i = 0; i < table->column_count && !odd; i++) {
        int place = headings->places[i];
        if (table->columns[i].kind != CELL_NUMBER || !place || place >= headings->all.count)
            continue;
        int next = headings->all.items[place].column;
        bool text_follows = next >= 0 && table->columns[next].kind != CELL_NUMBER;
        if (table->source->kind == SOURCE_WORKBOOK)
            continue;
        if ((text_follows || wide) &&
            is_split_figure(table, place, !wide || headings->usual_lead >= SURE_LEAD))
            return FAIL(error, ERROR_INPUT,
                        "%s,%s looks like one figure whose comma is not in quotes",
                        text_at(table, place), text_at(table, place + 1));
        if (spills_over(table, &headings->all.items[place], place))
            return FAIL(error, ERROR_INPUT,
                        "%s,%s may be one figure whose comma is not in quotes. If it is two, write "
                        "the first as %s.00",
                        text_at(table, place), text_at(table, place + 1), text_at(table, place));
    }
    if (odd && table->source->kind == SOURCE_WORKBOOK)
        return FAIL(error, ERROR_INPUT, "the row has a cell that is under no heading");
    return !odd || FAIL(error, ERROR_INPUT,
                        "the row has %d cells under %d headings; is a %s not in quotes?",
                        wide ? table->width : table->cells.count, headings->all.count,
                        table->separator == ',' ? "comma" : "separator");
}

bool table_row_is_total(const Table *table) {
    return table->kind == IS_TOTAL;
}

RowMark table_mark(const Table *table) {
    return (RowMark){table->offset, table->line, table->under, table->section};
}

void table_return_to(Table *table, RowMark mark) {
    split_seek(table, mark.offset, mark.line);
    table->under = mark.headings;
    table->section = mark.section;
    table->kind = IS_ROW;
    split_row(table);
}

const char *table_cell(const Table *table, const char *column) {
    int i = column_index(table, column);
    if (i < 0)
        return NULL;
    return map_cell(table, i, text_at(table, headings_now(table)->places[i]));
}

static const Heading *heading_of(const Table *table, int column) {
    int place = column < 0 ? 0 : headings_now(table)->places[column];
    return place ? &headings_now(table)->all.items[place - 1] : NULL;
}

const char *table_heading(const Table *table, const char *column) {
    int i = column_index(table, column);
    const Heading *heading = heading_of(table, i);
    return heading ? heading->cell.text : i >= 0 && table->mappings[i].value ? column : NULL;
}

bool table_lacks(const Table *table, int column) {
    return !headings_now(table)->places[column] && !table->mappings[column].value;
}

CellKind table_kind(const Table *table, const char *column) {
    int i = column_index(table, column);
    return i < 0 ? CELL_TEXT : table->columns[i].kind;
}

const char *table_words(const Table *table, const char *column) {
    const Heading *heading = heading_of(table, column_index(table, column));
    return heading ? heading->words : "";
}

Measure table_measure(const Table *table, const char *column) {
    const Heading *heading = heading_of(table, column_index(table, column));
    return heading ? heading->measure : (Measure){0};
}

int table_width(const Table *table) {
    return headings_now(table)->all.count;
}

Placed table_at(const Table *table, int place) {
    const Heading *heading = &headings_now(table)->all.items[place];
    const char *cell = text_at(table, place + 1);
    if (heading->column < 0)
        return (Placed){heading->cell.text, heading->words, NULL, heading->ignored, cell, cell};
    return (Placed){heading->cell.text,
                    heading->words,
                    table->columns[heading->column].name,
                    false,
                    map_cell(table, heading->column, cell),
                    cell};
}

long table_line(const Table *table) {
    return table->line;
}

long table_rows(const Table *table) {
    long rows = 0;
    EACH (headings, table->headings)
        rows += (*headings)->rows;
    return rows;
}

int table_progress(const Table *table) {
    return table->next_offset < table->size ? (int)(table->next_offset * 1000 / table->size) : 1000;
}

Habits table_habits(const Table *table) {
    return table->habits;
}

const char *table_question(const Table *table) {
    return table->question;
}

bool table_is_complete(const Table *table) {
    return table->headings.items[0]->complete;
}

uint64_t table_digest(const Table *table) {
    return table->digest;
}
