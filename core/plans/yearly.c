/* The yearly estimate behind an equal payment. Each meter is estimated on its own. */
#include "core/billing/billing.h"
#include "core/commands/decision.h"
#include "core/plans/plans.h"

static const Rate *rate_for(const Decision *decision, const Meter *meter, Date day) {
    const RateHistory *history = catalog_rate(decision->catalog, meter->rate);
    const Rate *rate = rate_on(history, day);
    return rate ? rate : history->versions.items[0];
}

static Money price_as_month(const Decision *decision, const Rate *rate, const Known *known) {
    return price_month(decision->arena, rate,
                       period_middle(known->service->from, known->service->to), known->usage,
                       known->service->demand);
}

static Exact twelve_months_of(const Decision *decision, const Meter *meter, Exact monthly_usage,
                              Quantity demand) {
    Money total = NO_MONEY;
    for (int month = 1; month <= MONTHS_A_YEAR; month++)
        total = money_add(
            total, price_month(decision->arena, rate_for(decision, meter, decision->today),
                               date_add_months(decision->today, month), monthly_usage, demand));
    return exact_money(total);
}

/* With fewer than 12 bills, their average stands for the rest. */
static Exact estimate_meter(const Decision *decision, const Account *account, int index) {
    const Meter *meter = &account->meters.items[index];
    EppEstimate method = decision->rules[RULE_EPP_ESTIMATE].choice;
    Exact usage = {0};
    Quantity demand = {0};
    Money charges = NO_MONEY;
    int count = 0;
    for (int number = account->bills.count; number >= 1 && count < MONTHS_A_YEAR; number--) {
        const Known *known = billed_known(account_bill(account, number), index);
        if (!known)
            continue;
        demand.milli += known->service->demand.milli;
        count++;
        usage = exact_add(usage, known->usage);
        charges = money_add(
            charges,
            method == FROM_PAST_CHARGES
                ? known->charges
                : price_as_month(decision, rate_for(decision, meter, decision->today), known));
    }
    if (count == 0 || method == FROM_AVERAGE_USAGE)
        return twelve_months_of(decision, meter, exact_scale(usage, 1, count ? count : 1),
                                count ? (Quantity){demand.milli / count} : meter->demand);
    return exact_scale(exact_money(charges), MONTHS_A_YEAR, count);
}

Exact yearly_estimate(const Decision *decision, const Account *account) {
    Exact total = {0};
    for (int i = 0; i < account->meters.count; i++)
        if (!account->meters.items[i].ended)
            total = exact_add(total, estimate_meter(decision, account, i));
    return total;
}

Exact yearly_cost(const Decision *decision, Quantity yearly_usage) {
    const Account *account = decision->account;
    Exact total = twelve_months_of(decision, account->meters.items,
                                   exact_scale(exact_quantity(yearly_usage), 1, MONTHS_A_YEAR),
                                   account->meters.items[0].demand);
    for (int i = 1; i < account->meters.count; i++)
        if (!account->meters.items[i].ended)
            total = exact_add(total, estimate_meter(decision, account, i));
    return total;
}

/* The months to come are the oldest of the last 12. With fewer, their average stands for each. */
Exact projected_charges(const Decision *decision, const Account *account, int bills,
                        Date priced_on) {
    int first = account->bills.count - MONTHS_A_YEAR + 1;
    int count = first >= 1 ? bills : account->bills.count;
    Money total = NO_MONEY;
    for (int i = 0; i < count; i++) {
        EACH (known, account_bill(account, (first >= 1 ? first : 1) + i)->known) {
            const Meter *meter = &account->meters.items[known->service->meter];
            if (!meter->ended)
                total = money_add(
                    total, price_as_month(decision, rate_for(decision, meter, priced_on), known));
        }
    }
    if (count == 0)
        return exact_scale(exact_money(decision->standing->epp.monthly), bills, 1);
    return exact_scale(exact_money(total), bills, count);
}

bool ends_a_plan_year(const Account *account) {
    int bills = 1;
    for (int i = account->events.count - 1; i >= 0; i--) {
        EventKind kind = account->events.items[i].kind;
        if (kind == EVENT_EPP_JOINED || kind == EVENT_EPP_LEFT)
            return kind == EVENT_EPP_JOINED && bills % MONTHS_A_YEAR == 0;
        bills += kind == EVENT_BILL;
    }
    return false;
}
