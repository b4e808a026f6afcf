/* The folders' arrows point one way, and each is used through its public header. */
#include <stdlib.h>

#include "tests/support/test.h"

static const char *const MAY_USE[][2] = {
    {"core", ""},
    {"formats", " core "},
    {"documents", " core formats "},
    {"db", " core formats documents "},
    {"sync", " core formats documents db "},
    {"imports", " core formats db "},
    {"tui", ""},
    {"screens", " core formats documents db imports tui "},
    {"cli", " core formats documents db sync imports tui screens "},
};

/* Core does no I/O and reads no clock. Its <stdio.h> is for snprintf. */
static const char CORE_HEADERS[] =
    " assert.h ctype.h inttypes.h sodium.h stdarg.h stdbool.h stddef.h "
    "stdint.h stdio.h stdlib.h string.h utf8proc.h ";

static bool may_include(Test *t, int layer, const char *line) {
    const char *name = line + strlen("#include \"");
    const char *header = arena_text(t->arena, name, strcspn(name, "\">"));
    const char *folder = arena_text(t->arena, header, strcspn(header, "/"));
    if (name[-1] == '<')
        return layer != 0 || strstr(CORE_HEADERS, arena_format(t->arena, " %s ", header));
    return text_equal(folder, MAY_USE[layer][0]) ||
           (strstr(MAY_USE[layer][1], arena_format(t->arena, " %s ", folder)) &&
            text_equal(header, arena_format(t->arena, "%s/%s.h", folder, folder)));
}

TEST(the_include_rule_tells_right_from_wrong) {
    assert_true(may_include(t, 3, "#include \"core/core.h\""));
    assert_false(may_include(t, 3, "#include \"core/base/date.h\""));
    assert_false(may_include(t, 3, "#include \"sync/sync.h\""));
    assert_false(may_include(t, 0, "#include <time.h>"));
}

TEST(every_include_follows_the_arrows) {
    for (int layer = 0; layer < COUNT_OF(MAY_USE); layer++) {
        Paths paths =
            source_files(t, arena_format(t->arena, "%s/{*,*/*,*/*/*}.[ch]", MAY_USE[layer][0]));
        EACH (path, paths)
            for (char *line, *rest = read_file(t, *path); (line = strsep(&rest, "\n")) != NULL;)
                if (strncmp(line, "#include ", strlen("#include ")) == 0 &&
                    !may_include(t, layer, line))
                    FAIL_TEST("%s: %s", *path, line);
    }
}

/* Each of core's folders uses only those before it. */
static const char CORE_ORDER[] =
    " base record rules rating events metering ledger terms state charging tasks decision "
    "dispatch registers drafting books procedures commands engine views ";

/* The name of the folder that is `depth` down in the path, with a space on each side. */
static const char *folder_at(Test *t, const char *path, int depth) {
    for (; depth > 0 && strchr(path, '/'); depth--)
        path = strchr(path, '/') + 1;
    return strchr(path, '/') ? arena_format(t->arena, " %.*s ", (int)strcspn(path, "/"), path)
                             : NULL;
}

static bool core_may_include(Test *t, const char *file, const char *header) {
    const char *own = strstr(CORE_ORDER, text_or(folder_at(t, file, 1), "?"));
    const char *used = strstr(CORE_ORDER, text_or(folder_at(t, header, 1), "?"));
    const char *subject = folder_at(t, file, 2);
    const char *other = folder_at(t, header, 2);
    if (own == used && own == strstr(CORE_ORDER, " commands "))
        return !subject || !other || text_equal(subject, other);
    return own && used && used <= own;
}

TEST(the_rule_inside_core_tells_right_from_wrong) {
    assert_true(core_may_include(t, "core/state/fold.c", "core/terms/standing.h"));
    assert_false(core_may_include(t, "core/terms/epp.c", "core/state/account.h"));
    assert_false(
        core_may_include(t, "core/commands/plans/epp.c", "core/commands/payments/payments.h"));
    assert_false(core_may_include(t, "core/unlisted/a.c", "core/base/date.h"));
}

TEST(cores_folders_have_no_cycle) {
    static const char INCLUDE[] = "#include \"";
    Paths paths = source_files(t, "core/{*/*,*/*/*}.[ch]");
    EACH (path, paths)
        for (char *line, *rest = read_file(t, *path); (line = strsep(&rest, "\n")) != NULL;)
            if (strncmp(line, INCLUDE, strlen(INCLUDE)) == 0 &&
                !core_may_include(t, *path + strlen(text_or(getenv("SOURCE"), "")) + 1,
                                  line + strlen(INCLUDE)))
                FAIL_TEST("%s: %s", *path, line);
}

TEST(no_decision_or_screen_asks_which_utility_it_is) {
    const Catalog *catalog = store_catalog(new_training_store(t, "s.db"));
    Paths paths = source_files(t, "{core,db,screens}/{*,*/*,*/*/*}.c");
    EACH (path, paths) {
        const char *code = read_file(t, *path);
        EACH (book, catalog->books)
            if (strstr(code, book->name))
                FAIL_TEST("%s names %s", *path, book->name);
    }
}
