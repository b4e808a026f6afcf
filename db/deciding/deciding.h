#pragma once

/* Running a command. */

#include "db/store/store.h"

/* Decides the command and records its outcome. False only if the store failed: a command that is
 * refused or invalid has a reply. */
bool store_apply(Store *store, Arena *arena, const Session *session, const Command *command,
                 Reply *reply, Error *error);
