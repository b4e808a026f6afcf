/* Which cell of a row is which column. */
#include <ctype.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "formats/table/reader.h"

/* Ranks: the lower, the surer. A heading fits less well by its lower row alone. */
enum { BY_MAP = 1, BY_NAME = 2, BY_LOWER_ROW = 20, NO_FIT = INT_MAX };

/* Its words run together, so that "Zip Code" and ZIPCODE are alike. */
static const char *key_of(Arena *arena, const char *text) {
    char *key = arena_string(arena, words_of(arena, text));
    char *out = key;
    for (const char *at = key; *at; at++)
        if (*at != ' ')
            *out++ = *at;
    *out = '\0';
    return key;
}

static void learn_aliases(Table *table, int column) {
    Arena *arena = &table->arena;
    Mapping *mapping = &table->mappings[column];
    LIST_PUSH(arena, mapping->aliases, key_of(arena, table->columns[column].name));
    for (const char *at = table->columns[column].aliases; at && *at;) {
        size_t length = strcspn(at, "|;");
        if (length)
            LIST_PUSH(arena, mapping->aliases, key_of(arena, arena_text(arena, at, length)));
        if (at[length] == ';')
            LIST_PUSH(arena, mapping->aliases, NULL);
        at += length + (at[length] != '\0');
    }
}

static int rank_of_key(Table *table, int column, const char *key) {
    int rank = BY_NAME;
    if (!table->mappings[column].aliases.count)
        learn_aliases(table, column);
    EACH (alias, table->mappings[column].aliases) {
        if (*alias && **alias == *key && text_equal(*alias, key))
            return rank;
        rank += !*alias;
    }
    return NO_FIT;
}

typedef struct {
    int column;
    int rank;
} Fit;

static Fit best_column(Table *table, const char *key, const char *words) {
    Fit best = {-1, NO_FIT};
    for (int i = 0; i < table->column_count; i++) {
        int (*judge)(const char *) = table->columns[i].rank;
        int judged = judge ? judge(words) : 0;
        int rank = !judge ? rank_of_key(table, i, key) : judged ? judged + BY_MAP : NO_FIT;
        if (rank < best.rank)
            best = (Fit){i, rank};
    }
    return best;
}

/* A note in brackets, such as ($), may be dropped, but not one that makes it another figure. */
static Fit fit_of(Table *table, Arena *arena, const char *text) {
    const char *words = words_of(arena, text);
    Fit fit = best_column(table, key_of(arena, text), words);
    size_t bare = strcspn(text, "([");
    size_t length = strlen(words);
    for (const char *const *unit = (const char *const[]){" in cents ", " cents ", " usd ", " utc ",
                                                         " kwh ", " wh ", " dollars ", NULL};
         *unit && fit.column < 0 && !text[bare]; unit++)
        if (length > strlen(*unit) && text_equal(words + length - strlen(*unit), *unit))
            fit = best_column(
                table, key_of(arena, arena_text(arena, words, length - strlen(*unit))), words);
    if (fit.column < 0 && text[bare] && bare &&
        !words_have(words_of(arena, text + bare),
                    "previous|prior|last|old|due|estimated|est|ytd|fee|fees|refund"))
        fit = best_column(table, key_of(arena, arena_text(arena, text, bare)), words);
    return fit;
}

/* By its text, its words, or its place as in #3. */
static bool is_named(Arena *arena, const Heading *heading, int place, const char *name) {
    if (*name == '#' && isdigit((unsigned char)name[1]))
        return strtol(name + 1, NULL, 10) == place;
    return heading->cell.text &&
           (strcasecmp(heading->cell.text, name) == 0 ||
            (heading->words[1] &&
             text_equal(key_of(arena, heading->cell.text), key_of(arena, name))));
}

static Fit fit_heading(Table *table, Arena *arena, Heading *heading, int place, const char *lower) {
    const char *text = heading->cell.text;
    EACH (name, table->ignored)
        heading->ignored |= is_named(arena, heading, place, *name);
    heading->ignored |=
        text && (words_start(heading->words, "unread") || text_equal(text, REJECT_HEADING));
    for (int i = 0; i < table->column_count; i++) {
        const char *name = table->mappings[i].heading;
        if (name && is_named(arena, heading, place, name)) {
            heading->ignored = false;
            return (Fit){i, BY_MAP};
        }
    }
    if (!text || heading->ignored)
        return (Fit){-1, NO_FIT};
    Fit fit = fit_of(table, arena, text);
    if (fit.column < 0 && lower && lower != text) {
        fit = fit_of(table, arena, lower);
        fit.rank += fit.column < 0 ? 0 : BY_LOWER_ROW;
    }
    const char *mapped = fit.column < 0 ? NULL : table->mappings[fit.column].heading;
    if (mapped && !text_equal(key_of(arena, mapped),
                              key_of(arena, arena_text(arena, text, strcspn(text, "([")))))
        return (Fit){-1, NO_FIT};
    return fit;
}

static const char *ask_which(Arena *arena, const Headings *headings, const char *column, int one,
                             int other) {
    const char *first = text_or(headings->all.items[one].cell.text, "");
    const char *second = text_or(headings->all.items[other].cell.text, "");
    if (strcasecmp(first, second) == 0)
        return arena_format(
            arena, "two columns are headed %.60s: say which with --map '%s=#%d' or '%s=#%d'", first,
            column, one + 1, column, other + 1);
    return arena_format(arena,
                        "both \"%.60s\" and \"%.60s\" could be the %s: say which with --map "
                        "'%s=%.60s' or '%s=%.60s'",
                        first, second, column, column, first, column, second);
}

/* Whether the heading says that its figures are in another currency, or times some power of ten. */
static bool is_rescaled(const char *words) {
    return words_have(words, "eur|euro|euros|\u20ac|gbp|\u00a3|cad|aud|mxn|pesos|jpy|000|000s|tens|"
                             "hundreds|thousands|millions|x10|x100|x1000|x 10|x 100|x 1000|"
                             "\u00d710|\u00d7100|\u00d71000|\u00d7 10|\u00d7 100|\u00d7 1000") &&
           !words_have(words, "hundreds of cubic feet|thousands of cubic feet");
}

static const char *ask_of_scale(const Table *table, Arena *arena, const Headings *headings) {
    EACH (heading, headings->all)
        if (heading->column >= 0 && table->columns[heading->column].kind == CELL_NUMBER &&
            is_rescaled(heading->words))
            return arena_format(
                arena,
                "\"%.60s\" is in another currency or scale: convert its figures and "
                "change its heading, or give --map 'ignore=%.60s'",
                heading->cell.text, heading->cell.text);
    return NULL;
}

/* Gives the column to the heading that fits it best, and a preferred word is worth more than a
 * rank. Two that fit alike are a question. */
static void settle_column(const Table *table, Arena *arena, Headings *headings, const Fit *fits,
                          int column) {
    const Column *wanted = &table->columns[column];
    int best = -1;
    int rival = -1;
    int best_rank = NO_FIT;
    for (int i = 0; i < headings->all.count; i++) {
        if (fits[i].column != column)
            continue;
        bool preferred = table->options.prefer &&
                         words_have(headings->all.items[i].words, table->options.prefer);
        int rank = fits[i].rank == BY_MAP ? 0 : 2 * fits[i].rank - 3 * preferred;
        rival = rank < best_rank ? -1 : rank == best_rank && rival < 0 ? i : rival;
        best = rank < best_rank ? i : best;
        best_rank = rank < best_rank ? rank : best_rank;
        headings->all.items[i].column = wanted->many ? column : -1;
    }
    if (best < 0)
        return;
    headings->all.items[best].column = column;
    headings->places[column] = best + 1;
    headings->found++;
    if (rival >= 0 && !wanted->many && !headings->question)
        headings->question = ask_which(arena, headings, wanted->name, best, rival);
}

static bool is_given(const Table *table, const Headings *headings, int column) {
    const char *group = table->columns[column].group;
    for (int i = 0; i < table->column_count; i++)
        if ((i == column || (group && text_equal(table->columns[i].group, group))) &&
            (headings->places[i] || table->mappings[i].value))
            return true;
    return false;
}

/* A column that is needed or was mapped, and is not there; or NULL. */
static const char *first_missing(const Table *table, const Headings *headings) {
    for (int i = 0; i < table->column_count; i++) {
        if (table->mappings[i].heading && !headings->places[i])
            return table->mappings[i].heading;
        if (table->columns[i].required && !is_given(table, headings, i))
            return table->columns[i].name;
    }
    return NULL;
}

/* The first few headings that were taken for nothing, in a clause. */
static const char *left_over(Arena *arena, const Headings *headings) {
    enum { NAMED_MAX = 6 };
    const char *names = NULL;
    int named = 0;
    EACH (heading, headings->all)
        if (heading->column < 0 && heading->words[1] && named++ < NAMED_MAX)
            names =
                arena_format(arena, "%s\"%.24s\"", names ? arena_format(arena, "%s, ", names) : "",
                             heading->cell.text);
    return names ? arena_format(arena, ", such as one of %s", names) : "";
}

/* The upper row's cell over a place. One cell may stand over several, as when cells are merged. */
static const char *above(Cells upper, Cell cell, int place) {
    const char *text = NULL;
    for (int i = 0; i < upper.count; i++) {
        const Cell *over = &upper.items[i];
        if (cell.to ? over->from < cell.to && over->to > cell.from
                    : i == place || (i < place && cell.text && over->text && i + 1 >= place))
            text = text_or(over->text, text);
    }
    return text;
}

Headings *headings_match(Table *table, Arena *arena, Cells upper, Cells cells) {
    Headings *headings = ARENA_NEW(arena, Headings);
    int count =
        upper.count > cells.count && table->separator > BY_ANY_GAP ? upper.count : cells.count;
    count = count < TABLE_WIDTH_MAX ? count : TABLE_WIDTH_MAX;
    Fit *fits = ARENA_ARRAY(arena, Fit, count + 1);
    for (int i = 0; i < count; i++) {
        Cell cell = i < cells.count ? cells.items[i] : (Cell){0};
        const char *lower = cell.text = arena_string(arena, cell.text);
        const char *over = above(upper, cell, i);
        if (over)
            cell.text =
                lower ? arena_format(arena, "%s %s", over, lower) : arena_string(arena, over);
        LIST_PUSH(arena, headings->all, (Heading){cell, words_of(arena, cell.text), -1});
        fits[i] = fit_heading(table, arena, LIST_LAST(headings->all), i + 1, lower);
        if (arena == &table->arena)
            LIST_LAST(headings->all)->measure = measure_in(LIST_LAST(headings->all)->words);
        if (!cell.text)
            LIST_LAST(headings->all)->cell.text = arena_format(arena, "#%d", i + 1);
    }
    for (int column = 0; column < table->column_count; column++)
        settle_column(table, arena, headings, fits, column);
    const char *missing = first_missing(table, headings);
    headings->complete = headings->found && !missing;
    if (missing)
        headings->question =
            arena_format(arena, "the headings have no column %.60s; --map can name another%s",
                         missing, arena == &table->arena ? left_over(arena, headings) : "");
    else if (!headings->question)
        headings->question = ask_of_scale(table, arena, headings);
    headings->hashes[0] = cells_hash(cells);
    headings->hashes[1] = cells_hash(upper.count ? upper : cells);
    headings->width = table->width > count ? table->width : count;
    headings->line = table->line;
    return headings;
}
