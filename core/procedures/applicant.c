/* What an applicant for service owes from before, and the deposit to ask of them. */
#include "core/procedures/moving.h"
#include "core/state/protection.h"

Money check_old_debt(Decision *decision, Others accounts, const char *rulebook) {
    Money total = NO_MONEY;
    EACH (other, accounts) {
        Money owed = other->standing ? other->standing->past_due : NO_MONEY;
        Money written_off = other->account->written_off;
        total = money_add(total, money_add(owed, written_off));
        if (written_off.cents)
            warn(decision, "old-debt", "%s was written off on their account %s.", USD(written_off),
                 other->account->number);
        if (owed.cents && decision->rules[RULE_NO_NEW_SERVICE].flag &&
            text_equal(other->account->opened->rulebook, rulebook))
            refuse(decision, "arrears", RULE_NO_NEW_SERVICE,
                   "The %s past due on account %s must be paid first.", USD(owed),
                   other->account->number);
        else if (owed.cents)
            warn(decision, "arrears", "%s is past due on their account %s, at %s.", USD(owed),
                 other->account->number, other->account->contact.address);
    }
    return total;
}

static bool has_full_month(const Account *account) {
    EACH (billed, account->bills)
        if (days_between(bill_from(billed->bill), bill_to(billed->bill)) >= FULL_MONTH_DAYS)
            return true;
    return false;
}

bool deposit_cap_there(const Decision *decision, const PremisesRecord *premises, Flags flags,
                       Money *cap) {
    for (int i = premises->accounts.count - 1; i >= 0; i--) {
        Account like = *premises->accounts.items[i].account;
        like.contact.flags = flags;
        if (has_full_month(&like) && deposit_cap(&like, decision->book, cap))
            return true;
    }
    return false;
}

/* Whether they have been billed for the months that bring a deposit back, and paid all on time. */
static bool has_paid_on_time(const Decision *decision, Others accounts, int months) {
    Date since = date_add_months(decision->today, -months);
    bool long_enough = false;
    EACH (other, accounts) {
        if (!other->standing)
            continue;
        if (other->standing->past_due.cents || other->account->written_off.cents ||
            date_before(since, other->standing->late.last_lapse))
            return false;
        long_enough |= other->account->billing.count >= months;
    }
    return long_enough;
}

Money deposit_to_ask(Decision *decision, const PremisesRecord *premises, Others accounts,
                     Flags flags) {
    int months = decision->rules[RULE_DEPOSIT_MONTHS].count;
    Money cap = NO_MONEY;
    if (months && has_paid_on_time(decision, accounts, months))
        pass(decision, RULE_DEPOSIT_MONTHS, "Ask no deposit: they have paid on time for %d months.",
             months);
    else if (deposit_cap_there(decision, premises, flags, &cap))
        pass(decision, RULE_DEPOSIT_CAP, "Ask a deposit of %s, the most by the bills there.",
             USD(cap));
    else
        pass(decision, NO_RULE,
             "There is no full month's bill there, or no rule, to set a deposit by.");
    return cap;
}
