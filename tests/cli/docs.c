/* The manual keeps up with the tables that the program uses. */
#include <stdlib.h>

#include "tests/support/test.h"

static const char *page(Test *t, const char *name) {
    return read_file(t, source_files(t, arena_format(t->arena, "docs/%s.md", name)).items[0]);
}

TEST(the_command_reference_is_the_programs_own) {
    ASSERT_CONTAINS(page(t, "commands"), shell(t, 0, "meterdesk commands"));
}

TEST(the_desks_guide_has_every_key) {
    ASSERT_CONTAINS(page(t, "desk"), shell(t, 0, "meterdesk manual keys"));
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

TEST(the_settings_reference_is_the_programs_own) {
    ASSERT_CONTAINS(page(t, "installing"), shell(t, 0, "meterdesk manual settings"));
}

/* An example is indented, and starts "$ ". It must print what follows it, and succeed unless it
 * ends in a comment such as "# exit status 1". `rest` is left at the line after. */
static void run_example(Test *t, const char *command, char **rest) {
    static const char STATUS[] = "# exit status ";
    const char *stated = strstr(command, STATUS);
    int status = stated ? (int)strtol(stated + strlen(STATUS), NULL, 10) : 0;
    const char *said = shell(t, status, "cd \"$PAGE\" && {\n%s\n}", command);
    while (*rest && strncmp(*rest, "    ", 4) == 0 && (*rest)[4] != '$')
        ASSERT_CONTAINS(said, strsep(rest, "\n") + 4);
}

/* A line that needs a server, a password or a utility's files must at least be understood. One with
 * brackets or bars is a synopsis. */
static void check_usage(Test *t, const char *line) {
    const char *comment = strstr(line, " #");
    int length = comment ? (int)(comment - line) : (int)strcspn(line, "&");
    if (!strpbrk(line, "|["))
        shell(t, 0, "%.*s --help", length, line);
}

/* It is indented, perhaps under a numbered step. A screen's header has two spaces after the name.
 */
static bool is_command_line(const char *line) {
    static const char NAME[] = "meterdesk ";
    size_t indent = strspn(line, " ");
    return indent >= 4 && strncmp(line + indent, NAME, strlen(NAME)) == 0 &&
           line[indent + strlen(NAME)] != ' ';
}

static int run_page(Test *t, const char *path) {
    int examples = 0;
    for (char *rest = read_file(t, path); rest;) {
        const char *line = strsep(&rest, "\n");
        if (strncmp(line, "    $ ", 6) == 0) {
            run_example(t, line + 6, &rest);
            examples++;
        } else if (is_command_line(line)) {
            check_usage(t, line);
        }
    }
    return examples;
}

/* A page's examples run in order, on a copy of the store that docs/examples makes. */
TEST(every_example_in_the_manual_runs) {
    Paths pages = source_files(t, "{README.md,docs/*.md}");
    int examples = 0;
    setenv("PAGE", "start", 1);
    shell(t, 0, "cp -r \"$SOURCE/docs/examples\" start; mkdir -p config/meterdesk");
    write_file("config/meterdesk/settings", "db = training.db\n");
    run_page(t, "start/README.md");
    EACH (path, pages) {
        setenv("PAGE", strrchr(*path, '/') + 1, 1);
        shell(t, 0, "cp -r start \"$PAGE\"");
        examples += run_page(t, *path);
    }
    assert_in_range(examples, 15, INT32_MAX);
}

/* Every snapshot's rows, without the bar that starts them. */
static const char *snapshot_rows(Test *t) {
    Buffer rows = {.arena = t->arena};
    Paths scripts = source_files(t, "tests/screens/*.keys");
    EACH (path, scripts)
        for (char *line, *rest = read_file(t, *path); (line = strsep(&rest, "\n")) != NULL;) {
            const char *row = *line == '|' ? line + 1 : "(not a row)";
            buffer_append(&rows, "\n", 1);
            buffer_append(&rows, row, strlen(row));
        }
    buffer_append(&rows, "\n", 2);
    return (const char *)rows.data;
}

/* A block that is fenced as a screen is a snapshot, or some rows of one that follow each other. */
TEST(every_screen_in_the_manual_is_one_that_a_screen_test_sees) {
    static const char FENCE[] = "```screen";
    const char *rows = snapshot_rows(t);
    Paths pages = source_files(t, "{README.md,docs/*.md}");
    int screens = 0;
    EACH (path, pages)
        for (const char *at = read_file(t, *path); (at = strstr(at, FENCE)) != NULL; screens++) {
            at += strlen(FENCE);
            const char *end = strstr(at, "```");
            assert_non_null(end);
            const char *screen = arena_text(t->arena, at, (size_t)(end - at));
            if (!strstr(rows, screen))
                FAIL_TEST("%s has a screen that is in no script of tests/screens:%s", *path,
                          screen);
        }
    assert_true(screens > 0);
}
