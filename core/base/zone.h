#pragma once

/* A time zone, as decisions see it. Core reads no files, so zones are found outside it, by a
 * ZoneFinder. A moment is seconds since 1970 in UTC. */

#include "core/base/date.h"

typedef struct Zone {
    const char *name; /* such as America/Los_Angeles */
    /* The wall clock less UTC at the moment, in seconds. */
    int (*offset)(const struct Zone *zone, int64_t moment);
} Zone;

/* NULL if there is no such zone. A zone lasts as long as the process, and any thread may use it. */
typedef const Zone *ZoneFinder(const char *name);

/* The moment at which the day begins in UTC. */
static inline int64_t utc_midnight(Date day) {
    return (int64_t)days_between(date_of(1970, 1, 1), day) * MINUTES_A_DAY * 60;
}

/* Minutes on the zone's wall clock since the day before day 1 began. */
static inline int64_t zone_minutes(const Zone *zone, int64_t moment) {
    return (moment - utc_midnight(NO_DATE) + zone->offset(zone, moment)) / 60;
}

static inline Date zone_date(const Zone *zone, int64_t moment) {
    return (Date){(int32_t)(zone_minutes(zone, moment) / MINUTES_A_DAY)};
}
