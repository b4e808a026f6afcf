/* Corrected bills. Each period that a finding bears on is priced again as things were at the time.
 */
#include "core/commands/billing/finding.h"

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
    FIELD(CorrectFields, beyond_limit),
    FIELD(CorrectFields, demand, .traits = POSITIVE, .since = 2),
    FIELD(CorrectFields, received, .traits = IDENTIFIER, .since = 2));

static const Schema SHOWN_MONTH_SCHEMA =
    SCHEMA_OF(ShownMonth, FIELD(ShownMonth, bill), FIELD(ShownMonth, billed),
              FIELD(ShownMonth, correct), FIELD(ShownMonth, allowed), FIELD(ShownMonth, from),
              FIELD(ShownMonth, to), FIELD(ShownMonth, usage));

static const Schema CORRECT_FIGURES =
    SCHEMA_OF(CorrectFigures, FIELD(CorrectFigures, months, .items = &SHOWN_MONTH_SCHEMA),
              FIELD(CorrectFigures, total), FIELD(CorrectFigures, barred));

typedef struct {
    Amended amended;
    Finding finding;
    Correction correction;
    Recharge recharge; /* for prepaid days that a wrong reading began */
    bool used[2];      /* the back-bill limit, and the refund limit */
} Work;

/* A ruling is set against a correction of the meter that it was posted to, and of no other. */
static void warn_if_credited(Decision *decision, int meter, int bill) {
    EACH (other, decision->account->meters) {
        const Served *served = timeline_period(other, bill);
        if (served && served->ruled.cents < 0 && other != &decision->account->meters.items[meter])
            warn(decision, "already-credited",
                 "A dispute already credited %s of bill %d. This is on top of that.",
                 USD(money_abs(served->ruled)), bill);
    }
}

/* `period` is the amended meter's. One that only `follows` a corrected one is left out if it is
 * unchanged. */
static void correct_period(Decision *decision, Work *work, Served *period, const Served *now,
                           bool follows) {
    const CorrectFields *fields = decision->fields;
    CorrectFigures *figures = decision->figures;
    Reach reach = reach_of(decision, &work->finding, now);
    Repriced repriced =
        now->bill ? reconcile_among(decision, work->amended.index, &work->amended.meter, now, reach)
                  : recharge_month(decision, &work->recharge, now, reach);
    if (follows && !changes_anything(decision->arena, now, &repriced))
        return;
    Money difference = money_subtract(repriced.correct, repriced.before);
    bool refund = difference.cents < 0;
    /* With no known start, nothing says that a bill beyond the limit was wrong at all. */
    if (!work->finding.start_known && !exact_sign(refund ? reach.refund : reach.back_bill) &&
        !repriced.allowed.cents) {
        work->correction.calibration.from =
            date_is_set(work->correction.calibration.from) && !work->correction.months.count
                ? now->to
                : work->correction.calibration.from;
        return;
    }
    work->used[refund] |= difference.cents != 0;
    figures->barred = money_add(figures->barred, money_subtract(difference, repriced.allowed));
    LIST_PUSH(decision->arena, figures->months,
              (ShownMonth){now->bill, repriced.before, repriced.correct, repriced.allowed,
                           now->from, now->to, now->usage});
    if (!now->bill)
        return;
    if (now->ruled.cents && difference.cents + now->ruled.cents)
        pass(decision, RULE_DISPUTE_DAYS,
             "The %s that a dispute %s on bill %d is taken into account.",
             USD(money_abs(now->ruled)), now->ruled.cents < 0 ? "credited" : "charged", now->bill);
    if (repriced.allowed.cents < 0)
        warn_if_credited(decision, work->amended.index, now->bill);
    CorrectedMonth month = corrected_month(&work->amended.meter, now, &repriced);
    month.demand =
        fields->demand.milli && now->bill == fields->from_bill ? now->demand : (Quantity){0};
    LIST_PUSH(decision->arena, work->correction.months, month);
    carry_forward(period, now, &repriced);
    work->correction.total = money_add(work->correction.total, month.allowed);
}

/* What was wrong up to the latest bill would be wrong on the next, so the meter is put right. */
static void mend_meter(Decision *decision, const MeterChanged *mend) {
    if (!mend->rate && !mend->multiplier.nano && !mend->restarted)
        return;
    pass(decision, NO_RULE, "The next bill will use the right %s.",
         mend->rate        ? "rate"
         : mend->restarted ? "reading"
                           : "multiplier");
    emit(decision, EVENT_METER_CHANGED, mend);
    keep_shapes(decision, mend->meter);
}

static void correct_periods(Decision *decision, Work *work) {
    EACH (served, work->amended.meter.periods) {
        Served now = *served;
        if (amend_period(decision, &work->amended, &now))
            correct_period(decision, work, served, &now, false);
        else if (work->correction.months.count && goes_by_earlier(decision, served))
            correct_period(decision, work, served, &now, true);
    }
    for (int refund = 0; refund < COUNT_OF(work->used); refund++)
        if (work->used[refund])
            check_look_back(decision, &work->finding, refund);
    work->correction.beyond_limit = work->finding.beyond_limit && work->used[0];
    emit(decision, EVENT_CORRECTION, &work->correction);
    if (work->recharge.months.count)
        emit_recharge(decision, &work->recharge);
}

static void decide_correct(Decision *decision) {
    const CorrectFields *fields = decision->fields;
    Work work = {.finding = {fields->cause,
                             fields->from_bill || (fields->usage.count && !fields->stopped),
                             choose_discovery(decision, fields->discovered), fields->beyond_limit}};
    if (!amend_meter(decision, &work.amended))
        return;
    const char *reason = fields->basis
                             ? arena_format(decision->arena, "%s (usage based on %s)",
                                            fields->reason, choice_name(BASIS_NAMES, fields->basis))
                             : fields->reason;
    work.correction = (Correction){fields->cause,
                                   reason,
                                   work.amended.index,
                                   work.finding.discovered,
                                   .calibration = work.amended.calibration,
                                   .received_bill = work.amended.received_bill,
                                   .received = work.amended.received};
    work.recharge = (Recharge){work.amended.index, reason};
    check_tolerance(decision, fields->cause, fields->factor);
    if (decision->account->bills.count)
        correct_periods(decision, &work);

    Money total = money_add(work.correction.total, work.recharge.total);
    ((CorrectFigures *)decision->figures)->total = total;
    check_adjustment(decision, "A correction", total);
    if (total.cents > 0 && date_is_set(decision->account->closed_on))
        pass(decision, RULE_DUE_DAYS, "It is due %s.", with_next_bill(decision));
    mend_meter(decision, &work.amended.mend);
}

static void decide_report_error(Decision *decision) {
    const Event *open = decision->account->open_error;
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
