/* Adding and exchanging meters, and changing their rate. */
#include "core/commands/service/service.h"
#include "core/procedures/carry.h"

enum { METERS_MAX = 200 };

typedef struct {
    const char *meter;
    Quantity last_reading;
    const char *new_meter;
    Quantity reading;
    int dials;
    Ratio multiplier;
    Date exchanged_on;
    bool rollover;
    const char *last_received; /* text, as 0 is a reading */
    Quantity received;
} ExchangeFields;

typedef struct {
    const char *rate;
    const char *meter;
} ChangeRateFields;

static const Schema ADD_FIELDS =
    SCHEMA_OF(MeterSet, FIELD_NAMED("meter", MeterSet, serial, .traits = REQUIRED | IDENTIFIER),
              FIELD(MeterSet, rate, .traits = REQUIRED | IDENTIFIER), FIELD(MeterSet, reading),
              FIELD(MeterSet, dials, .traits = POSITIVE),
              FIELD(MeterSet, multiplier, .traits = POSITIVE), FIELD(MeterSet, from),
              FIELD(MeterSet, unmetered), FIELD(MeterSet, flat_usage), FIELD(MeterSet, converted));

static const Schema EXCHANGE_FIELDS =
    SCHEMA_OF(ExchangeFields, FIELD(ExchangeFields, meter, .traits = IDENTIFIER),
              FIELD(ExchangeFields, last_reading, .traits = REQUIRED),
              FIELD(ExchangeFields, new_meter, .traits = REQUIRED | IDENTIFIER),
              FIELD(ExchangeFields, reading), FIELD(ExchangeFields, dials, .traits = POSITIVE),
              FIELD(ExchangeFields, multiplier, .traits = POSITIVE),
              FIELD(ExchangeFields, exchanged_on), FIELD(ExchangeFields, rollover, .since = 2),
              FIELD(ExchangeFields, last_received, .traits = IDENTIFIER, .since = 2),
              FIELD(ExchangeFields, received, .since = 2));

static const Schema CHANGE_RATE_FIELDS =
    SCHEMA_OF(ChangeRateFields, FIELD(ChangeRateFields, rate, .traits = REQUIRED | IDENTIFIER),
              FIELD(ChangeRateFields, meter, .traits = IDENTIFIER));

static void decide_add_meter(Decision *decision) {
    MeterSet meter = *(const MeterSet *)decision->fields;
    meter.meter = decision->account->meters.count;
    meter.from = date_or(meter.from, decision->today);
    require_in_service(decision);
    if (meter.meter >= METERS_MAX)
        refuse(decision, "limit", NO_RULE, "An account has at most %d meters.", METERS_MAX);
    if (date_before(decision->today, meter.from) ||
        date_before(meter.from, decision->account->opened->opened))
        reject(decision, "malformed", "from: must be from the day the account opened to today");
    if (meter.converted && !decision->account->opened->converted)
        reject(decision, "malformed", "converted: the account did not come from an earlier system");
    install_meter(decision, &meter);
}

/* The new meter takes the old one's place, so the period's usage is priced as one. */
static void decide_exchange_meter(Decision *decision) {
    const ExchangeFields *fields = decision->fields;
    int index = choose_meter(decision, fields->meter);
    if (index < 0)
        return;
    Read last = {date_or(fields->exchanged_on, decision->today), fields->last_reading,
                 .meter = index};
    give_received(decision, fields->last_received, &last);
    exchange_meter(decision, last,
                   (MeterSet){.serial = fields->new_meter,
                              .reading = fields->reading,
                              .dials = fields->dials,
                              .multiplier = fields->multiplier},
                   fields->received, fields->rollover);
}

static void decide_change_rate(Decision *decision) {
    const ChangeRateFields *fields = decision->fields;
    int index = choose_meter(decision, fields->meter);
    if (index < 0 || !require_in_service(decision))
        return;
    const Meter *meter = &decision->account->meters.items[index];
    choose_rate(decision, fields->rate, meter_unit(decision->catalog, meter));
    if (decision->account->prepaid)
        pass(decision, NO_RULE, "The next read prices all service from %s again, on %s.",
             DAY(date_latest(date_month_start(meter->charged_to), meter->from)), fields->rate);
    else
        pass(decision, NO_RULE, "Service from %s will be billed on %s.", DAY(meter->billed_to),
             fields->rate);
    emit(decision, EVENT_METER_CHANGED, &(MeterChanged){.meter = index, .rate = fields->rate});
    if (decision->account->prepaid)
        check_prepaid_rate(decision, fields->rate);
    keep_shapes(decision, index);
}

const CommandType ADD_METER = {.name = "add-meter",
                               .summary = "Add a further meter, electric or gas",
                               .scope = SCOPE_ACCOUNT,
                               .roles = DESK_ROLES,
                               .fields = &ADD_FIELDS,
                               .decide = decide_add_meter};

const CommandType EXCHANGE_METER = {.name = "exchange-meter",
                                    .summary = "Put a new meter in an old one's place",
                                    .scope = SCOPE_ACCOUNT,
                                    .roles = DESK_ROLES,
                                    .fields = &EXCHANGE_FIELDS,
                                    .decide = decide_exchange_meter};

const CommandType CHANGE_RATE = {
    .name = "change-rate",
    .summary = "Put a meter on another rate from its next bill, or for this prepaid month",
    .scope = SCOPE_ACCOUNT,
    .roles = DESK_ROLES,
    .fields = &CHANGE_RATE_FIELDS,
    .decide = decide_change_rate};
