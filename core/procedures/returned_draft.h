#pragma once

/* A returned draft whose account has since been transferred. */

#include "core/decision/decision.h"

/* If the bank's code stops drafts, they stop at the account that the transfer took them to, unless
 * the customer has given another bank account there. `code` may be NULL. */
void stop_carried_drafts(Decision *decision, const DraftEntry *draft, const char *code);
