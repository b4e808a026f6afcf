/* Force majeure: fixed and demand charges are not owed for the days of a long outage. */
#include "core/commands/billing/billing.h"
#include "core/procedures/procedures.h"

typedef struct {
    Money total; /* on bills already issued; below zero: a credit */
} OutageFigures;

static const Schema OUTAGE_FIGURES = SCHEMA_OF(OutageFigures, FIELD(OutageFigures, total));

static void check_outage(Decision *decision, const Outage *outage) {
    const Rule *rules = decision->rules;
    int days = days_between(outage->from, outage->to);
    if (days <= 0 || date_before(decision->today, outage->to) ||
        outage->percent.nano > 100 * RATIO_ONE.nano)
        reject(decision, "malformed",
               "An outage ends after it starts and by today, and is at most 100 percent.");
    else if (!rules[RULE_OUTAGE_DAYS].written)
        refuse(decision, "not-eligible", RULE_BILL_METERS,
               "This utility does not prorate for an outage.");
    else if (days <= rules[RULE_OUTAGE_DAYS].count)
        refuse(decision, "not-eligible", RULE_OUTAGE_DAYS,
               "It must last more than %d days, and lasted %d.", rules[RULE_OUTAGE_DAYS].count,
               days);
    if (outage->percent.nano < rules[RULE_OUTAGE_PERCENT].percent.nano)
        refuse(decision, "not-eligible", RULE_OUTAGE_PERCENT,
               "Service must have been cut by %s%% or more.",
               ratio_label(rules[RULE_OUTAGE_PERCENT].percent).text);
    EACH (earlier, decision->account->outages)
        if (date_before(earlier->from, outage->to) && date_before(outage->from, earlier->to))
            refuse(decision, "incompatible", RULE_OUTAGE_DAYS,
                   "The days up to %s are already prorated.", DAY(earlier->to));
}

static Money credit_meter(Decision *decision, const Outage *outage, int meter) {
    Correction correction = {CAUSE_UTILITY,
                             arena_format(decision->arena, "Outage: %s", outage->cause), meter,
                             decision->asked_on};
    const Meter *timeline = &decision->account->meters.items[meter];
    EACH (served, timeline->periods) {
        if (!served->bill || !date_before(outage->from, served->to) ||
            !date_before(served->from, outage->to))
            continue;
        Repriced repriced = reconcile_or_refuse(decision, meter, served, WHOLE_REACH);
        LIST_PUSH(decision->arena, correction.months, corrected_month(timeline, served, &repriced));
        correction.total = money_add(correction.total, repriced.allowed);
    }
    if (correction.months.count)
        emit(decision, EVENT_CORRECTION, &correction);
    return correction.total;
}

static void decide_prorate_outage(Decision *decision) {
    Outage outage = *(const Outage *)decision->fields;
    OutageFigures *figures = decision->figures;
    const Account *before = decision->account;
    if (!outage.percent.nano)
        outage.percent.nano = 100 * RATIO_ONE.nano;
    check_outage(decision, &outage);
    if (decision->reply.status >= STATUS_REFUSED)
        return;
    outage.from = date_latest(
        outage.from, date_add_days(decision->asked_on, -decision->rules[RULE_OUTAGE_REACH].count));
    if (date_before(outage.from, outage.to))
        pass(decision, RULE_OUTAGE_REACH, "Charges are prorated from %s to %s.", DAY(outage.from),
             DAY(outage.to));
    else
        refuse(decision, "not-eligible", RULE_OUTAGE_REACH,
               "It ended before %s, as far back as a request reaches.", DAY(outage.from));
    /* Bills are priced with the account's outages, which must now include this one. */
    Account *with_outage = arena_copy(decision->arena, before, sizeof *before);
    with_outage->outages.capacity = 0;
    LIST_PUSH(decision->arena, with_outage->outages, outage);
    decision->account = with_outage;
    emit(decision, EVENT_OUTAGE, &outage);
    for (int meter = 0; meter < before->meters.count; meter++)
        figures->total = money_add(figures->total, credit_meter(decision, &outage, meter));
    decision->account = before;
}

const CommandType PRORATE_OUTAGE = {
    .name = "prorate-outage",
    .summary = "On a written request, prorate fixed and demand charges for a long outage",
    .scope = SCOPE_ACCOUNT,
    .roles = DESK_ROLES,
    .fields = &OUTAGE_SCHEMA,
    .figures = &OUTAGE_FIGURES,
    .decide = decide_prorate_outage};
