/* The manual keeps up with the tables that the program uses. */
#include "screens/frame/app.h"
#include "tests/support/test.h"

static const char *page(Test *t, const char *name) {
    return read_file(t, source_files(t, arena_format(t->arena, "docs/%s.md", name)).items[0]);
}

TEST(the_command_reference_is_the_programs_own) {
    ASSERT_CONTAINS(page(t, "commands"), shell(t, 0, "meterdesk commands"));
}

TEST(the_desks_guide_has_every_key) {
    for (const Action *action = ACTIONS; action->title; action++)
        if (action->key)
            ASSERT_CONTAINS(page(t, "desk"),
                            arena_format(t->arena, "| `%s`", key_name(action->key).text));
}

TEST(each_books_page_has_all_its_rules_and_the_format_page_has_every_rule) {
    const Catalog *catalog = store_catalog(new_training_store(t, "s.db"));
    EACH (history, catalog->books) {
        const char *text = page(t, arena_format(t->arena, "books/%s", history->name));
        EACH (rule, history->versions.items[0]->written->rules)
            if (strcmp(rule->clause, "Utility policy") != 0 && strncmp(rule->clause, "NAC", 3) != 0)
                ASSERT_CONTAINS(text, arena_format(t->arena, "`%s`", rule->key));
    }
    for (RuleId id = 0; id < RULE_COUNT; id++)
        ASSERT_CONTAINS(page(t, "rule-books"), arena_format(t->arena, "`%s`", rule_key(id)));
}
