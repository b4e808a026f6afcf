/* Runs of interval readings: joining, cutting and storing them. */
#include "core/rating/load.h"

#include <stdlib.h>
#include <string.h>

enum { READING_MINUTES_MAX = 400 * MINUTES_A_DAY };

void load_append(Arena *arena, Load *load, Run run) {
    Run *last = load->count ? LIST_LAST(*load) : NULL;
    if (!last || run_end(last) != run.start || last->minutes != run.minutes ||
        last->utc_offset != run.utc_offset) {
        LIST_PUSH(arena, *load, run);
        return;
    }
    if (last->milli + last->count != run.milli) {
        int64_t *joined = ARENA_ARRAY(arena, int64_t, last->count + run.count);
        memcpy(joined, last->milli, sizeof *joined * (size_t)last->count);
        memcpy(joined + last->count, run.milli, sizeof *joined * (size_t)run.count);
        last->milli = joined;
    }
    last->count += run.count;
}

/* How many of the run's readings start before `minute`. */
static int count_before(const Run *run, int64_t minute) {
    int64_t count = (minute - run->start + run->minutes - 1) / run->minutes;
    return count < 0 ? 0 : count > run->count ? run->count : (int)count;
}

static void keep(Arena *arena, Load *load, const Run *run, int first, int end) {
    if (first < end)
        LIST_PUSH(arena, *load,
                  (Run){run_start_of(run, first), run->utc_offset, run->minutes, end - first,
                        run->milli + first});
}

static int by_time(const void *left, const void *right) {
    const Run *a = left;
    const Run *b = right;
    int64_t apart = (a->start - a->utc_offset) - (b->start - b->utc_offset);
    return (apart > 0) - (apart < 0);
}

/* A reading goes by its middle, as a day of 25 hours reaches into the next on the wall clock. */
Load load_overlay(Arena *arena, Load load, Load newer) {
    Load all = {0};
    EACH (run, load) {
        int first = 0;
        EACH (cover, newer) {
            int covered = count_before(run, cover->start - run->minutes / 2);
            int after = count_before(run, run_end(cover) - run->minutes / 2);
            keep(arena, &all, run, first, covered);
            first = after > first ? after : first;
        }
        keep(arena, &all, run, first, run->count);
    }
    EACH (run, newer)
        LIST_PUSH(arena, all, *run);
    if (all.count)
        qsort(all.items, (size_t)all.count, sizeof(Run), by_time);
    return all;
}

Load load_between(Arena *arena, Load load, Date from, Date to) {
    Load part = {0};
    EACH (run, load)
        keep(arena, &part, run, count_before(run, midnight_minute(from)),
             count_before(run, midnight_minute(to)));
    return part;
}

Quantity load_total(Load load) {
    Quantity total = {0};
    EACH (run, load)
        for (int i = 0; i < run->count; i++)
            total.milli += run->milli[i];
    return total;
}

bool load_covers(Load load, Date from, Date to, Error *error) {
    int64_t reached = midnight_minute(from);
    const Run *last = NULL;
    EACH (run, load) {
        if (run_end(run) <= midnight_minute(from) || run->start >= midnight_minute(to))
            continue;
        bool clocks_changed = last && run->start - run->utc_offset == reached - last->utc_offset;
        if (run->minutes > MINUTES_AN_HOUR || (run->start > reached && !clocks_changed))
            break;
        reached = run_end(run);
        last = run;
    }
    return reached >= midnight_minute(to) ||
           FAIL(error, ERROR_INPUT, "there are no readings of an hour or less from %02d:%02d on %s",
                (int)(reached % MINUTES_A_DAY / MINUTES_AN_HOUR), (int)(reached % MINUTES_AN_HOUR),
                DAY(minute_date(reached)));
}

Bytes load_pack(Arena *arena, Load load) {
    Buffer buffer = {.arena = arena};
    EACH (run, load) {
        pack_number(&buffer, (uint64_t)run->start);
        pack_number(&buffer, (unsigned)(run->utc_offset + MINUTES_A_DAY));
        pack_number(&buffer, (unsigned)run->minutes);
        pack_number(&buffer, (unsigned)run->count);
        for (int i = 0; i < run->count; i++)
            pack_number(&buffer, (uint64_t)run->milli[i]);
    }
    return buffer_bytes(&buffer);
}

static bool take(Bytes *rest, int64_t least, int64_t most, int64_t *value) {
    uint64_t taken = 0;
    bool sound = unpack_number(rest, &taken) && taken >= (uint64_t)least && taken <= (uint64_t)most;
    *value = (int64_t)taken;
    return sound;
}

bool load_unpack(Arena *arena, Bytes bytes, Load *load) {
    const int64_t latest = midnight_minute(date_of(YEAR_MAX, 12, 31));
    while (bytes.size) {
        int64_t start;
        int64_t offset;
        int64_t minutes;
        int64_t count;
        if (!take(&bytes, MINUTES_A_DAY, latest, &start) ||
            !take(&bytes, 0, 2 * (int64_t)MINUTES_A_DAY, &offset) ||
            !take(&bytes, 1, READING_MINUTES_MAX, &minutes) ||
            !take(&bytes, 1, COUNT_MAX, &count) || (size_t)count > bytes.size ||
            start + minutes * count > latest)
            return false;
        int64_t *milli = ARENA_ARRAY(arena, int64_t, count);
        for (int i = 0; i < count; i++)
            if (!take(&bytes, 0, READING_MAX_MILLI, &milli[i]))
                return false;
        LIST_PUSH(arena, *load,
                  (Run){start, (int)offset - MINUTES_A_DAY, (int)minutes, (int)count, milli});
    }
    return true;
}
