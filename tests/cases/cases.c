#include "tests/cases/cases.h"

#include <unistd.h>

/* A case that lists books is one case for each, with that book in the place of "*". */
static void add_case(Test *t, Cases *cases, const char *path, int line, const char *text) {
    const char *title = arena_text(t->arena, text, strcspn(text, "\n"));
    json_t *heading = json_loads(title, 0, NULL);
    json_t *books = json_object_get(heading, "books");
    for (size_t i = 0; i < (books ? json_array_size(books) : 1); i++) {
        const char *book = json_string_value(json_array_get(books, i));
        Case one = {path, arena_format(t->arena, "%s %s", title, text_or(book, "")), line,
                    .text = ""};
        for (char *step, *rest = arena_string(t->arena, text + strlen(title) + 1);
             (step = strsep(&rest, "\n")) && *step;) {
            const char *star = book ? strstr(step, "\"*\"") : NULL;
            LIST_PUSH(t->arena, one.steps,
                      star ? arena_format(t->arena, "%.*s\"%s%s", (int)(star - step), step, book,
                                          star + 2)
                           : step);
            if (strstr(step, "\"start\"") || strstr(step, "\"rulebook\""))
                one.text = arena_format(t->arena, "%s%s", one.text, *LIST_LAST(one.steps));
        }
        LIST_PUSH(t->arena, *cases, one);
    }
    json_decref(heading);
}

Cases cases_load(Test *t) {
    Cases cases = {0};
    Paths paths = source_files(t, "tests/cases/*.jsonl");
    EACH (path, paths) {
        int line = 1;
        for (const char *start = read_file(t, *path); *start;) {
            const char *next = strstr(start, "\n{\"case\"");
            const char *end = next ? next + 1 : start + strlen(start);
            add_case(t, &cases, *path, line, arena_text(t->arena, start, (size_t)(end - start)));
            for (; start < end; start++)
                line += *start == '\n';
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
