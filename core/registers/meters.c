#include "core/registers/registers.h"

enum { ROLLOVER_SHARE = 5, MILLI = 1000 };

int meter_place(Arena *arena, const Account *account, const char *name) {
    for (int i = 0; i < account->meters.count; i++)
        if (text_equal(meter_name(arena, account, &account->meters.items[i]), name))
            return i;
    return -1;
}

static void learn(MeterRecord *record, const Account *source, PlacedMeter meter) {
    if (record->known_from && date_before(meter.read_on, record->meter.read_on))
        return;
    record->meter = meter;
    record->known_from = source;
}

static void learn_from_account(Arena *arena, MeterRecord *record, const Account *account) {
    const char *serial = record->meter.serial;
    int place = meter_place(arena, account, serial);
    if (place < 0 || account->orders.never_started)
        return;
    const Meter *meter = &account->meters.items[place];
    if (meter->awaited) {
        record->booked = account;
        return;
    }
    if (!meter->ended)
        record->serving = account;
    else if (record->serving)
        return;
    if (!record->known_from || !date_before(meter->read_on, record->meter.read_on)) {
        record->net_metered = meter->net_metered;
        record->received = meter->received;
    }
    learn(record, account,
          (PlacedMeter){serial, meter->rate, meter->reading, meter->read_on, meter->dials,
                        meter->multiplier});
    record->unmetered = meter->unmetered;
    record->flat_usage = meter->flat_usage;
}

MeterRecord meter_record(const Registers *registers, const char *serial, const char *except) {
    Others found =
        registers_filed(registers, meter_key(registers->arena, serial), REGISTER_ACCOUNTS_MAX);
    MeterRecord record = {.meter.serial = serial};
    EACH (other, found)
        if (!text_equal(other->account->number, except))
            learn_from_account(registers->arena, &record, other->account);
    EACH (other, found) {
        const Site *site = other->account->tenancy.site;
        for (int i = 0; site && !record.serving && i < site->meters.count; i++)
            if (text_equal(site->meters.items[i].serial, serial))
                learn(&record, other->account, site->meters.items[i]);
    }
    return record;
}

Quantity meter_use_since(const PlacedMeter *meter, Quantity reading) {
    int64_t turn = meter->dials ? MILLI : 0;
    for (int i = 0; i < meter->dials; i++)
        turn *= 10;
    Quantity moved = {reading.milli - meter->reading.milli};
    if (moved.milli < 0 && (moved.milli + turn) * ROLLOVER_SHARE < turn && turn)
        moved.milli += turn;
    Ratio multiplier = meter->multiplier.nano ? meter->multiplier : RATIO_ONE;
    return moved.milli < 0
               ? moved
               : exact_to_quantity(exact_multiply(exact_quantity(moved), exact_ratio(multiplier)));
}
