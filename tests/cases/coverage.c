/* Every rule of every book must matter to some case. Each is changed in turn, and the cases that
 * use its book are run until one notices. witnesses.txt says which change and which file to try
 * first, and REWRITE=1 writes it again. */
#include <stdio.h>
#include <stdlib.h>

#include "tests/cases/cases.h"

typedef struct {
    Test *t;
    Store *store;
    Cases cases;
    const char *witnesses;
    const char *found; /* the same, as this run finds them */
    const char *only;  /* the file to search; NULL: all */
} Hunt;

enum { ATTEMPTS = 24 };

/* A value that is as far as can be from `value`, and of the same kind. NULL removes the rule. */
static const char *mutation(Test *t, const char *value, int attempt) {
    static const char *const OTHERS[] = {
        NULL,        "no",           "yes",       "1 months",  "none",    "Feb 2",
        "tue",       "commercial",   "terrain",   "roll",      "in-full", "at-once",
        "next-bill", "past-charges", "each-bill", "after-due", "00:00"};
    char *end;
    double number = value ? strtod(value, &end) : 0;
    if (value && !*end && attempt < 2)
        return arena_format(t->arena, "%d",
                            attempt ? (int)number / 3 + (number < 3 && number != 1)
                                    : (int)number * 2 + 1);
    return attempt >= 2 && attempt - 2 < COUNT_OF(OTHERS) ? OTHERS[attempt - 2] : value;
}

static bool load(Hunt *hunt, const WrittenBook *book) {
    Test *t = hunt->t;
    Reply reply;
    MUST(store_apply(hunt->store, t->arena, &(Session){.user = "trainer"},
                     &(Command){.type = &SET_RULES, .fields = book}, &reply, &t->error));
    return reply.status == STATUS_DONE;
}

/* The case that noticed last is tried first, as rules that stand together are tested together. */
static bool is_noticed(Hunt *hunt, const WrittenBook *book) {
    Test *t = hunt->t;
    Arena *lasting = t->arena;
    Arena scratch = {0};
    bool noticed = false;
    t->arena = &scratch;
    EACH (one, hunt->cases) {
        if (noticed || !strstr(one->text, book->rulebook) ||
            (hunt->only && !strstr(one->path, hunt->only)))
            continue;
        MUST(store_begin(hunt->store, &t->error));
        assert_true(load(hunt, book));
        noticed = case_run(t, hunt->store, one) != NULL;
        store_rollback(hunt->store);
        arena_reset(&scratch);
        if (noticed) {
            Case found = *one;
            memmove(hunt->cases.items + 1, hunt->cases.items,
                    sizeof *one * (size_t)(one - hunt->cases.items));
            hunt->cases.items[0] = found;
        }
    }
    t->arena = lasting;
    arena_finish(&scratch);
    return noticed;
}

static WrittenBook copy_of(Test *t, const WrittenBook *book) {
    WrittenBook copy = *book;
    copy.from = date_of(2000, 1, 1);
    copy.rules.items =
        arena_copy(t->arena, book->rules.items, sizeof(WrittenRule) * (size_t)book->rules.count);
    return copy;
}

/* A case gives its own dates, so the zone is noticed by the date that a store takes from its clock:
 * at half past midnight in UTC, it is still the day before at each of these utilities. */
static bool zone_gives_the_date(Hunt *hunt, const WrittenBook *book) {
    Test *t = hunt->t;
    WrittenBook copy = copy_of(t, book);
    MUST(store_begin(hunt->store, &t->error));
    assert_true(load(hunt, &copy));
    const Zone *zone = store_catalog(hunt->store)->zone;
    store_rollback(hunt->store);
    return zone && date_equal(zone_date(zone, utc_midnight(date_of(2026, 3, 3)) + 1800),
                              date_of(2026, 3, 2));
}

static bool is_change_noticed(Hunt *hunt, const WrittenBook *book, int index, int attempt) {
    Test *t = hunt->t;
    const char *value = book->rules.items[index].value;
    WrittenBook changed = copy_of(t, book);
    WrittenRule *rule = &changed.rules.items[index];
    rule->value = mutation(t, value, attempt);
    if (value ? text_equal(rule->value, value) : attempt > 0)
        return false;
    if (!value)
        rule->clause = "Another clause";
    else if (!rule->value)
        *rule = changed.rules.items[--changed.rules.count];
    if (!rulebook_compile(t->arena, &changed, false, &t->error) || !is_noticed(hunt, &changed))
        return false;
    hunt->found = arena_format(t->arena, "%s%s %s %d %s\n", hunt->found, book->rulebook,
                               book->rules.items[index].key, attempt,
                               strrchr(hunt->cases.items[0].path, '/') + 1);
    return true;
}

static bool is_witnessed(Hunt *hunt, const WrittenBook *book, int index) {
    const char *start =
        arena_format(hunt->t->arena, "%s %s ", book->rulebook, book->rules.items[index].key);
    const char *line = strstr(hunt->witnesses, start);
    char *file;
    if (!line)
        return false;
    int attempt = (int)strtol(line + strlen(start), &file, 10);
    hunt->only = arena_text(hunt->t->arena, file + 1, strcspn(file + 1, "\n"));
    bool noticed = is_change_noticed(hunt, book, index, attempt);
    hunt->only = NULL;
    return noticed;
}

static bool is_exercised(Hunt *hunt, const WrittenBook *book, int index) {
    if (text_equal(book->rules.items[index].key, rule_key(RULE_TIME_ZONE)))
        return zone_gives_the_date(hunt, book);
    bool noticed = is_witnessed(hunt, book, index);
    for (int attempt = 0; attempt < ATTEMPTS && !noticed; attempt++)
        noticed = is_change_noticed(hunt, book, index, attempt);
    return noticed;
}

static int by_length(const void *left, const void *right) {
    return ((const Case *)left)->steps.count - ((const Case *)right)->steps.count;
}

TEST(every_rule_in_every_book_is_exercised_by_a_case) {
    const char *path = source_files(t, "tests/cases/witnesses.txt").items[0];
    Hunt hunt = {t, new_training_store(t, "s.db"), cases_load(t), read_file(t, path), ""};
    const Catalog *shipped = store_catalog(new_training_store(t, "books.db"));
    int rules = 0;
    int idle = 0;
    qsort(hunt.cases.items, (size_t)hunt.cases.count, sizeof(Case), by_length);
    EACH (history, shipped->books) {
        const WrittenBook *book = history->versions.items[0]->written;
        WrittenBook unchanged = copy_of(t, book);
        assert_false(is_noticed(&hunt, &unchanged));
        for (int i = 0; i < book->rules.count; i++, rules++) {
            if (is_exercised(&hunt, book, i))
                continue;
            print_error("no case exercises %s of %s\n", book->rules.items[i].key, book->rulebook);
            idle++;
        }
    }
    FILE *rewritten = getenv("REWRITE") ? fopen(path, "w") : NULL;
    if (rewritten)
        assert_true(fputs(hunt.found, rewritten) >= 0 && fclose(rewritten) == 0);
    print_message("%d rules\n", rules);
    assert_int_equal(idle, 0);
}
