#pragma once

/* What a rep needs to know of the call itself. */

#include "core/state/account.h"

bool account_has_pin(const Account *account);
/* The history's line for a call, a check of the caller or a PIN; NULL for any other event. */
const char *call_history_text(Arena *arena, const Event *event);
/* The latest script for that utility, or else the latest for any, or else general safety advice
 * with no phone. `office` is EMERGENCY_ACCOUNT, and `rulebook` may be NULL. */
EmergencyScript emergency_script(const Account *office, Hazard hazard, const char *rulebook);
