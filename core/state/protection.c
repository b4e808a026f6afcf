#include "core/state/protection.h"

bool account_is_vulnerable(const Account *account) {
    return account_is_residential(account) && (flags_have(account->contact.flags, TRAIT_ELDERLY) ||
                                               flags_have(account->contact.flags, TRAIT_DISABLED));
}

bool account_needs_visit(const Account *account, const RuleBook *book) {
    return book->rules[RULE_VISIT].flag && account_is_vulnerable(account) &&
           flags_have(account->contact.flags, TRAIT_SMART_METER);
}

bool is_office_cut_day(const RuleBook *book, Date day) {
    return !book->rules[RULE_OPEN_NEXT_DAY].flag ||
           (is_business_day(book, day) && is_business_day(book, date_add_days(day, 1)));
}

/* Takes each notice that is wanted to go out on its day. Gives the day that they allow the cut. */
static Date serve_notices(Standing *served, Date not_before) {
    Date from;
    for (NoticeKind notice; (notice = collection_next_notice(served, &from)) != 0;)
        *(notice == NOTICE_FIRST ? &served->collection.first_sent_on
                                 : &served->collection.final_sent_on) =
            date_latest(from, not_before);
    Date day = collection_cut_from(served);
    if (!date_is_set(day))
        return NO_DATE;
    day = date_latest(day, not_before);
    for (int i = 0; i < DAYS_A_YEAR && !is_office_cut_day(served->book, day); i++)
        day = date_add_days(day, 1);
    return day;
}

Date earliest_cut(const Standing *standing) {
    const Collection *collection = &standing->collection;
    Standing served = *standing;
    Date day = serve_notices(&served, standing->today);
    Date needed_to = date_is_set(collection->final_sent_on) ? day : served.collection.final_sent_on;
    if (!date_is_set(collection->lapses_after) || !date_before(collection->lapses_after, needed_to))
        return day;
    served.collection.first_sent_on = served.collection.final_sent_on = NO_DATE;
    return serve_notices(&served, date_add_days(collection->lapses_after, 1));
}

Money reconnection_fee(const Standing *standing) {
    return rule_may_charge(standing->book, RULE_RECONNECT_FEE)
               ? standing->book->rules[RULE_RECONNECT_FEE].money
               : NO_MONEY;
}

static bool is_certified_since_cut(const Collection *collection) {
    return collection->hold && collection->hold->hold->medical &&
           !date_before(collection->hold->on, collection->disconnected_on);
}

/* Someone who broke the winter program does not have the right to leave the old debt unpaid. */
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
    restoration.fee = collection->cut_in_error ? NO_MONEY : reconnection_fee(standing);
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

Date unclaimed_from(const RuleBook *book, Date payable_on) {
    const Rule *months = &book->rules[RULE_UNCLAIMED_MONTHS];
    return date_add_months(payable_on, months->written ? months->count : MONTHS_A_YEAR);
}

Date credit_unclaimed_on(const Account *account, const RuleBook *book) {
    return unclaimed_from(book, date_latest(account->last_money_on, account->closed_on));
}
