/* Putting a meter on net metering. */
#include "core/commands/service/service.h"
#include "core/procedures/carry.h"

static const Schema NET_METERING_FIELDS =
    SCHEMA_OF(NetMeteringFields, FIELD(NetMeteringFields, received, .traits = IDENTIFIER),
              FIELD(NetMeteringFields, credit_percent, .traits = POSITIVE),
              FIELD(NetMeteringFields, meter, .traits = IDENTIFIER));

static void check_meter(Decision *decision, const Meter *meter, Quantity received) {
    Spans unbilled = meter_unbilled(meter);
    if (meter->unmetered || meter->ended || meter_unit(decision->catalog, meter) != UNIT_KWH)
        refuse(decision, "not-eligible", RULE_BILL_METERS,
               "Net metering is for an electric meter that is in service.");
    else if (decision->account->prepaid)
        refuse(decision, "incompatible", NO_RULE, "Prepaid service cannot be net metered.");
    else if (meter->dials && received.milli >= dials_full_turn(meter->dials).milli)
        reject(decision, "malformed", "received: %s does not fit on %d dials", UNITS(received),
               meter->dials);
    else if (unbilled.count && !LIST_LAST(unbilled)->removal)
        refuse(decision, "reading", RULE_BILL_METERS, "Bill the read of %s first.",
               DAY(meter->read_on));
}

static void decide_set_net_metering(Decision *decision) {
    const NetMeteringFields *fields = decision->fields;
    int index = choose_meter(decision, fields->meter);
    if (index < 0 || !require_in_service(decision))
        return;
    const Meter *meter = &decision->account->meters.items[index];
    Read first = {.received = meter->received};
    give_received(decision, fields->received, &first);
    if (fields->credit_percent.nano > 100 * RATIO_ONE.nano)
        reject(decision, "malformed", "credit_percent: is over 100");
    check_meter(decision, meter, first.received);
    if (decision->reply.status != STATUS_DONE)
        return;
    pass(decision, NO_RULE, "Service from %s is net metered, from a received reading of %s.",
         DAY(meter->billed_to), UNITS(first.received));
    int month = decision->rules[RULE_BANK_FORFEIT].count;
    if (month >= 1 && month <= MONTHS_A_YEAR)
        pass(decision, RULE_BANK_FORFEIT, "The bank is forfeited each year at the end of %s.",
             month_name(month));
    emit(decision, EVENT_METER_CHANGED,
         &(MeterChanged){.meter = index,
                         .net_metered = true,
                         .received = first.received,
                         .credit_percent = fields->credit_percent});
}

const CommandType SET_NET_METERING = {
    .name = "set-net-metering",
    .summary = "Credit a meter for energy sent to the grid, from its next bill",
    .scope = SCOPE_ACCOUNT,
    .roles = DESK_ROLES,
    .fields = &NET_METERING_FIELDS,
    .decide = decide_set_net_metering,
    .since = 2};
