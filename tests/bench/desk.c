/* The real desk on a pseudo-terminal. A screen is painted when its last byte has been read. */
#include <poll.h>
#include <pty.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "tests/bench/bench.h"

enum { SILENCE_MS = 8, PATIENCE_MS = 3000, CALLS = 100, STARTS = 30, IDLE_SECONDS = 5 };

double terminal_send(Terminal *terminal, const char *keys, int patience_ms) {
    struct pollfd ready = {terminal->fd, POLLIN, 0};
    double start = seconds();
    double last = start + patience_ms / 1e3;
    terminal->bytes = 0;
    if (*keys && write(terminal->fd, keys, strlen(keys)) < 0)
        abort();
    while (poll(&ready, 1, terminal->bytes ? SILENCE_MS : patience_ms) > 0) {
        size_t at = terminal->bytes % (sizeof terminal->seen / 2);
        ssize_t got = read(terminal->fd, terminal->seen + at, sizeof terminal->seen / 2 - 1);
        if (got <= 0)
            break;
        terminal->seen[at + (size_t)got] = '\0';
        terminal->bytes += (size_t)got;
        last = seconds();
    }
    return last - start;
}

double terminal_start(Bench *bench, Terminal *terminal, const char *path) {
    fflush(stdout);
    double start = seconds();
    terminal->child = forkpty(&terminal->fd, NULL, NULL, &(struct winsize){24, 80, 0, 0});
    if (terminal->child == 0) {
        execle(bench->program, "meterdesk", "--db", path, "--user", "trainer", NULL,
               (const char *[]){"TERM=xterm-256color", "LC_ALL=C.UTF-8", NULL});
        _exit(EXIT_FAILURE);
    }
    const char *password = bench->password;
    double took;
    do {
        took = seconds() - start;
        took += terminal_send(terminal, "", PATIENCE_MS);
        must(bench, terminal->bytes || FAIL(&bench->error, ERROR_STORE, "the desk did not start"));
        if (password && strstr(terminal->seen, "Password")) {
            must(bench, dprintf(terminal->fd, "%s\r", password) > 0);
            password = NULL;
        }
    } while (!strstr(terminal->seen, "help"));
    return took;
}

void terminal_stop(Terminal *terminal) {
    kill(terminal->child, SIGTERM);
    terminal_send(terminal, "", PATIENCE_MS);
    close(terminal->fd);
    waitpid(terminal->child, NULL, 0);
}

static void type(Terminal *terminal, const char *text, Samples *samples) {
    for (; *text; text++) {
        double took = terminal_send(terminal, (char[]){*text, '\0'}, PATIENCE_MS);
        if (samples)
            sample(samples, took);
    }
}

typedef enum {
    ONE_LETTER,
    SURNAME,
    TWO_WORDS,
    NEAR,
    NUMBER,
    OPENING,
    PREVIEW,
    SCREEN,
    MEASURES
} Timing;

static const char *any_account(Bench *bench, uint64_t *random) {
    return arena_format(&bench->arena, "%d",
                        FIRST_ACCOUNT + (int)random_below(random, (uint32_t)bench->accounts));
}

static void take_a_call(Bench *bench, Terminal *terminal, uint64_t *random, Samples *samples) {
    static const char *const SURNAMES[] = {"smith", "johnson", "garcia", "williams"};
    static const char *const MISSPELLED[] = {"smyth", "jonson", "garsia", "munos"};
    static const char *const SCREENS[] = {"B", "b", "g", "C", "m", "e"};
    static const char *const FORMS[] = {"p50", "a50", "d1", "c\t1", "r9"};
    type(terminal, (char[]){(char)('a' + random_below(random, 26)), '\0'}, &samples[ONE_LETTER]);
    type(terminal, "\025", NULL);
    type(terminal, SURNAMES[random_below(random, COUNT_OF(SURNAMES))], &samples[SURNAME]);
    type(terminal, random_below(random, 2) ? " maria" : " ivan", &samples[TWO_WORDS]);
    type(terminal, "\025", NULL);
    type(terminal, MISSPELLED[random_below(random, COUNT_OF(MISSPELLED))], &samples[NEAR]);
    type(terminal, "\025", NULL);
    type(terminal, any_account(bench, random), &samples[NUMBER]);
    type(terminal, "\r", &samples[OPENING]);
    type(terminal, SCREENS[random_below(random, COUNT_OF(SCREENS))], &samples[SCREEN]);
    type(terminal, "\033", NULL);
    type(terminal, FORMS[random_below(random, COUNT_OF(FORMS))], &samples[PREVIEW]);
    type(terminal, "\033\033/", NULL);
}

/* A number from a line of the child's /proc file. */
static double proc_figure(Bench *bench, pid_t child, const char *file, const char *label) {
    char text[4096] = {0};
    FILE *opened = fopen(arena_format(&bench->arena, "/proc/%d/%s", child, file), "re");
    must(bench, (opened && fread(text, 1, sizeof text - 1, opened) && strstr(text, label)) ||
                    FAIL(&bench->error, ERROR_STORE, "no %s in /proc", file));
    fclose(opened);
    return strtod(strstr(text, label) + strlen(label), NULL);
}

void time_keys(Bench *bench, const char *path, const char *when, pid_t busy) {
    static const char *const NAMES[MEASURES] = {"One letter",        "A common surname",
                                                "A second word",     "A name spelled nearly right",
                                                "An account number", "Opening an account",
                                                "A form's preview",  "Another screen"};
    Samples samples[MEASURES];
    Terminal terminal;
    uint64_t random = 1 + (uint64_t)busy;
    for (int i = 0; i < MEASURES; i++)
        samples[i] = (Samples){&bench->lasting};
    terminal_start(bench, &terminal, path);
    for (int call = 0; busy ? is_running(busy) : call < CALLS; call++, arena_reset(&bench->arena))
        take_a_call(bench, &terminal, &random, samples);
    for (int i = 0; i < MEASURES; i++)
        report(arena_format(&bench->arena, "%s%s", NAMES[i], when), &samples[i]);
    printf("%-44s %.0f MB\n", arena_format(&bench->arena, "The desk's memory%s", when),
           proc_figure(bench, terminal.child, "status", "VmHWM:") / 1024);
    terminal_stop(&terminal);
}

void time_openings(Bench *bench, const char *what, pid_t busy) {
    Samples samples = {&bench->lasting};
    Terminal terminal;
    uint64_t random = 1;
    terminal_start(bench, &terminal, bench->path);
    for (; is_running(busy); arena_reset(&bench->arena)) {
        terminal_send(&terminal, any_account(bench, &random), PATIENCE_MS);
        type(&terminal, "\r", &samples);
        type(&terminal, "/", NULL);
    }
    report(what, &samples);
    terminal_stop(&terminal);
}

static void time_lists(Terminal *terminal) {
    printf("%-44s %.1f ms\n", "The queue", terminal_send(terminal, "\033OR", PATIENCE_MS) * 1e3);
    double slowest = terminal_send(terminal, "S", PATIENCE_MS);
    for (int i = 1; choice_name(REPORT_NAMES, i + 1); i++) {
        double took = terminal_send(terminal, "\t", PATIENCE_MS);
        slowest = took > slowest ? took : slowest;
    }
    printf("%-44s %.1f ms\n", "The slowest report", slowest * 1e3);
}

void time_desk_at_rest(Bench *bench) {
    Samples starts = {&bench->lasting};
    Terminal terminal;
    for (int i = 0; i < STARTS; i++) {
        sample(&starts, terminal_start(bench, &terminal, bench->path));
        terminal_stop(&terminal);
    }
    report("Start to first screen", &starts);
    terminal_start(bench, &terminal, bench->path);
    type(&terminal, "smith", NULL);
    terminal_send(&terminal, "\033OB", PATIENCE_MS);
    printf("%-44s %zu bytes\n", "Moving the selection", terminal.bytes);
    time_lists(&terminal);
    sleep(1);
    double before = proc_figure(bench, terminal.child, "schedstat", "");
    sleep(IDLE_SECONDS);
    printf("%-44s %.2f ms in %d s\n", "CPU when idle",
           (proc_figure(bench, terminal.child, "schedstat", "") - before) / 1e6, IDLE_SECONDS);
    terminal_stop(&terminal);
}
