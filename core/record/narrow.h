#pragma once

#include "core/record/schema.h"

/* A choice that was added to an older list. core/engine/choices.def explains the members. */
typedef struct {
    const char *const *list; /* NULL ends an array of these */
    const char *name;
    int since;
    const char *instead;
} AddedChoice;

/* Cutting records down to what a reader of an earlier format understands. */
typedef struct {
    Arena *arena;
    int format;
    const AddedChoice *choices;
    bool changed;        /* something has been left out or replaced */
    const char *lacking; /* the name of the first such thing that was not a mere detail */
} Narrowing;

/* A copy of the record without what is newer than the format. Texts and bytes are shared. */
void *record_narrow(Narrowing *narrowing, const Schema *schema, const void *record);
/* Notes that `name` is left out. */
void narrowing_drop(Narrowing *narrowing, const char *name, bool is_detail);
