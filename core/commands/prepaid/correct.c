/* Correcting prepaid months, the one under way included. */
#include "core/procedures/procedures.h"

typedef struct {
    Cause cause;
    Date from;
    const char *reason;
    const char *rate;
    Ratio factor;
    const char *meter;
} RechargeFields;

static const Schema RECHARGE_FIELDS = SCHEMA_OF(
    RechargeFields, FIELD(RechargeFields, cause, .traits = REQUIRED, .choices = CAUSE_NAMES),
    FIELD(RechargeFields, from, .traits = REQUIRED),
    FIELD(RechargeFields, reason, .traits = REQUIRED),
    FIELD(RechargeFields, rate, .traits = IDENTIFIER),
    FIELD(RechargeFields, factor, .traits = POSITIVE),
    FIELD(RechargeFields, meter, .traits = IDENTIFIER));

/* `found` is the meter with the factor. */
static void correct_month(Decision *decision, Recharge *recharge, const Meter *found, Served month,
                          const Finding *finding) {
    const RechargeFields *fields = decision->fields;
    month.rate = text_or(fields->rate, month.rate);
    month.usage = fields->factor.nano ? timeline_use(found, &month).usage : month.usage;
    Repriced repriced =
        recharge_month(decision, recharge, &month, reach_of(decision, finding, &month));
    RuleId rule = look_back_rule(decision->account, decision->book, finding,
                                 repriced.correct.cents < repriced.before.cents);
    if (repriced.allowed.cents > 0)
        require_confirmed(decision, rule);
    state(decision, arena_format(decision->arena, "%.7s", date_iso(month.from).text),
          "charged %s, right %s, allowed %s (%s)", USD(repriced.before), USD(repriced.correct),
          USD(repriced.allowed), decision->rules[rule].written->clause);
}

/* A corrected rate ends at the next change of rate, and with none goes on to the next read. */
static void correct_months(Decision *decision, Recharge *recharge) {
    const RechargeFields *fields = decision->fields;
    Meter found = meter_copy(decision->arena, &decision->account->meters.items[recharge->meter]);
    Finding finding = {fields->cause, true, choose_discovery(decision, NO_DATE)};
    Date from = date_month_start(fields->from);
    const Served *first = NULL;
    if (fields->factor.nano) {
        recharge->calibration = (Calibration){timeline_fitting_on(&found, fields->from), from,
                                              found.read_on, exact_ratio(fields->factor)};
        LIST_PUSH(decision->arena, found.calibrations, recharge->calibration);
    }
    EACH (month, found.periods) {
        if (date_before(month->from, from) ||
            month != timeline_prepaid_month(&found, date_month_start(month->from)))
            continue;
        first = first ? first : month;
        if (!fields->rate || month->rate_changes == first->rate_changes)
            correct_month(decision, recharge, &found, *month, &finding);
    }
    if (!first)
        return;
    emit_recharge(decision, recharge);
    if (!fields->rate || first->rate_changes != found.rate_changes ||
        text_equal(fields->rate, found.rate))
        return;
    if (decision->account->prepaid)
        check_prepaid_rate(decision, fields->rate);
    pass(decision, NO_RULE, "The next read will use the right rate.");
    emit(decision, EVENT_METER_CHANGED, &(MeterChanged){recharge->meter, fields->rate});
}

static void decide_recharge(Decision *decision) {
    const RechargeFields *fields = decision->fields;
    Recharge recharge = {.meter = choose_meter(decision, fields->meter), .reason = fields->reason};
    if (!fields->rate && !fields->factor.nano)
        reject(decision, "malformed", "Say what was wrong: the rate, or a factor.");
    if (decision->reply.status == STATUS_INVALID)
        return;
    const Meter *meter = &decision->account->meters.items[recharge.meter];
    if (fields->rate && !choose_rate(decision, fields->rate, meter_unit(decision->catalog, meter)))
        return;
    check_tolerance(decision, fields->cause, fields->factor);
    correct_months(decision, &recharge);
    if (!recharge.months.count)
        refuse(decision, "not-eligible", RULE_BILL_METERS,
               "There is no prepaid month from then to correct.");
    else
        pass(decision, RULE_PREPAID_CORRECT_DAYS,
             recharge.total.cents > 0 ? "%s is added to the debt." : "%s is credited.",
             USD(money_abs(recharge.total)));
    check_adjustment(decision, "A correction", recharge.total);
}

const CommandType CORRECT_PREPAID = {
    .name = "correct-prepaid",
    .summary = "Price prepaid months again: a credit to credit, a debit to the debt",
    .scope = SCOPE_ACCOUNT,
    .roles = DESK_ROLES,
    .fields = &RECHARGE_FIELDS,
    .figures = &STATEMENT_SCHEMA,
    .decide = decide_recharge,
    .limited = true};
