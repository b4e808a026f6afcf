/* Correcting prepaid months: a credit goes to credit, and a debit to grace. */
#include "core/procedures/procedures.h"

static Ratio usage_over_metered(const Served *month) {
    static const int64_t NANO_PER_MILLI = 1000000;
    if (!exact_sign(month->metered))
        return RATIO_ONE;
    return (Ratio){exact_to_quantity(
                       exact_scale(exact_divide(month->usage, month->metered), NANO_PER_MILLI, 1))
                       .milli};
}

Repriced recharge_month(Decision *decision, Recharge *recharge, const Served *now, Reach reach) {
    Repriced repriced = reconcile_or_refuse(decision, recharge->meter, now, reach);
    Money not_posted =
        money_subtract(money_subtract(repriced.correct, now->charges), repriced.allowed);
    LIST_PUSH(decision->arena, recharge->months,
              (RechargedMonth){date_month_start(now->from), repriced.correct, now->rate,
                               usage_over_metered(now), now->usage, not_posted, repriced.split});
    recharge->total = money_add(recharge->total, repriced.allowed);
    return repriced;
}

void emit_recharge(Decision *decision, Recharge *recharge) {
    const Meter *meter = &decision->account->meters.items[recharge->meter];
    Money credited = NO_MONEY;
    EACH (month, recharge->months)
        credited = money_add(credited, timeline_prepaid_month(meter, month->month)->credited);
    credited = money_min(credited, money_max(NO_MONEY, money_negate(recharge->total)));
    recharge->already_credited = credited;
    recharge->total = money_add(recharge->total, credited);
    if (credited.cents)
        pass(decision, RULE_DISPUTE_DAYS, "%s of it was already credited after a dispute.",
             USD(credited));
    EACH (month, recharge->months) {
        Money allowed = split_total(month->split);
        Money used = money_min(credited, money_max(NO_MONEY, money_negate(allowed)));
        credited = money_subtract(credited, used);
        month->not_posted = money_subtract(month->not_posted, used);
        month->split = split_scale(decision->arena, month->split, money_add(allowed, used));
    }
    emit(decision, EVENT_RECHARGE, recharge);
}
