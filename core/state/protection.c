#include "core/state/protection.h"

bool account_is_vulnerable(const Account *account) {
    return account_is_residential(account) && (flags_have(account->contact.flags, TRAIT_ELDERLY) ||
                                               flags_have(account->contact.flags, TRAIT_DISABLED));
}

bool account_needs_visit(const Account *account, const RuleBook *book) {
    return book->rules[RULE_VISIT].flag && account_is_vulnerable(account) &&
           flags_have(account->contact.flags, TRAIT_SMART_METER);
}

static bool is_certified_since_cut(const Collection *collection) {
    return collection->hold && collection->hold->hold->medical &&
           !date_before(collection->hold->on, collection->disconnected_on);
}

/* Someone who broke the winter programme does not have the right to leave the old debt unpaid. */
Restoration restoration_of(const Account *account, const Standing *standing) {
    const Collection *collection = &standing->collection;
    const RuleBook *book = standing->book;
    if (!date_is_set(collection->disconnected_on) || account_has_ended(account))
        return (Restoration){0};
    if (standing->prepaid.active)
        return standing->prepaid.restored_by || collection->cut_in_error
                   ? (Restoration){.due = true}
                   : (Restoration){.to_pay = prepaid_still_to_restore(standing)};
    Restoration restoration = {.to_pay = collection->to_stop};
    if (rule_may_charge(book, RULE_RECONNECT_FEE) && !collection->cut_in_error)
        restoration.fee = book->rules[RULE_RECONNECT_FEE].money;
    Money afresh = money_subtract(money_add(restoration.fee, collection->deposit_to_restore),
                                  collection->paid_while_off);
    if (winter_is_running(standing)) {
        restoration.to_pay = money_min(restoration.to_pay, winter_behind(standing));
    } else if (book->rules[RULE_PRIOR_OBLIGATION].flag && account_is_residential(account) &&
               afresh.cents < restoration.to_pay.cents) {
        restoration.to_pay = money_max(NO_MONEY, afresh);
        restoration.despite_debt = true;
    }
    /* Where there is no deposit or fee to pay, it is for the customer to ask. */
    bool unasked = restoration.despite_debt && !collection->paid_while_off.cents;
    restoration.due = (!restoration.to_pay.cents && !unasked) || collection->cut_in_error ||
                      is_certified_since_cut(collection);
    restoration.to_pay = restoration.due ? NO_MONEY : restoration.to_pay;
    return restoration;
}

Date credit_unclaimed_on(const Account *account, const RuleBook *book) {
    const Rule *months = &book->rules[RULE_UNCLAIMED_MONTHS];
    return date_add_months(date_latest(account->last_money_on, account->closed_on),
                           months->written ? months->count : MONTHS_A_YEAR);
}
