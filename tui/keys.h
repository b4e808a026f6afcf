#pragma once

/* What the terminal sends, as keys. */

#include "tui/tui.h"

void keys_define(void);
/* False if nothing is waiting. */
bool keys_take(Key *key);
