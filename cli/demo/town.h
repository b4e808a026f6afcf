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
    STORY_SOLAR,
    STORY_RATCHET,
    STORY_MOVING,
    STORY_MOVED,
    STORY_TENANT,
    STORY_NOTICED, /* from here to the next comment, they are in collection */
    STORY_SERVED,
    STORY_ELDERLY,
    STORY_MEDICAL,
    STORY_WINTER,
    STORY_CUT_OFF,
    STORY_GONE,
    STORY_LAPSED,
    STORY_WEATHER,
    STORY_ORDERED,
    STORY_RESTORING,
    STORY_PREPAID, /* this and the rest join a few weeks ago */
    STORY_PREPAID_EMPTY,
    STORY_PREPAID_CUT,
    STORY_PREPAID_NEW,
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
    int next_step; /* of collection */
    Quantity received;
} Resident;

typedef struct {
    Cli *cli;
    Arena arena; /* one command's */
    Resident *residents;
    int count;
    int month; /* the number of the latest bill */
    Date day;
    Date prepaid_from;
    Date today;
} Town;

/* The next number from 0 to `limit` - 1. The same state always gives the same numbers. */
uint32_t random_below(uint64_t *state, uint32_t limit);
/* The same `index` always gives the same person. */
Resident resident_invent(Arena *arena, int index);
/* The accounts worth trying, as the "tour" setting has them. */
const char *town_tour(Arena *arena, int count);

/* Runs a command, which must end as expected. */
bool town_run(Town *town, const Command *command, Status expected);
/* The same, for the resident. */
bool town_tell(Town *town, const Resident *resident, const CommandType *type, const void *fields,
               Status expected);
const Standing *town_standing(Town *town, const Resident *resident);
/* Moves the calendar to `day`, living each day on the way for those who are on prepaid service. */
bool town_reach(Town *town, Date day);
bool is_prepaid_now(const Town *town, const Resident *resident);
static inline bool is_in_collection(const Resident *resident) {
    return resident->story >= STORY_NOTICED && resident->story < STORY_PREPAID;
}
/* Takes the day's steps against those who are. */
bool town_collect(Town *town);
/* Closes the account, and asks for its debt to be written off. */
bool town_move_away(Town *town, const Resident *resident);
/* Books, or completes, the move of one who is moving today. */
bool town_move_about(Town *town, const Resident *resident);
/* Adds an auditor, and leaves a void and the shortage that it explains in the queue. */
bool town_work_counter(Town *town);

/* Fills the open training store with `count` accounts and their two years up to `today`. */
bool town_build(Cli *cli, int count, Date today);
/* Prints an account, its bill, its quotes and a payment that reaches the centre. */
bool town_show_example(Cli *cli, Store *centre);
