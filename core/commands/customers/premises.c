/* A premises: its address, its meters, its owner, and who has been served there. */
#include "core/commands/customers/customers.h"
#include "core/commands/customers/site_fields.h"
#include "core/dispatch/dispatch.h"

enum { METERS_MAX = 200 };

static const char *const LANDLORD_NAMES[] = {"owner", "nobody", NULL};

static const Schema SHOW_FIELDS = SCHEMA_OF(SiteFields, FIELD(SiteFields, premises));

static const Schema SET_FIELDS =
    SCHEMA_OF(SiteFields, FIELD(SiteFields, premises), FIELD(SiteFields, address),
              FIELD(SiteFields, rulebook, .traits = IDENTIFIER),
              FIELD(SiteFields, class, .choices = CLASS_NAMES),
              FIELD(SiteFields, owner, .traits = IDENTIFIER),
              FIELD(SiteFields, between_tenants, .choices = LANDLORD_NAMES),
              FIELD(SiteFields, meter, .traits = IDENTIFIER),
              FIELD(SiteFields, rate, .traits = IDENTIFIER), FIELD(SiteFields, reading),
              FIELD(SiteFields, read_on), FIELD(SiteFields, dials, .traits = POSITIVE),
              FIELD(SiteFields, multiplier, .traits = POSITIVE));

static const Schema VACANT_FIELDS =
    SCHEMA_OF(SiteFields, FIELD(SiteFields, meter, .traits = REQUIRED | IDENTIFIER),
              FIELD(SiteFields, reading, .traits = REQUIRED), FIELD(SiteFields, read_on));

static const char *premises_subject(Arena *arena, Directory *directory, const void *fields,
                                    Date today) {
    const SiteFields *given = fields;
    const char *name = text_or(given->premises, given->meter);
    Registers registers = {directory, arena, today};
    const char *id = name ? text_or(premises_named(&registers, name).id, name) : NULL;
    return id ? record_name(arena, REGISTER_PREMISES, id) : NULL;
}

static PremisesRecord find_premises(Decision *decision, const char *name) {
    Registers registers = registers_of(decision);
    if (name)
        return premises_named(&registers, name);
    return decision->account->opened
               ? premises_record(&registers,
                                 registers_id(&registers, REGISTER_PREMISES, decision->account))
               : (PremisesRecord){0};
}

/* The site's own list of meters, with this one in the place of any of its name. */
static void place_meter(Arena *arena, Site *site, PlacedMeter meter) {
    Site before = *site;
    site->meters.count = site->meters.capacity = 0;
    EACH (known, before.meters)
        if (!text_equal(known->serial, meter.serial))
            LIST_PUSH(arena, site->meters, *known);
    LIST_PUSH(arena, site->meters, meter);
}

static Date read_day(Decision *decision, const SiteFields *fields) {
    if (date_before(decision->today, fields->read_on))
        reject(decision, "malformed", "read_on: %s is after today", DAY(fields->read_on));
    return date_or(fields->read_on, decision->today);
}

static void add_meter(Decision *decision, const SiteFields *fields, Site *site) {
    Registers registers = registers_of(decision);
    if (meter_record(&registers, fields->meter, NULL).known_from)
        refuse(decision, "exists", NO_RULE, "Meter %s is already known.", fields->meter);
    if (!fields->rate)
        reject(decision, "malformed", "rate: is needed with a meter");
    else
        choose_rate(decision, fields->rate, 0);
    check_dials(decision, fields->dials, fields->reading);
    if (site->meters.count >= METERS_MAX)
        refuse(decision, "limit", NO_RULE, "A premises has at most %d meters.", METERS_MAX);
    place_meter(decision->arena, site,
                (PlacedMeter){fields->meter, fields->rate, fields->reading,
                              read_day(decision, fields), fields->dials, fields->multiplier});
}

static void check_site(Decision *decision, const char *id, const Site *site) {
    Registers registers = registers_of(decision);
    const char *other = site->address ? premises_named(&registers, site->address).id : NULL;
    if (!site->address || !site->rulebook)
        reject(decision, "malformed", "address and rulebook: are needed for a new premises");
    else if (!catalog_book(decision->catalog, site->rulebook))
        reject(decision, "unknown-rulebook", "There is no rule book %s.", site->rulebook);
    else if (other && !text_equal(other, id))
        refuse(decision, "exists", NO_RULE, "%s is already premises %s.", site->address, other);
    if (site->owner_takes_service && !site->owner)
        reject(decision, "malformed", "owner: is needed, to take the service between tenants");
}

static void decide_set(Decision *decision) {
    const SiteFields *fields = decision->fields;
    PremisesRecord premises = find_premises(decision, fields->premises);
    const char *id = text_or(premises.id, fields->premises);
    Site site = premises.site;
    if (!id) {
        reject(decision, "unknown-premises", "premises: is needed, or an account there");
        return;
    }
    check_new_id(decision, "premises", premises.id ? "" : id);
    site.address = text_or(fields->address, site.address);
    site.rulebook = text_or(fields->rulebook, site.rulebook);
    site.class = fields->class ? fields->class : site.class;
    site.owner = fields->owner ? choose_customer(decision, fields->owner).id : site.owner;
    /* A new owner has agreed to nothing yet. */
    site.owner_takes_service =
        fields->between_tenants
            ? fields->between_tenants == BETWEEN_OWNER
            : site.owner_takes_service && text_equal(site.owner, premises.site.owner);
    check_site(decision, id, &site);
    if (fields->meter)
        add_meter(decision, fields, &site);
    emit(enter_record(decision, REGISTER_PREMISES, id), EVENT_SITE, &site);
}

static void decide_read_vacant(Decision *decision) {
    const SiteFields *fields = decision->fields;
    Registers registers = registers_of(decision);
    MeterRecord record = meter_record(&registers, fields->meter, NULL);
    PremisesRecord premises = find_premises(decision, fields->meter);
    PlacedMeter meter = record.meter;
    Quantity use = meter_use_since(&meter, fields->reading);
    Date day = read_day(decision, fields);
    if (!premises.id || !record.known_from) {
        reject(decision, "unknown-meter", "meter: no meter %s is known", fields->meter);
        return;
    }
    if (record.serving)
        refuse(decision, "occupied", NO_RULE, "It serves account %s. Enter the read there.",
               record.serving->number);
    else if (use.milli < 0 || date_before(day, meter.read_on))
        refuse(decision, "reading", NO_RULE, "It read %s on %s.", UNITS(meter.reading),
               DAY(meter.read_on));
    Decision *own = enter_record(decision, REGISTER_PREMISES, premises.id);
    const RateHistory *rate = catalog_rate(decision->catalog, meter.rate);
    if (use.milli > 0) {
        warn(decision, "vacant-use", "The %s used since %s is nobody's, and is reported.",
             UNITS(use), DAY(meter.read_on));
        emit(own, EVENT_VACANT_USE,
             &(VacantUse){meter.serial, premises.site.address, meter.read_on, day, fields->reading,
                          use, rate ? rate->versions.items[0]->unit : 0});
    }
    meter.reading = fields->reading;
    meter.read_on = day;
    place_meter(decision->arena, &premises.site, meter);
    emit(own, EVENT_SITE, &premises.site);
}

static void state_tenant(Decision *decision, const Other *tenant) {
    const Account *account = tenant->account;
    const Meter *meter = account->meters.items;
    if (account->meters.count && !account->orders.never_started)
        state(decision, account->number, "%s, from %s%s", account->contact.name, DAY(meter->from),
              account_has_ended(account)
                  ? arena_format(decision->arena, " to %s", DAY(meter->read_on))
              : meter->awaited ? ", booked"
                               : "");
}

static void decide_show(Decision *decision) {
    const SiteFields *fields = decision->fields;
    Registers registers = registers_of(decision);
    PremisesRecord premises = find_premises(decision, fields->premises);
    const Site *site = &premises.site;
    if (!premises.id) {
        reject(decision, "unknown-premises", "There is no premises %s.",
               text_or(fields->premises, decision->account->number));
        return;
    }
    state(decision, "Premises", "%s", premises.id);
    state(decision, "Address", "%s", site->address);
    state(decision, "Rule book", "%s", site->rulebook);
    if (site->owner)
        state(decision, "Owner", "%s (%s)%s",
              text_or(customer_record(&registers, site->owner).profile.name, "unknown"),
              site->owner,
              site->owner_takes_service ? ", who takes the service between tenants" : "");
    EACH (record, premises.meters)
        state(decision, "Meter", "%s on %s, %s on %s%s", record->meter.serial, record->meter.rate,
              UNITS(record->meter.reading), DAY(record->meter.read_on),
              record->serving ? "" : ", vacant");
    EACH (tenant, premises.accounts)
        state_tenant(decision, tenant);
}

const CommandType SHOW_PREMISES = {
    .name = "show-premises",
    .summary = "List a premises' meters, its owner and who has been served there",
    .scope = SCOPE_NEW_ACCOUNT,
    .roles = {UINT32_MAX},
    .fields = &SHOW_FIELDS,
    .figures = &STATEMENT_SCHEMA,
    .decide = decide_show,
    .subject = premises_subject,
    .since = 2};

const CommandType SET_PREMISES = {
    .name = "set-premises",
    .summary = "Enter or change a premises, its owner, or a meter there that serves nobody yet",
    .scope = SCOPE_NEW_ACCOUNT,
    .roles = DESK_ROLES,
    .fields = &SET_FIELDS,
    .decide = decide_set,
    .subject = premises_subject,
    .since = 2};

const CommandType READ_VACANT = {.name = "read-vacant",
                                 .summary = "Enter a reading of a meter that serves nobody",
                                 .scope = SCOPE_NEW_ACCOUNT,
                                 .roles = DESK_ROLES,
                                 .fields = &VACANT_FIELDS,
                                 .decide = decide_read_vacant,
                                 .subject = premises_subject,
                                 .since = 2};
