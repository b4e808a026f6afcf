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

static const char INCLUDE[] = "#include \"";

static const char *within_source(const char *path) {
    return path + strlen(text_or(getenv("SOURCE"), "")) + 1;
}

TEST(cores_folders_have_no_cycle) {
    Paths paths = source_files(t, "core/{*/*,*/*/*}.[ch]");
    EACH (path, paths)
        for (char *line, *rest = read_file(t, *path); (line = strsep(&rest, "\n")) != NULL;)
            if (strncmp(line, INCLUDE, strlen(INCLUDE)) == 0 &&
                !core_may_include(t, within_source(*path), line + strlen(INCLUDE)))
                FAIL_TEST("%s: %s", *path, line);
}

/* One folder's use of a header in another. */
typedef struct {
    const char *from;
    const char *to;
} Arrow;

typedef LIST(Arrow) Arrows;

static const char *folder_of(Test *t, const char *path) {
    return arena_text(t->arena, path, (size_t)(strrchr(path, '/') - path));
}

static void add_arrow(Test *t, Arrows *arrows, const char *file, const char *header) {
    Arrow new = {folder_of(t, file), folder_of(t, header)};
    EACH (arrow, *arrows)
        if (text_equal(arrow->from, new.from) && text_equal(arrow->to, new.to))
            return;
    if (!text_equal(new.from, new.to))
        LIST_PUSH(t->arena, *arrows, new);
}

static bool continues_both_ways(Arrows arrows, Arrow middle) {
    bool before = false;
    bool after = false;
    EACH (arrow, arrows) {
        before |= text_equal(arrow->to, middle.from);
        after |= text_equal(arrow->from, middle.to);
    }
    return before && after;
}

/* Takes away the arrows at the ends of chains until only those of circles are left. */
static Arrows circles_among(Test *t, Arrows arrows) {
    Arrows left = {0};
    EACH (arrow, arrows)
        if (continues_both_ways(arrows, *arrow))
            LIST_PUSH(t->arena, left, *arrow);
    return left.count == arrows.count ? left : circles_among(t, left);
}

TEST(the_search_for_circles_tells_right_from_wrong) {
    Arrows arrows = {0};
    add_arrow(t, &arrows, "a/one.c", "a/one.h");
    add_arrow(t, &arrows, "a/one.c", "a/b/two.h");
    add_arrow(t, &arrows, "a/b/two.h", "c/three.h");
    add_arrow(t, &arrows, "c/three.h", "d/four.h");
    assert_int_equal(circles_among(t, arrows).count, 0);
    add_arrow(t, &arrows, "c/five.c", "a/one.h");
    assert_int_equal(circles_among(t, arrows).count, 3);
}

#define LAYERS "{core,formats,documents,db,sync,imports,tui,screens,cli}"

TEST(no_folder_includes_its_way_round_a_circle) {
    Arrows arrows = {0};
    Paths paths = source_files(t, LAYERS "/{*,*/*,*/*/*}.[ch]");
    EACH (path, paths)
        for (char *line, *rest = read_file(t, *path); (line = strsep(&rest, "\n")) != NULL;)
            if (strncmp(line, INCLUDE, strlen(INCLUDE)) == 0)
                add_arrow(t, &arrows, within_source(*path), line + strlen(INCLUDE));
    assert_true(arrows.count > 100);
    Arrows circles = circles_among(t, arrows);
    EACH (arrow, circles)
        print_error("%s includes %s\n", arrow->from, arrow->to);
    assert_int_equal(circles.count, 0);
}

TEST(a_layer_with_subfolders_keeps_all_its_code_in_them) {
    Paths paths = source_files(t, LAYERS "/{*,*/*}.c");
    const char *loose = NULL;
    EACH (path, paths) {
        const char *file = within_source(*path);
        if (!folder_at(t, file, 1))
            loose = file;
        else if (loose && text_equal(folder_at(t, loose, 0), folder_at(t, file, 0)))
            FAIL_TEST("%s stands beside %s", loose, folder_of(t, file));
    }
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
