#include "tests/cases/cases.h"

#include <unistd.h>

Cases cases_load(Test *t) {
    Cases cases = {0};
    Paths paths = source_files(t, "tests/cases/*.jsonl");
    EACH (path, paths) {
        const char *whole = read_file(t, *path);
        char *copy = arena_string(t->arena, whole);
        char *rest = copy;
        for (int number = 1; rest && *rest; number++) {
            const char *line = strsep(&rest, "\n");
            if (strncmp(line, "{\"case\"", strlen("{\"case\"")) == 0) {
                const char *start = whole + (line - copy);
                const char *end = text_or(strstr(start + 1, "\n{\"case\""), start + strlen(start));
                LIST_PUSH(t->arena, cases,
                          (Case){*path, line, number,
                                 .text = arena_text(t->arena, start, (size_t)(end - start))});
            } else if (cases.count) {
                LIST_PUSH(t->arena, LIST_LAST(cases)->steps, line);
            }
        }
    }
    return cases;
}

const char *case_run(Test *t, Store *store, const Case *one) {
    for (int i = 0; i < one->steps.count; i++) {
        const char *fault = try_step(t, store, &(Session){.user = "trainer"}, one->steps.items[i]);
        if (fault)
            return arena_format(t->arena, "%s:%d: %s\n%s", one->path, one->line + 1 + i, one->title,
                                fault);
    }
    return NULL;
}

TEST(every_case_gives_its_replies_and_leaves_a_sound_store) {
    Cases cases = cases_load(t);
    int failed = 0;
    EACH (one, cases) {
        Store *store = new_training_store(t, "case.db");
        MUST(store_begin(store, &t->error));
        const char *fault = case_run(t, store, one);
        MUST(store_commit(store, &t->error));
        fault = fault ? fault : store_fault(t, store);
        if (fault)
            print_error("%s\n  in %s\n", fault, one->title);
        failed += fault != NULL;
        close_store(t, store);
        unlink("case.db");
    }
    print_message("%d cases\n", cases.count);
    assert_int_equal(failed, 0);
}
