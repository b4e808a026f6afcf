#pragma once

/* Benchmarks. docs/performance.md says what each measures, and how.
 *
 *   main.c     choosing one, and timing      town.c       a store, built through the real commands
 *   bills.c    the bill run and the store    desk.c       the real desk, through a pseudo-terminal
 *   crowded.c  a clerk during long work      office.c     printing, closing a month, upgrading
 *   sync.c     joining, and many desks       history.c    long histories, and prepaid days
 */

#include <sys/types.h>

#include "cli/demo/town.h"

/* The first accounts are the demo's tour, which differs between releases. A file of reads leaves
 * them out, so that it also fits a store that an earlier release built. */
enum { USUAL_MONTHS = 13, FIRST_IN_FILE = 50 };

typedef struct {
    const char *program;
    const char *folder;
    const char *path;
    Store *store;
    Session session;
    Arena arena; /* one command's */
    Arena lasting;
    int accounts;
    int months;           /* the one that is measured */
    const char *password; /* of the trainer, once the store is live */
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
/* Closes the store, so that a program that is timed has it to itself. */
void let_go(Bench *bench);
bool is_running(pid_t child);
void sample(Samples *samples, double took);
/* Prints the median and the 99th percentile. */
void report(const char *what, Samples *samples);
/* Starts the program on the bench's store with these words, which end with NULL. */
pid_t launch(Bench *bench, const char *const *words);
/* Waits for it to succeed, and returns the most memory that it had, in MB. */
double finish(Bench *bench, pid_t child);

/* The same from start to finish, which returns how long that took. `megabytes` may be NULL. */
double time_program(Bench *bench, const char *const *words, double *megabytes);

/* Returns whether it was done. */
bool try_command(Bench *bench, const Command *command);
void apply(Bench *bench, const Command *command);
void apply_json(Bench *bench, const char *line);
Date month_start(int month);
Quantity reading_after(const Resident *resident, int months);
typedef void Errand(Bench *bench, Resident *resident, int month);
/* In batches, as an import does. */
void everyone(Bench *bench, Errand *errand, int month);
Errand read_meter, pay;
/* Does the daily work up to the month's reading day, and returns the name of a file of its reads.
 */
const char *prepare_reads(Bench *bench, int month);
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
/* Opens account after account until `busy` ends, and reports how long each took. */
void time_openings(Bench *bench, const char *what, pid_t busy);
/* Imports the month's reads and bills them, while a clerk and a rep are at work. */
void time_crowded_month(Bench *bench, int month);

void bench_bills(Bench *bench);
void bench_sync(Bench *bench);
void bench_centre(Bench *bench);
void bench_history(Bench *bench);
void bench_prepaid(Bench *bench);
void bench_postgres(Bench *bench);
void bench_payments(Bench *bench);
void bench_printing(Bench *bench);
void bench_close(Bench *bench);
void bench_upgrade(Bench *bench);
