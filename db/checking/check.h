#pragma once

/* Verifying a store. */

#include "db/store/store.h"

typedef struct {
    int64_t entries;
    int64_t accounts;
    int64_t faults;
    Money receivable;
    void (*on_fault)(const char *text);
} Audit;

/* Verifies the file, the chain, every account and all that is derived. */
bool store_check(Store *store, Audit *audit, Error *error);
