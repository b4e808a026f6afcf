/* Putting a meter on net metering, and taking it off. */
#include "core/commands/service/service.h"
#include "core/procedures/carry.h"
#include "core/registers/registers.h"

static const Schema NET_METERING_FIELDS =
    SCHEMA_OF(NetMeteringFields, FIELD(NetMeteringFields, received, .traits = IDENTIFIER),
              FIELD(NetMeteringFields, credit_percent, .traits = POSITIVE),
              FIELD(NetMeteringFields, meter, .traits = IDENTIFIER), FIELD(NetMeteringFields, off));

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
    else if (meter->net_metered && unbilled.count && !LIST_LAST(unbilled)->removal)
        refuse(decision, "reading", RULE_BILL_METERS, "Bill the read of %s first.",
               DAY(meter->read_on));
    else if (meter->net_metered && received.milli < meter->received.milli)
        escalate(decision, "reading", RULE_BILL_METERS,
                 "%s is below the last received reading, %s, so energy may be credited twice.",
                 UNITS(received), UNITS(meter->received));
}

/* The register goes on from where the customer before left it. */
static Quantity first_received(Decision *decision, const Meter *meter, const char *given) {
    Registers registers = registers_of(decision);
    MeterRecord before = meter->net_metered || meter->removed.count || !meter->serial
                             ? (MeterRecord){0}
                             : meter_record(&registers, meter->serial, decision->account->number);
    Read first = {.received = before.net_metered ? before.received : meter->received};
    give_received(decision, given, &first);
    if (before.net_metered && first.received.milli < before.received.milli)
        warn(decision, "reading", "On account %s, that register last read %s.",
             before.known_from->number, UNITS(before.received));
    return first.received;
}

static void end_net_metering(Decision *decision, int index) {
    const NetMeteringFields *fields = decision->fields;
    const Meter *meter = &decision->account->meters.items[index];
    Bank bank = meter_bank_on(meter, meter->billed_to);
    if (fields->received || fields->credit_percent.nano)
        reject(decision, "malformed", "off: goes with no received and no credit_percent");
    else if (!meter->net_metered)
        refuse(decision, "not-eligible", RULE_BILL_METERS, "%s is not net metered.",
               meter_title(decision->arena, meter));
    else if (meter_unbilled(meter).count || meter->estimates)
        refuse(decision, "reading", RULE_BILL_METERS,
               "Bill a real read of both registers first, so that all that was sent is credited.");
    pass(decision, NO_RULE, "Service from %s is billed on what is delivered alone.",
         DAY(meter->billed_to));
    if (!bank_is_empty(bank))
        warn(decision, "bank", "The bank of %s is not paid out, and ends with the next bill.",
             bank_text(decision->arena, bank, false));
    emit(decision, EVENT_METER_CHANGED, &(MeterChanged){.meter = index, .net_ended = true});
}

static void decide_set_net_metering(Decision *decision) {
    const NetMeteringFields *fields = decision->fields;
    int index = choose_meter(decision, fields->meter);
    if (index < 0 || !require_in_service(decision))
        return;
    const Meter *meter = &decision->account->meters.items[index];
    if (fields->off) {
        end_net_metering(decision, index);
        return;
    }
    Quantity received = first_received(decision, meter, fields->received);
    if (fields->credit_percent.nano > 100 * RATIO_ONE.nano)
        reject(decision, "malformed", "credit_percent: is over 100");
    check_meter(decision, meter, received);
    if (decision->reply.status != STATUS_DONE)
        return;
    pass(decision, NO_RULE, "Service from %s is net metered, from a received reading of %s.",
         DAY(meter->billed_to), UNITS(received));
    int month = decision->rules[RULE_BANK_FORFEIT].count;
    if (month >= 1 && month <= MONTHS_A_YEAR)
        pass(decision, RULE_BANK_FORFEIT, "The bank is forfeited each year at the end of %s.",
             month_name(month));
    emit(decision, EVENT_METER_CHANGED,
         &(MeterChanged){.meter = index,
                         .net_metered = true,
                         .received = received,
                         .credit_percent = fields->credit_percent});
}

const CommandType SET_NET_METERING = {
    .name = "set-net-metering",
    .summary =
        "Credit a meter for energy sent to the grid from its next bill, or with `off` stop that",
    .scope = SCOPE_ACCOUNT,
    .roles = DESK_ROLES,
    .fields = &NET_METERING_FIELDS,
    .decide = decide_set_net_metering,
    .since = 2};
