/* The lines of a table that are not its rows: titles, totals, rules and footers. What is in any
 * doubt is a row, so that it is rejected and not passed over. */
#include <ctype.h>
#include <string.h>

#include "formats/table/reader.h"

static const char DIGITS[] = "0123456789";
static const char TOTALS[] = "total|totals|subtotal|subtotals|sum";

const char *row_text(const Table *table, Arena *arena) {
    const char *text = "";
    EACH (cell, table->cells)
        if (cell->text && strlen(text) < TEXT_BYTES_MAX)
            text = arena_format(arena, "%s%s%s", text, *text ? " " : "", cell->text);
    return text;
}

/* "Batch 12 Total" and "Total for North", but not "Total Wine & More". */
static bool is_only_total(const char *words) {
    static const char USUAL[] =
        "total|totals|subtotal|subtotals|sum|sub|grand|batch|report|daily|day|deposit|page|file|"
        "net|"
        "of|all|amount|payments|payment|items|checks|records|rows|count|usage|control|lockbox|"
        "number|overall|accounts|balance|month|monthly|kwh|therms|consumption|received|paid|cash";
    if (!words_have(words, TOTALS))
        return false;
    if (words_have(words, "total for|totals for|subtotal for"))
        return true;
    for (const char *at = words; at[1]; at = strchr(at + 1, ' '))
        if (!isdigit((unsigned char)at[1]) && !words_start(at, USUAL))
            return false;
    return true;
}

/* Every cell is asked this, and strcasestr is slow to start. */
static bool mentions_total(const char *cell) {
    for (; *cell; cell++)
        if ((*cell == 't' || *cell == 'T') && strncasecmp(cell, "total", strlen("total")) == 0)
            return true;
    return false;
}

/* What the row has under the headings. */
typedef struct {
    int filled;
    const char *first;
    bool has_figure;
    bool has_date;
    bool lacking; /* a column that is needed */
    bool has_key; /* a digit in a text that is needed, such as an account number */
} Look;

static Look look_at(const Table *table) {
    const Headings *headings = headings_now(table);
    Look look = {0};
    EACH (cell, table->cells) {
        look.filled += cell->text != NULL;
        look.first = text_or(look.first, cell->text);
    }
    for (int place = 1; place <= headings->all.count; place++) {
        int i = headings->all.items[place - 1].column;
        if (i < 0 || headings->places[i] != place)
            continue;
        const Column *column = &table->columns[i];
        const char *cell = text_at(table, place);
        bool starts = cell && isdigit((unsigned char)cell[strspn(cell, "$(-+. ")]);
        look.has_figure |= column->kind == CELL_NUMBER && starts;
        look.has_date |= column->kind == CELL_DATE && starts;
        look.has_key |=
            column->kind == CELL_TEXT && column->required && starts && !mentions_total(cell);
        look.lacking |= column->required && !cell;
    }
    return look;
}

static bool is_total(Table *table, Look look) {
    const Headings *headings = headings_now(table);
    for (int i = 0; i < table->cells.count; i++) {
        const char *cell = table->cells.items[i].text;
        if (!cell || (!mentions_total(cell) && strncasecmp(cell, "sum", 3) != 0))
            continue;
        const char *words = words_of(&table->row_arena, cell);
        int column = i < headings->all.count ? headings->all.items[i].column : -1;
        bool needed = column >= 0 && table->columns[column].required;
        if (is_only_total(words) ? look.lacking || (needed && !look.has_key)
                                 : look.lacking && !look.has_date && !look.has_key &&
                                       cell == look.first && words_start(words, TOTALS))
            return !look.has_key || (!look.has_date && look.filled <= 3);
    }
    return false;
}

bool table_row_is_bare(const Table *table) {
    Look look = look_at(table);
    EACH (cell, table->cells)
        if (cell->text && cell->text[strspn(cell->text, "0123456789$()-+., ")])
            return false;
    return look.has_figure && look.lacking && !look.has_date && !look.has_key &&
           !table_rejected_line(table);
}

static bool is_rule(const Table *table) {
    EACH (cell, table->cells)
        if (cell->text && cell->text[strspn(cell->text, "-=_*+|:~ ")])
            return false;
    return true;
}

/* A row whose separator is not the file's is one cell, and must not pass for a title. */
static bool has_own_separators(const char *text) {
    int count = 0;
    for (; (text = strpbrk(text, ";|\t,")) != NULL; text++)
        count += text[1] != ' ';
    return count >= 2;
}

static bool is_remark(Table *table, Look look) {
    static const char OPENINGS[] =
        "page|printed|generated|created|exported|run|report|end|eof|count|record|records|rows|"
        "number of|item count|items|note|notes|source|prepared|confidential|disclaimer|trailer|"
        "as of|batch|average";
    if (!look.first)
        return false;
    const char *words = words_of(&table->row_arena, look.first);
    const char *letters = words + strspn(words, " 0123456789");
    if (!isalpha((unsigned char)*letters) || is_spreadsheet_error(look.first) ||
        has_own_separators(look.first))
        return false;
    if (letters > words + 1)
        return look.filled == 1 &&
               words_start(letters - 1, "rows|row|records|record|items|payments");
    if (words_start(words, OPENINGS) && !look.has_key &&
        (look.lacking || (!look.has_figure && !look.has_date && table->separator <= BY_ANY_GAP)))
        return !(look.has_figure && look.has_date);
    bool is_code = strpbrk(look.first, DIGITS) && !strchr(look.first, ' ');
    return look.lacking && !is_code && !look.has_figure && !look.has_date && !look.has_key &&
           (look.filled == 1 || table->separator <= BY_ANY_GAP || strchr(look.first, ':'));
}

TableLine aside_kind(Table *table) {
    if (is_rule(table))
        return IS_EMPTY;
    Look look = look_at(table);
    if (is_total(table, look))
        return IS_TOTAL;
    if (look.has_figure && look.has_date)
        return IS_ROW;
    uint64_t hash = cells_hash(table->cells);
    EACH (title, table->titles)
        if (title->hash == hash)
            return IS_TITLE;
    return is_remark(table, look) ? IS_TITLE : IS_ROW;
}

void aside_keep_title(Table *table) {
    const char *name = NULL;
    const char *value = NULL;
    EACH (cell, table->cells) {
        value = name ? text_or(value, cell->text) : NULL;
        name = text_or(name, cell->text);
    }
    const char *colon = name ? strchr(name, ':') : NULL;
    if (colon && colon[1]) {
        value = colon + 1 + strspn(colon + 1, " ");
        name = arena_text(&table->row_arena, name, (size_t)(colon - name));
    }
    LIST_PUSH(&table->arena, table->titles,
              (Title){words_of(&table->arena, name), arena_string(&table->arena, value),
                      cells_hash(table->cells)});
}

void aside_count(Table *table, TableLine kind) {
    bool named = table->aside_count++ < ASIDES_NAMED;
    bool of_rejects = table->habits_stated && table->line == 1;
    bool heads = kind == IS_TITLE && !of_rejects && table->sections.count < SECTIONS_MAX;
    if (!named && !heads)
        return;
    char *text = arena_format(&table->arena, "%.100s", row_text(table, &table->row_arena));
    text_mask_cards(text);
    if (named)
        LIST_PUSH(&table->arena, table->asides, (Aside){kind, table->line, text});
    if (heads)
        LIST_PUSH(&table->arena, table->sections, (Aside){kind, table->line, text});
}

const char *table_title_value(const Table *table, const char *names) {
    EACH (title, table->titles)
        if (title->value && words_are(title->words, names))
            return title->value;
    return NULL;
}

bool table_ignores_titles(const Table *table) {
    EACH (name, table->ignored)
        if (text_equal(*name, "titles"))
            return true;
    return false;
}

const char *table_section(const Table *table) {
    return table->section && !table_ignores_titles(table)
               ? table->sections.items[table->section - 1].text
               : NULL;
}
