/* Estimated bills: when they are allowed, what they go by, and their true-up. */
#include "core/procedures/internal.h"

static void check_run(Decision *decision, const Meter *meter, EstimateReason reason) {
    const Rule *rules = decision->rules;
    RuleId limit = estimate_limit_rule(decision->account, decision->book);
    if (!rules[limit].written)
        return;
    if (meter->estimates < rules[limit].count)
        pass(decision, limit, "This is estimate %d in a row, of %d allowed.", meter->estimates + 1,
             rules[limit].count);
    else if (flags_have(rules[RULE_ESTIMATE_UNLIMITED].set, reason))
        pass(decision, RULE_ESTIMATE_UNLIMITED, "There is no limit on estimates for this reason.");
    else if (rules[RULE_ESTIMATE_PAST_LIMIT].flag)
        escalate(decision, "estimate-limit", limit,
                 "The last %d bills were estimated, so another needs approval.", meter->estimates);
    else
        refuse(decision, "estimate-limit", limit,
               "The last %d bills were estimated, which is the most allowed. Read the meter.",
               meter->estimates);
}

static void check_estimate(Decision *decision, const Meter *meter, EstimateReason reason) {
    const Rule *reasons = &decision->rules[RULE_ESTIMATE_REASONS];
    if (!flags_have(reasons->set, reason))
        refuse(decision, "estimate-reason", RULE_ESTIMATE_REASONS,
               "A bill may not be estimated for %s, only for: %s.",
               choice_name(ESTIMATE_NAMES, reason), reasons->written->value);
    if (decision->rules[RULE_ESTIMATE_APPROVAL].flag)
        escalate(decision, "estimate-limit", RULE_ESTIMATE_APPROVAL,
                 "Every estimated bill needs approval.");
    int months = decision->rules[RULE_REAL_READ_MONTHS].count;
    if (months && !date_before(decision->asked_on, date_add_months(meter->read_on, months)))
        refuse(decision, "estimate-limit", RULE_REAL_READ_MONTHS,
               "The meter was last read on %s, and must be read every %d months.",
               DAY(meter->read_on), months);
    check_run(decision, meter, reason);
}

/* By the same period as usage would be, but not by the weather's indexes, which are for use. */
static void estimate_received(const Decision *decision, int meter, Served *served) {
    const Account *account = decision->account;
    const Served *basis = meter_estimate_basis(
        &account->meters.items[meter], period_middle(served->from, served->to), served->from);
    if (basis)
        served->net.received = exact_quantity(exact_to_whole_quantity(
            exact_scale(basis->net.received, account_days_on(account, served->from, served->to),
                        served_days(basis))));
}

bool estimate_period(Decision *decision, const BillFields *fields, int meter, Served *served) {
    check_estimate(decision, &decision->account->meters.items[meter], fields->estimate);
    if (served_days(served) <= 0) {
        refuse(decision, "reading", RULE_BILL_METERS, "Service is already billed up to %s.",
               DAY(served->from));
        return false;
    }
    if (history_is_timed(catalog_rate(decision->catalog, served->rate), served->from, served->to)) {
        refuse(
            decision, "reading", RULE_BILL_METERS,
            "Rate %s goes by time of use, which cannot be estimated. Import the meter's intervals.",
            served->rate);
        return false;
    }
    served->source = USAGE_ESTIMATED;
    served->usage = exact_quantity(fields->usage);
    if (served->net.on)
        estimate_received(decision, meter, served);
    if (fields->usage.milli)
        return true;
    Pricer pricer = decision_pricer(decision);
    const Served *basis =
        estimate_usage(&pricer, meter, served->from, served->to, served->from, &served->usage);
    int days_off =
        served_days(served) - account_days_on(decision->account, served->from, served->to);
    if (basis)
        pass(decision, RULE_ESTIMATE_REASONS, "Estimated from the daily usage of %s to %s.",
             DAY(basis->from), DAY(basis->to));
    else
        refuse(decision, "history", RULE_ESTIMATE_REASONS,
               "There is no earlier bill to estimate from. Enter the usage.");
    if (days_off)
        pass(decision, RULE_ESTIMATE_REASONS,
             "No use is counted for the %d days that service was cut.", days_off);
    return basis != NULL;
}

static bool has_failed(const Meter *meter) {
    EACH (served, meter->periods)
        if (served->source == USAGE_ESTIMATED && served->meter_failed)
            return true;
    return false;
}

/* Service ended before the period did, so this is now its closing period. */
static void shorten(Decision *decision, const Meter *meter, Served *served, Date end) {
    int days = served_days(served);
    served->to = date_latest(served->from, end);
    served->usage = exact_scale(served->usage, served_days(served), days);
    served->net.received = exact_scale(served->net.received, served_days(served), days);
    prorate(decision, meter, served, true);
}

static void measure_again(const Meter *read, Served *served) {
    Use use = served_days(served) ? timeline_measure(read, served->from, served->to, served->bill)
                                  : (Use){0};
    served->usage = use.usage;
    served->net.received = use.received;
    if (exact_sign(use.received) && !served->net.on)
        served->net = (Netting){true, use.received, read->credit_percent};
}

/* A failed meter has no true usage to give, so its estimates stand for the days that were served.
 */
void add_true_ups(Decision *decision, Bill *bill, const Service *service, Meter *read) {
    const Meter *meter = &decision->account->meters.items[service->meter];
    bool failed = has_failed(meter);
    if (failed)
        pass(decision, RULE_ESTIMATE_REASONS, "The estimates for the failed meter stand.");
    EACH (served, meter->periods) {
        Served now = *served;
        bool ends_early =
            served->bill && served_days(served) && date_before(service->to, served->to);
        bool is_read = served->source == USAGE_ESTIMATED && !failed;
        bool gains =
            served->source == USAGE_READ && served == LIST_LAST(meter->periods) && served->bill &&
            !service_days(service) &&
            (LIST_LAST(read->spans)->usage.milli || LIST_LAST(read->spans)->received.milli) &&
            !date_before(LIST_LAST(read->spans)->from, served->to);
        if ((!ends_early && !is_read && !gains) || !account_need_history(decision->account))
            continue;
        if (ends_early)
            shorten(decision, meter, &now, service->to);
        if (is_read || gains)
            measure_again(read, &now);
        now.metered = now.usage;
        Repriced repriced = reconcile_among(decision, service->meter, read, &now, WHOLE_REACH);
        carry_forward(&read->periods.items[served - meter->periods.items], &now, &repriced);
        LIST_PUSH(decision->arena, bill->true_ups,
                  (TrueUp){now.bill, service->meter, now.usage, repriced.correct, repriced.allowed,
                           repriced.split, ends_early ? now.to : NO_DATE,
                           ends_early ? now.month_days : 0, repriced.net});
    }
}
