#pragma once

/* An account that is kept in memory and lives a seeded random life. Every decision that may run on
 * a checkpoint is also made on one, and must come out the same. */

#include "tests/support/test.h"

typedef struct {
    Test *t;
    Arena arena;
    uint64_t seed;
    Situation situation;
    int serial;
    Bytes checkpoint; /* each made from the one before, wherever that will do */
    int resumed;      /* decisions that the checkpoint did for, and that it did not */
    int lacked;
    Quantity dials; /* what the meter really says */
} Life;

enum { BOOK_COUNT = 4 };

/* With rates T and U. */
const Catalog *life_catalog(Test *t);
/* The rule book goes by the seed. */
Life life_create(Test *t, const Catalog *catalog, int seed);
/* One that goes its own way from here. `life` must outlast it. */
Life life_fork(const Life *life);
void life_finish(Life *life);

int life_roll(Life *life, int below);
Money life_money(Life *life, int most_cents);
/* Decides it, with approval if it needs that, and keeps what is done. */
Outcome attempt(Life *life, const CommandType *type, const void *fields);
/* The same with fields by name: names and values in turn, and then NULL. Any other text that the
 * command needs is filled in. */
Outcome attempt_with(Life *life, const CommandType *type, ...);
const Standing *life_standing(Life *life);
/* The next day's daily work, and a day's use of the meter. */
Outcome life_next_day(Life *life);
/* A true read, or an estimate, and its bill. */
void life_bill(Life *life, bool may_estimate, bool final);
/* One more day of a life that mixes every feature. */
void life_live_a_day(Life *life);
