/* Runs the tests of one folder: tests FOLDER [PATTERN] */
#include <ftw.h>
#include <signal.h>
#include <stdlib.h>
#include <unistd.h>

#include "tests/support/test.h"

enum { TESTS_MAX = 1000 };

static struct {
    const char *file;
    struct CMUnitTest test;
} registered[TESTS_MAX];
static int registered_count;

static int set_up(void **state) {
    static Arena arena;
    Test *t = *state = ARENA_NEW(&arena, Test);
    t->arena = &arena;
    t->folder = mkdtemp(
        arena_format(&arena, "%s/meterdesk-test-XXXXXX", text_or(getenv("TMPDIR"), "/tmp")));
    return t->folder
               ? setenv("XDG_CACHE_HOME", t->folder, 1) ||
                     setenv("XDG_CONFIG_HOME", arena_format(&arena, "%s/config", t->folder), 1) ||
                     chdir(t->folder)
               : -1;
}

static int remove_one(const char *path, const struct stat *about, int kind, struct FTW *where) {
    (void)about, (void)kind, (void)where;
    return remove(path);
}

static int tear_down(void **state) {
    Test *t = *state;
    stop_centre(t);
    EACH (store, t->stores)
        store_close(*store);
    int failed = chdir("/") || nftw(t->folder, remove_one, 16, FTW_DEPTH | FTW_PHYS);
    arena_finish(t->arena);
    return failed;
}

void test_register(const char *file, const char *name, CMUnitTestFunction function) {
    if (registered_count == TESTS_MAX)
        abort();
    registered[registered_count].file = file;
    registered[registered_count++].test =
        (struct CMUnitTest){name, function, set_up, tear_down, NULL};
}

void test_fail(const char *file, int line, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    vfprintf(stderr, format, arguments);
    va_end(arguments);
    fputc('\n', stderr);
    _fail(file, line);
    abort();
}

void test_contains(const char *file, int line, const char *text, const char *part) {
    if (!text || !strstr(text, part))
        test_fail(file, line, "expected \"%s\" in:\n%s", part, text_or(text, "(nothing)"));
}

int main(int count, char **words) {
    static struct CMUnitTest chosen[TESTS_MAX];
    size_t chosen_count = 0;
    char folder[64];
    snprintf(folder, sizeof folder, "tests/%s/", count > 1 ? words[1] : "");
    for (int i = 0; i < registered_count; i++)
        if (strstr(registered[i].file, folder) &&
            (count < 3 || strstr(registered[i].test.name, words[2])))
            chosen[chosen_count++] = registered[i].test;
    if (!chosen_count || !getenv("SOURCE") || !getenv("PROGRAMS")) {
        fputs("no such tests, or SOURCE and PROGRAMS are not set: use scripts/test\n", stderr);
        return EXIT_FAILURE;
    }
    setenv("TZ", "UTC", 1);
    signal(SIGPIPE, SIG_IGN);
    return _cmocka_run_group_tests(words[1], chosen, chosen_count, NULL, NULL) != 0;
}
