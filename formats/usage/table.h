#pragma once

/* What the files that read a table of usage share. */

#include "formats/usage/usage.h"

/* When a row's usage was. */
typedef struct {
    Moment start;
    int64_t seconds;    /* 0 if the row does not say */
    bool is_end;        /* `start` is the end, and the row says nothing of its start */
    bool by_dates;      /* it has a date for each end, and no times */
    bool clocks_change; /* within it */
} RowSpan;

/* spans.c */

/* The time that the table's present row covers. */
bool span_of_row(Arena *arena, const Table *table, RowSpan *span, Error *error);
/* Whether the two starts show the wall clock skipping or repeating an hour. */
bool starts_show_change_of_clocks(int64_t one, int64_t other);

/* columns.c */

/* The seconds since midnight that a heading such as "12:15 AM" or "HE 3" names; -1 if none. */
int slot_seconds(const char *words);
/* Which way the energy went, by a heading's, a title's or a cell's words. False if they do not say.
 */
bool flow_in(const char *words, Flow *flow);
