#pragma once

/* Money that is owed to a customer who has not come for it, which the state holds for them. */

#include "core/state/account.h"

typedef struct {
    Money amount;
    Date since;          /* when it became payable */
    Date unclaimed_on;   /* the day from which it is listed */
    const char *owner;   /* the payee, who may not be the customer */
    const char *address; /* the last that is known */
    const char *what;
} HeldMoney;

typedef LIST(HeldMoney) HeldMoneys;

/* A closed account's credit, each refund with no check, and each check that is not known to have
 * been cashed. It needs the account's history. */
HeldMoneys money_held_for(Arena *arena, const Account *account, const RuleBook *book);
