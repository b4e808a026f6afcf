#pragma once

/* The clock, and whether to believe it; and how long to wait. docs/operations.md describes both. */

#include "db/store/store.h"

/* Replaces the clock, which gives seconds since 1970. */
void store_set_clock(Store *store, int64_t (*clock)(void));
/* While the clock is not believed, this is its time of day on the last good date. */
int64_t store_now(const Store *store);
/* The date at the utility in a live store, and the calendar's in training. It never goes back, and
 * stays at the last good date while the clock is not believed. */
Date store_today(Store *store);
/* Such as 2026-03-02 14:05:09, in this machine's zone. */
Label clock_label(int64_t at);

typedef enum {
    DOUBT_NONE,
    DOUBT_STEP,   /* the clock is over STEP_DAYS_MAX ahead of the calendar */
    DOUBT_JUMP,   /* it jumped ahead while a server ran */
    DOUBT_BEHIND, /* it is behind the calendar, so one of the two is wrong */
} Doubt;

enum { STEP_DAYS_MAX = 45 };

typedef struct {
    Doubt doubt; /* only a live store that is not a desk's cache has any */
    Date clock;
    Date calendar;
} ClockReading;

ClockReading store_read_clock(const Store *store);
/* What is wrong and what to do about it, or NULL. */
const char *clock_warning(Arena *arena, ClockReading reading);

/* How a server sees its clock jump: by comparing it with one that nobody can set. All of the
 * server's stores share one watch, which starts as zeros. */
typedef struct {
    int64_t (*steady)(void); /* seconds from any start; NULL: the time since boot */
    _Atomic int64_t offset;  /* of the clock from that, when it was last believed; 0: unknown */
} ClockWatch;

/* `watch` must outlast the store, and may be NULL. */
void store_watch_clock(Store *store, ClockWatch *watch);
/* For one of the watch's stores, about once a second. It records a jump in the store, so that no
 * other program believes it either, and forgets it once the clock is put right or confirmed. */
bool store_review_clock(Store *store, Error *error);

/* From a clock that nobody can set, for deadlines. */
double monotonic_seconds(void);

typedef struct {
    int wait_ms; /* for another writer to finish; a minute unless it is set */
    /* Once this is true, waits and the daily work end within seconds. It may be NULL. */
    const _Atomic bool *stopping;
} Patience;

void store_set_patience(Store *store, Patience patience);
/* Whether the last failure was only that another writer did not finish in time. */
bool store_was_kept_waiting(const Store *store);
/* Commits a change of no consequence, to find out whether the store can be written. */
bool store_try_writing(Store *store, Error *error);
