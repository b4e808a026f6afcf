#pragma once

/* A sum of money by what it is for: the basic charge, energy, demand, each rider and tax. Whatever
 * prices days again posts its difference this way, so that tax is reversed as tax. */

#include "core/rating/rate.h"

typedef struct {
    LineKind kind;
    const char *rider; /* its name, if the component is one */
    Money amount;
    Quantity units; /* of energy */
} Component;

/* No two components are of one kind and rider. A split is never changed, so lists may share one. */
typedef LIST(Component) Split;

extern const Schema COMPONENT_SCHEMA;

/* The lines added up by kind, and riders by name. Components of nothing are left out. */
Split split_of(Arena *arena, Lines lines);
Money split_total(Split split);
Money split_tax(Split split);
Split split_add(Arena *arena, Split a, Split b);
Split split_subtract(Arena *arena, Split a, Split b);
/* The same proportions, adding up to exactly `total`. The odd cents go to the largest component. */
Split split_scale(Arena *arena, Split split, Money total);
/* With whatever it lacks of `total` counted as energy, as for a posting that was stored unsplit. */
Split split_complete(Arena *arena, Split split, Money total);
