/* What a clerk and a rep wait for while an import or a bill run has the store. */
#include <fcntl.h>
#include <stdlib.h>
#include <unistd.h>

#include "tests/bench/bench.h"

enum { COUNTER_PAUSE_MS = 50 };

/* From a process of its own, so that it waits for the lock as a clerk's would. */
static pid_t pay_during(Bench *bench, pid_t run, const char *what) {
    fflush(stdout);
    pid_t child = fork();
    if (child != 0)
        return child;
    Samples samples = {&bench->lasting};
    const char *stat_path = arena_format(&bench->lasting, "/proc/%d/exe", run);
    uint64_t random = 1;
    reopen(bench);
    for (char target[8]; readlink(stat_path, target, sizeof target) > 0;
         arena_reset(&bench->arena)) {
        double start = seconds();
        apply(bench,
              &(Command){&PAY,
                         .account = arena_format(
                             &bench->arena, "%d",
                             FIRST_ACCOUNT + (int)random_below(&random, (uint32_t)bench->accounts)),
                         .fields = &(PayFields){{100}}});
        sample(&samples, seconds() - start);
        usleep(COUNTER_PAUSE_MS * 1000);
    }
    report(what, &samples);
    store_close(bench->store);
    _exit(EXIT_SUCCESS);
}

static void drop_from_memory(Bench *bench) {
    int file = open(bench->path, O_RDONLY | O_CLOEXEC);
    must(bench, (file >= 0 && fdatasync(file) == 0 &&
                 posix_fadvise(file, 0, 0, POSIX_FADV_DONTNEED) == 0) ||
                    FAIL(&bench->error, ERROR_STORE, "cannot drop the store from memory"));
    close(file);
}

void time_crowded_month(Bench *bench, int month) {
    let_go(bench);
    const char *reads = prepare_reads(bench, month);
    pid_t import = launch(bench, (const char *[]){"import", "reads", reads, NULL});
    pid_t payer = pay_during(bench, import, "A payment, during an import");
    finish(bench, import);
    finish(bench, payer);
    drop_from_memory(bench);
    double start = seconds();
    pid_t run = launch(bench, (const char *[]){"run", NULL});
    payer = pay_during(bench, run, "A payment, during a bill run");
    time_openings(bench, "Opening an account, cold, during a bill run", run);
    finish(bench, run);
    printf("%-44s %.0f bills a second\n", "The bill run, meanwhile",
           bench->accounts / (seconds() - start));
    finish(bench, payer);
}
