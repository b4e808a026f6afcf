/* The cap on a deposit, however it is asked for. */
#include "core/procedures/collecting.h"

void check_deposit_cap(Decision *decision, Money more) {
    Money held = decision->account->deposit;
    Money cap;
    if (more.cents <= 0 || !deposit_cap(decision->account, decision->book, &cap))
        return;
    if (money_add(held, more).cents > cap.cents)
        refuse(decision, "deposit-limit", RULE_DEPOSIT_CAP,
               "By this account's bills, its deposit is at most %s, and %s is held.", USD(cap),
               USD(held));
    else
        pass(decision, RULE_DEPOSIT_CAP, "The deposit is within its cap of %s.", USD(cap));
}
