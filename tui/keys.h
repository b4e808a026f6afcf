#pragma once

/* What the terminal sends, as keys. */

#include "tui/tui.h"

/* Teaches ncurses the keys that terminals send whatever terminfo says. Call it once it has started.
 */
void keys_define(void);
/* False if nothing is waiting. */
bool keys_take(Key *key);
