/* Answers that are in words, and the prepaid statement as one. */
#include "core/procedures/procedures.h"

static const Schema PARTICULAR_SCHEMA =
    SCHEMA_OF(Particular, FIELD(Particular, name), FIELD(Particular, value));

const Schema STATEMENT_SCHEMA =
    SCHEMA_OF(Statement, FIELD(Statement, particulars, .items = &PARTICULAR_SCHEMA));

void state(Decision *decision, const char *name, const char *format, ...) {
    Statement *statement = decision->figures;
    va_list arguments;
    va_start(arguments, format);
    LIST_PUSH(decision->arena, statement->particulars,
              (Particular){name, arena_vformat(decision->arena, format, arguments)});
    va_end(arguments);
}

static void state_meters(Decision *decision, const PrepaidStatement *month) {
    const char *readings = "";
    const char *usage = "";
    EACH (meter, month->meters) {
        const char *joint = *usage ? "; " : "";
        readings = arena_format(decision->arena, "%s%s%s on %s, and %s on %s", readings, joint,
                                UNITS(meter->first), date_short(meter->first_on).text,
                                UNITS(meter->last), date_short(meter->last_on).text);
        usage = arena_format(decision->arena, "%s%s%s %s", usage, joint, UNITS(meter->usage),
                             unit_name(meter->unit));
    }
    state(decision, "Readings", "%s", readings);
    state(decision, "Usage", "%s", usage);
    state(decision, "Last read", "%s", DAY(month->last_read_on));
}

void state_month(Decision *decision, Date start) {
    Pricer pricer = decision_pricer(decision);
    PrepaidStatement month;
    if (!prepaid_statement(&pricer, start, &month)) {
        refuse(decision, "not-eligible", RULE_BILL_METERS,
               "There was no prepaid service in the month from %s.", DAY(start));
        return;
    }
    pass(decision, RULE_STATEMENT, "The statement for %s %d.", month_name(date_civil(start).month),
         date_civil(start).year);
    state(decision, "Credit before", "%s", USD(month.credit_before));
    state(decision, "Grace before", "%s", USD(month.grace_before));
    state(decision, "Paid", "%s", USD(month.paid));
    state(decision, "Basic charge", "%s", USD(month.basic));
    state(decision, "Service charge", "%s", USD(month.service_charge));
    state(decision, "Energy", "%s", USD(month.energy));
    state(decision, "Fuel and riders", "%s", USD(month.riders));
    state(decision, "Fees and tax", "%s", USD(month.fees_and_tax));
    state(decision, "Unregulated", "%s", USD(month.unregulated));
    if (month.estimated.cents)
        state(decision, "Estimated", "%s for days not yet read", USD(month.estimated));
    if (month.other_days.cents)
        state(decision, "Other days", "%s for days of another month", USD(month.other_days));
    state(decision, "Paid to grace", "%s", USD(month.paid_to_grace));
    state(decision, "Credit after", "%s", USD(month.credit_after));
    state(decision, "Grace after", "%s", USD(month.grace_after));
    state_meters(decision, &month);
    state(decision, "Disputes",
          "Tell us if you dispute this. We will investigate and decide in writing, and you may "
          "then complain to the Commission.");
    state(decision, "Questions", "%s", decision->rules[RULE_OFFICE].written->value);
    if (month.over_cap.cents)
        state(decision, "Over the cap",
              "%s of this quarter's %s may be refunded by the Commission.", USD(month.over_cap),
              decision->rules[RULE_LEVY].written->value);
}
