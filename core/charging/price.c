/* Pricing a meter's days: with the account's outages, and the exemption and intervals of the time.
 */
#include "core/charging/charging.h"

Unit meter_unit(const Catalog *catalog, const Meter *meter) {
    return catalog_rate(catalog, meter->rate)->versions.items[0]->unit;
}

static bool any_version(const RateHistory *history, Date from, Date to,
                        bool (*is_so)(const Rate *)) {
    EACH (version, history->versions) {
        Date first = date_latest(from, (*version)->from);
        if (is_so(*version) && date_before(first, to) && rate_on(history, first) == *version)
            return true;
    }
    return false;
}

bool history_is_timed(const RateHistory *history, Date from, Date to) {
    return any_version(history, from, to, rate_is_timed);
}

static bool has_ratchet(const Rate *rate) {
    return rate->ratchet_percent.nano != 0;
}

static bool looks_past_a_year(const Rate *rate) {
    return rate->ratchet_months > MONTHS_A_YEAR;
}

static bool has_timed_energy(const Rate *rate) {
    return rate->time_of_use.count > 0;
}

bool history_has_ratchet(const RateHistory *history, Date from, Date to) {
    return any_version(history, from, to, has_ratchet);
}

static const Meter *timeline_of(const Pricer *pricer, int meter) {
    return pricer->timeline ? pricer->timeline : &pricer->account->meters.items[meter];
}

/* A checkpoint has the year before the next bill, and no more. */
static void add_peaks(const Pricer *pricer, int index, bool far_back, Period *period) {
    const Meter *meter = timeline_of(pricer, index);
    if (far_back || date_before(period->from, meter->billed_to))
        account_need_history(pricer->account);
    EACH (earlier, meter->periods) {
        Exact demand = exact_quantity(earlier->demand);
        if (date_before(period->from, earlier->to) || !served_days(earlier))
            continue;
        if (earlier->demand_is_peak && exact_sign(earlier->metered) > 0)
            demand = exact_multiply(demand, exact_divide(earlier->usage, earlier->metered));
        LIST_PUSH(pricer->arena, period->earlier_peaks,
                  (Peak){period_middle(earlier->from, earlier->to), exact_to_quantity(demand)});
    }
}

static bool add_netting(Pricer *pricer, int index, const Served *served, bool timed,
                        Period *period) {
    if (!served->net.on)
        return true;
    const Meter *meter = timeline_of(pricer, index);
    period->net = arena_copy(pricer->arena, &served->net, sizeof served->net);
    period->net->before = meter_bank_on(meter, served->from);
    if (!timed || !exact_sign(served->net.received))
        return true;
    account_need_history(pricer->account);
    Meter channel = meter_received_channel(meter);
    pricer->lacks_intervals = !meter_shapes(pricer->arena, &channel, served->from, served->to, 0,
                                            &period->received_shapes, &pricer->error);
    return !pricer->lacks_intervals ||
           FAIL_AT(
               &pricer->error,
               "The rate goes by time of use, and needs intervals of the energy sent to the grid");
}

static Period plain_period(const Pricer *pricer, const Served *served) {
    const Rule *rules = pricer->standing->book->rules;
    const WrittenRule *levy = rules[RULE_LEVY].written;
    return (Period){.from = served->from,
                    .to = served->to,
                    .usage = served->usage,
                    .month_days = served->month_days,
                    .demand = served->demand,
                    .outages = served->bill ? pricer->account->outages : (Outages){0},
                    .exempt_from = levy && served->exempt ? levy->value : NULL,
                    .whole_kilowatts = rules[RULE_DEMAND_WHOLE].flag,
                    .months = months_in_days(served_days(served)),
                    .without_minimum = !served->bill,
                    .levy = levy ? levy->value : NULL,
                    .forfeit_month = rules[RULE_BANK_FORFEIT].count};
}

/* A meter that was out by some factor was out by the same at its peaks. */
static bool add_shapes(Pricer *pricer, int index, const Served *served, const Rate *rate,
                       bool timed, Period *period) {
    const Meter *meter = &pricer->account->meters.items[index];
    if (rate && meter_shapes(pricer->arena, meter, served->from, served->to, rate->demand_minutes,
                             &period->shapes, &pricer->error)) {
        period->demand = served->demand_is_peak ? (Quantity){0} : served->demand;
        if (exact_sign(served->metered) > 0)
            period->meter_error = exact_divide(served->usage, served->metered);
        return true;
    }
    if (meter_lacks_readings(meter))
        account_need_history(pricer->account);
    period->shapes = (Shapes){0};
    pricer->lacks_intervals = rate && timed && exact_sign(served->usage) > 0;
    return !pricer->lacks_intervals ||
           FAIL_AT(&pricer->error, "Rate %s goes by time of use, and needs intervals", rate->rate);
}

bool period_of_days(Pricer *pricer, int meter, const Served *served, Period *period) {
    const RateHistory *history = catalog_rate(pricer->catalog, served->rate);
    bool timed = history_is_timed(history, served->from, served->to);
    *period = plain_period(pricer, served);
    if (history_has_ratchet(history, served->from, served->to))
        add_peaks(pricer, meter, any_version(history, served->from, served->to, looks_past_a_year),
                  period);
    if (!add_netting(pricer, meter, served,
                     timed && any_version(history, served->from, served->to, has_timed_energy),
                     period))
        return false;
    if (!timed && !any_version(history, served->from, served->to, rate_has_demand))
        return true;
    return add_shapes(pricer, meter, served, rate_on(history, date_add_days(served->to, -1)), timed,
                      period);
}

bool period_on_rate(Pricer *pricer, int meter, const Served *served, const Rate *rate,
                    Period *period) {
    *period = plain_period(pricer, served);
    if (has_ratchet(rate))
        add_peaks(pricer, meter, looks_past_a_year(rate), period);
    if (!add_netting(pricer, meter, served, has_timed_energy(rate), period))
        return false;
    return (!rate_is_timed(rate) && !rate_has_demand(rate)) ||
           add_shapes(pricer, meter, served, rate, rate_is_timed(rate), period);
}

/* The account pays the service charge once, on its first meter that is in service. */
static int service_charge_days(const Account *account, int meter, const Served *month) {
    Date from = date_latest(month->from, month->issued_on);
    for (int i = 0; i < meter; i++) {
        if (!account->meters.items[i].retired)
            return 0;
        from = date_latest(from, account->meters.items[i].read_on);
    }
    return days_between(from, month->to);
}

static void add_service_charge(const Pricer *pricer, int meter, const Served *month, Lines *lines) {
    const RuleBook *book =
        book_on(catalog_book(pricer->catalog, pricer->account->opened->rulebook), month->to);
    Money monthly = book->rules[RULE_SERVICE_CHARGE].money;
    int days = service_charge_days(pricer->account, meter, month);
    if (days <= 0 || !monthly.cents)
        return;
    Money charge = exact_to_money(exact_scale(exact_money(monthly), days, month->month_days));
    Ratio tax = rate_on(catalog_rate(pricer->catalog, month->rate), date_add_days(month->to, -1))
                    ->tax_percent;
    LIST_PUSH(pricer->arena, *lines, (Line){LINE_SERVICE_CHARGE, charge});
    if (tax.nano)
        LIST_PUSH(pricer->arena, *lines,
                  (Line){LINE_TAX,
                         exact_to_money(exact_multiply(exact_money(charge), exact_percent(tax)))});
}

bool price_days(Pricer *pricer, int meter, const Served *served, Lines *lines) {
    Period period;
    *lines = (Lines){0};
    pricer->lacks_intervals = false;
    if (!period_of_days(pricer, meter, served, &period) ||
        !price_period(pricer->arena, catalog_rate(pricer->catalog, served->rate), &period, lines,
                      &pricer->error))
        return false;
    pricer->net = period.net ? *period.net : (Netting){0};
    if (!served->bill)
        add_service_charge(pricer, meter, served, lines);
    return true;
}

RuleId proration_rule(const RuleBook *book, int days, bool opening, bool closing) {
    const Rule *rules = book->rules;
    if (opening && days < rules[RULE_PRORATE_OPENING].count)
        return RULE_PRORATE_OPENING;
    if (closing && days < rules[RULE_PRORATE_CLOSING].count)
        return RULE_PRORATE_CLOSING;
    if (days < rules[RULE_PRORATE_SHORT].count)
        return RULE_PRORATE_SHORT;
    bool is_long = rules[RULE_PRORATE_LONG].written && days > rules[RULE_PRORATE_LONG].count;
    return is_long ? RULE_PRORATE_LONG : RULE_COUNT;
}
