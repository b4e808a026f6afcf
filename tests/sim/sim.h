#pragma once

/* A seeded utility: the real desk and centre code, over a network, clock and disk that misbehave.
 *
 *   world.c  the machines and the network    run.c  a run's steps    verify.c  what must then hold
 *   trouble.c  wrong dates, copies, and commands that name an item
 *   moves.c  commands over several accounts    prepaid.c  prepaid service
 */

#include "tests/sim/disk.h"
#include "tests/support/test.h"

/* COPY is switched on partway through some runs, with a copy of the first desk's cache. */
enum { DESKS = 4, COPY = DESKS - 1, CENTRE = DESKS, USERS = 3, SUPERVISOR = USERS - 1 };
/* Accounts are numbered from 1. The last starts on prepaid service, under another rule book. */
enum { ACCOUNTS = 4, PREPAID = ACCOUNTS };

/* The fields of a command that joins prepaid service, up to the amount that is paid. */
#define JOIN_PREPAID                                                                               \
    "'do':'enroll-prepaid','channels':{'email':'a@example.com','sms':'775-555-0100'},'pay'"

/* What that account's meter reads at that step of a run. */
static inline int reading_at(int step, int account) {
    return step * 200 + account * 30;
}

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
    int64_t moved_payments;
    int64_t uncrossings;
    int64_t shared_returns; /* of one check from several accounts */
    int64_t prepaid_payments;
    int64_t prepaid_charges;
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

/* A clerk takes cash with a command whose fields are `opening`, which ends with the amount's name.
 */
void take_cash_with(World *world, int desk, int account, const char *opening);
/* One of the account's payments whose receipt names no other there, or NULL. */
const Event *some_payment(World *world, const Account *account);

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
void mend_a_mixup(World *world, int machine, int step);
/* Leaves out the payments that came from another account, as no clerk took them. */
Records without_moved_payments(World *world, Records records);
const char *moves_fault(World *world, Records records);

/* prepaid.c */

void use_prepaid(World *world, int desk, int step);
const char *prepaid_fault(World *world);
