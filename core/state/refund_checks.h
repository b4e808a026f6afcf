#pragma once

#include "core/state/account.h"

typedef LIST(RefundCheck) RefundChecks;

/* Those that are neither voided nor recorded as cashed, oldest first. A check that paid several
 * refunds is there for each. It needs the account's history. */
RefundChecks uncashed_checks(Arena *arena, const Account *account);
/* Whether the account's check of that number is recorded as cashed. It needs the history too. */
bool check_is_cashed(const Account *account, const char *check);
