/* Relief from fees: waivers, and applications for aid. */
#include "core/commands/payments/payments.h"
#include "core/procedures/procedures.h"

static const Schema WAIVE_FIELDS =
    SCHEMA_OF(WaiveFields, FIELD(WaiveFields, fee, .traits = REQUIRED, .choices = FEE_NAMES),
              FIELD(WaiveFields, reason, .traits = REQUIRED), FIELD(WaiveFields, charged_on),
              FIELD(WaiveFields, amount, .traits = POSITIVE));

static const Schema WAIVE_FIGURES = SCHEMA_OF(FeeFigures, FIELD(FeeFigures, fee));

static const Schema AID_FIELDS =
    SCHEMA_OF(Note, FIELD_NAMED("agency", Note, text, .traits = REQUIRED));

/* Whether a fee of that day is the one meant, as far as has been seen. */
static bool is_meant(const Decision *decision, Date charged_on, Date latest) {
    Date named = ((const WaiveFields *)decision->fields)->charged_on;
    return date_is_set(named) ? date_equal(charged_on, named) : !date_before(charged_on, latest);
}

/* Each returns the fee's date. */
static Date latest_late_charge(const Decision *decision, Waiver *waiver) {
    Date latest = NO_DATE;
    EACH (charge, decision->account->late_charges) {
        if (charge->amount.cents <= 0 || !is_meant(decision, charge->charged_on, latest))
            continue;
        latest = charge->charged_on;
        waiver->number = charge->bill;
        waiver->repeat = charge->repeat;
        waiver->amount = charge->amount;
    }
    return latest;
}

static Date latest_returned_fee(const Decision *decision, Waiver *waiver) {
    Date latest = NO_DATE;
    EACH (paid, decision->account->payments) {
        const Event *event = paid->returned;
        if (!event || paid->fee_waived.cents == event->returned->fee.cents ||
            !is_meant(decision, event->on, latest))
            continue;
        latest = event->on;
        waiver->number = event->returned->payment;
        waiver->amount = money_subtract(event->returned->fee, paid->fee_waived);
    }
    return latest;
}

static void decide_waive(Decision *decision) {
    const WaiveFields *fields = decision->fields;
    Waiver waiver = {.fee = fields->fee, .reason = fields->reason};
    bool late = fields->fee == FEE_LATE_CHARGE;
    const char *name = late ? "late charge" : "returned-payment fee";
    Date charged_on =
        late ? latest_late_charge(decision, &waiver) : latest_returned_fee(decision, &waiver);
    if (waiver.amount.cents == 0) {
        refuse(decision, "not-eligible", RULE_WAIVER_APPROVAL, "There is no %s left to waive.",
               name);
        return;
    }
    if (fields->amount.cents > waiver.amount.cents)
        refuse(decision, "amount", RULE_WAIVER_APPROVAL, "The %s is only %s.", name,
               USD(waiver.amount));
    waiver.partial = fields->amount.cents && fields->amount.cents < waiver.amount.cents;
    waiver.amount = waiver.partial ? fields->amount : waiver.amount;
    if (decision->rules[RULE_WAIVER_APPROVAL].flag)
        escalate(decision, "approval", RULE_WAIVER_APPROVAL,
                 "Waiving %s of the %s from %s needs a second person's approval.",
                 USD(waiver.amount), name, DAY(charged_on));
    /* A request names its fee, so that the approval cannot land on another. */
    WaiveFields named = {fields->fee, fields->reason, charged_on, fields->amount};
    decision->fields = arena_copy(decision->arena, &named, sizeof named);
    ((FeeFigures *)decision->figures)->fee = waiver.amount;
    emit(decision, EVENT_WAIVER, &waiver);
}

static void decide_record_aid(Decision *decision) {
    int days = decision->rules[RULE_LATE_AID_DELAY].count;
    if (days)
        pass(decision, RULE_LATE_AID_DELAY, "There will be no late charge up to %s.",
             DAY(date_add_days(decision->today, days)));
    emit(decision, EVENT_AID_APPLIED, decision->fields);
}

const CommandType WAIVE = {
    .name = "waive",
    .summary = "Cancel the latest late charge or returned-payment fee, or part of it",
    .scope = SCOPE_ACCOUNT,
    .roles = DESK_ROLES,
    .fields = &WAIVE_FIELDS,
    .figures = &WAIVE_FIGURES,
    .decide = decide_waive,
    .limited = true,
    .amount = "amount"};

const CommandType RECORD_AID_APPLICATION = {.name = "record-aid-application",
                                            .summary = "Record that the customer applied for aid",
                                            .scope = SCOPE_ACCOUNT,
                                            .roles = DESK_ROLES,
                                            .fields = &AID_FIELDS,
                                            .decide = decide_record_aid};
