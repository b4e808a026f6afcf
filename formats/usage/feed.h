#pragma once

/* A Green Button feed as it has been parsed, before its readings are given their series. */

#include "formats/usage/usage.h"

enum { LINK_BYTES = 1024, LINKS_MAX = 16 };

/* What a ReadingType says, by ESPI's codes. */
typedef struct {
    int64_t uom;
    int64_t power;
    int64_t commodity;
    int64_t flow;
    int64_t accumulation;
    int64_t seconds; /* of each interval */
} ReadingType;

typedef struct {
    enum { OTHER, METER_READING, READING_TYPE } resource;
    int64_t place; /* among the entries */
    const char *self;
    const char *up;
    const char *related[LINKS_MAX];
    int related_count;
    ReadingType type;
    /* Of a MeterReading: the time that its readings cover, and its series, from 1. */
    int64_t from;
    int64_t to;
    int64_t readings;
    int series;
} FeedEntry;

typedef LIST(FeedEntry) FeedEntries;

/* An entry with readings, as it waits in a temporary file. Its self, up and first related links
 * follow it there. */
typedef struct {
    int64_t place;
    int64_t readings;
    int64_t from;
    int64_t to;
    int64_t seconds; /* of each reading that does not say, where the block does; or 0 */
    int64_t span;    /* of the block, if the entry has only one; or 0 */
    Measure measure; /* where the block names its unit in words */
} Block;

/* In the spool, `micro` is in millionths of the file's own unit. A reading with no start of its own
 * has -1, with its block's start in `local` and its place in the block in `local_end`. */
typedef struct {
    Gathering *file;
    FILE *blocks;
    FeedEntries owners; /* the MeterReadings */
    FeedEntries types;
    StatedZone zone;
} Feed;

/* Gives each reading its series, unit and times. */
bool feed_gather(Feed *feed);
