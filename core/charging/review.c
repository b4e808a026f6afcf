/* Reviewing the Equal Payment Plan's amount in mid-year. A review only proposes. */
#include "core/charging/charging.h"

static bool has_new_rate(const Pricer *pricer) {
    EACH (meter, pricer->account->meters) {
        const RateHistory *history = catalog_rate(pricer->catalog, meter->rate);
        if (rate_on(history, pricer->standing->epp.set_on) !=
            rate_on(history, pricer->standing->today))
            return true;
    }
    return false;
}

/* Only a rate that is already in effect counts. */
static bool rate_has_moved(Pricer *pricer) {
    const Epp *epp = &pricer->standing->epp;
    const Rule *rule = &pricer->standing->book->rules[RULE_REVIEW_RATE];
    if (!rule->written || !has_new_rate(pricer))
        return false;
    Exact then = yearly_projection(pricer, MONTHS_A_YEAR, epp->set_on);
    Exact moved =
        exact_subtract(yearly_projection(pricer, MONTHS_A_YEAR, pricer->standing->today), then);
    moved = exact_scale(moved, exact_sign(moved) < 0 ? -1 : 1, 1);
    return exact_compare(moved, exact_multiply(then, exact_percent(rule->percent))) > 0;
}

/* Returns the rule that allows a change, or else sets `*barred_by` and returns RULE_COUNT. */
static RuleId ground_for_change(Pricer *pricer, Money drift, RuleId *barred_by) {
    const Epp *epp = &pricer->standing->epp;
    const Rule *rules = pricer->standing->book->rules;
    *barred_by = RULE_REVIEW_EVERY;
    if (rules[RULE_REVIEW_ANY_TIME].flag)
        return RULE_REVIEW_ANY_TIME;
    if (epp->bills - epp->bills_when_set < rules[RULE_REVIEW_EVERY].count)
        return RULE_COUNT;
    if (rate_has_moved(pricer))
        return RULE_REVIEW_RATE;
    *barred_by = !rules[RULE_REVIEW_DRIFT].written ? RULE_EPP_SETTLEMENT
                 : money_abs(drift).cents < rules[RULE_REVIEW_DRIFT].money.cents ? RULE_REVIEW_DRIFT
                 : epp->bills < rules[RULE_REVIEW_DRIFT_AFTER].count ? RULE_REVIEW_DRIFT_AFTER
                 : rules[RULE_REVIEW_DECLINE].flag && pricer->account->preferences.keeps_monthly
                     ? RULE_REVIEW_DECLINE
                     : RULE_COUNT;
    return *barred_by == RULE_COUNT ? RULE_REVIEW_DRIFT : RULE_COUNT;
}

/* The proposal is what would bring the plan balance to nothing by the 12th bill. */
Review review_plan(Pricer *pricer) {
    const Epp *epp = &pricer->standing->epp;
    Review review = {.plan_balance = epp->balance, .bills_left = MONTHS_A_YEAR - epp->bills};
    Exact to_come =
        exact_add(exact_money(epp->balance),
                  yearly_projection(pricer, review.bills_left, pricer->standing->today));
    review.monthly =
        money_max(NO_MONEY, exact_to_money(exact_scale(to_come, 1, review.bills_left)));
    review.drift =
        money_subtract(exact_to_money(to_come), (Money){epp->monthly.cents * review.bills_left});
    review.ground = ground_for_change(pricer, review.drift, &review.barred_by);
    return review;
}

/* Where a change is allowed at any time, only one of a tenth or more is put forward. */
Money review_proposal(Pricer *pricer) {
    const Epp *epp = &pricer->standing->epp;
    if (!epp->active || epp->bills == 0)
        return NO_MONEY;
    Review review = review_plan(pricer);
    int64_t change = money_abs(money_subtract(review.monthly, epp->monthly)).cents;
    bool worth_it = review.ground == RULE_REVIEW_ANY_TIME ? change * 10 >= epp->monthly.cents
                                                          : review.ground != RULE_COUNT;
    return worth_it && change ? review.monthly : NO_MONEY;
}
