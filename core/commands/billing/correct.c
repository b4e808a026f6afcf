/* Corrected bills. Each bill is priced again at the rates of its time, and compared with its last
 * corrected price. What a limit bars is written off, so repeating a correction adds nothing. */
#include "core/commands/billing/billing.h"
#include "core/commands/service/service.h"
#include "core/decision/decision.h"
#include "core/views/tasks.h"

static const char *const BASIS_NAMES[] = {"prior-use", "later-use", "like-customers", "operations",
                                          NULL};

static const Schema BILL_USAGE_SCHEMA =
    SCHEMA_OF(BillUsage, FIELD(BillUsage, bill, .traits = REQUIRED | POSITIVE),
              FIELD(BillUsage, usage, .traits = REQUIRED));

static const Schema CORRECT_FIELDS = SCHEMA_OF(
    CorrectFields, FIELD(CorrectFields, cause, .traits = REQUIRED, .choices = CAUSE_NAMES),
    FIELD(CorrectFields, from_bill, .traits = POSITIVE),
    FIELD(CorrectFields, reason, .traits = REQUIRED),
    FIELD(CorrectFields, rate, .traits = IDENTIFIER),
    FIELD(CorrectFields, factor, .traits = POSITIVE),
    FIELD(CorrectFields, usage, .traits = KEYED, .items = &BILL_USAGE_SCHEMA),
    FIELD(CorrectFields, multiplier, .traits = POSITIVE),
    FIELD(CorrectFields, reading, .traits = IDENTIFIER), FIELD(CorrectFields, stopped),
    FIELD(CorrectFields, basis, .choices = BASIS_NAMES),
    FIELD(CorrectFields, to_bill, .traits = POSITIVE),
    FIELD(CorrectFields, meter, .traits = IDENTIFIER), FIELD(CorrectFields, discovered),
    FIELD(CorrectFields, beyond_limit));

static const Schema SHOWN_MONTH_SCHEMA =
    SCHEMA_OF(ShownMonth, FIELD(ShownMonth, bill), FIELD(ShownMonth, billed),
              FIELD(ShownMonth, correct), FIELD(ShownMonth, allowed), FIELD(ShownMonth, from),
              FIELD(ShownMonth, to), FIELD(ShownMonth, usage));

static const Schema CORRECT_FIGURES =
    SCHEMA_OF(CorrectFigures, FIELD(CorrectFigures, months, .items = &SHOWN_MONTH_SCHEMA),
              FIELD(CorrectFigures, total), FIELD(CorrectFigures, barred));

typedef struct {
    Decision *decision;
    const CorrectFields *fields;
    Correction correction;
    Quantity reading;
    int first; /* the bills it covers */
    int last;
    bool used[2]; /* the back-bill limit, and the refund limit */
} Work;

static const BillUsage *given_usage(const CorrectFields *fields, int bill) {
    EACH (given, fields->usage)
        if (given->bill == bill)
            return given;
    return NULL;
}

static bool bill_exists(Work *work, int number) {
    int count = work->decision->account->bills.count;
    if (number > count)
        reject(work->decision, "unknown-bill", "There is no bill %d: the account has %d.", number,
               count);
    return number <= count;
}

static bool choose_bills(Work *work) {
    const CorrectFields *fields = work->fields;
    int count = work->decision->account->bills.count;
    bool only_given = fields->usage.count && !fields->stopped && !fields->rate;
    int least = count;
    int most = 1;
    EACH (given, fields->usage) {
        least = given->bill < least ? given->bill : least;
        most = given->bill > most ? given->bill : most;
    }
    work->first = fields->from_bill ? fields->from_bill : fields->usage.count ? least : 1;
    work->last = fields->to_bill ? fields->to_bill : only_given ? most : count;
    if (fields->reading)
        work->last = work->first < count ? work->first + 1 : count;
    if (!bill_exists(work, work->first) || !bill_exists(work, work->last) ||
        !bill_exists(work, most))
        return false;
    bool ordered = work->first <= work->last &&
                   (!fields->usage.count || (work->first <= least && most <= work->last));
    if (!ordered)
        reject(work->decision, "malformed", "The bills named must be from from_bill to to_bill.");
    return ordered;
}

static bool is_well_asked(Work *work) {
    const CorrectFields *fields = work->fields;
    Decision *decision = work->decision;
    const Meter *meter = &decision->account->meters.items[work->correction.meter];
    int ways = (fields->factor.nano != 0) + (fields->multiplier.nano != 0) +
               (fields->reading != NULL) + (fields->usage.count || fields->stopped);
    Field reading = {.kind = FIELD_QUANTITY};
    Error error;
    if (ways > 1 || (ways == 0 && !fields->rate))
        reject(decision, "malformed",
               "Say what was wrong: the rate, or one of factor, multiplier, reading and usage.");
    else if (fields->reading && (!fields->from_bill || fields->rate))
        reject(decision, "malformed", "reading: goes with from_bill, which it ended, and no rate");
    else if (fields->reading &&
             !field_parse(decision->arena, &reading, &work->reading, fields->reading, &error))
        reject(decision, "malformed", "reading: %s", error.message);
    else if (date_before(decision->today, work->correction.discovered))
        reject(decision, "malformed", "discovered: is after today");
    else if (!fields->rate ||
             choose_rate(decision, fields->rate, meter_unit(decision->catalog, meter)))
        return choose_bills(work);
    return false;
}

static Exact register_multiplier(const Register *dials) {
    return exact_ratio(dials->multiplier.nano ? dials->multiplier : RATIO_ONE);
}

/* A wrong reading moves usage between the bill that it ends and the bill that it starts. */
static void move_reading(Work *work, const Service *service, CorrectedMonth *month) {
    bool ends = month->bill == work->first;
    if (service->estimated) {
        refuse(work->decision, "reading", NO_RULE,
               "Bill %d is an estimate. Correct the usage of each bill instead.", month->bill);
        return;
    }
    Quantity gained = {ends ? work->reading.milli - month->end.milli
                            : month->start.milli - work->reading.milli};
    Exact usage = exact_multiply(
        exact_quantity(gained),
        register_multiplier(ends ? LIST_LAST(service->registers) : service->registers.items));
    Exact error = exact_sign(month->metered) ? exact_divide(month->usage, month->metered)
                                             : exact_fraction(1, 1);
    month->metered = exact_add(month->metered, usage);
    month->usage = exact_add(month->usage, exact_multiply(usage, error));
    *(ends ? &month->end : &month->start) = work->reading;
    if (exact_sign(month->metered) < 0)
        refuse(work->decision, "reading", NO_RULE,
               "A reading of %s would give bill %d less than no usage.", UNITS(work->reading),
               month->bill);
}

/* An estimate shows no register, and was made from the bills before it. */
static const Service *with_registers(const Work *work, int bill) {
    for (; bill >= 1; bill--) {
        const Known *known =
            billed_known(account_bill(work->decision->account, bill), work->correction.meter);
        if (known && known->service->registers.count)
            return known->service;
    }
    return NULL;
}

/* A rollover is taken to be of the fewest dials that the first reading fits on. */
static Exact register_moved(const Register *dials) {
    int count = 1;
    while (dials->end.milli < dials->start.milli &&
           dials_full_turn(count).milli <= dials->start.milli)
        count++;
    Quantity turn = dials_full_turn(dials->end.milli < dials->start.milli ? count : 0);
    return exact_quantity((Quantity){dials->end.milli - dials->start.milli + turn.milli});
}

/* True usage over metered. The multiplier is that of the meter which ended the last bill, and
 * not of any that it replaced. */
static Exact multiplier_error(const Work *work, int bill) {
    const Meter *meter = &work->decision->account->meters.items[work->correction.meter];
    const Service *last = with_registers(work, work->last);
    const Service *service = with_registers(work, bill);
    Exact right = exact_ratio(work->fields->multiplier);
    if (!service || !last)
        return exact_divide(right, exact_ratio(meter->multiplier));
    const Register *ending = LIST_LAST(service->registers);
    if (!text_equal(text_or(ending->serial, ""), text_or(LIST_LAST(last->registers)->serial, "")))
        return exact_fraction(1, 1);
    Exact error = exact_divide(right, register_multiplier(ending));
    Exact all = {0};
    EACH (dials, service->registers)
        all = exact_add(all, exact_multiply(register_moved(dials), register_multiplier(dials)));
    if (service->registers.count == 1 || !exact_sign(all))
        return error;
    Exact gained =
        exact_multiply(register_moved(ending), exact_subtract(right, register_multiplier(ending)));
    return exact_divide(exact_add(all, gained), all);
}

static void find_usage(Work *work, const Service *service, CorrectedMonth *month) {
    const CorrectFields *fields = work->fields;
    const BillUsage *given = given_usage(fields, month->bill);
    bool scales = fields->factor.nano || fields->multiplier.nano;
    if (given)
        month->usage = exact_quantity(given->usage);
    else if (scales && !exact_sign(month->metered))
        return; /* a stopped meter's month keeps the usage that it was given */
    else if (fields->factor.nano)
        month->usage = exact_multiply(month->metered, exact_ratio(fields->factor));
    else if (fields->multiplier.nano)
        month->usage = exact_multiply(month->metered, multiplier_error(work, month->bill));
    else if (fields->reading)
        move_reading(work, service, month);
    else if (fields->stopped && !estimate_usage(work->decision, service->meter, service->from,
                                                service->to, work->first, &month->usage))
        refuse(work->decision, "history", NO_RULE,
               "No bill before bill %d gives a usage to propose. Say from which bill the meter "
               "stopped, or enter each usage.",
               work->first);
}

static void warn_if_credited(Decision *decision, int bill) {
    EACH (matter, decision->account->disputes)
        if (matter->opened->dispute->bill == bill && matter->closed &&
            matter->closed->ruling->adjustment.cents < 0)
            warn(decision, "already-credited",
                 "A dispute on %s already credited %s of bill %d. This is on top of that.",
                 DAY(matter->closed->on), USD(money_abs(matter->closed->ruling->adjustment)), bill);
}

static void correct_month(Work *work, int number, const Known *known) {
    Decision *decision = work->decision;
    const Service *service = known->service;
    CorrectFigures *figures = decision->figures;
    CorrectedMonth month = {.bill = number,
                            .billed = known->charges,
                            .rate = text_or(work->fields->rate, known->rate),
                            .metered = known->metered,
                            .usage = known->usage,
                            .start = known->start,
                            .end = known->end};
    find_usage(work, service, &month);
    month.correct = price_again(decision, service, month.rate, month.metered, month.usage);
    Money difference = money_subtract(month.correct, month.billed);
    bool refund = difference.cents < 0;
    RuleId rule = look_back_rule(decision, work->fields, refund);
    Limit limit = !refund && work->fields->beyond_limit ? (Limit){0} : decision->rules[rule].limit;
    Exact share =
        look_back_share(decision->account, service, number, limit, work->correction.discovered);
    /* With no known start, nothing says that a bill beyond the limit was wrong at all. */
    if (!work->fields->from_bill && exact_sign(share) == 0)
        return;
    month.allowed = exact_to_money(exact_multiply(exact_money(difference), share));
    if (month.allowed.cents < 0)
        warn_if_credited(decision, number);
    work->used[refund] |= difference.cents != 0;
    work->correction.total = money_add(work->correction.total, month.allowed);
    figures->barred = money_add(figures->barred, money_subtract(difference, month.allowed));
    LIST_PUSH(decision->arena, work->correction.months, month);
    LIST_PUSH(decision->arena, figures->months,
              (ShownMonth){number, month.billed, month.correct, month.allowed, service->from,
                           service->to, month.usage});
}

static void check_limit(Work *work, bool refund) {
    Decision *decision = work->decision;
    RuleId rule = look_back_rule(decision, work->fields, refund);
    Limit limit = decision->rules[rule].limit;
    const char *what = refund ? "A refund" : "A back-bill";
    if (!refund && !require_confirmed(decision, rule))
        return;
    if (!refund && work->fields->beyond_limit) {
        work->correction.beyond_limit = true;
        if (flags_have(decision->rules[RULE_BACK_BILL_LONGER].set,
                       decision->account->opened->class))
            escalate(
                decision, "look-back", RULE_BACK_BILL_LONGER,
                "Billing back beyond the limit needs approval, and a report to the Commission.");
        else
            refuse(decision, "look-back", rule, "This customer cannot be billed beyond the limit.");
    } else if (limit.kind == LIMIT_APPROVAL) {
        escalate(decision, "look-back", rule, "A supervisor approves the months to correct.");
    } else if (limit.kind == LIMIT_MONTHS) {
        pass(decision, rule, "%s reaches back %d months, to %s.", what, limit.count,
             DAY(date_add_months(work->correction.discovered, -limit.count)));
    } else if (limit.kind == LIMIT_BILLS) {
        pass(decision, rule, "%s covers the latest %d bills.", what, limit.count);
    } else {
        pass(decision, rule, "%s has no time limit.", what);
    }
}

/* A meter's error is what it registered against what was used. */
void check_tolerance(Decision *decision, const CorrectFields *fields) {
    const Rule *tolerance = &decision->rules[RULE_METER_TOLERANCE];
    if (fields->cause != CAUSE_METER || !fields->factor.nano || !tolerance->written)
        return;
    int64_t gap = RATIO_ONE.nano - fields->factor.nano;
    Exact error = exact_fraction(gap < 0 ? -gap : gap, fields->factor.nano);
    if (exact_compare(error, exact_percent(tolerance->percent)) <= 0)
        refuse(decision, "not-eligible", RULE_METER_TOLERANCE,
               "The meter is within %s%% of true, so its bills stand.",
               ratio_label(tolerance->percent).text);
}

/* What was wrong up to the latest bill would be wrong on the next, so the meter is put right. */
static void mend_meter(Work *work) {
    const CorrectFields *fields = work->fields;
    Decision *decision = work->decision;
    const Meter *meter = &decision->account->meters.items[work->correction.meter];
    MeterChanged change = {.meter = work->correction.meter,
                           .rate = text_equal(fields->rate, meter->rate) ? NULL : fields->rate,
                           .multiplier = fields->multiplier,
                           .restarted = fields->reading && work->first == work->last,
                           .start = work->reading};
    if (work->last < decision->account->bills.count ||
        (!change.rate && !change.multiplier.nano && !change.restarted))
        return;
    if (change.restarted && meter->unbilled.count &&
        meter->unbilled.items[0].dials.end.milli < change.start.milli)
        refuse(decision, "reading", NO_RULE, "%s is above the read that came after it.",
               UNITS(change.start));
    pass(decision, NO_RULE, "The next bill will use the right %s.",
         change.rate        ? "rate"
         : change.restarted ? "reading"
                            : "multiplier");
    emit(decision, EVENT_METER_CHANGED, &change);
    keep_shapes(decision, change.meter);
}

/* With no bill yet, the only reading to correct is the one that service began with. */
static void correct_opening(Work *work) {
    Decision *decision = work->decision;
    Error error;
    if (!field_parse(decision->arena, &(Field){.kind = FIELD_QUANTITY}, &work->reading,
                     work->fields->reading, &error))
        reject(decision, "malformed", "reading: %s", error.message);
    else if (decision->account->meters.items[work->correction.meter].charged_since_joining)
        refuse(decision, "reading", NO_RULE, "Prepaid service has been charged from that reading.");
    else
        mend_meter(work);
}

static void decide_correct(Decision *decision) {
    const CorrectFields *fields = decision->fields;
    const Rule *threshold = &decision->rules[RULE_CORRECT_APPROVAL];
    const Event *found = account_open_error(decision->account);
    Work work = {decision, fields,
                 .correction = {.cause = fields->cause,
                                .reason = fields->reason,
                                .meter = choose_meter(decision, fields->meter),
                                .discovered = date_or(fields->discovered,
                                                      found ? found->on : decision->asked_on)}};
    if (work.correction.meter >= 0 && fields->reading && !fields->from_bill &&
        !decision->account->bills.count) {
        correct_opening(&work);
        return;
    }
    if (work.correction.meter < 0 || !is_well_asked(&work))
        return;
    if (fields->basis)
        work.correction.reason =
            arena_format(decision->arena, "%s (usage based on %s)", fields->reason,
                         choice_name(BASIS_NAMES, fields->basis));
    check_tolerance(decision, fields);
    for (int number = work.first; number <= work.last; number++) {
        const Known *known =
            billed_known(account_bill(decision->account, number), work.correction.meter);
        if (known)
            correct_month(&work, number, known);
    }
    for (int refund = 0; refund < COUNT_OF(work.used); refund++)
        if (work.used[refund])
            check_limit(&work, refund);
    Money total = work.correction.total;
    if (threshold->written && money_abs(total).cents > threshold->money.cents)
        escalate(decision, "approval", RULE_CORRECT_APPROVAL,
                 "A correction of %s is over %s, and needs approval.", USD(money_abs(total)),
                 USD(threshold->money));
    if (total.cents > 0 && date_is_set(decision->account->closed_on))
        pass(decision, RULE_DUE_DAYS, "It is due %s.", with_next_bill(decision));
    ((CorrectFigures *)decision->figures)->total = total;
    emit(decision, EVENT_CORRECTION, &work.correction);
    mend_meter(&work);
}

static void decide_report_error(Decision *decision) {
    const Event *open = account_open_error(decision->account);
    if (open)
        refuse(decision, "incompatible", RULE_CORRECT_DAYS,
               "An error found on %s is still to be corrected.", DAY(open->on));
    else
        pass(decision, correction_days_rule(decision->standing),
             "The corrected bill is due by %s, and its limits count back from today.",
             DAY(date_add_days(decision->today,
                               decision->rules[correction_days_rule(decision->standing)].count)));
    emit(decision, EVENT_ERROR_FOUND, decision->fields);
}

static const Schema ERROR_FIELDS =
    SCHEMA_OF(Note, FIELD_NAMED("reason", Note, text, .traits = REQUIRED));

const CommandType REPORT_ERROR = {
    .name = "report-error",
    .summary =
        "Record that a billing error was found today, which starts the clock for correcting it",
    .scope = SCOPE_ACCOUNT,
    .roles = DESK_ROLES,
    .fields = &ERROR_FIELDS,
    .decide = decide_report_error};

const CommandType CORRECT = {.name = "correct",
                             .summary = "Price past bills again, and post what the limits allow",
                             .scope = SCOPE_ACCOUNT,
                             .roles = DESK_ROLES,
                             .fields = &CORRECT_FIELDS,
                             .figures = &CORRECT_FIGURES,
                             .decide = decide_correct,
                             .limited = true};
