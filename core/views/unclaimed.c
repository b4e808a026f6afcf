#include "core/views/unclaimed.h"

#include "core/state/protection.h"
#include "core/state/refund_checks.h"

/* A new check for the same refund does not start its year again. */
static Date payable_since(const Account *account, int refund) {
    int count = 0;
    EACH (event, account->events)
        if (event->kind == EVENT_PAYABLE && ++count == refund)
            return event->on;
    return NO_DATE;
}

HeldMoneys money_held_for(Arena *arena, const Account *account, const RuleBook *book) {
    const Contact *contact = &account->contact;
    RefundChecks checks = uncashed_checks(arena, account);
    HeldMoneys held = {0};
    if (date_is_set(account->closed_on) && account->balance.cents < 0)
        LIST_PUSH(arena, held,
                  (HeldMoney){money_negate(account->balance), account->last_money_on,
                              credit_unclaimed_on(account, book), contact->name,
                              text_or(contact->mailing_address, contact->address),
                              "Credit on a closed account"});
    EACH (owed, account->payables.owed) {
        Date since = payable_since(account, owed->refund);
        LIST_PUSH(arena, held,
                  (HeldMoney){owed->amount, since, unclaimed_from(book, since), owed->payee,
                              owed->address, "Refund with no check"});
    }
    EACH (check, checks) {
        Date since = payable_since(account, check->refund);
        LIST_PUSH(arena, held,
                  (HeldMoney){check->amount, since, unclaimed_from(book, since), check->payee,
                              check->address,
                              arena_format(arena, "Check %s not cashed", check->check)});
    }
    return held;
}
