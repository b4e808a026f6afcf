#pragma once

/* Cycles and routes, the review before billing, and a utility's own classes. */

#include "core/decision/command.h"

typedef enum { UNSET_CYCLE = 1, UNSET_ROUTE } RoutePart;

/* What is not given stays as it is. */
typedef struct {
    const char *cycle;
    const char *route;
    int stop;
    Flags clear; /* of RoutePart */
} RouteFields;

typedef struct {
    Verdict verdict;
    EstimateReason estimate;
    Quantity usage;
    const char *meter; /* whose read is not believed */
    const char *note;
} ReviewBillFields;

typedef struct {
    const char *cycle; /* NULL: every account */
} ReleaseFields;

/* The office's own account that has that day's runs. */
const char *runs_account(Arena *arena, Date day);
/* The number of the next run on such an account. */
int runs_next_number(const Account *runs);
