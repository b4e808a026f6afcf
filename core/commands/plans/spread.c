/* Paying off an underestimate or a back-bill over as many months as it took to build up. */
#include "core/commands/plans/plans.h"
#include "core/procedures/procedures.h"

enum { MONTHS_MAX = 120 };

typedef struct {
    int months; /* unset: as many as it covers */
} SpreadFields;

typedef struct {
    Money amount;
    int months;
    RuleId rule;
    bool by_right;
    const char *name;
} Shortfall;

static const Schema SPREAD_FIELDS =
    SCHEMA_OF(SpreadFields, FIELD(SpreadFields, months, .traits = POSITIVE));

static Shortfall shortfall_of(const Decision *decision, const Event *event) {
    Shortfall found = {0};
    if (event->kind == EVENT_BILL && !event->bill->on_plan) {
        found = (Shortfall){bill_true_up(event->bill), 0, RULE_SPREAD_TRUE_UP,
                            decision->rules[RULE_SPREAD_TRUE_UP].flag, "true-up"};
        EACH (true_up, event->bill->true_ups)
            found.months = event->bill->number - true_up->bill > found.months
                               ? event->bill->number - true_up->bill
                               : found.months;
    } else if (event->kind == EVENT_CORRECTION) {
        const Correction *correction = event->correction;
        found = (Shortfall){
            correction->total, 0, RULE_SPREAD_BACK_BILL,
            flags_have(decision->rules[RULE_SPREAD_BACK_BILL].set, correction->cause), "back-bill"};
        EACH (month, correction->months)
            found.months += month->allowed.cents > 0;
    }
    return found;
}

/* The latest that has not been spread already. */
static Shortfall latest_shortfall(const Decision *decision) {
    Events events = decision->account->events;
    for (int i = events.count - 1; i >= 0 && events.items[i].kind != EVENT_SPREAD; i--) {
        Shortfall found = shortfall_of(decision, &events.items[i]);
        if (found.amount.cents > 0)
            return found;
    }
    return (Shortfall){0};
}

static void decide_spread(Decision *decision) {
    const SpreadFields *fields = decision->fields;
    DeferFigures *figures = decision->figures;
    Shortfall shortfall = latest_shortfall(decision);
    int months = fields->months ? fields->months : shortfall.months;
    figures->total =
        money_min(shortfall.amount, ledger_sum(&decision->standing->ledger, is_spreadable, NULL));
    if (figures->total.cents == 0 || months == 0 || months > MONTHS_MAX) {
        refuse(decision, "no-arrears", RULE_DEFER_PAYMENTS,
               "There is no unpaid true-up or back-bill to spread over up to %d months.",
               MONTHS_MAX);
        return;
    }
    if (shortfall.by_right && months <= shortfall.months)
        pass(decision, shortfall.rule,
             "The %s built up over %d months, and may be paid over as many.", shortfall.name,
             shortfall.months);
    else
        escalate(decision, "terms", shortfall.by_right ? shortfall.rule : RULE_DEFER_PAYMENTS,
                 "Paying this %s over %d months needs approval.", shortfall.name, months);
    figures->installments = equal_parts(decision->arena, figures->total, months);
    for (int i = 0; i < months; i++)
        figures->installments.items[i].on = date_add_months(decision->today, i + 1);
    emit(decision, EVENT_SPREAD, &(Spread){figures->installments});
}

const CommandType SPREAD = {.name = "spread",
                            .summary = "Pay the latest true-up or back-bill in monthly parts",
                            .scope = SCOPE_ACCOUNT,
                            .roles = DESK_ROLES,
                            .fields = &SPREAD_FIELDS,
                            .figures = &DEFER_FIGURES,
                            .decide = decide_spread};
