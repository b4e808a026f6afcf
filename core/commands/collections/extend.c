/* A few more days to pay, which hold notices and cuts, and not late charges. */
#include "core/procedures/procedures.h"

static const Schema EXTEND_FIELDS =
    SCHEMA_OF(Extension, FIELD(Extension, until, .traits = REQUIRED),
              FIELD(Extension, amount, .traits = POSITIVE));

static void check_limits(Decision *decision, int days) {
    const Rule *rules = decision->rules;
    int given = 0;
    EACH (event, decision->account->events)
        given += event->kind == EVENT_EXTENSION &&
                 date_before(date_add_months(decision->today, -MONTHS_A_YEAR), event->on);
    if (days > rules[RULE_EXTEND_DAYS].count)
        escalate(decision, "terms", RULE_EXTEND_DAYS,
                 "%d days is more than the %d that a rep may give alone.", days,
                 rules[RULE_EXTEND_DAYS].count);
    if (given >= rules[RULE_EXTEND_TIMES].count)
        escalate(decision, "waiting-period", RULE_EXTEND_TIMES,
                 "More time was given %d time%s in 12 months, so again needs approval.", given,
                 text_plural(given));
}

static void decide_extend(Decision *decision) {
    Extension extension = *(const Extension *)decision->fields;
    Money past_due = decision->standing->past_due;
    int days = days_between(decision->asked_on, extension.until);
    extension.amount = extension.amount.cents ? extension.amount : past_due;
    if (days < 1 || days > DAYS_A_YEAR)
        reject(decision, "malformed", "until: must be after today, and within a year");
    else if (!past_due.cents)
        refuse(decision, "no-arrears", RULE_EXTEND_DAYS, "Nothing is past due.");
    else if (extension.amount.cents > past_due.cents)
        refuse(decision, "amount", RULE_EXTEND_DAYS, "Only %s is past due.", USD(past_due));
    else if (date_is_set(decision->standing->collection.disconnected_on))
        refuse(decision, "disconnected", RULE_EXTEND_DAYS,
               "Service is already off, and more time would not restore it.");
    else
        pass(decision, RULE_EXTEND_DAYS,
             "No notice or cut is for that %s up to %s. It stays past due, and may draw a late "
             "charge.",
             USD(extension.amount), DAY(extension.until));
    check_limits(decision, days);
    emit(decision, EVENT_EXTENSION, &extension);
}

const CommandType EXTEND = {.name = "extend",
                            .summary = "Give a few more days to pay what is past due",
                            .scope = SCOPE_ACCOUNT,
                            .roles = DESK_ROLES,
                            .fields = &EXTEND_FIELDS,
                            .decide = decide_extend,
                            .since = 2};
