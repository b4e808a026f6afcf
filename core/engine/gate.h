#pragma once

/* The gate. While a desk of an earlier release is joined, the centre writes only what that desk can
 * read: details are left out, and a command that needs more is refused. docs/upgrading.md describes
 * it. Catalog.readers says whether it is closed. */

#include "core/decision/command.h"
#include "core/record/narrow.h"

/* For a reader of `format`, with the choices of choices.def. */
Narrowing gate_narrowing(Arena *arena, int format);

/* The same without whatever that reader does not understand. */
Events gate_narrow_events(Narrowing *narrowing, const Catalog *catalog, Events events);
Reply gate_narrow_reply(Narrowing *narrowing, const Reply *reply);
/* The same for a packed reply. */
Bytes gate_narrow_packed_reply(Narrowing *narrowing, Bytes packed);

/* Leaves the details out of the decision's events, or refuses it and names the desks. */
void gate_decision(Decision *decision, const Command *command);
/* What the rule book adds by itself, as it can be stored now. */
Events gate_events(Arena *arena, const Catalog *catalog, Events events);
