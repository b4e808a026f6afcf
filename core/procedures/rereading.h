#pragma once

/* Entering again the read that a cancelled bill had. */

#include "core/procedures/procedures.h"

/* Whether the meter's first waiting read is of that day, and its bill was cancelled. */
bool read_was_freed(const Account *account, const Meter *meter, Date read_on);
/* Whether that is so of every meter's final read, and a move-out may therefore be entered again. */
bool move_out_was_freed(const Account *account, Date read_on);
/* Takes `read` in place of the freed one, which stays final if it was. Later reads that are waiting
 * are then taken again, so that each is measured from the right reading. */
const Read *take_freed_read(Decision *decision, Read read, bool rolled_over);
