/* What is typed, as a query of the index. */
#include <string.h>

#include "db/indexing/indexing.h"
#include "db/search/search.h"
#include "db/store/internal.h"

enum { QUERY_WORDS_MAX = 8, NEAR_WORDS_MAX = 3 };

/* The words of an address, and their usual short forms. */
static const char *const SHORT_FORMS[][2] = {
    {"avenue", "ave"},   {"avenue", "av"},     {"street", "st"},    {"saint", "st"},
    {"road", "rd"},      {"drive", "dr"},      {"lane", "ln"},      {"court", "ct"},
    {"place", "pl"},     {"circle", "cir"},    {"terrace", "ter"},  {"boulevard", "blvd"},
    {"highway", "hwy"},  {"parkway", "pkwy"},  {"trail", "trl"},    {"square", "sq"},
    {"way", "wy"},       {"mount", "mt"},      {"fort", "ft"},      {"apartment", "apt"},
    {"suite", "ste"},    {"building", "bldg"}, {"north", "n"},      {"south", "s"},
    {"east", "e"},       {"west", "w"},        {"northeast", "ne"}, {"northwest", "nw"},
    {"southeast", "se"}, {"southwest", "sw"},  {"first", "1st"},    {"second", "2nd"},
    {"third", "3rd"},    {"fourth", "4th"},    {"fifth", "5th"},    {"sixth", "6th"},
    {"seventh", "7th"},  {"eighth", "8th"},    {"ninth", "9th"},    {"tenth", "10th"}};

/* The start of a long form also finds the short one, so that hits do not vanish as it is typed. A
 * first word must be whole for that, as it is more often the start of a name. */
static Words other_forms(Arena *arena, const char *word, bool is_first) {
    Words forms = {0};
    size_t length = strlen(word);
    for (int i = 0; i < COUNT_OF(SHORT_FORMS); i++) {
        const char *full = SHORT_FORMS[i][0];
        const char *brief = SHORT_FORMS[i][1];
        bool starts_full = strncmp(full, word, length) == 0;
        if (starts_full && strncmp(brief, word, length) != 0 && (!is_first || !full[length]))
            LIST_PUSH(arena, forms, brief);
        else if (!starts_full && text_equal(brief, word))
            LIST_PUSH(arena, forms, full);
    }
    return forms;
}

static const char *or_any(Arena *arena, const char *expression, Words words) {
    EACH (word, words)
        expression = arena_format(arena, "%s OR \"%s\"", expression, *word);
    return expression;
}

/* Each word is quoted, so that nothing typed is taken for FTS5's own syntax. With `near`, it is
 * empty unless some word has a near spelling. */
static const char *match_expression(Store *store, Arena *arena, const char *query, bool near) {
    Words words = search_split(arena, query);
    const char *expression = "";
    int respelled = 0;
    for (int i = 0; i < words.count && i < QUERY_WORDS_MAX; i++) {
        const char *word = words.items[i];
        Words spellings =
            near && respelled < NEAR_WORDS_MAX ? near_spellings(store, arena, word) : (Words){0};
        const char *term =
            or_any(arena, arena_format(arena, "\"%s\"*", word), other_forms(arena, word, i == 0));
        respelled += spellings.count > 0;
        expression = arena_format(arena, "%s%s(%s)", expression, i ? " AND " : "",
                                  or_any(arena, term, spellings));
    }
    return near && !respelled ? "" : expression;
}

static void read_rows(Store *store, Arena *arena, sqlite3_stmt *found, AccountRows *rows) {
    while (sql_row(store, found))
        LIST_PUSH(arena, *rows,
                  (AccountRow){column_text(arena, found, 0),
                               column_text(arena, found, 1),
                               column_text(arena, found, 2),
                               column_text(arena, found, 3),
                               {sqlite3_column_int64(found, 4)}});
}

#define SELECT_ROWS "SELECT number, name, address, phone, balance_cents FROM "

/* Hits come in the order that accounts were opened: sorting them all would be the slow part. */
static void read_matches(Store *store, Arena *arena, const char *query, bool near, int limit,
                         AccountRows *rows) {
    const char *expression = match_expression(store, arena, query, near);
    index_new_accounts(store);
    if (*expression && rows->count < limit)
        read_rows(store, arena,
                  sql(store,
                      SELECT_ROWS "search JOIN accounts ON id = search.rowid "
                                  "WHERE search MATCH ? AND number <> trim(?) LIMIT ?",
                      "tti", expression, query, limit - rows->count),
                  rows);
}

bool store_search(Store *store, Arena *arena, const char *query, int limit, AccountRows *rows,
                  Error *error) {
    begin_reading(store);
    read_rows(store, arena,
              sql(store, SELECT_ROWS "accounts WHERE number = trim(?) AND words <> ''", "t", query),
              rows);
    read_matches(store, arena, query, false, limit, rows);
    return end_transaction(store, error);
}

bool store_search_near(Store *store, Arena *arena, const char *query, int limit, AccountRows *rows,
                       Error *error) {
    begin_reading(store);
    read_matches(store, arena, query, true, limit, rows);
    return end_transaction(store, error);
}

bool store_list(Store *store, Arena *arena, const char *after, int limit, AccountRows *rows,
                Error *error) {
    begin_reading(store);
    read_rows(store, arena,
              sql(store,
                  SELECT_ROWS "accounts WHERE number > ? AND words <> '' ORDER BY number LIMIT ?",
                  "ti", after, limit),
              rows);
    return end_transaction(store, error);
}
