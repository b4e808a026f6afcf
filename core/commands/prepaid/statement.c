/* The monthly statement, and correcting a month that has been charged. */
#include "core/commands/billing/billing.h"
#include "core/commands/collections/collections.h"
#include "core/commands/prepaid/prepaid.h"
#include "core/commands/service/service.h"
#include "core/decision/decision.h"

enum { MONTHS_A_QUARTER = 3 };

typedef struct {
    Date month; /* any day in it; unset: the last whole month */
} StatementFields;

typedef struct {
    Cause cause;
    Date from;
    const char *reason;
    const char *rate;
    Ratio factor;
    const char *meter;
} RechargeFields;

static const Schema STATEMENT_FIELDS = SCHEMA_OF(StatementFields, FIELD(StatementFields, month));

static const Schema RECHARGE_FIELDS = SCHEMA_OF(
    RechargeFields, FIELD(RechargeFields, cause, .traits = REQUIRED, .choices = CAUSE_NAMES),
    FIELD(RechargeFields, from, .traits = REQUIRED),
    FIELD(RechargeFields, reason, .traits = REQUIRED),
    FIELD(RechargeFields, rate, .traits = IDENTIFIER),
    FIELD(RechargeFields, factor, .traits = POSITIVE),
    FIELD(RechargeFields, meter, .traits = IDENTIFIER));

/* The rate that the meter was on when `event` was recorded. */
static const char *rate_then(const Account *account, int meter, const Event *event) {
    const char *rate = NULL;
    for (const Event *at = account->events.items; at < event; at++) {
        if (at->kind == EVENT_METER_SET && at->meter_set->meter == meter)
            rate = at->meter_set->rate;
        else if (at->kind == EVENT_METER_CHANGED && at->meter_changed->meter == meter)
            rate = text_or(at->meter_changed->rate, rate);
    }
    return rate;
}

static Lines month_lines(Decision *decision, int meter, const char *rate,
                         const PrepaidMonth *month) {
    Lines lines = {0};
    Error error;
    if (!price_prepaid(decision->arena, decision->catalog, decision->account, decision->standing,
                       meter, rate, month, &lines, &error))
        refuse(decision, "rate", RULE_BILL_METERS, "%s", error.message);
    return lines;
}

Quantity reading_before(const Account *account, int meter, const Event *event, Date *on) {
    for (const Event *at = event - 1; at >= account->events.items; at--) {
        if (at->kind == EVENT_DAILY_CHARGE && at->daily->meter == meter && at->daily->is_read) {
            *on = at->daily->to;
            return at->daily->reading;
        }
        if (at->kind == EVENT_METER_SET && at->meter_set->meter == meter) {
            *on = at->meter_set->from;
            return at->meter_set->reading;
        }
        if (at->kind == EVENT_READ && at->read->meter == meter) {
            *on = at->read->read_on;
            return at->read->reading;
        }
    }
    return (Quantity){0};
}

typedef struct {
    Lines lines;
    Money charged;
    const char *readings;
    const char *usage;
    Date last_read_on;
} Served;

static Served month_served(Decision *decision, Date start) {
    const Account *account = decision->account;
    Arena *arena = decision->arena;
    Served served = {.readings = "", .usage = ""};
    for (int i = 0; i < account->meters.count; i++) {
        PrepaidMonth month = prepaid_month(account, i, start);
        if (!month.last)
            continue;
        Date first_on = NO_DATE;
        Date last_on = NO_DATE;
        Quantity first = reading_before(account, i, month.first, &first_on);
        Quantity last = reading_before(account, i, month.last + 1, &last_on);
        Lines lines = month_lines(decision, i, rate_then(account, i, month.last), &month);
        const char *joint = *served.usage ? "; " : "";
        EACH (line, lines)
            LIST_PUSH(arena, served.lines, *line);
        served.charged = money_add(served.charged, month.charged);
        served.readings =
            arena_format(arena, "%s%s%s on %s, and %s on %s", served.readings, joint, UNITS(first),
                         date_short(first_on).text, UNITS(last), date_short(last_on).text);
        served.usage = arena_format(
            arena, "%s%s%s %s", served.usage, joint, UNITS(exact_to_quantity(month.usage)),
            unit_name(meter_unit(decision->catalog, &account->meters.items[i])));
        served.last_read_on = date_latest(served.last_read_on, last_on);
    }
    return served;
}

/* The balances before the month and after it, with the sums of what moved them. */
static void month_moved(const Prepaid *prepaid, Date start, Movement *before, Movement *after) {
    EACH (movement, prepaid->movements) {
        if (date_before(start, movement->month))
            break;
        if (date_before(movement->month, start) || movement == prepaid->movements.items) {
            *before = *movement;
        } else {
            after->paid = money_add(after->paid, movement->paid);
            after->to_grace = money_add(after->to_grace, movement->to_grace);
            after->estimated = money_add(after->estimated, movement->estimated);
            after->other = money_add(after->other, movement->other);
            after->unregulated = money_add(after->unregulated, movement->unregulated);
        }
        after->credit = movement->credit;
        after->grace = movement->grace;
    }
}

static void state_quarters_levy(Decision *decision, Date start) {
    const Rule *cap = &decision->rules[RULE_LEVY_CAP];
    Money levy = NO_MONEY;
    for (int back = (date_civil(start).month - 1) % MONTHS_A_QUARTER; back >= 0 && cap->written;
         back--) {
        Served served = month_served(decision, date_add_months(start, -back));
        EACH (line, served.lines)
            if (text_equal(line->name, decision->rules[RULE_LEVY].written->value))
                levy = money_add(levy, line->amount);
    }
    if (cap->written && levy.cents > cap->money.cents)
        state(decision, "Over the cap",
              "%s of this quarter's %s may be refunded by the Commission.",
              USD(money_subtract(levy, cap->money)), decision->rules[RULE_LEVY].written->value);
}

/* What moved the balances and is not among the month's charges: estimates that no read has replaced
 * yet, and one meter's days that were charged while another's month was still open. */
static void state_unsettled(Decision *decision, Money charged, const Movement *before,
                            const Movement *after) {
    Money fall = money_subtract(money_subtract(before->credit, before->grace),
                                money_subtract(after->credit, after->grace));
    Money told = money_add(charged, money_add(after->other, after->estimated));
    Money other_days = money_subtract(money_add(fall, after->paid), told);
    if (after->estimated.cents)
        state(decision, "Estimated", "%s for days not yet read", USD(after->estimated));
    if (other_days.cents)
        state(decision, "Other days", "%s for days of another month", USD(other_days));
}

void state_month(Decision *decision, Date start) {
    const Prepaid *prepaid = &decision->standing->prepaid;
    Served served = month_served(decision, start);
    Movement before = {0};
    Movement after = {0};
    if (!served.lines.count || !prepaid->movements.count ||
        date_before(start, prepaid->movements.items[0].month)) {
        refuse(decision, "not-eligible", RULE_BILL_METERS,
               "There was no prepaid service in the month from %s.", DAY(start));
        return;
    }
    month_moved(prepaid, start, &before, &after);
    Money basic = lines_total_of(served.lines, (Flags){FLAG(LINE_BASIC) | FLAG(LINE_MINIMUM)});
    Money service = lines_total_of(served.lines, (Flags){FLAG(LINE_SERVICE_CHARGE)});
    Money energy = lines_total_of(served.lines, (Flags){FLAG(LINE_ENERGY)});
    Money riders = lines_total_of(served.lines, (Flags){FLAG(LINE_RIDER)});
    Money rest = money_subtract(money_add(served.charged, after.other),
                                money_add(money_add(basic, service), money_add(energy, riders)));
    pass(decision, RULE_STATEMENT, "The statement for %s %d.", month_name(date_civil(start).month),
         date_civil(start).year);
    state(decision, "Credit before", "%s", USD(before.credit));
    state(decision, "Grace before", "%s", USD(before.grace));
    state(decision, "Paid", "%s", USD(after.paid));
    state(decision, "Basic charge", "%s", USD(basic));
    state(decision, "Service charge", "%s", USD(service));
    state(decision, "Energy", "%s", USD(energy));
    state(decision, "Fuel and riders", "%s", USD(riders));
    state(decision, "Fees and tax", "%s", USD(money_subtract(rest, after.unregulated)));
    state(decision, "Unregulated", "%s", USD(after.unregulated));
    state_unsettled(decision, served.charged, &before, &after);
    state(decision, "Paid to grace", "%s", USD(after.to_grace));
    state(decision, "Credit after", "%s", USD(after.credit));
    state(decision, "Grace after", "%s", USD(after.grace));
    state(decision, "Readings", "%s", served.readings);
    state(decision, "Usage", "%s", served.usage);
    state(decision, "Last read", "%s", DAY(served.last_read_on));
    state(decision, "Disputes",
          "Tell us if you dispute this. We will investigate and decide in writing, and you may "
          "then complain to the Commission.");
    state(decision, "Questions", "%s", decision->rules[RULE_OFFICE].written->value);
    state_quarters_levy(decision, start);
}

static void decide_statement(Decision *decision) {
    const StatementFields *fields = decision->fields;
    state_month(decision,
                date_month_start(date_or(fields->month, date_add_months(decision->today, -1))));
}

/* What the month came to after its latest correction, with the rate and factor of that. */
static RechargedMonth last_known(const Account *account, int meter, Date start,
                                 const PrepaidMonth *month) {
    RechargedMonth known = {start, month->charged, .rate = rate_then(account, meter, month->last),
                            .factor = RATIO_ONE};
    EACH (event, account->events)
        if (event->kind == EVENT_RECHARGE && event->recharge->meter == meter)
            EACH (earlier, event->recharge->months)
                known = date_equal(earlier->month, start) ? *earlier : known;
    return known;
}

static void recharge_month(Decision *decision, Recharge *recharge, Date start) {
    const RechargeFields *fields = decision->fields;
    PrepaidMonth month = prepaid_month(decision->account, recharge->meter, start);
    if (!month.last)
        return;
    RechargedMonth now = last_known(decision->account, recharge->meter, start, &month);
    Money before = now.correct;
    now.rate = text_or(fields->rate, now.rate);
    now.factor = fields->factor.nano ? fields->factor : now.factor;
    month.usage = exact_multiply(month.usage, exact_ratio(now.factor));
    now.correct = lines_total(month_lines(decision, recharge->meter, now.rate, &month));
    Money difference = money_subtract(now.correct, before);
    RuleId rule =
        look_back_rule(decision, &(CorrectFields){fields->cause, 1}, difference.cents < 0);
    Exact share = look_back_share(decision->account, &(Service){month.from, month.to}, 0,
                                  decision->rules[rule].limit, decision->asked_on);
    Money allowed = exact_to_money(exact_multiply(exact_money(difference), share));
    if (allowed.cents > 0)
        require_confirmed(decision, rule);
    recharge->total = money_add(recharge->total, allowed);
    LIST_PUSH(decision->arena, recharge->months, now);
    state(decision, arena_format(decision->arena, "%.7s", date_iso(start).text),
          "charged %s, right %s, allowed %s (%s)", USD(before), USD(now.correct), USD(allowed),
          decision->rules[rule].written->clause);
}

/* Only whole months: this month's charges put themselves right once the rate is changed. */
static void decide_recharge(Decision *decision) {
    const RechargeFields *fields = decision->fields;
    const Rule *threshold = &decision->rules[RULE_CORRECT_APPROVAL];
    Recharge recharge = {.meter = choose_meter(decision, fields->meter), .reason = fields->reason};
    if (!fields->rate && !fields->factor.nano)
        reject(decision, "malformed", "Say what was wrong: the rate, or a factor.");
    if (decision->reply.status == STATUS_INVALID)
        return;
    const Meter *meter = &decision->account->meters.items[recharge.meter];
    if (fields->rate && !choose_rate(decision, fields->rate, meter_unit(decision->catalog, meter)))
        return;
    check_tolerance(decision, &(CorrectFields){fields->cause, .factor = fields->factor});
    Date end =
        decision->standing->prepaid.active ? date_month_start(meter->charged_to) : decision->today;
    for (Date start = date_month_start(date_latest(fields->from, meter->from));
         date_before(start, end); start = date_add_months(start, 1))
        recharge_month(decision, &recharge, start);
    if (!recharge.months.count)
        refuse(decision, "not-eligible", RULE_BILL_METERS,
               "There is no whole prepaid month from then to correct.");
    else
        pass(decision, RULE_PREPAID_CORRECT_DAYS,
             recharge.total.cents > 0 ? "%s is added to grace." : "%s is credited.",
             USD(money_abs(recharge.total)));
    if (threshold->written && money_abs(recharge.total).cents > threshold->money.cents)
        escalate(decision, "approval", RULE_CORRECT_APPROVAL,
                 "A correction over %s needs approval.", USD(threshold->money));
    emit(decision, EVENT_RECHARGE, &recharge);
}

const CommandType STATEMENT = {.name = "statement",
                               .summary = "Give a prepaid account's statement for a month",
                               .scope = SCOPE_ACCOUNT,
                               .roles = DESK_ROLES,
                               .fields = &STATEMENT_FIELDS,
                               .figures = &STATEMENT_SCHEMA,
                               .decide = decide_statement};

const CommandType CORRECT_PREPAID = {
    .name = "correct-prepaid",
    .summary = "Price whole prepaid months again: a credit to credit, a debit to grace",
    .scope = SCOPE_ACCOUNT,
    .roles = DESK_ROLES,
    .fields = &RECHARGE_FIELDS,
    .figures = &STATEMENT_SCHEMA,
    .decide = decide_recharge,
    .limited = true};
