#pragma once

/* What a rep needs to know of the call itself. */

#include "core/state/account.h"

/* Whether the customer has set a PIN for calls. */
bool account_has_pin(const Account *account);
/* The history's line for a call, a check of the caller or a PIN; NULL for any other event. */
const char *call_history_text(Arena *arena, const Event *event);
/* The latest script for that utility, or else the latest for any, or else general safety advice
 * with no phone. `office` is EMERGENCY_ACCOUNT, and `rulebook` may be NULL. */
EmergencyScript emergency_script(const Account *office, Hazard hazard, const char *rulebook);
/* About when a meter will next be read: a month after its latest read or estimate. Unset if none
 * is left to read. */
Date account_next_read(const Account *account);
/* What restores prepaid service, and by when. */
const char *restoration_text(Arena *arena, const Standing *standing);
