/* Estimated bills: when they are allowed, what they go by, and their true-up. */
#include "core/commands/billing/billing.h"
#include "core/decision/decision.h"
#include "core/views/tasks.h"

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

void check_estimate(Decision *decision, const Meter *meter, EstimateReason reason) {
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

Exact estimate_adjust(const Catalog *catalog, const Account *account, Exact usage, Date from,
                      Date to) {
    const char *rulebook = account->opened->rulebook;
    const Factors *then = catalog_factors(catalog, rulebook, from);
    const Factors *now = catalog_factors(catalog, rulebook, to);
    if (then && now && then->temperature.nano && now->temperature.nano)
        usage = exact_scale(usage, now->temperature.nano, then->temperature.nano);
    if (then && now && then->season.nano && now->season.nano)
        usage = exact_scale(usage, now->season.nano, then->season.nano);
    return usage;
}

const Known *estimate_basis(const Account *account, int meter, Date day, int before_bill) {
    Date year_ago = date_add_months(day, -MONTHS_A_YEAR);
    const Known *basis = NULL;
    for (int number = before_bill - 1; number >= 1; number--) {
        const Known *known = billed_known(account_bill(account, number), meter);
        if (known && (!basis || (!date_before(year_ago, known->service->from) &&
                                 date_before(year_ago, known->service->to))))
            basis = known;
    }
    return basis;
}

const Known *estimate_usage(const Decision *decision, int meter, Date from, Date to,
                            int before_bill, Exact *usage) {
    const Known *basis =
        estimate_basis(decision->account, meter, period_middle(from, to), before_bill);
    if (!basis)
        return NULL;
    Exact same_days =
        exact_scale(basis->usage, days_between(from, to), service_days(basis->service));
    *usage = exact_quantity(exact_to_whole_quantity(estimate_adjust(
        decision->catalog, decision->account, same_days,
        period_middle(basis->service->from, basis->service->to), period_middle(from, to))));
    return basis;
}

/* The number of the first of the bills, up to the latest, that estimated this meter. */
static int first_estimate(const Account *account, int meter) {
    int first = account->bills.count + 1;
    for (int left = account->meters.items[meter].estimates; left > 0 && first > 1; left--)
        first--;
    return first;
}

/* A failed meter has no true usage to give, and its successor's belongs to later days. So the
 * estimates stand, and this service has only its days' share of what the failed one registered. */
static bool follows_failed_meter(const Account *account, int first, Service *service) {
    const Known *earliest = first <= account->bills.count
                                ? billed_known(account_bill(account, first), service->meter)
                                : NULL;
    if (!earliest || service->registers.count < 2 ||
        LIST_LAST(account->bills)->bill->estimate != ESTIMATE_METER_FAILURE)
        return false;
    Quantity registered = {0};
    Date removed_on = NO_DATE;
    EACH (span, account->meters.items[service->meter].unbilled) {
        registered.milli += span->usage.milli;
        removed_on = span->read->read_on;
        if (span->read->removal)
            break;
    }
    Date from = earliest->service->from;
    service->usage = exact_subtract(
        service->usage, exact_scale(exact_quantity(registered), days_between(from, service->from),
                                    days_between(from, date_latest(removed_on, service->from))));
    return true;
}

void true_up_estimates(Decision *decision, Bill *bill, Service *service) {
    const Account *account = decision->account;
    int first = first_estimate(account, service->meter);
    if (follows_failed_meter(account, first, service)) {
        pass(decision, RULE_ESTIMATE_REASONS, "The estimates for the failed meter stand.");
        return;
    }
    Exact total = service->usage;
    int all_days = service_days(service);
    for (int number = first; number <= account->bills.count; number++) {
        const Known *known = billed_known(account_bill(account, number), service->meter);
        all_days += known ? service_days(known->service) : 0;
    }
    for (int number = first; number <= account->bills.count; number++) {
        const Known *known = billed_known(account_bill(account, number), service->meter);
        if (!known)
            continue;
        TrueUp true_up = {.bill = number,
                          .meter = service->meter,
                          .usage = exact_scale(total, service_days(known->service), all_days)};
        true_up.charges =
            price_again(decision, known->service, known->rate, true_up.usage, true_up.usage);
        true_up.difference = money_subtract(true_up.charges, known->charges);
        LIST_PUSH(decision->arena, bill->true_ups, true_up);
    }
    service->usage = exact_scale(total, service_days(service), all_days);
}
