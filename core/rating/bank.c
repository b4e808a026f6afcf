#include "core/rating/bank.h"

static const Schema BANKED_SCHEMA = SCHEMA_OF(Banked, FIELD(Banked, band), FIELD(Banked, energy));
static const Schema BANK_SCHEMA =
    SCHEMA_OF(Bank, FIELD(Bank, energy, .items = &BANKED_SCHEMA), FIELD(Bank, money));
const Schema NETTING_SCHEMA = SCHEMA_OF(
    Netting, FIELD(Netting, on), FIELD(Netting, received), FIELD(Netting, credit_percent),
    FIELD_RECORD(Netting, before, &BANK_SCHEMA), FIELD_RECORD(Netting, after, &BANK_SCHEMA),
    FIELD_RECORD(Netting, forfeited, &BANK_SCHEMA));

Quantity bank_energy(Bank bank) {
    Quantity total = {0};
    EACH (banked, bank.energy)
        total.milli += banked->energy.milli;
    return total;
}

bool bank_is_empty(Bank bank) {
    return !bank.energy.count && !bank.money.cents;
}

bool bank_equal(Arena *arena, Bank a, Bank b) {
    return bytes_equal(record_pack(arena, &BANK_SCHEMA, &a), record_pack(arena, &BANK_SCHEMA, &b));
}

Bank bank_add(Arena *arena, Bank bank, const char *band, Quantity energy) {
    Bank sum = {.money = bank.money};
    EACH (banked, bank.energy) {
        Banked kept = *banked;
        if (text_equal(kept.band, band)) {
            kept.energy.milli += energy.milli;
            energy.milli = 0;
        }
        if (kept.energy.milli)
            LIST_PUSH(arena, sum.energy, kept);
    }
    if (energy.milli)
        LIST_PUSH(arena, sum.energy, (Banked){band, energy});
    return sum;
}

const char *bank_text(Arena *arena, Bank bank, bool of_money) {
    const char *text = NULL;
    if (bank.money.cents || (of_money && !bank.energy.count))
        text = arena_string(arena, USD(bank.money));
    EACH (banked, bank.energy)
        text =
            arena_format(arena, "%s%s%s kWh%s%s", text_or(text, ""), text ? ", " : "",
                         UNITS(banked->energy), banked->band ? " " : "", text_or(banked->band, ""));
    return text_or(text, "0 kWh");
}

bool netting_is_in_money(const Netting *net) {
    return net->credit_percent.nano || net->before.money.cents || net->after.money.cents;
}
