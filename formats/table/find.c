/* Finding the table in a file: its sheet, its separator and its headings. */
#include <ctype.h>
#include <string.h>
#include <unistd.h>

#include "formats/table/reader.h"

enum { MEMBERS_TRIED_MAX = 60 };

static const char SEPARATORS[] = {',', ';', '\t', '|', BY_WIDE_GAPS, BY_ANY_GAP, '~', '^'};

typedef struct {
    char separator;
    long line;       /* of the lower row, where there are two */
    long upper_line; /* or 0 */
    int score;
} Found;

enum { SCORE_COMPLETE = 1000, SCORE_SURE = 2000 };

static Cells copy_cells(Arena *arena, Cells cells) {
    Cells copy = {0};
    EACH (cell, cells)
        LIST_PUSH(arena, copy, (Cell){arena_string(arena, cell->text), cell->from, cell->to});
    return copy;
}

static bool is_figure(const char *cell) {
    return cell && isdigit((unsigned char)cell[strspn(cell, "$(-+. ")]) &&
           strpbrk(cell, "0123456789");
}

/* Whether the row has figures or dates where these headings would have them. */
static bool has_data(const Table *table, const Headings *headings) {
    for (int i = 0; i < table->column_count; i++)
        if (table->columns[i].required && !table->columns[i].many &&
            is_figure(text_at(table, headings->places[i])))
            return true;
    return false;
}

static bool is_all_words(Cells cells) {
    int filled = 0;
    EACH (cell, cells) {
        if (cell->text && strpbrk(cell->text, "0123456789"))
            return false;
        filled += cell->text && cell->text[strspn(cell->text, "-=_*+|: ")];
    }
    return filled > 0;
}

/* Whether the map gives the places of all that is needed, so that there need be no headings. */
static bool is_by_place(const Table *table, const Headings *headings) {
    for (int i = 0; i < table->column_count; i++)
        if (headings->places[i] && *text_or(table->mappings[i].heading, "") != '#')
            return false;
    return true;
}

static int score_of(const Table *table, const Headings *headings) {
    if (has_data(table, headings) && !is_by_place(table, headings))
        return 0;
    return headings->found + (!headings->complete  ? 0
                              : headings->question ? SCORE_COMPLETE
                                                   : SCORE_SURE);
}

/* A row of words just under the headings, such as their units, is part of them if they still fit.
 */
static void try_row_below(Table *table, Arena *arena, Found *found) {
    Cells upper = copy_cells(arena, table->cells);
    long upper_line = table->line;
    const Headings *alone = headings_match(table, arena, (Cells){0}, upper);
    if (found->upper_line || !split_row(table) || !is_all_words(table->cells) ||
        cells_hash(table->cells) == alone->hashes[0])
        return;
    bool under_figures = false;
    for (int i = 0; i < table->column_count; i++)
        under_figures |= table->columns[i].kind == CELL_NUMBER && text_at(table, alone->places[i]);
    int score = score_of(table, headings_match(table, arena, upper, table->cells));
    if (under_figures && score >= found->score)
        *found = (Found){found->separator, table->line, upper_line, score};
}

/* The first row that has all of the headings, alone or with the one above; or else the nearest. */
static Found search_by(Table *table, char separator) {
    Arena arenas[2] = {0};
    Found best = {0};
    Cells upper = {0};
    long upper_line = 0;
    table->separator = separator;
    split_seek(table, 0, 1);
    for (int row = 0; table->next_line <= TITLE_ROWS_MAX && split_row(table); row++) {
        Arena *arena = &arenas[row % 2];
        arena_reset(arena);
        if (table->cells.count > 1 && !table->fault.code) {
            int alone = score_of(table, headings_match(table, arena, (Cells){0}, table->cells));
            int both = alone < SCORE_SURE && upper.count > 1
                           ? score_of(table, headings_match(table, arena, upper, table->cells))
                           : 0;
            bool paired = both / SCORE_COMPLETE > alone / SCORE_COMPLETE;
            bool settled = best.score >= SCORE_COMPLETE;
            if ((paired ? both : alone) > best.score && (paired || !settled))
                best =
                    (Found){separator, table->line, paired ? upper_line : 0, paired ? both : alone};
            if (best.score >= SCORE_SURE)
                try_row_below(table, arena, &best);
            if (settled || best.score >= SCORE_SURE)
                break;
        }
        upper = is_all_words(table->cells) ? copy_cells(arena, table->cells) : (Cells){0};
        upper_line = table->line;
    }
    arena_finish(&arenas[0]);
    arena_finish(&arenas[1]);
    return best;
}

/* For a draft of a file in which nothing is known: its first row with the most cells. */
static Found widest_row(Table *table) {
    Found widest = {',', 1};
    int width = 0;
    for (int i = 0; SEPARATORS[i] != BY_ANY_GAP; i++) {
        table->separator = SEPARATORS[i];
        split_seek(table, 0, 1);
        while (table->next_line <= TITLE_ROWS_MAX && split_row(table)) {
            if (table->cells.count > width)
                widest = (Found){SEPARATORS[i], table->line};
            width = table->cells.count > width ? table->cells.count : width;
        }
    }
    return widest;
}

static Found search(Table *table) {
    Found best = {0};
    for (int i = 0; i < COUNT_OF(SEPARATORS) && best.score < SCORE_COMPLETE; i++) {
        Found found = search_by(table, SEPARATORS[i]);
        bool spaced = SEPARATORS[i] == BY_ANY_GAP;
        if (found.score > best.score &&
            (!spaced || (found.score >= SCORE_SURE && !found.upper_line)))
            best = found;
    }
    return best;
}

static bool has_rows_below(Table *table, Found headings) {
    table->separator = headings.separator;
    split_seek(table, 0, 1);
    while (split_row(table))
        if (table->line > headings.line && table->cells.count)
            return true;
    return false;
}

/* The first member that has the table is the one, and any other that does is noted. */
static bool search_members(Table *table, Found *found, Error *error) {
    TableSource *source = table->source;
    int chosen = source->chosen;
    Error fault;
    *found = search(table);
    if (source->asked || source->members.count < 2)
        return true;
    for (int i = chosen + 1; i < source->members.count && i < MEMBERS_TRIED_MAX; i++) {
        if (source->members.items[i].hidden || !source_choose(source, i, &fault))
            continue;
        Found other = search(table);
        source->members.items[i].has_table =
            other.score >= SCORE_COMPLETE && has_rows_below(table, other);
        if (found->score < SCORE_COMPLETE && other.score > found->score) {
            *found = other;
            chosen = i;
        }
    }
    return (source->chosen == chosen && source->text) || source_choose(source, chosen, error);
}

static Headings *headings_by_place(Table *table) {
    Cells none = {0};
    EACH (cell, table->cells)
        LIST_PUSH(&table->row_arena, none, (Cell){NULL, cell->from, cell->to});
    split_seek(table, table->offset, table->line);
    return headings_match(table, &table->arena, (Cells){0}, none);
}

/* Reads down to the headings, and keeps them and the titles above them. */
static void take_headings(Table *table, Found found) {
    Cells upper = {0};
    table->separator = found.separator;
    split_seek(table, 0, 1);
    while (split_row(table) && table->line < found.line) {
        if (table->line == found.upper_line) {
            upper = copy_cells(&table->arena, table->cells);
        } else if (table->cells.count) {
            aside_keep_title(table);
            aside_count(table, IS_TITLE);
        }
    }
    Headings *headings = headings_match(table, &table->arena, upper, table->cells);
    bool all_figures = headings->found ? has_data(table, headings) : !is_all_words(table->cells);
    if (all_figures && is_by_place(table, headings))
        headings = headings_by_place(table);
    LIST_PUSH(&table->arena, table->headings, headings);
    table->section = table->sections.count;
    table->start = (RowMark){table->next_offset, table->next_line, 0, table->section};
}

static bool is_json(const Table *table) {
    enum { START_BYTES = 64 };
    char start[START_BYTES + 1] = {0};
    if (table->source->kind != SOURCE_TEXT ||
        pread(fileno(table->source->file), start, START_BYTES, 0) <= 0)
        return false;
    const char *inside = start + strspn(start, "[{ \t\n");
    return memchr(start, '{', (size_t)(inside - start)) && *inside == '"';
}

bool find_table(Table *table, Error *error) {
    Found found;
    if (!rejects_read_title(table, error) || !search_members(table, &found, error))
        return false;
    if (!found.score && is_json(table))
        return FAIL(error, ERROR_INPUT, "this is JSON, and not a table: save it as .xlsx or CSV");
    if (!found.score && !table->options.draft)
        return FAIL(error, ERROR_INPUT,
                    "no row of headings names the column %s; --map can name a heading, or a place "
                    "as in '%s=#1'",
                    table->columns[0].name, table->columns[0].name);
    take_headings(table, found.score ? found : widest_row(table));
    const Headings *headings = headings_now(table);
    return !headings->question ||
           FAIL(error, ERROR_INPUT, "line %ld: %s", headings->line, headings->question);
}

static bool go_under(Table *table, int headings) {
    table->under = headings;
    return true;
}

bool find_headings_again(Table *table) {
    if (has_data(table, table->headings.items[0]) && has_data(table, headings_now(table)))
        return false;
    uint64_t hash = cells_hash(table->cells);
    for (int i = 0; i < table->headings.count; i++)
        if (table->headings.items[i]->hashes[0] == hash ||
            table->headings.items[i]->hashes[1] == hash)
            return go_under(table, i);
    const Headings *other = headings_match(table, &table->row_arena, (Cells){0}, table->cells);
    bool words = is_all_words(table->cells);
    if (table->headings.count == HEADINGS_MAX || has_data(table, other) ||
        (is_by_place(table, other) && !words) || (!other->complete && (other->found < 2 || !words)))
        return false;
    Headings *kept = headings_match(table, &table->arena, (Cells){0}, table->cells);
    LIST_PUSH(&table->arena, table->headings, kept);
    return go_under(table, table->headings.count - 1);
}
