#include "core/registers/registers.h"

enum { MERGERS_MAX = 32 };

static const Account *own_record(const Registers *registers, RegisterKind kind, const char *id) {
    return registers_account(registers, record_name(registers->arena, kind, id)).account;
}

/* Each detail is from the newest account that has it. */
static Profile profile_from_accounts(Arena *arena, Others accounts) {
    Profile profile = {0};
    const char *mailing = NULL;
    EACH (other, accounts) {
        const Account *account = other->account;
        profile.name = account->contact.name;
        profile.phone = text_or(account->contact.phone, profile.phone);
        profile.email = text_or(account->contact.email, profile.email);
        profile.language =
            account->preferences.language ? account->preferences.language : profile.language;
        mailing = account->contact.mailing_address;
    }
    profile.mailing = mailing_parse(arena, mailing);
    return profile;
}

CustomerRecord customer_record(const Registers *registers, const char *id) {
    const Account *own = own_record(registers, REGISTER_CUSTOMER, id);
    for (int step = 0; own && own->tenancy.merged_into && step < MERGERS_MAX; step++) {
        id = own->tenancy.merged_into;
        own = own_record(registers, REGISTER_CUSTOMER, id);
    }
    CustomerRecord customer = {id, .accounts = registers_members(registers, REGISTER_CUSTOMER, id),
                               .own = own, .has_profile = own && own->tenancy.profile};
    if (!customer.has_profile && !customer.accounts.count)
        return (CustomerRecord){0};
    customer.profile = customer.has_profile
                           ? *own->tenancy.profile
                           : profile_from_accounts(registers->arena, customer.accounts);
    return customer;
}

CustomerRecord customer_named(const Registers *registers, const char *name) {
    CustomerRecord customer = customer_record(registers, name);
    const Account *account = customer.id ? NULL : registers_account(registers, name).account;
    return account && account->opened
               ? customer_record(registers, registers_id(registers, REGISTER_CUSTOMER, account))
               : customer;
}

const Site *premises_site(const Registers *registers, const char *id) {
    const Account *own = own_record(registers, REGISTER_PREMISES, id);
    return own ? own->tenancy.site : NULL;
}

static bool was_taken_out(const PremisesRecord *premises, const PlacedMeter *meter) {
    EACH (other, premises->accounts)
        EACH (removed, other->account->tenancy.removed)
            if (text_equal(removed->serial, meter->serial) &&
                !date_before(removed->removed_on, meter->read_on))
                return true;
    return false;
}

/* A meter is here if its latest reading was taken here, and no later account has exchanged it. */
static void add_meter(const Registers *registers, PremisesRecord *premises, Keys *seen,
                      const char *serial) {
    EACH (known, *seen)
        if (text_equal(*known, serial))
            return;
    LIST_PUSH(registers->arena, *seen, serial);
    MeterRecord record = meter_record(registers, serial, NULL);
    if (record.known_from &&
        text_equal(registers_id(registers, REGISTER_PREMISES, record.known_from), premises->id) &&
        (record.serving || !was_taken_out(premises, &record.meter)))
        LIST_PUSH(registers->arena, premises->meters, record);
}

PremisesRecord premises_record(const Registers *registers, const char *id) {
    PremisesRecord premises = {id, .accounts = registers_members(registers, REGISTER_PREMISES, id),
                               .own = own_record(registers, REGISTER_PREMISES, id)};
    Site *site = &premises.site;
    Keys seen = {0};
    if (premises.own && premises.own->tenancy.site)
        *site = *premises.own->tenancy.site;
    else if (!premises.accounts.count)
        return (PremisesRecord){0};
    for (int i = premises.accounts.count - 1; i >= 0; i--) {
        const Account *account = premises.accounts.items[i].account;
        site->address = text_or(site->address, account->contact.address);
        site->rulebook = text_or(site->rulebook, account->opened->rulebook);
        site->class = site->class ? site->class : account->opened->class;
        EACH (meter, account->meters)
            add_meter(registers, &premises, &seen, meter_name(registers->arena, account, meter));
    }
    EACH (meter, site->meters)
        add_meter(registers, &premises, &seen, meter->serial);
    return premises;
}

PremisesRecord premises_named(const Registers *registers, const char *name) {
    PremisesRecord premises = premises_record(registers, name);
    if (premises.id)
        return premises;
    Others there = registers_filed(registers, address_key(registers->arena, name), 1);
    const Account *account =
        there.count ? there.items[0].account : meter_record(registers, name, NULL).known_from;
    return account ? premises_record(registers, registers_id(registers, REGISTER_PREMISES, account))
                   : premises;
}

Others billed_together(const Registers *registers, const Account *account) {
    Arena *arena = registers->arena;
    Directory *directory = registers->directory;
    const char *id = registers_id(registers, REGISTER_CUSTOMER, account);
    Others members = registers_members(registers, REGISTER_CUSTOMER, id);
    Lookup lookup = {.name = account->contact.name, .with_pending = true};
    Others namesakes =
        directory ? directory->find(directory, arena, lookup, registers->today) : (Others){0};
    Others together = {0};
    EACH (other, members)
        if (!text_equal(other->account->number, account->number))
            LIST_PUSH(arena, together, *other);
    EACH (other, namesakes) {
        bool known = !other->standing || text_equal(other->account->number, account->number);
        EACH (member, members)
            known |= text_equal(member->account->number, other->account->number);
        if (!known && may_be_one_customer(arena, &account->contact, &other->account->contact) &&
            !(account->tenancy.reviewed || other->account->tenancy.reviewed))
            LIST_PUSH(arena, together, *other);
    }
    return together;
}
