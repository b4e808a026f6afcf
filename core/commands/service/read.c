/* Entering a meter's reading. */
#include "core/commands/service/service.h"
#include "core/procedures/carry.h"
#include "core/procedures/moving.h"
#include "core/procedures/rereading.h"

static const Schema READ_FIELDS =
    SCHEMA_OF(ReadMeterFields, FIELD(ReadMeterFields, reading, .traits = REQUIRED),
              FIELD(ReadMeterFields, final), FIELD(ReadMeterFields, meter, .traits = IDENTIFIER),
              FIELD(ReadMeterFields, read_on), FIELD(ReadMeterFields, demand),
              FIELD(ReadMeterFields, factor, .traits = POSITIVE, .since = 2),
              FIELD(ReadMeterFields, rollover, .since = 2),
              FIELD(ReadMeterFields, received, .traits = IDENTIFIER, .since = 2));

static const Schema READ_FIGURES =
    SCHEMA_OF(ReadFigures, FIELD(ReadFigures, usage), FIELD(ReadFigures, high));

/* The span that ends on the read's day, if it says the same. */
static const Span *already_taken(const Account *account, const Read *read) {
    const Meter *meter = &account->meters.items[read->meter];
    for (int i = meter->spans.count - 1; i >= 0; i--) {
        const Span *span = &meter->spans.items[i];
        if (date_before(read->read_on, span->to))
            continue;
        bool same = date_equal(span->to, read->read_on) && span->final == read->final &&
                    (account->prepaid || span->demand.milli == read->demand.milli) &&
                    span->end.milli == read->reading.milli &&
                    (!read->two_way || span->received_end.milli == read->received.milli) &&
                    (!read->factor.nano || span->multiplier.nano == read->factor.nano);
        return same ? span : NULL;
    }
    if (meter->spans.count && date_before(meter->from, meter->spans.items[0].from))
        account_need_history(account);
    return NULL;
}

static void check_factor(Decision *decision, const Read *read) {
    if (meter_unit(decision->catalog, &decision->account->meters.items[read->meter]) == UNIT_KWH)
        reject(decision, "malformed", "factor: is a gas meter's billing factor");
    else if (decision->account->prepaid)
        refuse(decision, "incompatible", RULE_SERVICE_CHARGE,
               "Prepaid service goes by the meter's own factor.");
}

static void decide_read_meter(Decision *decision) {
    const ReadMeterFields *fields = decision->fields;
    Read given = {.read_on = date_or(fields->read_on, decision->today),
                  .reading = fields->reading,
                  .meter = choose_meter(decision, fields->meter),
                  .final = fields->final,
                  .factor = fields->factor,
                  .demand = billing_demand(decision, exact_quantity(fields->demand))};
    give_received(decision, fields->received, &given);
    if (given.meter < 0 || decision->reply.status == STATUS_INVALID)
        return;
    const Meter *meter = &decision->account->meters.items[given.meter];
    if (meter->booked && !meter->awaited && !meter->spans.count && !given.final &&
        date_equal(given.read_on, meter->from) && given.reading.milli == meter->reading.milli) {
        pass(decision, NO_RULE, "That read is already recorded.");
        return;
    }
    given.final |= read_completes_stop(decision->account, &given);
    const Span *known = already_taken(decision->account, &given);
    if (known) {
        pass(decision, NO_RULE, "That read is already recorded.");
        *(ReadFigures *)decision->figures = (ReadFigures){known->usage, known->high};
        return;
    }
    if (given.factor.nano)
        check_factor(decision, &given);
    const Read *read = (read_was_freed(decision->account, meter, given.read_on)
                            ? take_freed_read
                            : take_read)(decision, given, fields->rollover);
    *(ReadFigures *)decision->figures = (ReadFigures){read->usage, read->high};
}

const CommandType READ_METER = {.name = "read-meter",
                                .summary = "Enter a reading; a final one ends the meter's service",
                                .scope = SCOPE_ACCOUNT,
                                .roles = DESK_ROLES,
                                .fields = &READ_FIELDS,
                                .figures = &READ_FIGURES,
                                .decide = decide_read_meter,
                                .resumes = true};
