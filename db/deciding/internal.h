#pragma once

/* What the centre shares with a command that is run here. */

#include "db/store/store.h"

/* The first reply to this command's id, if that is known. */
bool find_first_reply(Store *store, Arena *arena, const Command *command, Reply *reply);
