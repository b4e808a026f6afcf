/* Giving a rule book from an earlier release the rules that have come since. The journal keeps the
 * book as it was loaded; the centre and its desks each add the same defaults as they read it. */
#include <string.h>

#include "db/store/internal.h"
#include "formats/formats.h"

static const char FOLDER[] = "rulebooks/";

typedef LIST(const WrittenBook *) Books;

static bool is_newer(const WrittenRule *rule) {
    return rule_since(rule->key) > FORMAT_FIRST;
}

/* The built-in book with this name, or else all of them. */
static Books built_in(Arena *arena, const char *name) {
    const Asset *own = asset_find(arena_format(arena, "%s%s.yaml", FOLDER, name));
    Books books = {0};
    for (const Asset *asset = ASSETS; asset->name; asset++) {
        if (own ? asset != own : strncmp(asset->name, FOLDER, strlen(FOLDER)) != 0)
            continue;
        const WrittenBook *book = rulebook_read(arena, asset_bytes(asset), &(Error){0});
        if (book)
            LIST_PUSH(arena, books, book);
    }
    return books;
}

static bool has_same_value(const WrittenBook *book, const WrittenRule *rule) {
    EACH (other, book->rules)
        if (text_equal(other->key, rule->key))
            return text_equal(other->value, rule->value);
    return false;
}

/* A utility's own book takes only what all of them agree on, and none of their clauses. */
static void add_default(Arena *arena, WrittenBook *book, Books sources, WrittenRule rule) {
    EACH (source, sources)
        if (!has_same_value(*source, &rule))
            return;
    rule.key = arena_string(arena, rule.key);
    rule.value = arena_string(arena, rule.value);
    rule.clause = sources.count == 1 ? arena_string(arena, rule.clause) : "Utility policy";
    rule.summary = arena_string(arena, rule.summary);
    rule.line = 0;
    rule.confirm = true;
    rule.is_default = true;
    LIST_PUSH(arena, book->rules, rule);
}

const WrittenBook *defaults_complete_book(Arena *arena, const WrittenBook *stored) {
    EACH (rule, stored->rules)
        if (is_newer(rule))
            return stored;
    Arena scratch = {0};
    WrittenBook *book = arena_copy(arena, stored, sizeof *stored);
    book->rules.capacity = book->rules.count;
    Books sources = built_in(&scratch, stored->rulebook);
    if (sources.count)
        EACH (rule, sources.items[0]->rules)
            if (is_newer(rule))
                add_default(arena, book, sources, *rule);
    bool whole = rulebook_compile(&scratch, book, false, &(Error){0}) != NULL;
    arena_finish(&scratch);
    return whole ? book : stored;
}
