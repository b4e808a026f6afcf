#pragma once

/* A seeded utility: the real desk and centre code, over a network, clock and disk that misbehave.
 *
 *   world.c  the machines and the network    run.c  a run's steps    verify.c  what must then hold
 *   trouble.c  wrong dates, copies, and commands that name an item
 */

#include "tests/sim/disk.h"
#include "tests/support/test.h"

/* COPY is switched on partway through some runs, with a copy of the first desk's cache. */
enum { DESKS = 4, COPY = DESKS - 1, CENTRE = DESKS, ACCOUNTS = 3, USERS = 3 };

typedef struct World World;

typedef struct {
    Transport transport;
    World *world;
    const char *path;
    Store *store;
    int64_t skew; /* of its clock, in seconds */
    bool cut_off;
    int home; /* the machine that it takes itself for */
} Machine;

/* A payment that a clerk tried to take. Its amount is unlike any other's. */
typedef struct {
    const char *account;
    Money amount;
    const char *receipt; /* NULL: the desk failed, so it may or may not have been taken */
} Taken;

struct World {
    Test *t;
    Arena arena;
    uint64_t random;
    Machine machines[DESKS + 1];
    Session sessions[USERS]; /* two clerks, and a supervisor who is also the administrator */
    bool calm;               /* nothing more goes wrong */
    bool has_backup;
    LIST(Call) delayed;
    LIST(Taken) taken;
    LIST(const char *) centres_receipts;
    const char *fault; /* found on the way */
    int64_t next_cents;
    Error error;
};

/* How often each thing went wrong, over all runs. */
typedef struct {
    int64_t receipts;
    int64_t lost;
    int64_t late;
    int64_t crashes;
    int64_t full_disks;
    int64_t restores;
    int64_t conflicts;
    int64_t doubted_clocks;
    int64_t days_taken_back;
    int64_t copies;
    int64_t named_items;
    int64_t held;
    int64_t sides; /* accounts that an entry changed besides its own */
    int64_t transfers;
} Mishaps;

extern Mishaps mishaps;

void world_init(World *world, Test *t, uint64_t seed);
void world_finish(World *world);
int roll(World *world, int sides);
void pass_time(int64_t seconds);
/* Makes the clock that machine's, and returns its store. */
Store *at_machine(World *world, int machine);
/* Around anything that a machine does: its disk may fail, and it then starts again. */
void court_trouble(World *world);
void get_over_it(World *world, int machine);
void restart(World *world, int machine, const char *from);
/* The centre gets a request that was sent earlier, and whose answer nobody is waiting for. */
void deliver_late(World *world);

/* Switches COPY on. It may or may not be able to tell that it is a copy. */
void copy_cache(World *world);
Date true_date(World *world);

/* A command as JSON, with ' for ". False if the machine failed, when it may or may not have been
 * stored. */
bool act(World *world, int machine, int user, Reply *reply, const char *format, ...) PRINTF_LIKE(5);

/* Sets the centre's clock ahead, where it may be believed; or puts a wrong one right. */
void upset_centres_clock(World *world);
/* As its administrator would, confirming the date or taking the calendar back. */
void mend_centres_clock(World *world);
/* Asks for a refund, approves one, or has a payment come back; the centre also takes payments. */
void name_an_item(World *world, int machine);

/* What does not hold once the desks are level, or NULL. */
const char *world_fault(World *world);

/* moves.c */

void move_about(World *world, int machine, int step);
const char *moves_fault(World *world, Records records);
