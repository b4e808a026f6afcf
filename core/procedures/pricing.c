/* Pricing days for a decision, which is refused if they cannot be priced. */
#include "core/procedures/carry.h"

/* Where a book leaves the months to a supervisor, a charge within so many needs none. */
enum { RECENT_MONTHS = 6 };

Pricer decision_pricer(const Decision *decision) {
    return (Pricer){decision->arena, decision->catalog, decision->account, decision->standing};
}

void refuse_price(Decision *decision, const Pricer *pricer) {
    refuse(decision, pricer->lacks_intervals ? "intervals" : "rate", RULE_BILL_METERS, "%s",
           pricer->error.message);
}

Repriced reconcile_or_refuse(Decision *decision, int meter, const Served *now, Reach reach) {
    return reconcile_among(decision, meter, NULL, now, reach);
}

Exact limit_late_charging(Decision *decision, const Served *served, Date discovered) {
    RuleId rule =
        look_back_rule(decision->account, decision->book, &(Finding){CAUSE_UTILITY, true}, false);
    Limit limit = decision->rules[rule].limit;
    Exact share = look_back_share(decision->account, served, limit, discovered);
    if (limit.kind == LIMIT_APPROVAL &&
        date_before(served->from, date_add_months(discovered, -RECENT_MONTHS)))
        escalate(decision, "look-back", rule, "Charging for days as far back as %s needs approval.",
                 DAY(served->from));
    if (exact_compare(share, exact_fraction(1, 1)) < 0)
        pass(decision, rule, "Days more than %d %s back cannot be charged for, and are left out.",
             limit.count, limit.kind == LIMIT_BILLS && served->service ? "bills" : "months");
    return share;
}

void check_adjustment(Decision *decision, const char *what, Money amount) {
    const Rule *threshold = &decision->rules[RULE_CORRECT_APPROVAL];
    if (threshold->written && money_abs(amount).cents > threshold->money.cents)
        escalate(decision, "approval", RULE_CORRECT_APPROVAL,
                 "%s of %s is over %s, and needs approval.", what, USD(money_abs(amount)),
                 USD(threshold->money));
}
