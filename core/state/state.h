#pragma once

/* From an account's events to where it stands on a day.
 *
 *   fold.c        how each event changes the account     service.c  those about meters and bills
 *   unsent.c      those that call for a notice           account.c  looking things up
 *   steps.c       the events in the order that they happened, with what was learnt later
 *   replay.c      the steps and the days between them, through core/terms
 *   unposted.c    what the standing has and the ledger lacks
 *   checkpoint.c  a bounded state, from which ordinary work goes on without the history */

#include "core/state/account.h"

/* The command of a request to accept what this release's rules make of an earlier one's history.
 * Until it is approved, the late charges and defaults before it stand as they were posted. */
#define REWORK_COMMAND "accept-rework"

/* The account must have been opened, under a book that the catalog has. */
const Standing *standing_on(Arena *arena, const Catalog *catalog, const Account *account,
                            Date today);
/* The events that bring the account's ledger level with its standing. */
Events standing_unposted(Arena *arena, const Catalog *catalog, const Account *account,
                         const Standing *standing);

/* Nothing for an account that was never opened. */
Bytes checkpoint_pack(Arena *arena, const Catalog *catalog, const Account *account);
/* Whether an account that was resumed is in the state that its whole history gives. */
bool checkpoint_agrees(Arena *arena, const Catalog *catalog, const Account *resumed,
                       const Account *whole);
/* NULL if there is none, or it is damaged, or was made by other code or under other rules. */
const Account *checkpoint_resume(Arena *arena, const Catalog *catalog, const char *number,
                                 Bytes checkpoint);
