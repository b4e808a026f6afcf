/* Billing demand that is not read from an instrument: by test, or from a motor's nameplate. */
#include "core/commands/service/service.h"
#include "core/procedures/procedures.h"

typedef struct {
    Quantity demand;
    Quantity horsepower;
    const char *meter;
} DemandFields;

static const Schema DEMAND_FIELDS =
    SCHEMA_OF(DemandFields, FIELD(DemandFields, demand, .traits = POSITIVE),
              FIELD(DemandFields, horsepower, .traits = POSITIVE),
              FIELD(DemandFields, meter, .traits = IDENTIFIER));

static const Schema DEMAND_FIGURES = SCHEMA_OF(DemandFields, FIELD(DemandFields, demand));

static void decide_set_demand(Decision *decision) {
    const DemandFields *fields = decision->fields;
    const Rule *table = &decision->rules[RULE_NAMEPLATE];
    MeterChanged change = {.meter = choose_meter(decision, fields->meter)};
    if (!fields->demand.milli == !fields->horsepower.milli)
        reject(decision, "malformed", "Give a tested demand in kW, or a motor's horsepower.");
    else if (fields->horsepower.milli && !table->written)
        refuse(decision, "not-eligible", RULE_BILL_METERS,
               "This utility has no table of motor nameplates.");
    if (decision->reply.status != STATUS_DONE)
        return;
    change.demand = billing_demand(
        decision, fields->demand.milli ? exact_quantity(fields->demand)
                                       : brackets_look_up(table->brackets, fields->horsepower));
    ((DemandFields *)decision->figures)->demand = change.demand;
    pass(decision, fields->demand.milli ? RULE_DEMAND_WHOLE : RULE_NAMEPLATE,
         "%s kW stands until a new determination.", UNITS(change.demand));
    emit(decision, EVENT_METER_CHANGED, &change);
}

const CommandType SET_DEMAND = {.name = "set-demand",
                                .summary = "Set billing demand from a test or a motor's nameplate",
                                .scope = SCOPE_ACCOUNT,
                                .roles = DESK_ROLES,
                                .fields = &DEMAND_FIELDS,
                                .figures = &DEMAND_FIGURES,
                                .decide = decide_set_demand};
