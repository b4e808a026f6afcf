#pragma once

/* What the files of this folder share. */

#include "db/exchange/exchange.h"

/* Before a rewind to `shared`: notes the order of the desks' commands that the centre has lost. */
void lost_note(Store *store, int64_t shared);
/* Tells the centre, in the parcel, which of those came before it. */
void lost_add_to(Store *store, Arena *arena, Parcel *parcel, const char *account);
