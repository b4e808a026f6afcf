#pragma once

/* A made-up town, whose history is produced by the real commands. */

#include "cli/cli.h"

enum { TOWN_MONTHS = 24, FIRST_ACCOUNT = 100001 };

/* What happens to a customer. All but the first two are on the tour. */
typedef enum {
    STORY_STEADY,
    STORY_TARDY,
    STORY_ARREARS,
    STORY_EPP,
    STORY_DEFERRED,
    STORY_WRONG_RATE,
    STORY_STOPPED_METER,
    STORY_ESTIMATED,
    STORY_DISPUTE,
    STORY_WAIVER,
    STORY_TWO_METERS,
} Story;

typedef struct {
    const char *number;
    OpenAccountFields opening;
    Story story;
    int monthly_usage; /* over a year, in whole units */
    bool heats;        /* uses most in winter, not in summer */
    uint64_t random;
    Quantity reading;
    Quantity gas_reading;
} Resident;

uint32_t random_below(uint64_t *state, uint32_t limit);
/* The same `index` always gives the same person. */
Resident resident_invent(Arena *arena, int index);
/* The accounts worth trying, as the "tour" setting has them. */
const char *town_tour(Arena *arena, int count);

/* Fills the open training store with `count` accounts and their two years up to `today`. */
bool town_build(Cli *cli, int count, Date today);
/* Prints an account, its bill, its quotes and a payment that reaches the centre. */
bool town_show_example(Cli *cli, Store *centre);
