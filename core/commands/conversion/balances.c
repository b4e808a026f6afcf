/* What was owed in an earlier system, and the plans that were under way there. */
#include "core/commands/conversion/conversion.h"
#include "core/procedures/procedures.h"

enum { PAYMENTS_MAX = 120 };

static const Schema BRING_FIELDS = SCHEMA_OF(
    BringForwardFields, FIELD(BringForwardFields, amount, .traits = SIGNED),
    FIELD(BringForwardFields, due_on), FIELD(BringForwardFields, current, .traits = SIGNED),
    FIELD(BringForwardFields, days_1_30, .traits = SIGNED),
    FIELD(BringForwardFields, days_31_60, .traits = SIGNED),
    FIELD(BringForwardFields, days_61_90, .traits = SIGNED),
    FIELD(BringForwardFields, over_90, .traits = SIGNED), FIELD(BringForwardFields, as_of));

static const Schema BROUGHT_FIGURES = SCHEMA_OF(BroughtFigures, FIELD(BroughtFigures, total));

static const Schema RESUME_FIELDS = SCHEMA_OF(
    ResumePlanFields, FIELD(ResumePlanFields, plan, .traits = REQUIRED, .choices = PLAN_NAMES),
    FIELD(ResumePlanFields, balance, .traits = SIGNED), FIELD(ResumePlanFields, monthly),
    FIELD(ResumePlanFields, bills), FIELD(ResumePlanFields, payments),
    FIELD(ResumePlanFields, next_on), FIELD(ResumePlanFields, signed_on));

/* One amount to a due date, so that a file that is mended and loaded again cannot double it. */
static void bring(Decision *decision, Money amount, Date due_on) {
    BroughtFigures *figures = decision->figures;
    if (!amount.cents)
        return;
    EACH (event, decision->account->events) {
        const BroughtForward *other = event->kind == EVENT_BROUGHT_FORWARD ? event->brought : NULL;
        if (!other || other->plan)
            continue;
        bool both_to_come = !date_before(other->due_on, event->on) && other->amount.cents > 0 &&
                            !date_before(due_on, decision->today) && amount.cents > 0;
        if (date_equal(other->due_on, due_on) || both_to_come)
            refuse(decision, "exists", NO_RULE, "%s, due %s, has already been brought forward.",
                   USD(other->amount), DAY(other->due_on));
    }
    figures->total = money_add(figures->total, amount);
    emit(decision, EVENT_BROUGHT_FORWARD, &(BroughtForward){amount, due_on});
}

/* Each age is taken at its youngest, which is the most that the file shows. */
static void decide_bring_forward(Decision *decision) {
    const BringForwardFields *fields = decision->fields;
    const BroughtFigures *figures = decision->figures;
    Date as_of = date_or(fields->as_of, account_latest(decision->account, EVENT_OPENED)->on);
    Date due_on = date_or(fields->due_on, due_date(decision->book, as_of, 0));
    if (!require_converting(decision))
        return;
    if (date_before(decision->today, as_of))
        reject(decision, "malformed", "as_of: is after today");
    int before = decision->events.count;
    bring(decision, fields->over_90, date_add_days(as_of, -91));
    bring(decision, fields->days_61_90, date_add_days(as_of, -61));
    bring(decision, fields->days_31_60, date_add_days(as_of, -31));
    bring(decision, fields->days_1_30, date_add_days(as_of, -1));
    bring(decision, fields->current, due_on);
    if (decision->events.count == before)
        bring(decision, fields->amount, due_on);
    else if (fields->amount.cents && fields->amount.cents != figures->total.cents)
        reject(decision, "malformed", "amount: is %s, but its ages add up to %s",
               USD(fields->amount), USD(figures->total));
}

static void resume_epp(Decision *decision, const ResumePlanFields *fields) {
    if (!fields->monthly.cents || fields->bills >= MONTHS_A_YEAR)
        reject(decision, "malformed",
               "The plan needs its monthly amount, and from 0 to 11 bills so far in its year.");
    if (decision->standing->epp.active)
        refuse(decision, "incompatible", RULE_EPP_CLASSES, "Already on the plan.");
    if (fields->balance.cents)
        emit(decision, EVENT_BROUGHT_FORWARD, &(BroughtForward){fields->balance, .plan = PLAN_EPP});
    emit(decision, EVENT_EPP_JOINED, &(EppJoined){fields->monthly, .bills = fields->bills});
}

/* By a monthly amount, the last payment is whatever is left. */
static Installments remaining_payments(Arena *arena, const ResumePlanFields *fields, int count) {
    Installments parts = equal_parts(arena, fields->balance, count);
    Money left = fields->balance;
    for (int i = 0; i < count; i++) {
        parts.items[i].on = date_add_months(fields->next_on, i);
        if (fields->monthly.cents)
            parts.items[i].amount = i < count - 1 ? fields->monthly : left;
        left = money_subtract(left, parts.items[i].amount);
    }
    return parts;
}

static void resume_agreement(Decision *decision, const ResumePlanFields *fields) {
    int64_t count = fields->payments;
    if (!count && fields->monthly.cents)
        count = (fields->balance.cents + fields->monthly.cents - 1) / fields->monthly.cents;
    if (count < 1 || count > PAYMENTS_MAX || fields->balance.cents < count ||
        fields->monthly.cents * (count - 1) >= fields->balance.cents) {
        reject(decision, "malformed",
               "The agreement needs its balance, and a monthly amount or a number of payments that "
               "pays it in at most %d.",
               PAYMENTS_MAX);
        return;
    }
    if (date_before(fields->next_on, decision->today) ||
        date_before(decision->today, fields->signed_on))
        reject(decision, "malformed",
               "next_on is needed, from today on, and signed_on cannot be after today. A payment "
               "that was missed goes among the balances.");
    if (decision->standing->deferral.active)
        refuse(decision, "incompatible", RULE_DEFER_PAYMENTS, "There is already an agreement.");
    emit(decision, EVENT_BROUGHT_FORWARD,
         &(BroughtForward){fields->balance, .plan = PLAN_DEFERRED});
    emit(decision, EVENT_AGREEMENT,
         &(Agreement){.arrears = fields->balance,
                      .installments = remaining_payments(decision->arena, fields, (int)count),
                      .signed_on = fields->signed_on});
}

static void decide_resume_plan(Decision *decision) {
    const ResumePlanFields *fields = decision->fields;
    if (!require_converting(decision))
        return;
    ((BroughtFigures *)decision->figures)->total = fields->balance;
    if (fields->plan == PLAN_EPP)
        resume_epp(decision, fields);
    else if (fields->plan == PLAN_DEFERRED)
        resume_agreement(decision, fields);
    else
        reject(decision, "malformed",
               "plan: is epp or deferred. For prepaid, bring the credit forward and enroll.");
}

const CommandType BRING_FORWARD = {
    .name = "bring-forward",
    .summary = "Record what was owed in an earlier system, by its due date or its ages",
    .scope = SCOPE_ACCOUNT,
    .roles = DESK_ROLES,
    .fields = &BRING_FIELDS,
    .figures = &BROUGHT_FIGURES,
    .decide = decide_bring_forward,
    .centre_only = true};

const CommandType RESUME_PLAN = {
    .name = "resume-plan",
    .summary = "Carry on a plan or an agreement that began in an earlier system",
    .scope = SCOPE_ACCOUNT,
    .roles = DESK_ROLES,
    .fields = &RESUME_FIELDS,
    .figures = &BROUGHT_FIGURES,
    .decide = decide_resume_plan,
    .centre_only = true};
