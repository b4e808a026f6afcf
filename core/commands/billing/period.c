/* A billed service as the period that a rate prices: with the account's outages, exemption and
 * intervals. */
#include "core/commands/billing/billing.h"
#include "core/decision/decision.h"

const char *exempt_rider(const Account *account, const RuleBook *book) {
    const WrittenRule *levy = book->rules[RULE_LEVY].written;
    return levy && flags_have(account->contact.flags, TRAIT_LEVY_EXEMPT) ? levy->value : NULL;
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

static Period plain_period(const Decision *decision, const Service *service) {
    return (Period){.from = service->from,
                    .to = service->to,
                    .usage = service->usage,
                    .month_days = service->month_days,
                    .demand = service->demand,
                    .outages = decision->account->outages,
                    .exempt_from = exempt_rider(decision->account, decision->book),
                    .whole_kilowatts = decision->rules[RULE_DEMAND_WHOLE].flag};
}

static bool add_shapes(const Decision *decision, const Service *service, const Rate *rate,
                       bool needed, Period *period, Error *error) {
    if (account_shapes(decision->arena, decision->account, service->meter, service->from,
                       service->to, rate->demand_minutes, &period->shapes, error)) {
        period->demand = service->demand_is_peak ? (Quantity){0} : service->demand;
        return true;
    }
    period->shapes = (Shapes){0};
    return !needed ||
           FAIL_AT(error, "Rate %s goes by time of use, and needs intervals", rate->rate);
}

bool service_period(const Decision *decision, const Service *service, const char *rate,
                    Period *period, Error *error) {
    const RateHistory *history = catalog_rate(decision->catalog, rate);
    bool timed = history_is_timed(history, service->from, service->to);
    *period = plain_period(decision, service);
    if (!timed && !any_version(history, service->from, service->to, rate_has_demand))
        return true;
    return add_shapes(decision, service, rate_on(history, date_add_days(service->to, -1)),
                      timed && exact_sign(service->usage) > 0, period, error);
}

/* A meter that was out by some factor was out by the same at its peaks. */
static void set_usage(Period *period, Exact metered, Exact usage) {
    period->usage = usage;
    if (period->shapes.count && exact_sign(metered) > 0)
        period->meter_error = exact_divide(usage, metered);
}

bool known_period(const Decision *decision, const Known *known, const Rate *rate, Period *period,
                  Error *error) {
    *period = plain_period(decision, known->service);
    if ((rate_is_timed(rate) || rate_has_demand(rate)) &&
        !add_shapes(decision, known->service, rate,
                    rate_is_timed(rate) && exact_sign(known->usage) > 0, period, error))
        return false;
    set_usage(period, known->metered, known->usage);
    return true;
}

Lines price_or_refuse(Decision *decision, const char *rate, const Period *period) {
    Lines lines = {0};
    Error error;
    if (price_period(decision->arena, catalog_rate(decision->catalog, rate), period, &lines,
                     &error))
        return lines;
    refuse(decision, "rate", RULE_BILL_METERS, "%s", error.message);
    return (Lines){0};
}

Money price_again(Decision *decision, const Service *service, const char *rate, Exact metered,
                  Exact usage) {
    Period period;
    Error error;
    if (!service_period(decision, service, rate, &period, &error)) {
        refuse(decision, "intervals", RULE_BILL_METERS, "%s", error.message);
        return NO_MONEY;
    }
    set_usage(&period, metered, usage);
    return lines_total(price_or_refuse(decision, rate, &period));
}
