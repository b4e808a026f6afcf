#pragma once

#include "tests/support/test.h"

typedef struct {
    const char *path;
    const char *title;
    int line;
    LIST(const char *) steps;
    const char *text; /* of the steps that name a rule book */
} Case;

typedef LIST(Case) Cases;

Cases cases_load(Test *t);
/* Returns the first step that differs and how, or NULL. */
const char *case_run(Test *t, Store *store, const Case *one);
