/* An earlier system's bills, which plans, estimates and corrections go by as they do by ours. */
#include "core/commands/commands.h"
#include "core/commands/conversion/conversion.h"
#include "core/procedures/procedures.h"

enum { PAST_BILLS_MAX = 240 };

static const Schema PAST_BILL_FIELDS = SCHEMA_OF(
    PastBillFields, FIELD(PastBillFields, from, .traits = REQUIRED),
    FIELD(PastBillFields, to, .traits = REQUIRED), FIELD(PastBillFields, usage, .traits = REQUIRED),
    FIELD(PastBillFields, charges, .traits = REQUIRED),
    FIELD(PastBillFields, meter, .traits = IDENTIFIER),
    FIELD(PastBillFields, rate, .traits = IDENTIFIER), FIELD(PastBillFields, issued_on),
    FIELD(PastBillFields, demand));

bool require_converting(Decision *decision) {
    const Account *account = decision->account;
    if (!flags_have(decision->situation->user->roles, ROLE_SUPERVISOR))
        escalate(decision, "conversion", NO_RULE,
                 "What an account brings from an earlier system needs approval.");
    if (!account->opened->converted)
        refuse(decision, "not-eligible", NO_RULE,
               "Account %s was not converted from an earlier system: it has no billed_to date.",
               account->number);
    else if (account_latest(account, EVENT_BILL) || account_latest(account, EVENT_PREPAID_JOINED))
        refuse(decision, "not-eligible", NO_RULE,
               "Account %s has been charged for service here, so its conversion is over.",
               account->number);
    else
        return true;
    return false;
}

/* Returns whether this very bill is already recorded. */
static bool check_days(Decision *decision, const PastBill *past) {
    EACH (served, decision->account->meters.items[past->meter].periods) {
        const Service *other = served->service;
        if (!other || !date_before(other->from, past->to) || !date_before(past->from, other->to))
            continue;
        if (date_equal(other->from, past->from) && date_equal(other->to, past->to) &&
            exact_compare(other->usage, exact_quantity(past->usage)) == 0 &&
            lines_total(other->lines).cents == past->charges.cents)
            return true;
        refuse(decision, "exists", NO_RULE, "Those days overlap the bill for %s to %s.",
               DAY(other->from), DAY(other->to));
    }
    return false;
}

/* A correction compares our price with theirs, so it would take in any difference between them. */
static void check_price(Decision *decision, const PastBill *past) {
    Served served = {1,
                     past->from,
                     past->to,
                     .rate = past->rate,
                     .month_days = past->month_days,
                     .demand = past->demand,
                     .usage = exact_quantity(past->usage),
                     .exempt = flags_have(decision->account->contact.flags, TRAIT_LEVY_EXEMPT)};
    Pricer pricer = decision_pricer(decision);
    Lines lines;
    if (price_days(&pricer, past->meter, &served, &lines) &&
        lines_total(lines).cents != past->charges.cents)
        warn(decision, "price",
             "Rate %s gives %s for this bill, and not %s. A correction would include the "
             "difference.",
             past->rate, USD(lines_total(lines)), USD(past->charges));
}

static bool are_named_by_number(const Account *account) {
    EACH (question, account->requests)
        if (!question->closed && text_equal(question->opened->request->command, CORRECT.name))
            return true;
    return account->disputes.count || account_latest(account, EVENT_CORRECTION);
}

static void decide_record_past_bill(Decision *decision) {
    const PastBillFields *fields = decision->fields;
    const Account *account = decision->account;
    int index = choose_meter(decision, fields->meter);
    if (index < 0)
        return;
    const Meter *meter = &account->meters.items[index];
    Date issued_on = date_or(fields->issued_on, fields->to);
    bool prorated = proration_rule(decision->book, days_between(fields->from, fields->to), false,
                                   false) != NO_RULE;
    PastBill past = {index,
                     fields->from,
                     fields->to,
                     issued_on,
                     due_date(decision->book, issued_on, 0),
                     text_or(fields->rate, meter->rate),
                     meter_unit(decision->catalog, meter),
                     fields->usage,
                     fields->demand,
                     fields->charges,
                     prorated ? decision->rules[RULE_MONTH_DAYS].count : 0};
    if (check_days(decision, &past) || !require_converting(decision) ||
        !choose_rate(decision, past.rate, past.unit))
        return;
    if (!date_before(past.from, past.to) || date_before(meter->from, past.to))
        reject(decision, "malformed",
               "to: must be after from, and by %s, when the meter was converted",
               date_iso(meter->from).text);
    else if (date_before(issued_on, past.to) || date_before(decision->today, issued_on))
        reject(decision, "malformed", "issued_on: must be from the bill's last read to today");
    else
        check_price(decision, &past);
    if (are_named_by_number(account))
        refuse(decision, "not-eligible", NO_RULE,
               "A dispute, correction or request names these bills by number, so no more can be "
               "added.");
    if (account->bills.count >= PAST_BILLS_MAX)
        refuse(decision, "limit", NO_RULE, "An account brings at most %d bills.", PAST_BILLS_MAX);
    emit(decision, EVENT_PAST_BILL, &past);
    keep_shapes(decision, index);
}

const CommandType RECORD_PAST_BILL = {
    .name = "record-past-bill",
    .summary = "Record one meter's part of a bill that an earlier system issued",
    .scope = SCOPE_ACCOUNT,
    .roles = DESK_ROLES,
    .fields = &PAST_BILL_FIELDS,
    .decide = decide_record_past_bill,
    .centre_only = true};
