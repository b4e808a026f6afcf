/* The Equal Payment Plan in mid-year. A review only proposes: a person changes the amount, settles
 * the balance or removes the customer. */
#include "core/commands/plans/plans.h"
#include "core/procedures/procedures.h"

typedef struct {
    Money monthly; /* unset: what the review proposes */
} ChangeFields;

typedef struct {
    bool refund;
} SettleFields;

static const Schema CHANGE_FIELDS =
    SCHEMA_OF(ChangeFields, FIELD(ChangeFields, monthly, .traits = POSITIVE));
static const Schema SETTLE_FIELDS = SCHEMA_OF(SettleFields, FIELD(SettleFields, refund));
static const Schema REMOVE_FIELDS = SCHEMA_OF(EppLeft, FIELD(EppLeft, reason, .traits = REQUIRED));

static const Schema REVIEW_FIGURES =
    SCHEMA_OF(Review, FIELD(Review, monthly), FIELD(Review, drift), FIELD(Review, plan_balance),
              FIELD(Review, bills_left));

bool require_on_plan(Decision *decision) {
    if (!decision->standing->epp.active)
        refuse(decision, "not-eligible", RULE_EPP_CLASSES, "The account is not on the plan.");
    return decision->standing->epp.active;
}

static const char *why_barred(RuleId rule) {
    switch (rule) {
    case RULE_REVIEW_EVERY:
        return "The amount was set too recently to be changed again.";
    case RULE_REVIEW_DRIFT:
        return "Neither the rate nor the usage has moved enough to allow a change.";
    case RULE_REVIEW_DRIFT_AFTER:
        return "It is too early in the plan year to change the amount for usage.";
    case RULE_REVIEW_DECLINE:
        return "The customer prefers to pay the difference, or be refunded it.";
    default:
        return "The amount cannot be changed before the plan year ends.";
    }
}

static void decide_change_epp(Decision *decision) {
    const ChangeFields *fields = decision->fields;
    Review *review = decision->figures;
    if (!require_on_plan(decision))
        return;
    Pricer pricer = decision_pricer(decision);
    *review = review_plan(&pricer);
    if (review->ground == NO_RULE)
        refuse(decision, "not-eligible", review->barred_by, "%s", why_barred(review->barred_by));
    else
        pass(decision, review->ground,
             "At %s a month, the year would end %s %s. %s evens it over %d bills.",
             USD(decision->standing->epp.monthly), USD(money_abs(review->drift)),
             review->drift.cents < 0 ? "overpaid" : "short", USD(review->monthly),
             review->bills_left);
    if (fields->monthly.cents && fields->monthly.cents != review->monthly.cents) {
        escalate(decision, "approval", review->ground,
                 "An amount other than the proposed %s needs approval.", USD(review->monthly));
        review->monthly = fields->monthly;
    }
    emit(decision, EVENT_EPP_CHANGED, &(EppChanged){.monthly = review->monthly});
}

/* What rolled into the new year is taken out again, and the amount is worked out without it. */
static void decide_settle_epp(Decision *decision) {
    const Epp *epp = &decision->standing->epp;
    Review *figures = decision->figures;
    if (!require_on_plan(decision))
        return;
    Money balance = epp->balance;
    bool by_offer = balance.cents < 0 && decision->rules[RULE_EPP_REFUND_OFFER].flag;
    RuleId rule = by_offer ? RULE_EPP_REFUND_OFFER : RULE_EPP_SETTLE_DEBIT;
    if (!decision->rules[rule].flag || !epp->settled.bill || epp->bills || !balance.cents) {
        refuse(decision, "not-eligible", RULE_EPP_SETTLEMENT,
               "There is no balance from a plan year just ended that may be settled on request.");
        return;
    }
    Money year = epp->settled.yearly_estimate;
    *figures = (Review){exact_to_money(exact_scale(exact_money(year), 1, MONTHS_A_YEAR)),
                        .plan_balance = balance, .bills_left = MONTHS_A_YEAR};
    pass(decision, rule, "%s is %s, and the monthly amount becomes %s.", USD(money_abs(balance)),
         balance.cents > 0 ? "due with the next bill" : "credited", USD(figures->monthly));
    emit(decision, EVENT_EPP_CHANGED, &(EppChanged){figures->monthly, balance});
    if (by_offer || ((const SettleFields *)decision->fields)->refund)
        offer_refund(decision,
                     money_min(money_negate(balance), standing_so_far(decision)->ledger.credit),
                     "Credit of the plan year");
}

static void decide_remove_epp(Decision *decision) {
    const Rule *rules = decision->rules;
    int late = decision->standing->epp.late_in_a_row;
    int needed = rules[RULE_EPP_MAY_REMOVE].count;
    bool for_lateness = needed && late >= needed;
    if (!require_on_plan(decision))
        return;
    if (for_lateness)
        pass(decision, RULE_EPP_MAY_REMOVE, "The last %d payments were late.", late);
    else if (rules[RULE_EPP_ENDS_ON_NOTICE].flag)
        escalate(decision, "approval", RULE_EPP_ENDS_ON_NOTICE,
                 "Ending the plan at the utility's choice needs approval.");
    else if (needed)
        refuse(decision, "not-eligible", RULE_EPP_MAY_REMOVE,
               "It takes %d late payments in a row, and there are %d.", needed, late);
    else
        refuse(decision, "not-eligible", RULE_EPP_LEAVE_DEBIT,
               "Only a missed payment removes a customer, and it does so by itself.");
    emit(decision, EVENT_EPP_LEFT,
         &(EppLeft){for_lateness, ((const EppLeft *)decision->fields)->reason});
    refund_on_leaving(decision, false);
}

const CommandType CHANGE_EPP = {.name = "change-epp",
                                .summary = "Review the plan, and change its amount where the book "
                                           "allows; preview it for the review alone",
                                .scope = SCOPE_ACCOUNT,
                                .roles = DESK_ROLES,
                                .fields = &CHANGE_FIELDS,
                                .figures = &REVIEW_FIGURES,
                                .decide = decide_change_epp};

const CommandType SETTLE_EPP = {
    .name = "settle-epp",
    .summary = "Settle a plan year's balance at the customer's request, instead of rolling it",
    .scope = SCOPE_ACCOUNT,
    .roles = DESK_ROLES,
    .fields = &SETTLE_FIELDS,
    .figures = &REVIEW_FIGURES,
    .decide = decide_settle_epp};

const CommandType REMOVE_EPP = {.name = "remove-epp",
                                .summary = "Take a customer off the plan",
                                .scope = SCOPE_ACCOUNT,
                                .roles = DESK_ROLES,
                                .fields = &REMOVE_FIELDS,
                                .decide = decide_remove_epp};
