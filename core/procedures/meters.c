/* Choosing a meter or a rate, and installing a meter. */
#include "core/procedures/carry.h"
#include "core/procedures/moving.h"

enum { DIALS_MAX = 12 };

const char *meter_title(Arena *arena, const Meter *meter) {
    return meter->serial ? arena_format(arena, "Meter %s", meter->serial) : "The meter";
}

/* A first meter that was given no serial number goes by the account's number. */
int choose_meter(Decision *decision, const char *serial) {
    const Account *account = decision->account;
    const char *names = NULL;
    if (!serial && account->meters.count == 1)
        return 0;
    for (int i = 0; i < account->meters.count; i++) {
        const char *name = text_or(account->meters.items[i].serial, account->number);
        if (text_equal(name, serial))
            return i;
        names = names ? arena_format(decision->arena, "%s, %s", names, name) : name;
    }
    reject(decision, "unknown-meter", "meter: say which of this account's meters: %s",
           text_or(names, "none"));
    return -1;
}

const RateHistory *choose_rate(Decision *decision, const char *name, Unit unit) {
    const RateHistory *history = catalog_rate(decision->catalog, name);
    if (!history)
        reject(decision, "unknown-rate", "There is no rate %s.", name);
    else if (unit && history->versions.items[0]->unit != unit)
        reject(decision, "unknown-rate", "Rate %s is for %s, and this meter measures %s.", name,
               unit_name(history->versions.items[0]->unit), unit_name(unit));
    else
        return history;
    return NULL;
}

void check_prepaid_rate(Decision *decision, const char *rate) {
    const RateHistory *history = catalog_rate(decision->catalog, rate);
    const Rate *present = history ? rate_on(history, decision->today) : NULL;
    if (present && (rate_is_timed(present) || rate_has_demand(present)))
        refuse(decision, "incompatible", NO_RULE,
               "Rate %s goes by time of use or demand, which prepaid service is not charged by.",
               rate);
}

void check_dials(Decision *decision, int dials, Quantity reading) {
    if (dials > DIALS_MAX)
        reject(decision, "malformed", "dials: a meter has at most %d", DIALS_MAX);
    else if (dials && reading.milli >= dials_full_turn(dials).milli)
        reject(decision, "malformed", "reading: %s does not fit on %d dials", UNITS(reading),
               dials);
}

void install_meter(Decision *decision, const MeterSet *meter) {
    choose_rate(decision, meter->rate, 0);
    if (decision->account->prepaid)
        check_prepaid_rate(decision, meter->rate);
    if (meter->flat_usage.milli && !meter->unmetered)
        reject(decision, "malformed", "flat_usage: is for unmetered service");
    check_dials(decision, meter->dials, meter->reading);
    EACH (other, decision->account->meters)
        if (text_equal(text_or(other->serial, decision->account->number), meter->serial))
            refuse(decision, "exists", RULE_BILL_METERS, "Meter %s is already on this account.",
                   meter->serial);
    check_meter_is_free(decision, meter);
    emit(decision, EVENT_METER_SET, meter);
}

void exchange_meter(Decision *decision, Read last, MeterSet fresh, Quantity received,
                    bool rolled_over) {
    const Meter *old = &decision->account->meters.items[last.meter];
    last.removal = true;
    take_read(decision, last, rolled_over);
    install_meter(decision, &(MeterSet){last.meter, fresh.serial, old->rate, fresh.reading,
                                        fresh.dials ? fresh.dials : old->dials,
                                        fresh.multiplier.nano ? fresh.multiplier : old->multiplier,
                                        last.read_on});
    if (!received.milli)
        return;
    if (!old->net_metered)
        refuse(decision, "reading", NO_RULE,
               "%s is not net metered, so it has no received reading.",
               meter_title(decision->arena, old));
    check_dials(decision, fresh.dials ? fresh.dials : old->dials, received);
    emit_received(decision, old, last.meter, received);
}

Quantity billing_demand(const Decision *decision, Exact kilowatts) {
    return decision->rules[RULE_DEMAND_WHOLE].flag ? exact_to_whole_quantity(kilowatts)
                                                   : exact_to_quantity(kilowatts);
}
