/* The yearly estimate behind an equal payment. Each meter is estimated on its own. */
#include "core/charging/charging.h"

/* A period, and the share of it that stands for a month. */
typedef struct {
    const Served *served;
    Exact share;
} Month;

typedef LIST(Month) Months;

/* The last twelve, newest first. Where there are only short bills, each stands for a month of their
 * daily usage. */
static Months months_of(Arena *arena, const Meter *meter) {
    ServedList year = meter_last_year(arena, meter);
    Months months = {0};
    EACH (served, year)
        LIST_PUSH(arena, months,
                  (Month){*served, exact_fraction(1, months_in_days(served_days(*served)))});
    ServedList bills = year.count ? (ServedList){0} : meter_latest_bills(arena, meter);
    if (!bills.count)
        return months;
    Served *all = arena_copy(arena, bills.items[0], sizeof *all);
    int days = served_days(all);
    for (int i = 1; i < bills.count; i++) {
        all->usage = exact_add(all->usage, bills.items[i]->usage);
        all->metered = exact_add(all->metered, bills.items[i]->metered);
        all->net.received = exact_add(all->net.received, bills.items[i]->net.received);
        all->charges = money_add(all->charges, bills.items[i]->charges);
        days += served_days(bills.items[i]);
    }
    LIST_PUSH(arena, months,
              (Month){all, exact_fraction(DAYS_A_YEAR, (int64_t)days * MONTHS_A_YEAR)});
    return months;
}

static Exact usage_of(const Month *month) {
    return exact_multiply(month->served->usage, month->share);
}

static Money charges_of(const Month *month) {
    return exact_to_money(exact_multiply(exact_money(month->served->charges), month->share));
}

static const Rate *rate_for(const Pricer *pricer, int meter, Date day) {
    const RateHistory *history =
        catalog_rate(pricer->catalog, pricer->account->meters.items[meter].rate);
    const Rate *rate = rate_on(history, day);
    return rate ? rate : history->versions.items[0];
}

/* False if the rate needs intervals or a demand that the period does not have. */
static bool price_as_a_month(Pricer *pricer, int meter, const Rate *rate, const Month *month,
                             Exact usage, Bank *bank, Money *charges) {
    Period period;
    if (!period_on_rate(pricer, meter, month->served, rate, &period))
        return false;
    if (!pricer->account->meters.items[meter].net_metered)
        period.net = NULL;
    if (period.net) {
        period.net->received = exact_multiply(period.net->received, month->share);
        period.net->before = *bank;
    }
    period.usage = usage;
    period.months = 1;
    period.exempt_from = NULL;
    period.without_minimum = false;
    bool priced = price_as_month(pricer->arena, rate, &period, charges);
    *bank = period.net ? period.net->after : *bank;
    return priced;
}

bool yearly_can_price(Pricer *pricer, int meter, const Served *served) {
    return price_as_a_month(pricer, meter, rate_for(pricer, meter, pricer->standing->today),
                            &(Month){served, exact_fraction(1, 1)}, served->usage, &(Bank){0},
                            &(Money){0});
}

/* A month that cannot be priced again stands for itself. `bank` goes on to the next. */
static Money cost_of(Pricer *pricer, int meter, Date priced_on, const Month *month, Exact usage,
                     Bank *bank) {
    Money charges;
    return price_as_a_month(pricer, meter, rate_for(pricer, meter, priced_on), month, usage, bank,
                            &charges)
               ? charges
               : charges_of(month);
}

static bool twelve_months_of(const Pricer *pricer, int meter, Exact monthly_usage, Quantity demand,
                             Money *total) {
    Date today = pricer->standing->today;
    *total = NO_MONEY;
    for (int month = 1; month <= MONTHS_A_YEAR; month++) {
        Date from = date_month_start(date_add_months(today, month));
        Period period = {from, date_add_months(from, 1), monthly_usage, .demand = demand};
        Money charges;
        if (!price_as_month(pricer->arena, rate_for(pricer, meter, today), &period, &charges))
            return false;
        *total = money_add(*total, charges);
    }
    return true;
}

/* Whether what a net meter sends is credited in money, and so is worth less than what it draws. */
static bool is_sold(const Pricer *pricer, int meter) {
    return pricer->account->meters.items[meter].credit_percent.nano ||
           rate_for(pricer, meter, pricer->standing->today)->exports == NET_BILLING;
}

/* With fewer than 12 months, their average stands for the rest. By time of use, an average month's
 * usage is shared among the hours as each bill's was. A net meter's average is of its net usage; or
 * else its months are priced in turn, from the bank that it has now. */
static Exact estimate_meter(Pricer *pricer, int index) {
    const Meter *meter = &pricer->account->meters.items[index];
    EppEstimate method = pricer->standing->book->rules[RULE_EPP_ESTIMATE].choice;
    Months year = months_of(pricer->arena, meter);
    Exact average = {0};
    Exact net = {0};
    Quantity demand = {0};
    Money charges = NO_MONEY;
    EACH (month, year) {
        average = exact_add(average, usage_of(month));
        net = exact_add(
            net, exact_multiply(exact_subtract(month->served->usage, month->served->net.received),
                                month->share));
        demand.milli += month->served->demand.milli;
    }
    average = exact_scale(average, 1, year.count ? year.count : 1);
    demand = year.count ? (Quantity){demand.milli / year.count} : meter->demand;
    net = exact_sign(net) > 0 ? exact_scale(net, 1, year.count) : (Exact){0};
    bool by_average =
        method == FROM_AVERAGE_USAGE && !(meter->net_metered && is_sold(pricer, index));
    if ((!year.count || by_average) &&
        twelve_months_of(pricer, index, meter->net_metered ? net : average, demand, &charges))
        return exact_money(charges);
    by_average &= !meter->net_metered;
    charges = NO_MONEY;
    Bank bank = meter_bank_on(meter, meter->billed_to);
    for (int i = year.count - 1; i >= 0; i--) {
        const Month *month = &year.items[i];
        charges = money_add(charges, method == FROM_PAST_CHARGES
                                         ? charges_of(month)
                                         : cost_of(pricer, index, pricer->standing->today, month,
                                                   by_average ? average : usage_of(month), &bank));
    }
    return exact_scale(exact_money(charges), MONTHS_A_YEAR, year.count ? year.count : 1);
}

static Exact estimate_meters_from(Pricer *pricer, int first) {
    Exact total = {0};
    for (int i = first; i < pricer->account->meters.count; i++)
        if (!pricer->account->meters.items[i].ended)
            total = exact_add(total, estimate_meter(pricer, i));
    return total;
}

Exact yearly_estimate(Pricer *pricer) {
    return estimate_meters_from(pricer, 0);
}

bool yearly_cost(Pricer *pricer, Quantity yearly_usage, Exact *cost) {
    Money charges;
    bool priced =
        twelve_months_of(pricer, 0, exact_scale(exact_quantity(yearly_usage), 1, MONTHS_A_YEAR),
                         pricer->account->meters.items[0].demand, &charges);
    *cost = exact_add(exact_money(charges), estimate_meters_from(pricer, 1));
    return priced;
}

/* The months to come are the oldest of the last 12. With fewer, their average stands for each. */
Exact yearly_projection(Pricer *pricer, int bills, Date priced_on) {
    Exact total = {0};
    bool has_history = false;
    for (int meter = 0; meter < pricer->account->meters.count; meter++) {
        const Meter *timeline = &pricer->account->meters.items[meter];
        Months year = timeline->ended ? (Months){0} : months_of(pricer->arena, timeline);
        int count = year.count == MONTHS_A_YEAR ? bills : year.count;
        Money charges = NO_MONEY;
        Bank bank = meter_bank_on(timeline, timeline->billed_to);
        for (int i = year.count - 1; i >= year.count - count; i--)
            charges = money_add(charges, cost_of(pricer, meter, priced_on, &year.items[i],
                                                 usage_of(&year.items[i]), &bank));
        total = exact_add(total, exact_scale(exact_money(charges), bills, count ? count : 1));
        has_history |= count > 0;
    }
    return has_history ? total : exact_scale(exact_money(pricer->standing->epp.monthly), bills, 1);
}
