#include "core/registers/registers.h"

const char *const DOUBT_NAMES[] = {"shared-meter", "namesake", "two-addresses", NULL};

static void doubt_meter(const Registers *registers, const Account *account, const Meter *meter,
                        LinkDoubts *doubts) {
    Arena *arena = registers->arena;
    Others found =
        registers_filed(registers, meter_key(arena, meter->serial), REGISTER_ACCOUNTS_MAX);
    for (int i = found.count - 1; i >= 0; i--) {
        const Account *other = found.items[i].account;
        int place = meter_place(arena, other, meter->serial);
        if (place < 0 || !account_is_earlier(other, account) || other->meters.items[place].awaited)
            continue;
        if (!meter->ended && !other->meters.items[place].ended) {
            LIST_PUSH(
                arena, *doubts,
                (LinkDoubt){DOUBT_SHARED_METER, account->number, other->number,
                            arena_format(arena, "Meter %s serves both %s and %s.", meter->serial,
                                         account->contact.name, other->contact.name)});
            return;
        }
        if (!account->tenancy.reviewed &&
            !text_equal(registers_id(registers, REGISTER_PREMISES, account),
                        registers_id(registers, REGISTER_PREMISES, other))) {
            LIST_PUSH(
                arena, *doubts,
                (LinkDoubt){DOUBT_TWO_ADDRESSES, account->number, other->number,
                            arena_format(arena, "Meter %s is at %s, and was at %s.", meter->serial,
                                         account->contact.address, other->contact.address)});
            return;
        }
    }
}

static void doubt_name(const Registers *registers, const Account *account, LinkDoubts *doubts) {
    Arena *arena = registers->arena;
    Directory *directory = registers->directory;
    Lookup lookup = {.name = account->contact.name, .with_pending = true};
    Others namesakes = directory->find(directory, arena, lookup, registers->today);
    const char *id = registers_id(registers, REGISTER_CUSTOMER, account);
    EACH (namesake, namesakes) {
        const Account *other = namesake->account;
        if (!other->opened || !account_is_earlier(other, account) ||
            !may_be_one_customer(arena, &account->contact, &other->contact) ||
            text_equal(id, registers_id(registers, REGISTER_CUSTOMER, other)))
            continue;
        LIST_PUSH(
            arena, *doubts,
            (LinkDoubt){DOUBT_NAMESAKE, account->number, other->number,
                        arena_format(arena, "%s of %s may also be at %s.", account->contact.name,
                                     account->contact.address, other->contact.address)});
        return;
    }
}

void account_doubts(const Registers *registers, const Account *account, LinkDoubts *doubts) {
    EACH (meter, account->meters)
        if (meter->serial && !meter->awaited)
            doubt_meter(registers, account, meter, doubts);
    if (!account->tenancy.reviewed)
        doubt_name(registers, account, doubts);
}
