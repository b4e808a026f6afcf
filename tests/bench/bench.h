#pragma once

/* Benchmarks. docs/performance.md says what each measures, and how.
 *
 *   main.c   choosing one, and timing      town.c     a store, built through the real commands
 *   bills.c  the bill run and the store    desk.c     the real desk, through a pseudo-terminal
 *   sync.c   joining, and many desks       history.c  long histories, and prepaid days
 */

#include <sys/types.h>

#include "cli/demo/town.h"

enum { MONTHS = 13, SAMPLES_MAX = 100000 };

typedef struct {
    const char *program;
    const char *folder;
    const char *path;
    Store *store;
    Session session;
    Arena arena; /* one command's */
    Arena lasting;
    int accounts;
    Error error;
} Bench;

typedef struct {
    Arena *arena;
    LIST(double) seconds;
} Samples;

__attribute__((noreturn)) void give_up(const Bench *bench);

static inline void must(const Bench *bench, bool done) {
    if (!done)
        give_up(bench);
}

double seconds(void);
void reopen(Bench *bench);
void sample(Samples *samples, double took);
/* Prints the median and the 99th percentile. */
void report(const char *what, Samples *samples);
/* Starts the program on the bench's store with these words, which end with NULL. */
pid_t launch(Bench *bench, const char *const *words);
/* Waits for it to succeed, and returns the most memory that it had, in MB. */
double finish(Bench *bench, pid_t child);

/* Returns whether it was done. */
bool try_command(Bench *bench, const Command *command);
void apply(Bench *bench, const Command *command);
Date month_start(int month);
Quantity reading_after(const Resident *resident, int months);
typedef void Errand(Bench *bench, Resident *resident, int month);
/* In batches, as an import does. */
void everyone(Bench *bench, Errand *errand, int month);
Errand read_meter, pay;
/* Makes the store, with the sample rates. */
void found(Bench *bench);
/* Brings the store, new or not, up to the end of that month's payments. */
void live_through(Bench *bench, int months);

typedef struct {
    int fd;
    pid_t child;
    size_t bytes; /* of the last answer */
    char seen[16384];
} Terminal;

/* Returns how long the first screen took. */
double terminal_start(Bench *bench, Terminal *terminal, const char *path);
/* Sends the keys, if any, and returns how long it was until the last byte that came back. */
double terminal_send(Terminal *terminal, const char *keys, int patience_ms);
void terminal_stop(Terminal *terminal);
/* Until `busy` ends, if that is a process; otherwise for a fixed number of calls. */
void time_keys(Bench *bench, const char *path, const char *when, pid_t busy);
void time_desk_at_rest(Bench *bench);

void bench_bills(Bench *bench);
void bench_sync(Bench *bench);
void bench_history(Bench *bench);
void bench_prepaid(Bench *bench);
void bench_postgres(Bench *bench);
