#include "core/views/balance.h"

typedef struct {
    Arena *arena;
    BalanceParts parts;
    Money left; /* of the balance */
} Teller;

static void add(Teller *teller, Money amount, const char *words) {
    if (amount.cents)
        LIST_PUSH(teller->arena, teller->parts, (BalancePart){amount, words});
    teller->left = money_subtract(teller->left, amount);
}

static Money plan_behind(const Epp *epp) {
    return epp->active ? money_add(epp->balance, epp->carry) : NO_MONEY;
}

BalanceParts balance_parts(Arena *arena, const Account *account, const Standing *standing) {
    Teller teller = {arena, .left = account->balance};
    Installment next = standing_next_due(standing);
    Money plan = plan_behind(&standing->epp);
    add(&teller, standing->past_due, "past due");
    if (teller.parts.count)
        teller.parts.items->is_past_due = true;
    add(&teller, next.amount, arena_format(arena, "due %s", date_short(next.on).text));
    add(&teller, standing_disputed(standing), "in dispute");
    add(&teller, plan, plan.cents > 0 ? "behind on the plan" : "ahead on the plan");
    if (standing->prepaid.active) {
        add(&teller, standing->prepaid.grace, "to repay");
        add(&teller, money_negate(standing->prepaid.credit), "prepaid");
    }
    add(&teller, money_negate(standing->ledger.credit), "paid ahead");
    add(&teller, teller.left, "due later");
    return teller.parts;
}

PlanOutlook plan_outlook(Arena *arena, const Catalog *catalog, const Account *account,
                         const Standing *standing) {
    Pricer pricer = {arena, catalog, account, standing};
    Review review = review_plan(&pricer);
    Date latest = date_or(account->billing.monthly_issued_on, standing->epp.since);
    return (PlanOutlook){plan_behind(&standing->epp), date_add_months(latest, review.bills_left),
                         review, review.ground != RULE_COUNT,
                         pricer.error.code ? arena_string(arena, pricer.error.message) : NULL};
}

bool plan_removal_counts(const Standing *standing) {
    const Rule *rules = standing->book->rules;
    Date removed_on = standing->epp.removed_on;
    return date_is_set(removed_on) &&
           (rules[RULE_EPP_RETURN_APPROVAL].flag || rules[RULE_EPP_RETURN_PAID_UP].flag ||
            date_before(standing->today,
                        date_add_months(removed_on, rules[RULE_EPP_RETURN_MONTHS].count)));
}
