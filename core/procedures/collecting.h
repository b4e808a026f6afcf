#pragma once

/* The checks that protect a customer, for every command that needs them.
 *
 *   cutting.c   all that must hold for a cut      weather.c   the forecast, and what it forbids
 *   deposits.c  the cap on a deposit               recovery.c  a recovery that comes back */

#include "core/dispatch/forecast.h"
#include "core/procedures/procedures.h"
#include "core/state/protection.h"

/* Refuses the command for each rule that forbids a cut for nonpayment now. */
void check_cut(Decision *decision);
/* The hold that is in force today, or NULL. */
const Hold *hold_today(const Standing *standing);

/* Whether a heat alert protects this account today. */
bool is_under_heat_alert(const Decision *decision);
void check_weather(Decision *decision);

/* Writes off again what was recovered by any payment that the decision returns, voids or moves. */
void recoveries_follow(Decision *decision);

/* Refuses a further deposit that would bring what is held over the cap. */
void check_deposit_cap(Decision *decision, Money more);
