#pragma once

/* What follows from an account and its standing together, for the protection of its customer.
 *
 *   protection.c  cuts and restoring         deposit.c  a deposit's cap, interest and return */

#include "core/state/account.h"

static inline bool account_is_residential(const Account *account) {
    return account->opened->class == CLASS_RESIDENTIAL;
}

/* An elderly or disabled household. */
bool account_is_vulnerable(const Account *account);
/* Whether the book has someone go to the premises before this account is cut. */
bool account_needs_visit(const Account *account, const RuleBook *book);

/* The first day on which a billed account could be cut, if notices not yet sent go out on time and
 * the weather allows. Unset if no cut is in view. */
Date earliest_cut(const Standing *standing);
/* Whether the book lets billed service be cut on that day of the calendar. */
bool is_office_cut_day(const RuleBook *book, Date day);
/* What reconnecting billed service would cost. */
Money reconnection_fee(const Standing *standing);

/* What it takes to have service restored. */
typedef struct {
    bool due;     /* nothing more: it is off, and is to be reconnected */
    Money to_pay; /* otherwise */
    Money fee;    /* for reconnecting, except on prepaid; in `to_pay` only if the next is set */
    bool despite_debt; /* the deposit and the fee are enough, whatever the old debt */
} Restoration;

/* Of service that is off. */
Restoration restoration_of(const Account *account, const Standing *standing);
/* The day from which money that became payable on that day is listed for the state. */
Date unclaimed_from(const RuleBook *book, Date payable_on);
/* The same for a closed account's credit. */
Date credit_unclaimed_on(const Account *account, const RuleBook *book);

/* The most that may be held. False if the book has no cap, or there is no bill to go by. It needs
 * the account's history. */
bool deposit_cap(const Account *account, const RuleBook *book, Money *cap);
/* The part of the account's deposit that has been asked for, and not yet paid. */
Money deposit_unpaid(const Account *account, const Standing *standing);
/* The day from which its return is proposed, if payments stay timely; unset if there is none. */
Date deposit_return_on(const Account *account, const Standing *standing);
/* Whether that day has come. */
bool deposit_is_due_back(const Account *account, const Standing *standing);
/* The next day on which interest is credited; unset if no deposit is held. */
Date deposit_next_anniversary(const Account *account, Date today);
/* Interest that has fallen due and is not posted. `to` is unset if there is none. */
DepositInterest deposit_interest_due(Arena *arena, const Catalog *catalog, const Account *account,
                                     const Standing *standing);
/* Takes an event into account, given what it adds to the deposit held. */
void deposit_fold(Account *account, const Event *event, Money change);
