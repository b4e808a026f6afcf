#pragma once

#include "core/state/state.h"

#define REWORK_USER "(upgrade)"

/* The request to record if the rules would now post something for the account's past; otherwise no
 * events. The account's daily work must have been done up to the calendar. */
Events rework_request(Arena *arena, const Catalog *catalog, const Account *account);
