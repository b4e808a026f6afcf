/* Usage for days that were not read. */
#include "core/charging/charging.h"

Exact estimate_adjust(const Pricer *pricer, Exact usage, Date from, Date to) {
    const char *rulebook = pricer->account->opened->rulebook;
    const Factors *then = catalog_factors(pricer->catalog, rulebook, from);
    const Factors *now = catalog_factors(pricer->catalog, rulebook, to);
    if (then && now && then->temperature.nano && now->temperature.nano)
        usage = exact_scale(usage, now->temperature.nano, then->temperature.nano);
    if (then && now && then->season.nano && now->season.nano)
        usage = exact_scale(usage, now->season.nano, then->season.nano);
    return usage;
}

const Served *estimate_usage(const Pricer *pricer, int meter, Date from, Date to, Date until,
                             Exact *usage) {
    const Account *account = pricer->account;
    Date middle = period_middle(from, to);
    const Served *basis = meter_estimate_basis(&account->meters.items[meter], middle, until);
    if (!basis)
        return NULL;
    Exact same_days =
        exact_scale(basis->usage, account_days_on(account, from, to), served_days(basis));
    *usage = exact_quantity(exact_to_whole_quantity(
        estimate_adjust(pricer, same_days, period_middle(basis->from, basis->to), middle)));
    return basis;
}

RuleId estimate_limit_rule(const Account *account, const RuleBook *book) {
    bool remote = flags_have(account->contact.flags, TRAIT_REMOTE) &&
                  rule_exists(book, RULE_ESTIMATE_LIMIT_REMOTE);
    return remote ? RULE_ESTIMATE_LIMIT_REMOTE : RULE_ESTIMATE_LIMIT;
}
