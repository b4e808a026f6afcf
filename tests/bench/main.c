/* bench PROGRAM FOLDER WHAT ACCOUNTS. A store that is already in FOLDER is built on. */
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "tests/bench/bench.h"

enum { WORDS_MAX = 12 };

void give_up(const Bench *bench) {
    fprintf(stderr, "bench: %s\n", bench->error.message);
    exit(EXIT_FAILURE);
}

double seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

void reopen(Bench *bench) {
    store_close(bench->store);
    must(bench, (bench->store = store_open(bench->path, &bench->error)) != NULL);
    must(bench, store_sign_in(bench->store, "trainer", text_or(bench->password, ""),
                              &bench->session, &bench->error));
}

void let_go(Bench *bench) {
    store_close(bench->store);
    bench->store = NULL;
}

bool is_running(pid_t child) {
    siginfo_t about = {0};
    return waitid(P_PID, (id_t)child, &about, WEXITED | WNOHANG | WNOWAIT) == 0 && !about.si_pid;
}

void sample(Samples *samples, double took) {
    LIST_PUSH(samples->arena, samples->seconds, took);
}

static int by_size(const void *left, const void *right) {
    return (*(const double *)left > *(const double *)right) -
           (*(const double *)left < *(const double *)right);
}

void report(const char *what, Samples *samples) {
    double *took = samples->seconds.items;
    int count = samples->seconds.count;
    if (!count) {
        printf("%-44s no samples\n", what);
        return;
    }
    qsort(took, (size_t)count, sizeof *took, by_size);
    printf("%-44s median %.1f ms, p99 %.1f ms, of %d\n", what, took[count / 2] * 1e3,
           took[count * 99 / 100] * 1e3, count);
}

pid_t launch(Bench *bench, const char *const *words) {
    Arena *arena = &bench->lasting;
    char *all[WORDS_MAX] = {arena_string(arena, bench->program), arena_string(arena, "--db"),
                            arena_string(arena, bench->path)};
    for (int i = 0; words[i] && i + 4 < WORDS_MAX; i++)
        all[i + 3] = arena_string(arena, words[i]);
    fflush(stdout);
    pid_t child = fork();
    if (child == 0) {
        dup2(open("/dev/null", O_WRONLY | O_CLOEXEC), STDOUT_FILENO);
        execv(bench->program, all);
        _exit(EXIT_FAILURE);
    }
    return child;
}

double finish(Bench *bench, pid_t child) {
    struct rusage used = {0};
    int status = -1;
    wait4(child, &status, 0, &used);
    must(bench, status == 0 || FAIL(&bench->error, ERROR_STORE, "the program failed"));
    return (double)used.ru_maxrss / 1024;
}

double time_program(Bench *bench, const char *const *words, double *megabytes) {
    let_go(bench);
    sync();
    double start = seconds();
    double most = finish(bench, launch(bench, words));
    if (megabytes)
        *megabytes = most;
    return seconds() - start;
}

static void build_only(Bench *bench) {
    live_through(bench, bench->months - 1);
}

int main(int count, char **words) {
    static const struct {
        const char *name;
        void (*run)(Bench *bench);
    } BENCHES[] = {
        {"build", build_only},        {"bills", bench_bills},       {"sync", bench_sync},
        {"history", bench_history},   {"prepaid", bench_prepaid},   {"postgresql", bench_postgres},
        {"payments", bench_payments}, {"printing", bench_printing}, {"close", bench_close},
        {"upgrade", bench_upgrade},   {"center", bench_centre}};
    Bench bench = {.accounts = count == 5 ? (int)strtol(words[4], NULL, 10) : 0};
    const char *months = getenv("BENCH_MONTHS");
    bench.months = months ? (int)strtol(months, NULL, 10) : USUAL_MONTHS;
    setvbuf(stdout, NULL, _IOLBF, 0);
    for (int i = 0; i < COUNT_OF(BENCHES) && bench.accounts > 0 && bench.months > 1; i++) {
        if (!text_equal(BENCHES[i].name, words[3]))
            continue;
        bench.program = words[1];
        bench.folder = words[2];
        bench.path = arena_format(&bench.lasting, "%s/bench.db", bench.folder);
        printf("%s, %d accounts\n", words[3], bench.accounts);
        BENCHES[i].run(&bench);
        store_close(bench.store);
        arena_finish(&bench.arena);
        arena_finish(&bench.lasting);
        return EXIT_SUCCESS;
    }
    fputs("give a benchmark that scripts/bench lists, and a number of accounts\n", stderr);
    return EXIT_FAILURE;
}
