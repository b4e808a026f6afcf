/* The yearly estimate behind an equal payment. Each meter is estimated on its own. */
#include "core/commands/billing/billing.h"
#include "core/commands/plans/plans.h"
#include "core/decision/decision.h"

static const Rate *rate_for(const Decision *decision, const Meter *meter, Date day) {
    const RateHistory *history = catalog_rate(decision->catalog, meter->rate);
    const Rate *rate = rate_on(history, day);
    return rate ? rate : history->versions.items[0];
}

/* False if the rate needs intervals or a demand that the bill does not have. */
static bool price_known(const Decision *decision, const Rate *rate, const Known *known, Exact usage,
                        Money *charges) {
    Period period;
    Error error;
    if (!known_period(decision, known, rate, &period, &error))
        return false;
    period.usage = usage;
    period.exempt_from = NULL;
    return price_as_month(decision->arena, rate, &period, charges);
}

/* A bill that cannot be priced again stands for itself. */
static Money cost_as_month(const Decision *decision, const Rate *rate, const Known *known,
                           Exact usage) {
    Money charges;
    return price_known(decision, rate, known, usage, &charges) ? charges : known->charges;
}

static bool twelve_months_of(const Decision *decision, const Meter *meter, Exact monthly_usage,
                             Quantity demand, Money *total) {
    *total = NO_MONEY;
    for (int month = 1; month <= MONTHS_A_YEAR; month++) {
        Date from = date_month_start(date_add_months(decision->today, month));
        Period period = {from, date_add_months(from, 1), monthly_usage, .demand = demand};
        Money charges;
        if (!price_as_month(decision->arena, rate_for(decision, meter, decision->today), &period,
                            &charges))
            return false;
        *total = money_add(*total, charges);
    }
    return true;
}

/* With fewer than 12 bills, their average stands for the rest. By time of use, an average month's
 * usage is shared among the hours as each bill's was. */
static Exact estimate_meter(const Decision *decision, const Account *account, int index) {
    const Meter *meter = &account->meters.items[index];
    const Rate *rate = rate_for(decision, meter, decision->today);
    EppEstimate method = decision->rules[RULE_EPP_ESTIMATE].choice;
    Knowns year = account_last_year(decision->arena, account, index);
    Exact average = {0};
    Quantity demand = {0};
    Money charges = NO_MONEY;
    EACH (known, year) {
        average = exact_add(average, (*known)->usage);
        demand.milli += (*known)->service->demand.milli;
    }
    average = exact_scale(average, 1, year.count ? year.count : 1);
    demand = year.count ? (Quantity){demand.milli / year.count} : meter->demand;
    if ((!year.count || method == FROM_AVERAGE_USAGE) &&
        twelve_months_of(decision, meter, average, demand, &charges))
        return exact_money(charges);
    charges = NO_MONEY;
    EACH (known, year)
        charges = money_add(
            charges, method == FROM_PAST_CHARGES
                         ? (*known)->charges
                         : cost_as_month(decision, rate, *known,
                                         method == FROM_AVERAGE_USAGE ? average : (*known)->usage));
    return exact_scale(exact_money(charges), MONTHS_A_YEAR, year.count ? year.count : 1);
}

static void check_meter(Decision *decision, int index) {
    const Meter *meter = &decision->account->meters.items[index];
    const Rate *rate = rate_for(decision, meter, decision->today);
    Knowns year = account_last_year(decision->arena, decision->account, index);
    int unpriced = 0;
    int other_rate = 0;
    Money charges;
    if (!rate_is_timed(rate) && !rate_has_demand(rate))
        return;
    EACH (known, year) {
        bool priced = price_known(decision, rate, *known, (*known)->usage, &charges);
        unpriced += !priced;
        other_rate += !priced && !text_equal((*known)->rate, rate->rate);
    }
    if (other_rate)
        refuse(decision, "history", RULE_EPP_ESTIMATE,
               "Rate %s needs intervals or a demand, and %d of the last %d bills have none.",
               rate->rate, other_rate, year.count);
    else if (unpriced)
        pass(decision, RULE_EPP_ESTIMATE,
             "%d of the last %d bills have no intervals, and count as they were billed.", unpriced,
             year.count);
}

void check_estimable(Decision *decision) {
    if (decision->rules[RULE_EPP_ESTIMATE].choice == FROM_PAST_CHARGES)
        return;
    for (int i = 0; i < decision->account->meters.count; i++)
        if (!decision->account->meters.items[i].ended)
            check_meter(decision, i);
}

Exact yearly_estimate(const Decision *decision, const Account *account) {
    Exact total = {0};
    for (int i = 0; i < account->meters.count; i++)
        if (!account->meters.items[i].ended)
            total = exact_add(total, estimate_meter(decision, account, i));
    return total;
}

Exact yearly_cost(Decision *decision, Quantity yearly_usage) {
    const Account *account = decision->account;
    const Meter *first = account->meters.items;
    Money charges;
    if (!twelve_months_of(decision, first,
                          exact_scale(exact_quantity(yearly_usage), 1, MONTHS_A_YEAR),
                          first->demand, &charges))
        refuse(
            decision, "history", RULE_EPP_ESTIMATE,
            "Rate %s goes by time of use or demand, so a yearly usage is not enough to price it.",
            first->rate);
    Exact total = exact_money(charges);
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
                total =
                    money_add(total, cost_as_month(decision, rate_for(decision, meter, priced_on),
                                                   known, known->usage));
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
            return kind == EVENT_EPP_JOINED &&
                   (bills + account->events.items[i].epp_joined->bills) % MONTHS_A_YEAR == 0;
        bills += kind == EVENT_BILL;
    }
    return false;
}
