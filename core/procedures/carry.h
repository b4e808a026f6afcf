#pragma once

/* Pricing several periods again in order, on a copy of the meter, so that each one starts from the
 * bank and the peaks that those before it now leave. */

#include "core/procedures/procedures.h"

/* Whether a change to an earlier period may change its price. */
bool goes_by_earlier(const Decision *decision, const Served *served);
/* As reconcile_or_refuse, with the earlier periods as `timeline` has them. */
Repriced reconcile_among(Decision *decision, int meter, const Meter *timeline, const Served *now,
                         Reach reach);
/* Makes the copy's period what the later ones must go by. */
void carry_forward(Served *period, const Served *now, const Repriced *repriced);
/* Whether the period's price, or the bank that it leaves, is other than it was. */
bool changes_anything(Arena *arena, const Served *served, const Repriced *repriced);

/* The reading of a net meter's second register, as a command gives it. NULL is none. */
void give_received(Decision *decision, const char *text, Read *read);
/* Starts that register from `reading`, on a meter that is net metered on the terms of `meter`. */
void emit_received(Decision *decision, const Meter *meter, int index, Quantity reading);
